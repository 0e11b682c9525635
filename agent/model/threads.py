"""Keep the reading of long texts off the event loop."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# Below this, the work takes less than a change of thread costs under load.
_LONG_TEXT = 1000


async def reading(characters: int, work: Callable[[], T]) -> T:
    return await asyncio.to_thread(work) if characters > _LONG_TEXT else work()
