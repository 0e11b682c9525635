"""The staff's view of the records: a searchable history, and the queue of hand-overs and referrals."""

from api.store.database import Connection, Database
from api.store.records import (
    HistoryEntry,
    QueueItem,
    QueueKind,
    ResultRecord,
    folded,
    is_id,
    new_id,
    storable,
    timestamp,
)

_TITLE_CHARS = 160
_NO_LIMIT = 2**63 - 1
_ENTRIES = "SELECT position, updated_at, conversation_id, result_id, tool, status, model, title FROM history"
_ITEMS = """
    SELECT position, q.id, kind, q.created_at, done_at, q.conversation_id, result_id, title, contact, note,
        status, model
    FROM queue q LEFT JOIN results r ON r.id = result_id
"""
_ADD_ENTRY = """
    INSERT INTO history (updated_at, conversation_id, result_id, tool, status, model, words, title)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?)
"""


class Desk:
    def __init__(self, database: Database) -> None:
        self._database = database

    def history(
        self, query: str = "", *, status: str | None = None, before: int | None = None, limit: int = 50
    ) -> list[HistoryEntry]:
        """The latest first. Each word of `query` must occur as a substring; an id finds its own record.

        This scans one narrow table. A trigram index could not serve two-character Japanese words such as 台車.
        """
        conditions = ["position < ?"]
        parameters: list[object] = [_NO_LIMIT if before is None else before]
        if status:
            conditions.append("status = ?")
            parameters.append(status)
        for word in dict.fromkeys(folded(query).split()):
            if is_id(word):
                owner = "(SELECT conversation_id FROM results WHERE id = ?)"
                conditions.append(f"(result_id = ? OR conversation_id IN (?, {owner}))")
                parameters += [word] * 3
            else:
                conditions.append(f"{self._database.dialect['find']}(words, ?) > 0")
                parameters.append(word)
        sql = f"{_ENTRIES} WHERE {' AND '.join(conditions)} ORDER BY position DESC LIMIT ?"
        return [HistoryEntry(*row) for row in self._database.rows(sql, *parameters, limit)]

    def queue(
        self, *, done: bool = False, kind: QueueKind | None = None, before: int | None = None, limit: int = 50
    ) -> list[QueueItem]:
        """The open items, or those that are done; the latest first."""
        sql = f"""
            {_ITEMS} WHERE done_at IS {"NOT NULL" if done else "NULL"} AND kind = coalesce(?, kind) AND position < ?
            ORDER BY position DESC LIMIT ?
        """
        rows = self._database.rows(sql, kind, _NO_LIMIT if before is None else before, limit)
        return [QueueItem(*row) for row in rows]

    def open_items(self) -> int:
        return int(self._database.rows("SELECT count(*) FROM queue WHERE done_at IS NULL")[0][0])

    def is_handed_over(self, conversation_id: str) -> bool:
        sql = "SELECT 1 FROM queue WHERE conversation_id = ? AND kind = 'handover' AND done_at IS NULL"
        return self._database.row(sql, conversation_id) is not None

    def mark(self, item_id: str, *, done: bool) -> QueueItem | None:
        """Close an item, or open it again. None if there is no such item."""
        if not is_id(item_id):
            return None
        with self._database.transaction() as connection:
            if done:
                connection.execute(
                    "UPDATE queue SET done_at = coalesce(done_at, ?) WHERE id = ?", [timestamp(), item_id]
                )
            else:
                connection.execute("UPDATE queue SET done_at = NULL WHERE id = ?", [item_id])
            row = connection.execute(f"{_ITEMS} WHERE q.id = ?", [item_id]).fetchone()
        return QueueItem(*row) if row else None

    def hand_over(self, conversation_id: str, contact: str = "", note: str = "") -> str | None:
        """Queue a conversation, and return the item's id; None if there is no such conversation.

        Sending the same again, as a double click does, gives the item that is already open.
        """
        if not is_id(conversation_id):
            return None
        contact, note = storable(contact), storable(note)
        with self._database.transaction() as connection:
            # Takes the conversation's row lock, so that a turn on another replica waits.
            if not connection.execute(
                "UPDATE conversations SET turns = turns WHERE id = ?", [conversation_id]
            ).rowcount:
                return None
            same = connection.execute(
                "SELECT id FROM queue WHERE conversation_id = ? AND kind = 'handover' AND done_at IS NULL"
                " AND contact = ? AND note = ?",
                [conversation_id, contact, note],
            ).fetchone()
            if same:
                return str(same[0])
            title, result_id = _advance(connection, conversation_id, "", f"{contact}\n{note}", None)
            return _enqueue(connection, "handover", conversation_id, result_id, title, contact, note)


def file_result(connection: Connection, result: ResultRecord) -> None:
    """List a result that belongs to no conversation."""
    title = _title(result.headline)
    words = folded(f"{result.model or ''}\n{result.headline}\n{result.inputs or ''}")
    connection.execute(_ADD_ENTRY, [timestamp(), None, *_summary(result), words, title])
    if result.status == "refer":
        _enqueue(connection, "referral", None, result.id, title)


def file_turn(connection: Connection, conversation_id: str, message: str, result: ResultRecord | None) -> None:
    """Move a conversation to the top of the history, and keep its open queue items on the right result."""
    title, _ = _advance(connection, conversation_id, message, f"{message}\n{(result and result.model) or ''}", result)
    if result is None:
        return
    # A referral stays on the result that was referred, even if the visitor goes on to another machine.
    referred = result.status == "refer"
    kinds = connection.execute(
        "UPDATE queue SET result_id = ? WHERE conversation_id = ? AND done_at IS NULL AND (kind = 'handover' OR ?)"
        " RETURNING kind",
        [result.id, conversation_id, referred],
    ).fetchall()
    if referred and ("referral",) not in kinds:
        _enqueue(connection, "referral", conversation_id, result.id, title)


def _advance(
    connection: Connection, conversation_id: str, message: str, text: str, result: ResultRecord | None
) -> tuple[str, str | None]:
    """Replace the conversation's entry with a newer one that also holds `text`. Returns its title and result id."""
    earlier = connection.execute(
        "DELETE FROM history WHERE conversation_id = ? RETURNING result_id, tool, status, model, words, title",
        [conversation_id],
    ).fetchall()
    *summary, words, title = earlier[0] if earlier else (None, None, None, None, "", "")
    # Until there is a result, the messages so far may be only a greeting.
    if summary[0] is None:
        title = _title(f"{title} {message}") or _title(result.headline if result else "")
    if result:
        summary = [*_summary(result)]
    lines = dict.fromkeys([*words.split("\n"), *folded(text).split("\n")])
    connection.execute(_ADD_ENTRY, [timestamp(), conversation_id, *summary, "\n".join(filter(None, lines)), title])
    return title, summary[0]


def _enqueue(
    connection: Connection,
    kind: QueueKind,
    conversation_id: str | None,
    result_id: str | None,
    title: str,
    contact: str = "",
    note: str = "",
) -> str:
    item_id = new_id()
    connection.execute(
        "INSERT INTO queue (id, kind, created_at, conversation_id, result_id, title, contact, note)"
        " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        [item_id, kind, timestamp(), conversation_id, result_id, title, contact, note],
    )
    return item_id


def _summary(result: ResultRecord) -> tuple[str, str, str, str | None]:
    return result.id, result.tool, result.status, result.model


def _title(text: str) -> str:
    line = " ".join(storable(text).split())
    return line if len(line) <= _TITLE_CHARS else line[: _TITLE_CHARS - 1] + "…"
