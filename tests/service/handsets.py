"""One responder's handset for each channel, all worked in the same way."""

import itertools

from gateway.messages import Medium

from .harness import BEARER
from .modem_stand_in import frame
from .stand_in import Handsets, Sent
from .waiting import until


class Handset:
    medium: Medium
    fixture: str
    """The name of its provider's fixture."""
    number: str | bool
    """As the plan gives it."""
    handle: str
    """As its provider knows it."""
    stamps_time = True
    symbol = "\U0001f6a2"

    def __init__(self, gateway, provider):
        self.gateway = gateway
        self.provider = provider

    def compose(self, text):
        raise NotImplementedError

    async def hand_over(self, message):
        """Whether the gateway acknowledged it."""
        raise NotImplementedError

    async def try_again(self, messages):
        """What happens to messages that found the gateway off."""
        for message in messages:
            assert await self.hand_over(message)

    def cut_off(self):
        self.provider.down = True

    async def settle(self):
        await self.gateway.service.drain()


class SmsHandset(Handset):
    medium, fixture = Medium.SMS, "twilio"
    number = handle = "+17875550150"

    def compose(self, text):
        return self.provider.accept(self.handle, text)

    async def hand_over(self, message):
        return (await self.provider.webhook(message)).is_success

    async def try_again(self, messages):
        """The gateway fetches them."""

    def disconnect(self):
        self.provider.error_for = lambda to, text: 21211 if to == self.handle else None


class WhatsAppHandset(SmsHandset):
    medium, handle = Medium.WHATSAPP, "whatsapp:+17875550150"


class TelegramHandset(Handset):
    medium, fixture = Medium.TELEGRAM, "telegram"
    number = handle = "1050"

    def compose(self, text):
        return self.provider.say(self.handle, text)

    async def hand_over(self, message):
        if not self.provider.unconfirmed:
            self.provider.push(message=message)
        offered = self.provider.offered
        await until(lambda: not self.provider.unconfirmed or self.provider.offered > offered + 2)
        return not self.provider.unconfirmed

    async def try_again(self, messages):
        """The gateway fetches them."""

    def disconnect(self):
        self.provider.blocked_by.add(self.handle)


class KannelHandset(Handset):
    medium, fixture = Medium.SMS, "kannel"
    number = handle = "+17875550150"

    def compose(self, text):
        return self.provider.accept(self.handle, text)

    async def hand_over(self, message):
        return (await self.provider.call(message)).status_code == 200

    def disconnect(self):
        self.provider.refusals[self.handle] = (400, "Number(s) has/have been denied")


class RadioHandset(Handset):
    medium, fixture = Medium.APRS, "modem"
    number = handle = "N0CALL-3"
    stamps_time, symbol = False, "*"
    _numbers = itertools.count(1)

    def compose(self, text):
        return f"{text[:67]}{{{next(self._numbers)}"

    async def hand_over(self, message):
        def progress():
            failures = self.gateway.metric("gateway_commit_failures_total")
            return len(self.provider.acks_to(self.handle)), failures

        acks, failures = progress()
        await self.provider.hear(frame(self.handle, message))
        await until(lambda: progress()[0] > acks or progress()[1] > failures + 2)
        return progress()[0] > acks

    def cut_off(self):
        self.provider.unplug()

    def disconnect(self):
        self.provider.verdicts[self.handle] = "rej"


class BridgeHandset(Handset):
    medium, fixture = Medium.BRIDGE, "stopped"
    number, handle = True, "deputy"
    stamps_time = False
    _ids = itertools.count(1)

    def __init__(self, gateway, _):
        super().__init__(gateway, Handsets())

    def compose(self, text):
        return {"from": self.handle, "text": text[:4096], "id": next(self._ids)}

    async def hand_over(self, message):
        response = await self.gateway.http.post("/api/messages", json=message, headers=BEARER)
        if response.is_success:
            self.provider.sent.append(Sent("", self.handle, response.json()["reply"], {}))
        return response.is_success

    async def settle(self):
        await super().settle()
        for message in await self.gateway.collect(self.handle):
            self.provider.sent.append(Sent(message["id"], self.handle, message["text"], {}))
            await self.gateway.confirm(message)
