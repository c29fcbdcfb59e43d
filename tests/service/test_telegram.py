import itertools

import pytest

from .harness import OSC_CHAT, SMC_CHAT, UC
from .telegram_stand_in import BOT, refusal
from .waiting import until

GROUP = "-500"
PHOTO = [{"file_id": "1", "file_unique_id": "1", "width": 1, "height": 1}]


async def heard(gateway, telegram):
    """The texts that reached the engine, once Telegram has had everything confirmed."""
    await until(lambda: not telegram.unconfirmed)
    return [text for (text,) in gateway.rows("SELECT text FROM inbox ORDER BY position")]


async def test_an_edit_corrects_the_report(gateway, telegram):
    report = telegram.say(OSC_CHAT, "TENDER3 DEP 112")
    telegram.edit(report, "TENDER3 DEP 121")

    await telegram.receives(OSC_CHAT, "121")
    assert (await gateway.picture())["off_ship"] == 121


async def test_an_edit_that_changes_no_word_raises_no_second_alert(gateway, telegram):
    alarm = telegram.say(OSC_CHAT, "CRIT fire aft")
    telegram.edit(alarm, "CRIT fire aft")
    telegram.say(OSC_CHAT, "CRIT smoke forward")

    await telegram.receives(OSC_CHAT, "alert 2")
    assert gateway.rows("SELECT text FROM inbox") == [("CRIT fire aft",), ("CRIT smoke forward",)]


async def test_in_a_group_the_user_reports_and_the_group_gets_the_read_back(gateway, telegram):
    telegram.say(OSC_CHAT, "TENDER3 DEP 112", chat=GROUP)

    await telegram.receives(GROUP, "TENDER3", "112")
    assert gateway.rows("SELECT person FROM inbox") == [("osc",)]


async def test_a_group_that_became_a_supergroup_still_gets_its_reply(gateway, telegram):
    telegram.supergroups[GROUP] = -100500
    telegram.say(OSC_CHAT, "TENDER3 DEP 112", chat=GROUP)

    assert await telegram.receives("-100500", "TENDER3", "112")


async def test_telegrams_own_forms_are_read_as_the_plain_text_they_stand_for(gateway, telegram):
    for text in ("/status@RescueBot LS1", "@rescuebot QUERIES", "/help", "/start ABC123", "/start"):
        telegram.say(OSC_CHAT, text)
    telegram.say(OSC_CHAT, None, photo=PHOTO, caption="RC1 COUNT 312")

    assert await heard(gateway, telegram) == [
        "status LS1",
        "QUERIES",
        "?",
        "JOIN ABC123",
        "?",
        "RC1 COUNT 312",
    ]


async def test_bots_and_what_is_not_said_to_us_are_ignored(gateway, telegram):
    telegram.say(OSC_CHAT, "TENDER3 DEP 112", **{"from": BOT})
    telegram.say(OSC_CHAT, "TENDER3 DEP 112", chat=GROUP, **{"from": BOT | {"id": 7, "username": "OtherBot"}})
    telegram.say(OSC_CHAT, "/status@OtherBot", chat=GROUP)
    telegram.say(OSC_CHAT, None, chat=GROUP, photo=PHOTO)
    telegram.say(
        OSC_CHAT, "TENDER3 DEP 112", GROUP, forward_origin={"type": "user", "date": 1, "sender_user": BOT}
    )
    telegram.push(poll_answer={"poll_id": "1", "option_ids": []})

    assert await heard(gateway, telegram) == []


async def test_a_picture_with_no_words_is_answered_in_private(gateway, telegram):
    telegram.say(OSC_CHAT, None, photo=PHOTO)

    assert await telegram.receives(OSC_CHAT)


async def test_an_unparsable_update_does_not_block_the_next(gateway, telegram):
    telegram.push(message={"chat": "broken"})
    telegram.say(OSC_CHAT, "TENDER3 DEP 112 \ud83d")

    assert await heard(gateway, telegram) == ["TENDER3 DEP 112 \ufffd"]


async def test_update_ids_may_start_again_lower(gateway, telegram):
    telegram.say(OSC_CHAT, "TENDER3 DEP 112")
    await heard(gateway, telegram)
    await gateway.restart()
    telegram.update_ids = itertools.count(1)
    telegram.say(OSC_CHAT, "TENDER4 DEP 100")

    assert len(await heard(gateway, telegram)) == 2


async def test_replying_to_a_notice_says_which_boat_a_bare_number_is_for(stopped, telegram):
    stopped.add_people({"id": "pier", "roles": ["landing"], "post": "LS1", "telegram": 1050})
    await stopped.start()
    await stopped.say("osc", "TENDER3 DEP 112 TO LS1")
    await stopped.say("osc", "TENDER4 DEP 90 TO LS1")
    await stopped.service.drain()
    await stopped.restart()

    telegram.reply("1050", await telegram.receives("1050", "TENDER3"), "110")

    await telegram.receives("1050", "110")
    units = (await stopped.picture())["units"]
    assert (units["TENDER3"]["delivered"], units["TENDER4"]["delivered"]) == (110, 0)


async def test_a_button_acknowledges_an_alert(gateway, telegram, twilio):
    await gateway.say("osc", "CRIT fire on pier 4")
    await gateway.service.drain()

    telegram.press(SMC_CHAT, await telegram.receives(SMC_CHAT, "fire"), "ACK 1")

    await twilio.receives(UC, "smc")
    assert await until(lambda: telegram.answered_presses)


async def test_the_flood_limit_is_waited_out_on_the_same_channel(gateway, telegram, twilio):
    telegram.errors[OSC_CHAT] = [refusal(429, "Too Many Requests", retry_after=1)]
    telegram.say(OSC_CHAT, "STATUS")

    await telegram.receives(OSC_CHAT)
    assert (telegram.attempts[OSC_CHAT], twilio.sent) == (2, [])


@pytest.mark.parametrize("cause", ["chat not found", "PEER_ID_INVALID", "have no rights to send a message"])
async def test_a_chat_that_is_shut_to_the_bot_is_a_bad_address_and_no_bad_text(
    gateway, telegram, twilio, cause
):
    telegram.errors[OSC_CHAT] = [refusal(400, f"Bad Request: {cause}")]
    telegram.say(OSC_CHAT, "STATUS")

    await twilio.receives(UC, "osc cannot be reached by telegram", "the bot")


async def test_a_refused_token_is_announced_by_sms_without_the_token(stopped, twilio, caplog):
    await stopped.start()
    await stopped.say("master", "SOB 2400")
    stopped.environment["TELEGRAM_BOT_TOKEN"] = "4242:revoked"
    await stopped.restart()

    news = await twilio.receives(UC, "Telegram", "token")
    assert "revoked" not in news.text + caplog.text
