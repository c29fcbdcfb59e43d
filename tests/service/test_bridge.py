import asyncio
import os
import sys

import pytest

from .harness import API_TOKEN, BEARER, HARBOUR, hurried
from .manual import example
from .waiting import GIVE_UP_SECONDS, until

MESH = {"id": "mesh", "roles": ["uc", "landing"], "post": "LS2", "bridge": True}


@pytest.fixture
async def bridged(stopped):
    stopped.add_people(MESH)
    stopped.adjust = hurried
    await stopped.start()
    await stopped.say("master", "SOB 2400")
    for message in await stopped.collect("mesh"):
        await stopped.confirm(message)
    return stopped


async def test_a_message_is_on_offer_until_confirmed_and_the_most_urgent_is_first(bridged):
    await bridged.say("osc", "TENDER3 DEP 112 TO LS2")
    await bridged.say("osc", "CRIT fire on pier 4")
    alert, notice = await bridged.collect("mesh")
    await bridged.restart()
    assert await bridged.collect("mesh") == [alert, notice]

    await bridged.confirm(alert)
    await bridged.confirm(alert)
    await bridged.restart()

    assert (alert["kind"], await bridged.collect("mesh")) == ("alert", [notice])


async def test_a_newer_sitrep_replaces_one_not_collected(bridged):
    await bridged.wait(minutes=15)
    await bridged.say("osc", "TENDER3 DEP 112 TO LS1")
    await bridged.wait(minutes=15)

    [sitrep] = [each for each in await bridged.collect("mesh") if each["kind"] == "sitrep"]
    assert "112" in sitrep["text"]


async def test_a_bridge_cannot_confirm_what_another_channel_carries(bridged):
    await bridged.say("osc", "CRIT fire on pier 4")
    texted = (await bridged.feed("uc"))[-1]

    for path in (f"/{texted['id']}", "/999999"):
        assert (await bridged.http.delete(f"/api/messages/waiting{path}", headers=BEARER)).status_code == 404
    assert (await bridged.http.get("/api/messages/waiting?to=nobody", headers=BEARER)).status_code == 404
    assert await bridged.collect("uc") == []


async def test_what_no_bridge_confirms_goes_another_way_and_command_is_told(stopped, twilio):
    def later(condition):
        return until(lambda: stopped.move_clock(minutes=2) or condition())

    stopped.add_people(MESH | {"sms": "+17875550150"})
    stopped.adjust = hurried
    await stopped.start()
    twilio.error_for = lambda to, text: 30003
    await stopped.say("osc", "CRIT fire on pier 4")
    await later(lambda: stopped.told("uc", "Bridge is DOWN"))

    twilio.error_for = lambda to, text: None

    await later(lambda: twilio.texts_to("+17875550150", "fire"))


async def test_the_manuals_example_carries_a_report_in_and_a_notice_out(server, tmp_path):
    server.plan = tmp_path / "plan.toml"
    server.plan.write_text(f"{HARBOUR.read_text()}\n{example('api.md', 'toml')}")
    await server.start()
    await server.say("osc", "TENDER3 DEP 112 TO LS1")

    bridge = await asyncio.create_subprocess_exec(
        *(sys.executable, "-uc", example("api.md", "python"), server.url, "beach"),
        env=os.environ | {"GATEWAY_API_TOKEN": API_TOKEN, "no_proxy": "127.0.0.1"},
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
    )
    try:
        notice = await asyncio.wait_for(bridge.stdout.readline(), GIVE_UP_SECONDS)
    finally:
        reply, _ = await asyncio.wait_for(bridge.communicate(b"110\n"), GIVE_UP_SECONDS)

    assert (b"TENDER3 inbound" in notice, b"110" in reply, bridge.returncode) == (True, True, 0)
    assert (await server.picture())["places"]["LS1"]["arrived"] == 110
    assert not [each for each in await server.collect("beach") if "inbound with" in each["text"]]
