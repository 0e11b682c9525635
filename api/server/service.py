"""What one process shares between its requests."""

import asyncio
import logging
from datetime import timedelta
from weakref import WeakValueDictionary

from agent.engine import Engine
from api.server.access import session_digest
from api.server.async_store import AsyncStore
from api.server.limits import RateLimiter
from api.server.metrics import Metrics
from api.settings import Settings
from api.store import Store, StoreError

logger = logging.getLogger("gearwise")
_HOUSEKEEPING_SECONDS = 3600


class Service:
    def __init__(self, settings: Settings, store: Store, engine: Engine) -> None:
        self.settings = settings
        self.store = store
        self.engine = engine
        self.io = AsyncStore(store, settings.db_timeout_seconds)
        shared = self._count_request if store.database.is_server else None
        self.limiter = RateLimiter(settings.requests_per_minute, shared)
        self.in_progress = 0
        self._unsaved_tokens = 0
        self.metrics = Metrics()
        self.metrics.in_progress.set_function(lambda: self.in_progress)
        # One at a time: each further busy thread would take another share of the interpreter from the event loop.
        self.long_reading = asyncio.Lock()
        self._conversation_locks: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()

    async def _count_request(self, client: str, now: int) -> tuple[int, int]:
        return await self.io.run(self.store.ledger.count_request, client, now)

    def conversation_lock(self, conversation_id: str) -> asyncio.Lock:
        return self._conversation_locks.setdefault(conversation_id, asyncio.Lock())

    def session_digests(self, token: str) -> list[str]:
        return [session_digest(token, key) for key in self.settings.staff_keys]

    async def has_session(self, token: str) -> bool:
        return await self.io.look_up(self.store.ledger.has_session, self.session_digests(token))

    async def has_tokens_left(self) -> bool:
        """Whether the day's budget allows another call to the language model."""
        budget = self.settings.daily_tokens
        return not budget or await self.io.look_up(self.store.ledger.tokens_today) + self._unsaved_tokens < budget

    async def spend_tokens(self, tokens: int) -> None:
        """A database that cannot be written to must not lift the budget, so what it refuses is counted here."""
        self.metrics.tokens.inc(tokens)
        owed, self._unsaved_tokens = self._unsaved_tokens + tokens, 0
        if not owed:
            return
        try:
            await self.io.write(self.store.ledger.spend_tokens, owed)
        except StoreError:
            self._unsaved_tokens += owed
            raise

    async def keep_house(self) -> None:
        """At the start and then hourly, drop what has expired. Every replica may do so at once."""
        while True:
            try:
                await self.io.write(self.store.ledger.expire)
                if self.settings.retention_days:
                    await self._prune(timedelta(days=self.settings.retention_days))
            except StoreError as error:
                logger.warning("housekeeping put off: %s", error, extra={"event": "store_error", "fault": error.fault})
            await asyncio.sleep(_HOUSEKEEPING_SECONDS)

    async def _prune(self, age: timedelta) -> None:
        pages = self.store.prune(age)
        deleted = 0
        while count := await self.io.run(lambda: next(pages, 0)):
            deleted += count
        if deleted:
            logger.info("deleted records past their retention", extra={"event": "pruned", "records": deleted})
