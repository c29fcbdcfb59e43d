"""SMS and WhatsApp, which share Twilio's Messages API but not a queue or a rate."""

from collections.abc import Sequence
from typing import Final

from starlette.routing import Route

from gateway.briefing.gsm import segments
from gateway.channels.base import HANDSET_ALERTS, Channel, ChannelError, Failure, Host, Pace, Parcel
from gateway.channels.splitting import split
from gateway.channels.twilio.account import Account
from gateway.channels.twilio.inbound import WHATSAPP_PREFIX, Inbound
from gateway.messages import Address, Medium, Outgoing

MAX_CHARACTERS: Final = 1600
# Twilio would hold a text for ten hours. This brings it back to our queue, where a newer one can replace it.
VALIDITY_SECONDS: Final = 300
# About 30 quick replies to one number trip Twilio's loop guard. This allows 25 in any 30 seconds.
UNDER_LOOP_GUARD: Final = Pace(seconds=2, burst=10)
STATUS_PATH: Final = "/twilio/status"


class _Texts(Channel):
    alert_pace = HANDSET_ALERTS
    _prefix = ""

    def __init__(self, account: Account, number: str) -> None:
        self._account = account
        self.sender = self._prefix + number

    async def send(self, parcel: Parcel) -> None:
        recipient = self._prefix + parcel.to.handle
        if recipient == self.sender:
            raise ChannelError(Failure.BAD_ADDRESS, "it is the gateway's own number")
        async with self._account.api() as api:
            for part in split(parcel.message.text, MAX_CHARACTERS):
                await api.messages.create_async(
                    to=recipient,
                    from_=self.sender,
                    body=part,
                    validity_period=VALIDITY_SECONDS,
                    status_callback=self._account.callback_url(STATUS_PATH, parcel=parcel.reference),
                )

    def pace_to(self, address: Address) -> Pace:
        return UNDER_LOOP_GUARD

    def fits(self, merged: Outgoing) -> bool:
        return len(merged.text) <= MAX_CHARACTERS

    async def close(self) -> None:
        await self._account.close()


class WhatsApp(_Texts):
    """Only sends. What comes in shares its webhooks with SMS."""

    name = "WhatsApp"
    medium = Medium.WHATSAPP
    pace = Pace(seconds=0.1)
    _prefix = WHATSAPP_PREFIX


class Sms(_Texts):
    name = "Twilio"
    known_as = "SMS"
    medium = Medium.SMS
    poll_seconds = 60

    def __init__(self, account: Account, number: str, segments_per_second: float, whatsapp: WhatsApp) -> None:
        super().__init__(account, number)
        self.pace = Pace(seconds=1 / segments_per_second)
        self._own_numbers = (self.sender, whatsapp.sender)

    def cost(self, message: Outgoing) -> int:
        return segments(message.text)

    def webhooks(self, host: Host) -> Sequence[Route]:
        inbound = Inbound(self._account, self._own_numbers, host)
        return (
            Route("/twilio/sms", inbound.text, methods=["POST"]),
            Route(STATUS_PATH, inbound.status, methods=["POST"]),
        )

    async def poll(self, host: Host) -> None:
        await Inbound(self._account, self._own_numbers, host).catch_up()
