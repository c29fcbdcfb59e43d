from datetime import timedelta

import pytest

from .harness import LS1, MASTER, OSC, SMC_CHAT, UC, unpaced
from .twilio_stand_in import OUR_NUMBER, PUBLIC_URL, signature
from .waiting import until


async def test_a_webhook_is_answered_with_empty_twiml_and_the_reply_goes_by_rest(gateway, twilio):
    response = await twilio.text(OSC, "TENDER3 DEP 112 POB TO LS1")

    assert response.headers["content-type"].startswith("text/xml")
    assert response.text.endswith("<Response />")
    reply = await twilio.receives(OSC, "TENDER3", "112")
    assert reply.fields["From"] == OUR_NUMBER
    assert 5 < int(reply.fields["ValidityPeriod"]) < 3600
    await twilio.receives(LS1, "TENDER3", "112")


@pytest.mark.parametrize("path", ["/twilio/sms", "/twilio/status", "/twilio/voice"])
async def test_a_missing_or_wrong_signature_gets_403_and_counts_nothing(gateway, twilio, path):
    form = {"MessageSid": "SM1", "CallSid": "CA1", "From": OSC, "To": OSC, "Body": "TENDER3 DEP 112"}
    for_another_text = signature(PUBLIC_URL + path, form | {"Body": "STATUS"})
    for_the_local_address = signature(f"http://127.0.0.1{path}", form)

    for given in (None, "", "é".encode(), for_another_text, for_the_local_address):
        headers = {} if given is None else {"X-Twilio-Signature": given}
        assert (await gateway.http.post(path, data=form, headers=headers)).status_code == 403
    assert gateway.rows("SELECT * FROM inbox") == []


async def test_a_signature_that_covers_the_default_port_is_good_too(gateway, twilio):
    form = twilio.accept(OSC, "TENDER3 DEP 112")
    signed = signature("https://gateway.example:443/rescue/twilio/sms", form)

    await gateway.http.post("/twilio/sms", data=form, headers={"X-Twilio-Signature": signed})

    assert (await gateway.picture())["off_ship"] == 112


async def test_a_signed_webhook_without_its_id_is_refused_by_name(gateway, twilio):
    response = await twilio.webhook({"From": OSC, "Body": "TENDER3 DEP 112"})

    assert (response.status_code, response.json()["detail"]) == (400, "Missing: MessageSid.")


async def test_the_gateway_never_talks_to_its_own_number(stopped, twilio):
    stopped.add_people({"id": "mistake", "roles": ["uc"], "sms": OUR_NUMBER})
    await stopped.start()

    assert (await twilio.text(OUR_NUMBER, "TENDER3 DEP 112")).is_success
    await twilio.text(OSC, "CRIT fire on pier 4")

    await twilio.receives(UC, "mistake")
    assert twilio.attempts[OUR_NUMBER] == 0
    assert (await stopped.picture())["off_ship"] == 0


async def test_a_missed_webhook_is_fetched_while_running_and_counted_once(stopped, twilio):
    def polling_often(channel):
        unpaced(channel)
        channel.poll_seconds = channel.poll_seconds and 0.02

    stopped.adjust = polling_often
    await stopped.start()
    await until(lambda: twilio.lists_served)

    missed = twilio.accept(OSC, "TENDER3 DEP 112")
    await twilio.receives(OSC, "112")
    await twilio.webhook(missed)

    assert len(await stopped.feed("osc")) == 1


async def test_a_new_database_leaves_out_texts_from_before_it_existed(stopped, twilio):
    twilio.accept(OSC, "TENDER4 DEP 99", at=stopped.now() - timedelta(minutes=2))
    await stopped.start()
    await until(lambda: twilio.lists_served)
    await stopped.stop()

    twilio.accept(OSC, "TENDER3 DEP 112")
    await stopped.start()

    await twilio.receives(OSC, "112")
    assert (await stopped.picture())["off_ship"] == 112


