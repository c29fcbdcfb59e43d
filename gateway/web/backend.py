from datetime import datetime
from typing import Any, Protocol

from gateway.messages import Address, Incoming
from gateway.store.outbox import Outbox


class Backend(Protocol):
    """The service, as the routes see it."""

    outbox: Outbox

    def now(self) -> datetime: ...

    async def submit(self, message: Incoming) -> str: ...

    async def picture(self) -> dict[str, Any]: ...

    async def identify(self, address: Address) -> str | None: ...

    async def exposition(self) -> bytes: ...
