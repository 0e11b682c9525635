"""What the store needs of a database: SQL with `?` placeholders, transactions, and one kind of error."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Any, ClassVar, Literal, Protocol

Row = tuple[Any, ...]
Fault = Literal["busy", "full", "unavailable"]
_FAULTS = {"busy": "is locked", "full": "has no room left", "unavailable": "cannot be used"}


class StoreError(Exception):
    """The database could not do it. The transaction is rolled back, so no part of a record is left."""

    def __init__(self, fault: Fault, detail: str) -> None:
        super().__init__(f"the database {_FAULTS[fault]}: {detail}")
        self.fault = fault


class ConflictError(Exception):
    """The conversation gained a turn, or was deleted, after it was read."""


class Cursor(Protocol):
    @property
    def rowcount(self) -> int: ...
    def fetchone(self) -> Any: ...
    def fetchall(self) -> list[Any]: ...
    def __iter__(self) -> Iterator[Any]: ...


class Connection(Protocol):
    def execute(self, sql: str, parameters: Sequence[Any] = (), /) -> Cursor: ...
    def executemany(self, sql: str, rows: Iterable[Sequence[Any]], /) -> object: ...


class Database(ABC):
    """Safe to share between threads."""

    # A server is reached over a network and shared by replicas; a file is neither.
    is_server: ClassVar[bool]
    # The column types and functions that the two dialects spell differently.
    dialect: ClassVar[dict[str, str]]

    def __init__(self) -> None:
        self._thread = threading.local()

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        """All or nothing. Inside another transaction of the same thread, it is part of that one."""
        if (joined := getattr(self._thread, "connection", None)) is not None:
            yield joined
            return
        with self._transaction() as connection:
            self._thread.connection = connection
            try:
                yield connection
            finally:
                self._thread.connection = None

    def rows(self, sql: str, *parameters: object) -> list[Row]:
        """Run one statement outside any transaction."""
        with self.connection() as connection:
            return connection.execute(sql, parameters).fetchall()

    def row(self, sql: str, *parameters: object) -> Row | None:
        return next(iter(self.rows(sql, *parameters)), None)

    @abstractmethod
    def connection(self) -> AbstractContextManager[Connection]:
        """A connection in autocommit mode, whose errors come out as `StoreError`."""

    @abstractmethod
    def _transaction(self) -> AbstractContextManager[Connection]: ...

    @abstractmethod
    def has_table(self, name: str) -> bool: ...

    @abstractmethod
    def lock_schema(self, connection: Connection) -> None:
        """Keep other processes from migrating until this transaction ends."""

    @abstractmethod
    def scrub(self) -> None:
        """Leave as little of deleted rows on disk as the database allows."""

    @abstractmethod
    def close(self) -> None: ...
