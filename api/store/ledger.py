"""What replicas must agree on besides the records: staff sessions, request counts and the day's model tokens."""

import time
from collections.abc import Sequence
from datetime import timedelta

from api.store.database import Database
from api.store.records import timestamp

WINDOW_SECONDS = 60


class Ledger:
    def __init__(self, database: Database) -> None:
        self._database = database

    def open_session(self, digest: str, lifetime: timedelta) -> None:
        self._write("INSERT INTO sessions VALUES (?, ?)", digest, timestamp(lifetime))

    def has_session(self, digests: Sequence[str]) -> bool:
        sql = f"SELECT 1 FROM sessions WHERE digest IN ({', '.join('?' * len(digests))}) AND expires_at > ?"
        return self._database.row(sql, *digests, timestamp()) is not None

    def close_session(self, digests: Sequence[str]) -> None:
        self._write(f"DELETE FROM sessions WHERE digest IN ({', '.join('?' * len(digests))})", *digests)

    def spend_tokens(self, tokens: int) -> None:
        sql = "INSERT INTO token_use AS t VALUES (?, ?) ON CONFLICT (day) DO UPDATE SET tokens = t.tokens + ?"
        self._write(sql, _today(), tokens, tokens)

    def tokens_today(self) -> int:
        row = self._database.row("SELECT tokens FROM token_use WHERE day = ?", _today())
        return int(row[0]) if row else 0

    def count_request(self, client: str, now: int) -> tuple[int, int]:
        """Count one request. Returns when the client's window began, and its requests since."""
        sql = f"""
            INSERT INTO request_counts AS c VALUES (?, ?, 1) ON CONFLICT (client) DO UPDATE SET
                requests = CASE WHEN excluded.since < c.since + {WINDOW_SECONDS} THEN c.requests + 1 ELSE 1 END,
                since = CASE WHEN excluded.since < c.since + {WINDOW_SECONDS} THEN c.since ELSE excluded.since END
            RETURNING since, requests
        """
        since, requests = self._database.rows(sql, client, now)[0]
        return since, requests

    def expire(self) -> None:
        self._write("DELETE FROM sessions WHERE expires_at <= ?", timestamp())
        self._write("DELETE FROM request_counts WHERE since < ?", int(time.time()) - WINDOW_SECONDS)

    def _write(self, sql: str, *parameters: object) -> None:
        with self._database.transaction() as connection:
            connection.execute(sql, parameters)


def _today() -> str:
    return timestamp()[:10]
