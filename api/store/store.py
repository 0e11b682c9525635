"""Results, conversations and proposals. The SQL is the same for both databases."""

import threading
from collections.abc import Iterator
from datetime import timedelta
from typing import Self

import zstandard

from api.store import desk
from api.store.database import ConflictError, Connection, Database, Row
from api.store.ledger import Ledger
from api.store.records import ResultRecord, TurnRecord, is_id, timestamp

# Long jobs go a page at a time, so that they hold neither the write lock nor much memory.
_PAGE = 200


class _Codec(threading.local):
    """A result shrinks to about a fifth. These objects are costly to make, and not thread-safe."""

    def __init__(self) -> None:
        self.pack = zstandard.ZstdCompressor(level=1, write_checksum=True).compress
        self.unpack = zstandard.ZstdDecompressor().decompress


_codec = _Codec()


class Store:
    """Each write is one transaction, on disk before it returns. Any method may raise `StoreError`."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.desk = desk.Desk(database)
        self.ledger = Ledger(database)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.database.close()

    def ping(self) -> None:
        self.database.rows("SELECT version FROM schema_version")

    def save_result(self, result: ResultRecord) -> None:
        with self.database.transaction() as connection:
            _insert_result(connection, result, None)
            desk.file_result(connection, result)

    def result(self, result_id: str) -> bytes | None:
        """The result's JSON, byte for byte as it was first given."""
        row = self._by_id("SELECT json_zstd FROM results WHERE id = ?", result_id)
        return _codec.unpack(row[0]) if row else None

    def results(self, since: str = "") -> Iterator[tuple[str, str | None, bytes]]:
        """The time, the inputs and the JSON of every result from the ISO date `since` on."""
        sql = (
            "SELECT id, created_at, inputs, json_zstd FROM results WHERE id > ? AND created_at >= ? ORDER BY id LIMIT ?"
        )
        last = ""
        while rows := self.database.rows(sql, last, since, _PAGE):
            last = rows[-1][0]
            yield from ((created_at, inputs, _codec.unpack(packed)) for _, created_at, inputs, packed in rows)

    def save_turn(self, turn: TurnRecord, state: str, result: ResultRecord | None) -> None:
        """Add a turn, and the `state` that the next one starts from. `ConflictError` unless it follows the last."""
        with self.database.transaction() as connection:
            if turn.number == 1:
                sql = "INSERT INTO conversations VALUES (?, ?, 1, ?) ON CONFLICT DO NOTHING"
                cursor = connection.execute(sql, [turn.conversation_id, turn.created_at, state])
            else:
                sql = "UPDATE conversations SET turns = turns + 1, state = ? WHERE id = ? AND turns = ?"
                cursor = connection.execute(sql, [state, turn.conversation_id, turn.number - 1])
            if not cursor.rowcount:
                raise ConflictError(f"turn {turn.number} does not follow the last one")
            if result:
                _insert_result(connection, result, turn.conversation_id)
            connection.execute(
                "INSERT INTO turns VALUES (?, ?, ?, ?, ?, ?, ?, ?)", [getattr(turn, name) for name in turn.__slots__]
            )
            desk.file_turn(connection, turn.conversation_id, turn.message, result)

    def conversation(self, conversation_id: str) -> tuple[int, str] | None:
        """The number of turns so far, and the state after the last."""
        row = self._by_id("SELECT turns, state FROM conversations WHERE id = ?", conversation_id)
        return (row[0], row[1]) if row else None

    def conversation_of(self, result_id: str) -> str | None:
        row = self._by_id("SELECT conversation_id FROM results WHERE id = ?", result_id)
        return row[0] if row else None

    def turns(self, conversation_id: str) -> list[TurnRecord]:
        sql = f"SELECT {', '.join(TurnRecord.__slots__)} FROM turns WHERE conversation_id = ? ORDER BY number"
        return [TurnRecord(*row) for row in self.database.rows(sql, conversation_id)] if is_id(conversation_id) else []

    def save_proposal(self, proposal_id: str, result_id: str, body: str) -> None:
        """Keep a proposal's JSON for as long as its result is kept. `KeyError` if there is no such result."""
        with self.database.transaction() as connection:
            sql = "INSERT INTO proposals SELECT ?, ?, id, ? FROM results WHERE id = ?"
            if (
                not is_id(result_id)
                or not connection.execute(sql, [proposal_id, timestamp(), body, result_id]).rowcount
            ):
                raise KeyError(result_id)

    def proposal(self, proposal_id: str) -> str | None:
        row = self._by_id("SELECT body FROM proposals WHERE id = ?", proposal_id)
        return row[0] if row else None

    def forget(self, record_id: str) -> bool:
        """Delete a conversation, or a result outside any, with all that hangs on it. False if there is none."""
        if not is_id(record_id):
            return False
        with self.database.transaction() as connection:
            found = connection.execute("DELETE FROM conversations WHERE id = ?", [record_id]).rowcount
            if not found:
                sql = "DELETE FROM results WHERE id = ? AND conversation_id IS NULL"
                found = connection.execute(sql, [record_id]).rowcount
                connection.execute("DELETE FROM history WHERE result_id = ? AND conversation_id IS NULL", [record_id])
        if found:
            self.database.scrub()
        return bool(found)

    def count_idle(self, age: timedelta) -> int:
        return int(self.database.rows("SELECT count(*) FROM history WHERE updated_at < ?", timestamp(-age))[0][0])

    def prune(self, age: timedelta) -> Iterator[int]:
        """Delete the conversations and lone results that have been idle for `age`, yielding each page's count."""
        cutoff = timestamp(-age)
        sql = """
            DELETE FROM history WHERE position IN
                (SELECT position FROM history WHERE updated_at < ? ORDER BY position LIMIT ?)
            RETURNING conversation_id, result_id
        """
        deleted = False
        while True:
            with self.database.transaction() as connection:
                rows = connection.execute(sql, [cutoff, _PAGE]).fetchall()
                connection.executemany("DELETE FROM conversations WHERE id = ?", [row[:1] for row in rows if row[0]])
                connection.executemany("DELETE FROM results WHERE id = ?", [row[1:] for row in rows if not row[0]])
            if not rows:
                break
            deleted = True
            yield len(rows)
        if deleted:
            self.database.scrub()

    def _by_id(self, sql: str, record_id: str) -> Row | None:
        return self.database.row(sql, record_id) if is_id(record_id) else None


def _insert_result(connection: Connection, result: ResultRecord, conversation_id: str | None) -> None:
    summary = (result.tool, result.status, result.model, result.catalog_version, result.inputs)
    connection.execute(
        "INSERT INTO results VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [result.id, timestamp(), conversation_id, *summary, _codec.pack(result.json)],
    )
