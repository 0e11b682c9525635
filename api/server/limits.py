"""Requests per client, counted in windows of a minute that begin with the client's first request."""

import time
from collections import OrderedDict
from collections.abc import Awaitable, Callable
from contextlib import suppress
from ipaddress import IPv6Address

from api.server.access import parse_address
from api.store import StoreError
from api.store.ledger import WINDOW_SECONDS

SharedCount = Callable[[str, int], Awaitable[tuple[int, int]]]
_MAX_CLIENTS = 50_000


class RateLimiter:
    """Counts in memory, and also in the database when replicas share one. A refusal never touches the database."""

    def __init__(self, limit: int, shared: SharedCount | None = None, clock: Callable[[], float] = time.time) -> None:
        self._limit = limit
        self._shared = shared
        self._clock = clock
        self._windows: OrderedDict[str, tuple[int, int]] = OrderedDict()

    async def wait_for(self, address: str) -> int:
        """Count a request. Returns 0 if it may go on, else the seconds until it may."""
        if not self._limit:
            return 0
        client, now = _client(address), int(self._clock())
        since, requests = self._windows.get(client, (now, 0))
        if not since <= now < since + WINDOW_SECONDS:
            since, requests = now, 0
        requests += 1
        self._remember(client, since, requests)
        if self._shared and requests <= self._limit:
            # While the database is away, each replica's own count still holds.
            with suppress(StoreError):
                since, requests = await self._shared(client, now)
                self._remember(client, min(since, now), requests)
        return 0 if requests <= self._limit else max(1, since + WINDOW_SECONDS - now)

    def _remember(self, client: str, since: int, requests: int) -> None:
        self._windows[client] = (since, requests)
        self._windows.move_to_end(client)
        if len(self._windows) > _MAX_CLIENTS:
            self._windows.popitem(last=False)


def _client(address: str) -> str:
    """One IPv6 subscriber has a whole /64 to choose from."""
    parsed = parse_address(address)
    return f"{IPv6Address(int(parsed) >> 64 << 64)}/64" if isinstance(parsed, IPv6Address) else str(parsed or address)
