"""The schema, as the migrations that build it. A released migration never changes: add another, and a fixture."""

from api.store.database import Database, StoreError

# Times are ISO 8601 text in UTC. `{name}` is filled from the database's dialect.
MIGRATIONS = (
    """
    CREATE TABLE conversations (
        id TEXT PRIMARY KEY,
        created_at TEXT NOT NULL,
        turns INTEGER NOT NULL,
        state TEXT NOT NULL
    );
    CREATE TABLE results (
        id TEXT PRIMARY KEY,
        created_at TEXT NOT NULL,
        conversation_id TEXT REFERENCES conversations ON DELETE CASCADE,
        tool TEXT NOT NULL,
        status TEXT NOT NULL,
        model TEXT,
        catalog_version TEXT NOT NULL,
        inputs TEXT,
        json_zstd {blob} NOT NULL
    );
    CREATE INDEX results_by_conversation ON results (conversation_id) WHERE conversation_id IS NOT NULL;
    CREATE TABLE turns (
        conversation_id TEXT NOT NULL REFERENCES conversations ON DELETE CASCADE,
        number INTEGER NOT NULL,
        created_at TEXT NOT NULL,
        message TEXT NOT NULL,
        edits TEXT NOT NULL,
        answer TEXT NOT NULL,
        result_id TEXT,
        trace TEXT NOT NULL,
        PRIMARY KEY (conversation_id, number)
    );
    CREATE TABLE proposals (
        id TEXT PRIMARY KEY,
        created_at TEXT NOT NULL,
        result_id TEXT NOT NULL REFERENCES results ON DELETE CASCADE,
        body TEXT NOT NULL
    );
    CREATE INDEX proposals_by_result ON proposals (result_id);
    CREATE TABLE history (
        position {serial},
        updated_at TEXT NOT NULL,
        conversation_id TEXT REFERENCES conversations ON DELETE CASCADE,
        result_id TEXT,
        tool TEXT,
        status TEXT,
        model TEXT,
        words TEXT NOT NULL,
        title TEXT NOT NULL
    );
    CREATE UNIQUE INDEX history_by_conversation ON history (conversation_id) WHERE conversation_id IS NOT NULL;
    CREATE TABLE queue (
        position {serial},
        id TEXT NOT NULL UNIQUE,
        kind TEXT NOT NULL,
        created_at TEXT NOT NULL,
        done_at TEXT,
        conversation_id TEXT REFERENCES conversations ON DELETE CASCADE,
        result_id TEXT REFERENCES results ON DELETE CASCADE,
        title TEXT NOT NULL,
        contact TEXT NOT NULL,
        note TEXT NOT NULL
    );
    CREATE INDEX queue_by_conversation ON queue (conversation_id);
    CREATE INDEX queue_by_result ON queue (result_id);
    CREATE INDEX queue_open ON queue (position) WHERE done_at IS NULL;
    CREATE TABLE sessions (digest TEXT PRIMARY KEY, expires_at TEXT NOT NULL);
    CREATE TABLE token_use (day TEXT PRIMARY KEY, tokens BIGINT NOT NULL);
    CREATE {unlogged} TABLE request_counts (client TEXT PRIMARY KEY, since BIGINT NOT NULL, requests BIGINT NOT NULL)
    """,
)


def migrate(database: Database) -> None:
    """Apply what is missing, in one transaction. An up-to-date database is only read."""
    if database.has_table("schema_version") and _known(database.row(_VERSION)) == len(MIGRATIONS):
        return
    with database.transaction() as connection:
        database.lock_schema(connection)
        connection.execute("CREATE TABLE IF NOT EXISTS schema_version (version INTEGER PRIMARY KEY)")
        applied = _known(connection.execute(_VERSION).fetchone())
        for version, script in enumerate(MIGRATIONS[applied:], applied + 1):
            for statement in script.format(**database.dialect).split(";"):
                connection.execute(statement)
            connection.execute("INSERT INTO schema_version VALUES (?)", [version])


_VERSION = "SELECT coalesce(max(version), 0) FROM schema_version"


def _known(row: tuple[int, ...] | None) -> int:
    version = row[0] if row else 0
    if version > len(MIGRATIONS):
        detail = f"it has schema version {version}, and this gearwise knows up to {len(MIGRATIONS)}; upgrade gearwise"
        raise StoreError("unavailable", detail)
    return version
