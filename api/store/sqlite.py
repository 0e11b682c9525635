"""SQLite in write-ahead mode, synced at each commit. Readers never wait for the writer."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlite_utils

from api.store.database import Connection, Database, Fault, StoreError

_FAULTS: dict[int, Fault] = {sqlite3.SQLITE_BUSY: "busy", sqlite3.SQLITE_LOCKED: "busy", sqlite3.SQLITE_FULL: "full"}
_PRAGMAS = ("synchronous = FULL", "foreign_keys = ON", "secure_delete = ON", "journal_size_limit = 33554432")
_IDLE_CONNECTIONS = 8


class Sqlite(Database):
    is_server = False
    dialect = {"serial": "INTEGER PRIMARY KEY", "blob": "BLOB", "find": "instr", "unlogged": ""}

    def __init__(self, path: str, timeout: float, create: bool) -> None:
        super().__init__()
        # Several connections cannot share SQLite's own `:memory:` and keep their isolation.
        self._scratch = TemporaryDirectory(prefix="gearwise-") if path == ":memory:" else None
        self.path = Path(self._scratch.name, "scratch.db") if self._scratch else Path(path).expanduser()
        self._timeout = timeout
        self._idle: list[sqlite_utils.Database] = []
        # SQLite polls for its write lock with long sleeps, so this process's writers queue here instead.
        self._writing = threading.Lock()
        try:
            if not self.path.exists():
                if not create:
                    raise StoreError("unavailable", f"{self.path} does not exist")
                self.path.parent.mkdir(parents=True, exist_ok=True)
                # It holds customers' words and contacts.
                self.path.touch(mode=0o600)
        except OSError as error:
            raise StoreError("unavailable", f"{self.path}: {error.strerror}") from error
        self._enable_wal()

    def _enable_wal(self) -> None:
        # Changing the journal mode does not wait for a lock, and two processes may start together.
        deadline = time.monotonic() + self._timeout
        while True:
            try:
                with self._borrow() as database:
                    database.enable_wal()
                return
            except StoreError as error:
                if error.fault != "busy" or time.monotonic() > deadline:
                    raise
                time.sleep(0.02)

    def _open(self) -> sqlite_utils.Database:
        connection = sqlite3.connect(self.path, self._timeout, isolation_level=None, check_same_thread=False)
        database = sqlite_utils.Database(connection, execute_plugins=False)
        for pragma in _PRAGMAS:
            database.execute(f"PRAGMA {pragma}")
        return database

    @contextmanager
    def _borrow(self) -> Iterator[sqlite_utils.Database]:
        try:
            try:
                database = self._idle.pop()
            except IndexError:
                database = self._open()
            try:
                yield database
            finally:
                database.rollback()
                if len(self._idle) < _IDLE_CONNECTIONS:
                    self._idle.append(database)
                else:
                    database.close()
        except sqlite3.Error as error:
            primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            raise StoreError(_FAULTS.get(primary_code, "unavailable"), f"{self.path}: {error}") from error

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        with self._borrow() as database:
            yield database.conn

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        if not self._writing.acquire(timeout=self._timeout):
            raise StoreError("busy", f"{self.path}: another write has not finished")
        try:
            with self._borrow() as database:
                # A deferred transaction that has read cannot wait for the write lock.
                database.conn.execute("BEGIN IMMEDIATE")
                yield database.conn
                database.commit()
        finally:
            self._writing.release()

    def has_table(self, name: str) -> bool:
        with self._borrow() as database:
            return name in database.table_names()

    def lock_schema(self, connection: Connection) -> None:
        """Every transaction already holds the only write lock."""

    def scrub(self) -> None:
        self.rows("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
        if self._scratch:
            self._scratch.cleanup()
