import asyncio
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

GIVE_UP_SECONDS = 30


async def until(condition: Callable[[], T]) -> T:
    """Waits for a true value. The limit only ends a test that has already failed."""
    async with asyncio.timeout(GIVE_UP_SECONDS):
        while not (value := condition()):  # noqa: ASYNC110 - the condition may depend on another process
            await asyncio.sleep(0.005)
    return value
