"""What the providers' stand-ins share: a loopback server, and ways to make it misbehave."""

import asyncio
from collections import Counter
from dataclasses import dataclass, field
from typing import Self

from aiohttp import web

from .waiting import until


@dataclass
class Sent:
    """A message that the provider took from the gateway."""

    id: str
    to: str
    text: str
    fields: dict[str, str] = field(repr=False)


class Handsets:
    """What has reached the handsets behind a provider."""

    def __init__(self) -> None:
        self.sent: list[Sent] = []
        self.attempts: Counter[str] = Counter()
        self.down = False

    def texts_to(self, handle: str, *words: str) -> list[Sent]:
        return [each for each in self.sent if each.to == handle and all(word in each.text for word in words)]

    async def receives(self, handle: str, *words: str) -> Sent:
        """Waits for a message to this handset with all of these words."""
        try:
            return (await until(lambda: self.texts_to(handle, *words)))[0]
        except TimeoutError:
            raise AssertionError(f"{handle} got nothing with {words}. Sent: {self.sent}") from None


class StandIn(Handsets):
    url: str

    def __init__(self) -> None:
        super().__init__()
        self.hung: set[str] = set()
        self.application = web.Application(middlewares=[self._outage])

    async def __aenter__(self) -> Self:
        self._runner = web.AppRunner(self.application, handler_cancellation=True, shutdown_timeout=0.01)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._runner.cleanup()

    async def _attempt(self, handle: str) -> None:
        self.attempts[handle] += 1
        if handle in self.hung:
            await asyncio.Event().wait()

    @web.middleware
    async def _outage(self, request: web.Request, handler) -> web.StreamResponse:
        if not self.down:
            return await handler(request)
        form = await request.post()
        self.attempts[str(form.get("To") or form.get("chat_id"))] += 1
        return web.Response(status=502, text="<html>Bad Gateway</html>")
