"""What every channel that carries text must do. A new channel adds a handset to `HANDSETS`."""

import pytest

from gateway.channels.base import Parcel
from gateway.messages import Address, Outgoing, Purpose

from .handsets import BridgeHandset, KannelHandset, RadioHandset, SmsHandset, TelegramHandset, WhatsAppHandset
from .harness import hurried
from .waiting import until

HANDSETS = [SmsHandset, WhatsAppHandset, TelegramHandset, KannelHandset, RadioHandset, BridgeHandset]
# A bridge's own program knows its addresses and its limits, and the gateway does not.
WITH_A_PROVIDER = pytest.mark.parametrize(
    "kind", [kind for kind in HANDSETS if kind is not BridgeHandset], indirect=True
)


@pytest.fixture(params=HANDSETS)
def kind(request):
    return request.param


@pytest.fixture
def provider(kind, request):
    return request.getfixturevalue(kind.fixture)


@pytest.fixture
async def handset(kind, provider, stopped):
    handset = kind(stopped, provider)
    for other in {"twilio", "telegram"} - {kind.fixture}:
        stopped.switch_off(other.upper())
    stopped.add_people({"id": "deputy", "roles": ["landing"], "post": "LS2", kind.medium.value: kind.number})
    stopped.adjust = hurried
    await stopped.start()
    await stopped.say("master", "SOB 2400")
    if kind.fixture == "twilio":
        await until(lambda: provider.lists_served >= 2)
    return handset


async def test_a_report_is_counted_once_and_read_back_however_often_it_is_delivered(handset, stopped):
    report = handset.compose("TENDER3 DEP 112 POB")
    assert await handset.hand_over(report)
    await stopped.restart()
    assert await handset.hand_over(report)

    await handset.settle()
    assert (await stopped.picture())["off_ship"] == 112
    assert len(await stopped.feed("deputy")) == 1
    assert handset.provider.texts_to(handset.handle, "TENDER3", "112")


async def test_what_cannot_be_stored_is_not_acknowledged_and_counts_when_sent_again(handset, stopped):
    await handset.settle()
    with stopped.database_locked():
        report = handset.compose("TENDER3 DEP 112 POB")
        assert not await handset.hand_over(report)
        assert (await stopped.picture())["off_ship"] == 0

    assert await handset.hand_over(report)
    assert (await stopped.picture())["off_ship"] == 112


async def test_reports_sent_while_the_gateway_was_off_are_counted_oldest_first(handset, stopped):
    await stopped.stop()
    reports = [handset.compose(f"TENDER{count - 90} DEP {count}") for count in range(101, 108)]
    await stopped.start()
    await handset.try_again(reports)

    await handset.provider.receives(handset.handle, "107")
    stored = stopped.rows("SELECT text, sent_at FROM inbox WHERE person = 'deputy' ORDER BY position")
    assert [int(text[-3:]) for text, _ in stored] == list(range(101, 108))
    assert all(sent_at for _, sent_at in stored) == handset.stamps_time
    assert (await stopped.picture())["off_ship"] == sum(range(101, 108))


async def test_a_message_waits_out_an_outage_and_a_restart(handset, stopped):
    def has_failed_more_often_than_a_miss_may():
        stopped.move_clock(minutes=2)
        [(attempts,)] = stopped.rows("SELECT max(attempts) FROM outbox WHERE person = 'deputy'")
        return attempts > stopped.patience.most_misses

    handset.cut_off()
    await stopped.service.drain()
    await stopped.say("osc", "TENDER3 DEP 112 TO LS2")
    await stopped.restart()
    await until(has_failed_more_often_than_a_miss_may)

    handset.provider.down = False
    await handset.settle()
    assert len(handset.provider.texts_to(handset.handle, "TENDER3", "112")) == 1


@pytest.mark.parametrize("kind", [SmsHandset, WhatsAppHandset, TelegramHandset, KannelHandset], indirect=True)
async def test_a_send_that_hangs_until_the_gateway_stops_is_made_again(handset, stopped):
    handset.provider.hung.add(handset.handle)
    await handset.hand_over(handset.compose("TENDER3 DEP 112 POB"))
    await until(lambda: handset.provider.attempts[handset.handle])
    await stopped.stop()

    handset.provider.hung.clear()
    await stopped.start()
    await handset.settle()
    assert len(handset.provider.texts_to(handset.handle, "TENDER3", "112")) == 1


@WITH_A_PROVIDER
async def test_command_hears_of_an_address_that_fails_for_good(handset, stopped):
    handset.disconnect()
    await handset.hand_over(handset.compose("TENDER3 DEP 112"))

    await until(lambda: stopped.told("uc", "deputy cannot be reached"))
    await handset.settle()
    assert handset.provider.attempts[handset.handle] == 1


async def test_awkward_characters_are_answered_and_stop_nothing(handset, stopped):
    for text in ("\x00", "<b>&amp; %2B + \U0001f6a2 \u202e", "x" * 5000, "TENDER3 DEP 112"):
        assert await handset.hand_over(handset.compose(text))

    assert len(await stopped.feed("deputy")) == 4
    assert (await stopped.picture())["off_ship"] == 112


@WITH_A_PROVIDER
async def test_a_text_over_the_providers_limit_goes_whole_in_parts(handset, stopped):
    text = "\n".join(f"{handset.symbol} TENDER{number} landed 112" for number in range(400))
    [channel] = [each for each in stopped.service.channels if each.medium is handset.medium]
    to = Address(handset.medium, handset.number)
    message = Outgoing(stopped.now(), "deputy", Purpose.SITREP, text, text, (to,), brief=text)

    await channel.send(Parcel(to, message, f"{channel.name}-1.0"))

    assert "\n".join(part.text for part in handset.provider.texts_to(handset.handle)) == text
