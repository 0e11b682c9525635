"""Move an installation from SQLite to PostgreSQL."""

from api.store.database import StoreError
from api.store.store import Store

# Parents before children. Request counts last a minute, and stay behind.
TABLES = ("conversations", "results", "turns", "proposals", "history", "queue", "sessions", "token_use")
_SERIAL_TABLES = ("history", "queue")


def copy_records(source: Store, target: Store) -> dict[str, int]:
    """Copy one snapshot of `source` into the empty `target`, all or nothing. Returns the rows of each table."""
    counts = {}
    with source.database.connection() as reading, target.database.transaction() as writing:
        writing.execute(f"LOCK TABLE {', '.join(TABLES)} IN EXCLUSIVE MODE")
        for table in TABLES:
            if writing.execute(f"SELECT 1 FROM {table} LIMIT 1").fetchone():
                raise StoreError("unavailable", f"the target already holds {table}; give an empty database")
        reading.execute("BEGIN")
        for table in TABLES:
            columns = [column[1] for column in reading.execute(f"PRAGMA table_info({table})")]
            names, places = ", ".join(columns), ", ".join("?" * len(columns))
            rows = reading.execute(f"SELECT {names} FROM {table}")
            writing.executemany(f"INSERT INTO {table} ({names}) VALUES ({places})", rows)
            counts[table] = writing.execute(f"SELECT count(*) FROM {table}").fetchone()[0]
        for table in _SERIAL_TABLES:
            writing.execute(f"SELECT setval(pg_get_serial_sequence('{table}', 'position'), max(position)) FROM {table}")
    return counts
