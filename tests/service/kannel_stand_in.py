"""Kannel's sendsms interface and its calls to the gateway, with the phones behind its modem."""

import uuid
from urllib.parse import urlencode

import httpx
from aiohttp import web

from .harness import Gateway
from .stand_in import Sent, StandIn

SECRET = "kannel-secret-made-up-for-tests"
MODEM_NUMBER = "+17875550198"
CALLBACK_URL = "http://gateway.example"


class KannelStandIn(StandIn):
    def __init__(self, gateway: Gateway) -> None:
        super().__init__()
        self.secret = SECRET
        self.refusals: dict[str, tuple[int, str]] = {}
        self._gateway = gateway
        self.application.router.add_get("/cgi-bin/sendsms", self._sendsms)

    @property
    def environment(self) -> dict[str, str]:
        return {"KANNEL_URL": self.url, "KANNEL_SECRET": SECRET, "KANNEL_CALLBACK_URL": CALLBACK_URL}

    def accept(self, sender: str, text: str) -> dict[str, str | bytes]:
        """Takes a text from a phone, and returns the get-url's fields without calling it."""
        coding, encoding = ("0", "utf-8") if text.isascii() else ("2", "utf-16-be")
        origin = {"secret": SECRET, "id": str(uuid.uuid4()), "from": sender, "to": MODEM_NUMBER}
        time = str(int(self._gateway.now().timestamp()))
        return origin | {"time": time, "coding": coding, "udh": "", "text": text.encode(encoding)}

    async def call(self, fields: dict[str, str | bytes]) -> httpx.Response:
        return await self._gateway.http.get(f"/kannel/sms?{urlencode(fields)}")

    async def text(self, sender: str, text: str) -> httpx.Response:
        return await self.call(self.accept(sender, text))

    async def report(self, sent: Sent, status: int) -> None:
        assert int(sent.fields["dlr-mask"]) & status
        url = sent.fields["dlr-url"].removeprefix(CALLBACK_URL).replace("%d", str(status))
        assert (await self._gateway.http.get(url)).status_code == 200

    async def _sendsms(self, request: web.Request) -> web.Response:
        fields = dict(request.query)
        if (fields["username"], fields["password"]) != ("gateway", self.secret):
            return web.Response(status=403, text="Authorization failed for sendsms")
        if "to" not in fields:
            return web.Response(status=400, text="Missing receiver number, rejected")
        await self._attempt(fields["to"])
        if refusal := self.refusals.get(fields["to"]):
            return web.Response(status=refusal[0], text=refusal[1])
        self.sent.append(Sent(str(uuid.uuid4()), fields["to"], fields["text"], fields))
        return web.Response(status=202, text="0: Accepted for delivery")
