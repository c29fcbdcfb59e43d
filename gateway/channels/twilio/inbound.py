"""Texts and receipts from Twilio: by webhook, and from its list of messages when a webhook was missed."""

import asyncio
from collections.abc import Awaitable, Collection
from datetime import UTC, datetime, timedelta
from http import HTTPStatus
from typing import Any, Final

from starlette.requests import Request
from starlette.responses import Response
from twilio.twiml.messaging_response import MessagingResponse

from gateway.channels.base import Host
from gateway.channels.twilio.account import Account, twiml_response
from gateway.channels.twilio.failures import classify
from gateway.messages import Address, Incoming, Medium

WHATSAPP_PREFIX: Final = "whatsapp:"
OVERLAP: Final = timedelta(hours=1)
PAGE_TIMEOUT_SECONDS: Final = 30
_BOOKMARK: Final = "twilio"
_NO_REPLY: Final = str(MessagingResponse())


class Inbound:
    def __init__(self, account: Account, own_numbers: Collection[str], host: Host) -> None:
        self._account = account
        self._own_numbers = own_numbers
        self._host = host

    async def text(self, request: Request) -> Response:
        form = await self._account.signed_form(request, "MessageSid", "From")
        if form["From"] not in self._own_numbers:
            await self._host.submit(self._incoming(form["MessageSid"], form["From"], form.get("Body")))
        return twiml_response(_NO_REPLY)

    async def status(self, request: Request) -> Response:
        form = await self._account.signed_form(request)
        reference, code = request.query_params.get("parcel", ""), form.get("ErrorCode", "")
        match form.get("MessageStatus"):
            case "delivered" | "read":
                await self._host.receipt(reference, None)
            case "failed" | "undelivered":
                await self._host.receipt(reference, classify(int(code) if code.isdecimal() else None))
        return Response(status_code=HTTPStatus.NO_CONTENT)

    async def catch_up(self) -> None:
        started, since = self._host.now(), await self._host.bookmark(_BOOKMARK)
        since = since.astimezone(UTC).replace(microsecond=0)  # Twilio's times are in whole seconds.
        listed = [each for number in self._own_numbers for each in await self._listed(number, since)]
        await self._host.submit_backlog(
            [
                self._incoming(each.sid, each.from_, each.body, _sent_at(each))
                for each in sorted(listed, key=_sent_at)
                if each.direction == "inbound" and each.from_ not in self._own_numbers
            ]
        )
        await self._host.bookmark(_BOOKMARK, at_least=started - OVERLAP)

    async def _listed(self, number: str, since: datetime) -> list[Any]:
        """Oldest first. Twilio lists newest first, and documents no filter finer than a UTC day."""
        listed = []
        async with self._account.api() as api:
            fetching = api.messages.page_async(to=number, date_sent_after=since.date(), page_size=200)
            while page := await _in_time(fetching):
                messages = list(page)
                listed += [message for message in messages if _sent_at(message) >= since]
                if messages and _sent_at(messages[-1]) < since:
                    break
                fetching = page.next_page_async()
        return listed[::-1]

    def _incoming(self, sid: str, sender: str, body: str | None, sent_at: datetime | None = None) -> Incoming:
        medium = Medium.WHATSAPP if sender.startswith(WHATSAPP_PREFIX) else Medium.SMS
        address = Address(medium, sender.removeprefix(WHATSAPP_PREFIX))
        return Incoming(f"twilio:{sid}", address, body or "", self._host.now(), sent_at)


async def _in_time(page: Awaitable[Any]) -> Any:
    async with asyncio.timeout(PAGE_TIMEOUT_SECONDS):  # The SDK ignores a timeout of its own.
        return await page


def _sent_at(message: Any) -> datetime:
    time: datetime = message.date_sent or message.date_created
    return time.astimezone(UTC)