async def test_texts_from_days_of_downtime_keep_their_own_time(gateway, twilio):
    await until(lambda: twilio.lists_served)
    sent_at = (gateway.now() + timedelta(hours=2)).replace(microsecond=0)
    await gateway.wait(minutes=3 * 24 * 60)

    twilio.accept(OSC, "TENDER3 DEP 112", at=sent_at)
    await gateway.restart()

    await twilio.receives(OSC, "112")
    assert gateway.rows("SELECT sent_at FROM inbox") == [(sent_at.isoformat(),)]


async def test_a_failed_receipt_sends_the_text_again_and_only_once(gateway, twilio):
    await twilio.text(MASTER, "SOB 2400")
    first = await twilio.receives(MASTER, "2400")

    await twilio.receipt(first, "undelivered", 30003)
    await gateway.service.drain()
    await twilio.receipt(first, "undelivered", 30003)
    await twilio.receipt(first, "sent")
    await gateway.service.drain()

    assert len(twilio.texts_to(MASTER, "2400")) == 2


async def test_a_delivered_text_stays_delivered(gateway, twilio):
    await twilio.text(MASTER, "SOB 2400")
    reply = await twilio.receives(MASTER, "2400")

    for status in ("delivered", "sent", "failed", "queued"):
        await twilio.receipt(reply, status)
    await gateway.service.drain()

    assert gateway.rows("SELECT state FROM outbox WHERE person = 'master'") == [("delivered",)]
    assert twilio.attempts[MASTER] == 1


async def test_a_receipt_that_beats_twilios_answer_is_not_lost(gateway, twilio, telegram):
    twilio.before_answering = lambda sent: twilio.receipt(sent, "failed", 30005)
    gateway.add_people({"id": "deputy", "roles": ["uc"], "sms": "+17875550150", "whatsapp": "+17875550150"})
    await gateway.restart()

    await gateway.say("osc", "CRIT fire on pier 4")

    await twilio.receives("+17875550150", "fire")
    await twilio.receives("whatsapp:+17875550150", "fire")
    await telegram.receives(SMC_CHAT, "deputy")


async def test_a_receipt_that_names_no_parcel_is_harmless(gateway, twilio):
    for query in ("", "?parcel=", "?parcel=999.0", "?parcel=" + "9" * 30 + ".0"):
        response = await twilio.webhook({"MessageStatus": "failed"}, f"{PUBLIC_URL}/twilio/status{query}")
        assert response.status_code == 204


async def test_command_is_told_who_opted_out_and_how_to_restore_them(gateway, twilio):
    twilio.error_for = lambda to, text: 21610 if to == LS1 else None

    await twilio.text(OSC, "TENDER3 DEP 112 TO LS1")

    await twilio.receives(UC, "ls1", "START")


async def test_an_unregistered_number_is_announced_once_on_the_other_channel(gateway, twilio, telegram):
    await gateway.say("master", "SOB 2400")
    twilio.before_answering = lambda sent: twilio.receipt(sent, "undelivered", 30034)

    await twilio.text(OSC, "STATUS")
    await twilio.text(MASTER, "STATUS")
    await until(lambda: twilio.attempts[MASTER] > 5)

    await telegram.receives(SMC_CHAT, "SMS", "30034")
    assert len(telegram.texts_to(SMC_CHAT, "SMS")) == 1


async def test_an_ignored_alert_ends_in_a_call_and_key_1_acknowledges_it(gateway, twilio, telegram):
    await twilio.text(OSC, "CRIT fire on pier 4 <&>")
    for _ in range(6):
        await gateway.service.drain()
        if twilio.calls:
            break
        await gateway.wait(minutes=3)
    [call] = twilio.calls
    assert call.to == UC
    assert "fire on pier 4 <&>" in call.text
    assert call.text.lower().count("press 1") == 1

    assert "Not acknowledged" in (await twilio.press(call, "2")).text
    assert not telegram.texts_to(SMC_CHAT, "uc")
    assert "<Say" in (await twilio.press(call, "1")).text
    await telegram.receives(SMC_CHAT, "uc")

    await gateway.service.drain()
    alerts = len(twilio.texts_to(UC, "ACK 1"))
    await gateway.wait(minutes=3)
    await gateway.service.drain()
    assert (len(twilio.calls), len(twilio.texts_to(UC, "ACK 1"))) == (1, alerts)
