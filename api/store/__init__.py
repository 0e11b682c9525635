"""Results, conversations and the desk's records, in SQLite or PostgreSQL. Every method is synchronous."""

import os
import re

from api.settings import default_database
from api.store.database import ConflictError, Database, StoreError
from api.store.records import ResultRecord, new_id
from api.store.schema import migrate
from api.store.store import Store

__all__ = ["ConflictError", "ResultRecord", "Store", "StoreError", "is_postgres", "new_id", "open_store"]


def is_postgres(url: str) -> bool:
    return url.startswith(("postgresql://", "postgres://"))


def open_store(url: str | None = None, *, timeout: float = 5, create: bool = True) -> Store:
    """Open a SQLite path or a PostgreSQL URL (by default GEARWISE_DB), and bring its schema up to date.

    `timeout` bounds the wait for a lock or a connection. Without `create`, a missing SQLite file is an error.
    """
    database = _connect(url or os.environ.get("GEARWISE_DB", "").strip() or default_database(), timeout, create)
    try:
        migrate(database)
    except BaseException:
        database.close()
        raise
    return Store(database)


def _connect(url: str, timeout: float, create: bool) -> Database:
    if is_postgres(url):
        try:
            from api.store.postgres import Postgres
        except ImportError as error:
            raise StoreError("unavailable", "PostgreSQL needs gearwise's `postgres` extra (psycopg)") from error
        return Postgres(url, timeout)
    if re.match(r"[A-Za-z][\w+.-]+://", url):
        raise StoreError("unavailable", "give the path of a SQLite file, or a postgresql:// URL")
    from api.store.sqlite import Sqlite

    return Sqlite(url, timeout, create)
