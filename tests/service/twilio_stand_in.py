"""Twilio's Messages and Calls APIs and its webhooks, with the phones behind them."""

import base64
import hmac
import uuid
from collections.abc import Awaitable, Callable
from datetime import UTC, date, datetime
from email.utils import format_datetime
from xml.etree import ElementTree

import httpx
from aiohttp import web

from .stand_in import Sent, StandIn

ACCOUNT_SID = "AC" + "0123456789abcdef" * 2
AUTH_TOKEN = "twilio-secret-made-up-for-tests"
OUR_NUMBER = "+17875550199"
PUBLIC_URL = "https://gateway.example/rescue"
PAGE_SIZE = 3


def signature(url: str, form: dict[str, str]) -> str:
    signed = url + "".join(name + form[name] for name in sorted(form))
    return base64.b64encode(hmac.digest(AUTH_TOKEN.encode(), signed.encode(), "sha1")).decode()


class TwilioStandIn(StandIn):
    gateway: httpx.AsyncClient
    """Plays the proxy behind `PUBLIC_URL`, which is never contacted."""

    def __init__(self) -> None:
        super().__init__()
        self.calls: list[Sent] = []
        self.log: list[dict] = []
        self.lists_served = 0
        self.error_for: Callable[[str, str], int | None] = lambda to, text: None
        self.before_answering: Callable[[Sent], Awaitable[object]] | None = None
        account = f"/2010-04-01/Accounts/{ACCOUNT_SID}"
        self.application.router.add_post(f"{account}/Messages.json", self._create_message)
        self.application.router.add_get(f"{account}/Messages.json", self._list_messages)
        self.application.router.add_post(f"{account}/Calls.json", self._create_call)

    @property
    def environment(self) -> dict[str, str]:
        return {
            "TWILIO_ACCOUNT_SID": ACCOUNT_SID,
            "TWILIO_AUTH_TOKEN": AUTH_TOKEN,
            "TWILIO_FROM": OUR_NUMBER,
            "TWILIO_API_URL": self.url,
            "TWILIO_SEGMENTS_PER_SECOND": "1000",
            "GATEWAY_PUBLIC_URL": PUBLIC_URL,
        }

    def accept(self, sender: str, text: str, at: datetime | None = None) -> dict[str, str]:
        """Takes a text from a phone, and returns the webhook's fields without calling it."""
        to = f"whatsapp:{OUR_NUMBER}" if sender.startswith("whatsapp:") else OUR_NUMBER
        sid = self._record("inbound", sender, to, text, at)["sid"]
        return {"MessageSid": sid, "From": sender, "To": to, "Body": text, "NumMedia": "0", "FromCity": ""}

    async def text(self, sender: str, text: str) -> httpx.Response:
        return await self.webhook(self.accept(sender, text))

    async def webhook(self, form: dict[str, str], url: str = f"{PUBLIC_URL}/twilio/sms") -> httpx.Response:
        assert url.startswith(PUBLIC_URL)
        headers = {"X-Twilio-Signature": signature(url, form)}
        return await self.gateway.post(url.removeprefix(PUBLIC_URL), data=form, headers=headers)

    async def receipt(self, sent: Sent, status: str, error: int | None = None) -> None:
        form = {"MessageSid": sent.id, "MessageStatus": status} | ({"ErrorCode": str(error)} if error else {})
        (await self.webhook(form, sent.fields["StatusCallback"])).raise_for_status()

    async def press(self, call: Sent, digit: str) -> httpx.Response:
        action = ElementTree.fromstring(call.fields["Twiml"]).find("Gather").attrib["action"]
        return await self.webhook(
            {"CallSid": call.id, "From": OUR_NUMBER, "To": call.to, "Digits": digit}, action
        )

    def _record(self, direction: str, sender: str, to: str, text: str, at: datetime | None = None) -> dict:
        time = at or datetime.now(UTC)
        record = {
            "sid": f"SM{uuid.uuid4().hex}",
            "direction": direction,
            "from": sender,
            "to": to,
            "body": text,
        }
        self.log.append(record | {"date_sent": format_datetime(time), "day": time.date().isoformat()})
        return record

    async def _create_message(self, request: web.Request) -> web.Response:
        form = await self._authorised_form(request)
        await self._attempt(form["To"])
        if code := 21617 if len(form["Body"]) > 1600 else self.error_for(form["To"], form["Body"]):
            return _error(code, form["To"])
        assert form["From"].startswith("whatsapp:") == form["To"].startswith("whatsapp:")
        record = self._record("outbound-api", form["From"], form["To"], form["Body"])
        self.sent.append(sent := Sent(record["sid"], form["To"], form["Body"], form))
        if self.before_answering:
            await self.before_answering(sent)
        return web.json_response(record | {"status": "queued"}, status=201)

    async def _create_call(self, request: web.Request) -> web.Response:
        form = await self._authorised_form(request)
        assert len(form["Twiml"]) <= 4000
        spoken = "".join(ElementTree.fromstring(form["Twiml"]).itertext())
        self.calls.append(Sent(f"CA{uuid.uuid4().hex}", form["To"], spoken, form))
        return web.json_response({"sid": self.calls[-1].id, "status": "queued"}, status=201)

    async def _list_messages(self, request: web.Request) -> web.Response:
        await self._authorised_form(request)
        first_day = date.fromisoformat(request.query["DateSent>"][:10]).isoformat()
        matches = [
            each for each in self.log if each["to"] == request.query["To"] and each["day"] >= first_day
        ]
        end = int(request.query.get("PageToken", len(matches)))
        start = max(end - PAGE_SIZE, 0)
        older = str(request.rel_url.update_query(PageToken=start)) if start else None
        self.lists_served += 1
        return web.json_response({"messages": matches[start:end][::-1], "next_page_uri": older})

    async def _authorised_form(self, request: web.Request) -> dict[str, str]:
        expected = base64.b64encode(f"{ACCOUNT_SID}:{AUTH_TOKEN}".encode()).decode()
        if request.headers.get("Authorization") != f"Basic {expected}":
            raise web.HTTPUnauthorized(text='{"code": 20003, "message": "Authenticate"}')
        return dict(await request.post())


def _error(code: int, number: str) -> web.Response:
    status = 429 if code == 20429 else 400
    return web.json_response(
        {"code": code, "message": f"No luck with {number}", "status": status}, status=status
    )
