import asyncio
from collections.abc import Callable, Collection
from contextlib import AbstractContextManager
from datetime import datetime
from typing import Annotated, Protocol, TypeVar

from fastapi import Depends, Request
from pydantic import BaseModel, PositiveInt

from gateway.engine import Engine
from gateway.exports.paper import DEFAULT_TAG_COUNT, Paper
from gateway.exports.traffic import Received
from gateway.messages import Incoming
from gateway.names.listed import Listed
from gateway.store.imports import Answer
from gateway.store.logins import Login

T = TypeVar("T")


class Order(BaseModel):
    """For paperwork. `first` and `count` number the tags."""

    kind: str
    incident: PositiveInt | None = None
    first: PositiveInt = 1
    count: PositiveInt = DEFAULT_TAG_COUNT


class Keys(Protocol):
    async def offered(self, code: str) -> Login | None: ...

    async def redeem(self, code: str, lifetime_seconds: float) -> str | None: ...

    async def held_by(self, cookie: str) -> Login | None: ...

    async def end(self, cookie: str) -> None: ...


class BoardHost(Protocol):
    """The service, as the board sees it."""

    @property
    def keys(self) -> Keys: ...

    @property
    def is_stopping(self) -> bool: ...

    @property
    def live_pages(self) -> int: ...

    def now(self) -> datetime: ...

    def channels_up(self) -> dict[str, bool]: ...

    def watching(self) -> AbstractContextManager[asyncio.Event]:
        """An event that each commit sets, and stopping too."""

    async def read(self, query: Callable[[Engine], T]) -> T: ...

    async def submit(self, message: Incoming) -> str: ...

    async def messages(self, ids: Collection[str]) -> list[Received]: ...

    async def load_manifest(self, people: list[Listed], whole: bool) -> Answer: ...

    def paperwork(self, names: bool) -> dict[str, str]:
        """Each kind that can be had, with a line about it."""

    async def export(self, order: Order, names: bool) -> Paper: ...

    async def cap_feed(self) -> bytes: ...


async def _host(request: Request) -> BoardHost:
    host: BoardHost = request.app.state.board
    return host


Host = Annotated[BoardHost, Depends(_host)]
