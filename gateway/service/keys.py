"""Logins to the board, from the link in a reply to the cookie in a browser."""

from gateway.service.writer import Writer
from gateway.state.records import Member
from gateway.store.logins import Login, Logins, Offer


class Links:
    """The engine does no I/O, so each code waits here for the commit that holds the reply it is in."""

    def __init__(self, base_url: str) -> None:
        self._base_url = base_url
        self._unsaved: list[Offer] = []

    def link(self, member: Member, is_wall: bool) -> str:
        offer = Offer.to(member, is_wall)
        self._unsaved.append(offer)
        return offer.link(self._base_url)

    def take_unsaved(self) -> list[Offer]:
        offers, self._unsaved = self._unsaved, []
        return offers


class Keys:
    def __init__(self, writer: Writer, committed: Logins) -> None:
        self._writer = writer
        self._committed = committed

    async def offered(self, code: str) -> Login | None:
        return await self._committed.offered(code)

    async def redeem(self, code: str, lifetime_seconds: float) -> str | None:
        return await self._writer.run(lambda tables: tables.logins.redeem(code, lifetime_seconds))

    async def held_by(self, cookie: str) -> Login | None:
        return await self._committed.held_by(cookie)

    async def end(self, cookie: str) -> None:
        await self._writer.run(lambda tables: tables.logins.end(cookie))
