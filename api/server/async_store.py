"""Use the synchronous store from the event loop without holding the loop up."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, NamedTuple, ParamSpec, TypeVar

from api.store import Store, StoreError

P = ParamSpec("P")
T = TypeVar("T")
_THREADS = 8
_MAX_GROUP = 64


class _Write(NamedTuple):
    run: Callable[[], Any]
    done: "asyncio.Future[Any]"
    deadline: float


class AsyncStore:
    """SQLite syncs the disk once for all the writes that arrived during its last commit; PostgreSQL does so itself."""

    def __init__(self, store: Store, timeout: float) -> None:
        self._database = store.database
        self._timeout = timeout
        # Threads of its own, so that a long upload or PDF on the shared pool cannot starve it.
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="store")
        self._waiting: list[_Write] = []
        self._writer: asyncio.Task[None] | None = None

    async def run(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Anything that may take long, such as a search."""
        call = partial(self._in_time, partial(function, *args, **kwargs), time.monotonic() + self._timeout)
        return await asyncio.get_running_loop().run_in_executor(self._threads, call)

    async def look_up(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """A read by key. In SQLite that never waits, and takes less time than a change of thread."""
        return await self.run(function, *args, **kwargs) if self._database.is_server else function(*args, **kwargs)

    async def write(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """A write that touches nothing but the store, since it may be rolled back and run again."""
        if self._database.is_server:
            return await self.run(function, *args, **kwargs)
        done: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append(_Write(partial(function, *args, **kwargs), done, time.monotonic() + self._timeout))
        if self._writer is None or self._writer.done():
            self._writer = asyncio.create_task(self._drain())
        return await done

    async def close(self) -> None:
        if self._writer:
            await self._writer
        await asyncio.to_thread(self._threads.shutdown)

    @staticmethod
    def _in_time(call: Callable[[], T], deadline: float) -> T:
        # While the database is stuck, a queue of callers must not each wait out a timeout of their own.
        if time.monotonic() > deadline:
            raise StoreError("busy", "too many requests are waiting for it")
        return call()

    async def _drain(self) -> None:
        loop = asyncio.get_running_loop()
        while self._waiting:
            group, self._waiting = self._waiting[:_MAX_GROUP], self._waiting[_MAX_GROUP:]
            outcomes = await loop.run_in_executor(self._threads, self._commit, group)
            for write, outcome in zip(group, outcomes, strict=True):
                if write.done.cancelled():
                    continue
                if isinstance(outcome, Exception):
                    write.done.set_exception(outcome)
                else:
                    write.done.set_result(outcome)

    def _commit(self, group: list[_Write]) -> list[Any]:
        """Each write's value or exception. One that fails does not take the others with it."""
        try:
            return self._in_time(partial(self._together, group), group[-1].deadline)
        except Exception as error:
            if len(group) == 1 or (isinstance(error, StoreError) and error.fault == "busy"):
                return [error] * len(group)
            return [self._commit([write])[0] for write in group]

    def _together(self, group: list[_Write]) -> list[Any]:
        with self._database.transaction():
            return [write.run() for write in group]
