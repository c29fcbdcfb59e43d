"""What every channel that carries text must do. A new channel adds a handset to `HANDSETS`."""

import pytest

from gateway.channels.base import Parcel
from gateway.messages import Address, Medium, Outgoing, Purpose

from .harness import UC
from .waiting import until


class SmsHandset:
    medium, number, prefix = Medium.SMS, "+17875550150", ""

    def __init__(self, twilio, telegram):
        self.provider = twilio
        self.handle = self.prefix + self.number

    def compose(self, text):
        return self.provider.accept(self.handle, text)

    async def hand_over(self, message):
        """Whether the gateway acknowledged it."""
        return (await self.provider.webhook(message)).is_success

    def disconnect(self):
        self.provider.error_for = lambda to, text: 21211 if to == self.handle else None


class WhatsAppHandset(SmsHandset):
    medium, prefix = Medium.WHATSAPP, "whatsapp:"


class TelegramHandset:
    medium, number, handle = Medium.TELEGRAM, "1050", "1050"

    def __init__(self, twilio, telegram):
        self.provider = telegram

    def compose(self, text):
        return self.provider.say(self.handle, text)

    async def hand_over(self, message):
        if not self.provider.unconfirmed:
            self.provider.push(message=message)
        offered = self.provider.offered
        await until(lambda: not self.provider.unconfirmed or self.provider.offered > offered + 2)
        return not self.provider.unconfirmed

    def disconnect(self):
        self.provider.blocked_by.add(self.handle)


HANDSETS = [SmsHandset, WhatsAppHandset, TelegramHandset]


@pytest.fixture(params=HANDSETS)
async def handset(request, stopped, twilio, telegram):
    handset = request.param(twilio, telegram)
    stopped.add_people({"id": "deputy", "roles": ["osc"], handset.medium.value: handset.number})
    await stopped.start()
    await stopped.say("master", "SOB 2400")
    await until(lambda: twilio.lists_served >= 2)
    return handset


async def test_a_report_is_counted_once_and_read_back_however_often_it_is_delivered(handset, stopped):
    report = handset.compose("TENDER3 DEP 112 POB")
    assert await handset.hand_over(report)
    await stopped.restart()
    assert await handset.hand_over(report)

    await stopped.service.drain()
    assert (await stopped.picture())["off_ship"] == 112
    assert len(await stopped.feed("deputy")) == 1
    assert handset.provider.texts_to(handset.handle, "TENDER3", "112")


async def test_what_cannot_be_stored_is_not_acknowledged_and_counts_when_sent_again(handset, stopped):
    with stopped.database_locked():
        report = handset.compose("TENDER3 DEP 112 POB")
        assert not await handset.hand_over(report)
        assert (await stopped.picture())["off_ship"] == 0

    assert await handset.hand_over(report)
    assert (await stopped.picture())["off_ship"] == 112


async def test_reports_sent_while_the_gateway_was_off_are_counted_oldest_first(handset, stopped):
    await stopped.stop()
    for count in range(101, 108):
        handset.compose(f"TENDER{count - 90} DEP {count}")
    await stopped.start()

    await handset.provider.receives(handset.handle, "107")
    stored = stopped.rows("SELECT text, sent_at FROM inbox WHERE person = 'deputy' ORDER BY position")
    assert [int(text[-3:]) for text, sent_at in stored if sent_at] == list(range(101, 108))
    assert (await stopped.picture())["off_ship"] == sum(range(101, 108))


async def test_a_reply_waits_out_an_outage(handset, stopped):
    handset.provider.hung.add(handset.handle)
    await handset.hand_over(handset.compose("TENDER3 DEP 112 POB"))
    handset.provider.down = True
    await stopped.restart()
    await until(lambda: handset.provider.attempts[handset.handle] > 12)

    handset.provider.hung.clear()
    handset.provider.down = False
    await stopped.service.drain()
    assert len(handset.provider.texts_to(handset.handle, "TENDER3", "112")) == 1


async def test_command_hears_of_an_address_that_fails_for_good(handset, stopped, twilio):
    handset.disconnect()
    await handset.hand_over(handset.compose("STATUS"))

    await twilio.receives(UC, "deputy")
    await stopped.service.drain()
    assert handset.provider.attempts[handset.handle] == 1


async def test_awkward_characters_are_answered_and_stop_nothing(handset, stopped):
    for text in ("\x00", "<b>&amp; %2B + \U0001f6a2 \u202e", "x" * 5000, "TENDER3 DEP 112"):
        assert await handset.hand_over(handset.compose(text))

    assert len(await stopped.feed("deputy")) == 4
    assert (await stopped.picture())["off_ship"] == 112


async def test_a_text_over_the_providers_limit_goes_whole_in_parts(handset, stopped):
    text = "\n".join(f"\U0001f6a2 TENDER{number} landed 112" for number in range(400))
    [channel] = [each for each in stopped.service.channels if each.medium is handset.medium]
    to = Address(handset.medium, handset.number)

    await channel.send(
        Parcel(to, Outgoing(stopped.now(), "deputy", Purpose.SITREP, text, text, (to,)), "1.0")
    )

    assert "\n".join(part.text for part in handset.provider.texts_to(handset.handle)) == text
