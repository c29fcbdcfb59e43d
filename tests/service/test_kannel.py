"""Kannel by itself, and as Twilio's standby."""

import asyncio
import logging
from dataclasses import replace

import pytest

from gateway.service.logs import DiscreetFormatter

from .harness import MASTER, OSC, SMC_CHAT, UC, hurried
from .kannel_stand_in import MODEM_NUMBER, SECRET
from .waiting import until


@pytest.fixture
async def alone(stopped, kannel):
    stopped.switch_off("TWILIO")
    stopped.adjust = hurried
    await stopped.start()
    return stopped


@pytest.fixture
async def both(stopped, kannel):
    def all_polled_often(channel):
        hurried(channel)
        channel.poll_seconds = channel.poll_seconds and 0.05

    stopped.adjust = all_polled_often
    await stopped.start()
    await stopped.say("master", "SOB 2400")
    return stopped


@pytest.mark.parametrize("path", ["/kannel/sms", "/kannel/status"])
async def test_a_missing_or_wrong_secret_gets_403_and_counts_nothing(alone, path):
    fields = {"id": "1", "from": OSC, "text": "TENDER3 DEP 112", "parcel": "Kannel-1.0", "status": "1"}

    for secret in ({}, {"secret": ""}, {"secret": "\u00e9"}, {"secret": SECRET[:-1]}):
        assert (await alone.http.get(path, params=fields | secret)).status_code == 403
    assert (await alone.http.get(path, params={"secret": SECRET})).status_code == 400
    assert alone.rows("SELECT * FROM inbox") == []


async def test_the_secret_never_reaches_a_log(alone, kannel, caplog):
    for name in ("gateway", "httpx"):
        caplog.set_level(logging.DEBUG, name)
    await kannel.call(kannel.accept(OSC, "STATUS") | {"secret": f"{SECRET}!"})
    await kannel.text(OSC, "STATUS")
    await kannel.report(await kannel.receives(OSC), 2)
    kannel.down = True
    await until(lambda: alone.told("uc", "SMS is DOWN"))

    log = "\n".join(map(DiscreetFormatter().format, caplog.records))
    assert "check KANNEL_SECRET" in log
    assert SECRET not in log + await alone.metrics() + " ".join(alone.told("uc"))


@pytest.mark.parametrize(
    "refusal",
    [(400, "Sender missing and no global set, rejected"), (403, "Not routable."), (503, "Temporal failure")],
)
async def test_a_fault_of_kannels_own_gives_no_text_up(alone, kannel, refusal):
    kannel.refusals[MASTER] = refusal
    await kannel.text(MASTER, "SOB 2400")
    await until(lambda: kannel.attempts[MASTER] > alone.patience.most_misses)

    kannel.refusals.clear()

    await kannel.receives(MASTER, "2400")


async def test_a_number_without_its_plus_is_the_same_person_and_our_own_is_nobody(alone, kannel):
    await kannel.text(OSC.removeprefix("+"), "TENDER3 DEP 112")
    await kannel.text(MODEM_NUMBER, "TENDER4 DEP 100")

    await kannel.receives(OSC, "112")
    assert alone.rows("SELECT person FROM inbox") == [("osc",)]


async def test_a_stamp_a_day_early_does_not_make_a_second_trip(alone, kannel):
    await kannel.text(OSC, "TENDER3 DEP 50")
    arrival = kannel.accept(OSC, "TENDER3 ARR LS1 50")
    await kannel.call(arrival | {"time": str(int(arrival["time"]) - 28 * 3600)})

    picture = await alone.picture()
    assert (picture["off_ship"], picture["in_transit"]) == (50, 0)


async def test_only_a_text_outside_the_sms_alphabet_goes_as_unicode(alone, kannel):
    for words in ("se\u00f1al \u20ac", "\u706b\u707d"):
        await kannel.text(OSC, f"CRIT {words}")
        await kannel.receives(UC, words)

    assert [each.fields["coding"] for each in kannel.texts_to(UC, "ACK")] == ["0", "2"]


async def test_a_stray_part_of_a_long_text_is_kept_and_not_counted(alone, kannel):
    await kannel.call(kannel.accept(OSC, "TENDER3 DEP 11") | {"udh": bytes([5, 0, 3, 42, 2, 1])})

    await kannel.receives(OSC, "Nothing counted")
    assert (await alone.picture())["off_ship"] == 0


@pytest.mark.parametrize("failure", [2, 16])
async def test_a_failed_delivery_report_sends_the_text_again_and_only_once(alone, kannel, failure):
    await kannel.text(MASTER, "SOB 2400")
    first = await kannel.receives(MASTER, "2400")

    for _ in range(2):
        await kannel.report(first, failure)
        await alone.service.drain()
    [_, second] = kannel.texts_to(MASTER)
    await kannel.report(second, 1)

    assert alone.rows("SELECT state FROM outbox WHERE person = 'master'") == [("delivered",)]


async def test_one_number_is_one_person_on_both_and_twilio_goes_first(both, kannel, twilio):
    await twilio.text(OSC, "TENDER3 DEP 112")
    await kannel.text(OSC, "UNDO")
    await both.service.drain()

    assert (await both.picture())["off_ship"] == 0
    assert kannel.sent == []


async def test_sms_is_down_only_when_both_are(both, kannel, twilio, telegram):
    twilio.down = True
    await both.say("osc", "CRIT fire on pier 4")
    await kannel.receives(UC, "fire")
    await telegram.receives(SMC_CHAT, "Twilio is DOWN", "Kannel")
    assert not both.told("smc", "SMS is")

    kannel.down = True
    await telegram.receives(SMC_CHAT, "SMS is DOWN")
    await both.say("osc", "CRIT flooding on deck 2")

    twilio.down = False
    await telegram.receives(SMC_CHAT, "SMS is working again")
    await twilio.receives(UC, "flooding")
    assert both.metric("gateway_channel_up", channel="Kannel") == 0


async def test_responders_are_sent_to_the_modems_number_when_twilio_is_down(both, kannel, twilio):
    twilio.down = True
    await both.say("osc", "CRIT fire on pier 4")

    await kannel.receives(MASTER, "usual number is DOWN")


async def test_a_fault_in_the_standby_is_found_before_it_is_needed(both, kannel, twilio):
    kannel.secret = "another"

    await twilio.receives(UC, "Kannel is DOWN", "password")
    assert not both.told("master", "DOWN")


async def test_kannel_stands_in_for_an_unregistered_number_until_a_trial_gets_through(
    stopped, kannel, twilio
):
    stopped.patience = replace(stopped.patience, trial_seconds=0.3)
    twilio.before_answering = lambda sent: twilio.receipt(sent, "undelivered", 30034)
    await stopped.start()
    await stopped.say("osc", "CRIT fire on pier 4")
    await kannel.receives(UC, "fire")

    twilio.before_answering = lambda sent: twilio.receipt(sent, "delivered")
    async with asyncio.timeout(30):
        while not stopped.told("uc", "Twilio is working again"):
            await kannel.text(MASTER, "STATUS")
            await stopped.service.drain()


async def test_a_text_under_way_by_twilio_is_not_also_sent_by_kannel(both, kannel, twilio):
    twilio.hung.add(UC)
    await both.say("osc", "CRIT fire on pier 4")
    await until(lambda: twilio.attempts[UC])

    twilio.down = True
    await kannel.text(MASTER, "STATUS")

    await kannel.receives(MASTER)
    assert not kannel.attempts[UC]
