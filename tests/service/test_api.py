import asyncio
import json

import pytest

from gateway.engine import Engine

from .harness import API_TOKEN, BEARER, OSC

JSON = BEARER | {"Content-Type": "application/json"}
GUARDED = [
    ("GET", "/api/picture"),
    ("GET", "/api/messages?to=uc"),
    ("POST", "/api/messages"),
    ("GET", "/api/messages/waiting?to=uc"),
    ("DELETE", "/api/messages/waiting/1"),
    ("GET", "/metrics"),
]


async def test_a_message_gets_its_read_back_and_moves_the_picture(gateway, twilio):
    reply = await gateway.say(OSC, "TENDER3 DEP 112 POB")

    assert "112" in reply
    assert (await gateway.picture())["off_ship"] == 112
    await gateway.service.drain()
    assert twilio.texts_to(OSC) == []


async def test_a_repeated_id_counts_once_and_gets_the_same_reply(gateway):
    replies = await asyncio.gather(*(gateway.say("osc", "RHIB1 PICKUP 3", id="a1") for _ in range(5)))
    await gateway.restart()
    replies.append(await gateway.say("osc", "RHIB1 PICKUP 3", id="a1"))

    assert len(set(replies)) == 1
    assert (await gateway.picture())["units"]["RHIB1"]["aboard"] == 3


async def test_an_id_counts_once_however_its_sender_is_written(gateway):
    spellings = ("osc", "OSC", OSC, "(787) 555-0102", "1002")

    replies = {await gateway.say(sender, "RHIB1 PICKUP 3", id="a1") for sender in spellings}

    assert len(replies) == len(gateway.rows("SELECT id FROM inbox")) == 1


async def test_two_senders_may_use_the_same_id(gateway):
    await gateway.say("osc", "TENDER3 DEP 112", id=1)
    await gateway.say("master", "TENDER4 DEP 100", id=1)

    assert (await gateway.picture())["off_ship"] == 212


async def test_an_unknown_sender_counts_nobody(gateway):
    await gateway.say("+17875550177", "TENDER3 DEP 112")

    assert (await gateway.picture())["off_ship"] == 0


async def test_a_stranger_cannot_fill_the_disk_or_run_up_the_bill(gateway, twilio):
    async def flood():
        await asyncio.gather(*(twilio.text("+17875550177", f"hello {number}") for number in range(60)))
        await gateway.service.drain()
        return [gateway.rows(f"SELECT count(*) FROM {table}") for table in ("inbox", "journal", "outbox")]

    assert await flood() == await flood()
    assert len(twilio.sent) < 5


async def test_only_the_right_token_opens_the_api(gateway):
    for method, path in GUARDED:
        for header in ("", "Bearer", "Bearer wrong", f"Basic {API_TOKEN}", "Bearer é"):
            headers, body = {"Authorization": header.encode()}, {"from": "osc", "text": "STATUS"}
            assert (await gateway.http.request(method, path, headers=headers, json=body)).status_code == 401
    assert (await gateway.http.get("/healthz")).json() == {"status": "ok"}


async def test_with_no_token_set_the_api_accepts_none(stopped):
    stopped.environment["GATEWAY_API_TOKEN"] = ""
    await stopped.start()

    for header in ("Bearer ", "Bearer None", f"Bearer {API_TOKEN}"):
        response = await stopped.http.get("/api/picture", headers={"Authorization": header})
        assert response.status_code == 401
        assert "GATEWAY_API_TOKEN" in response.json()["detail"]


async def test_a_text_over_4096_characters_is_refused_with_the_reason(gateway):
    response = await gateway.http.post(
        "/api/messages", json={"from": "osc", "text": "x" * 4097}, headers=BEARER
    )

    assert response.status_code == 413
    assert "4,096" in response.json()["detail"]
    assert await gateway.say("osc", "x" * 4096)


@pytest.mark.parametrize("path", ["/api/messages", "/twilio/sms"])
async def test_a_request_over_64_kib_is_refused_without_reading_it_all(gateway, path):
    async def endless():
        while True:
            yield b"x" * 1024

    for content in (b"x" * (64 * 1024 + 1), endless()):
        response = await gateway.http.post(path, content=content, headers=JSON)
        assert response.status_code == 413
        assert "64 KiB" in response.json()["detail"]


async def test_a_malformed_request_is_refused_with_a_reason(gateway):
    documents = [[], {"from": "osc"}, {"from": "osc", "text": None}, {"from": "\ud800", "text": "STATUS"}]
    documents += [{"from": "osc", "text": "STATUS", extra: "1"} for extra in ("ID", "\ud800")]

    for body in (b"", b"{", b"\xff\xfe\xfd", b"[" * 60_000, *map(json.dumps, documents)):
        response = await gateway.http.post("/api/messages", content=body, headers=JSON)
        assert response.status_code in (400, 422), body[:50]
        assert isinstance(response.json()["detail"], str)
    as_a_form = await gateway.http.post("/api/messages", data={"from": "osc"}, headers=BEARER)
    assert "Content-Type" in as_a_form.json()["detail"]


async def test_a_text_that_is_not_valid_unicode_is_kept_and_answered(gateway):
    body = json.dumps({"from": "osc", "text": "CRIT fire \ud83d\x00", "id": "\x00"})

    assert (await gateway.http.post("/api/messages", content=body, headers=JSON)).json()["reply"]
    await gateway.restart()
    assert gateway.rows("SELECT text FROM inbox") == [("CRIT fire \ufffd\ufffd",)]


async def test_the_feed_shows_what_was_addressed_to_a_person_with_no_channel_on(stopped):
    stopped.environment = {"GATEWAY_API_TOKEN": API_TOKEN}
    await stopped.start()
    await stopped.say("osc", "TENDER3 DEP 112 TO LS1")
    [notice] = await stopped.feed("ls1")
    await stopped.say("ls1", "110")

    assert (notice["kind"], "TENDER3" in notice["text"]) == ("notice", True)
    assert (await stopped.feed("ls1", after=notice["id"]))[0]["kind"] == "reply"
    assert [each["kind"] for each in await stopped.feed("uc")] == ["alert"]
    assert (await stopped.http.get("/api/messages?to=nobody", headers=BEARER)).status_code == 404


async def test_messages_that_arrive_together_share_a_commit(gateway):
    commits = gateway.service.metrics.registry.get_sample_value
    before = commits("gateway_commit_seconds_count")

    await asyncio.gather(*(gateway.say("osc", "STATUS") for _ in range(50)))

    assert commits("gateway_commit_seconds_count") - before < 25


async def test_a_bug_on_one_message_fails_that_message_alone(gateway, monkeypatch):
    receive = Engine.receive

    def buggy(engine, message):
        outcome = receive(engine, message)
        if "TENDER4" in message.text:
            raise RuntimeError(message.text)
        return outcome

    monkeypatch.setattr(Engine, "receive", buggy)
    reports = ("TENDER3 DEP 112", "TENDER4 DEP 100", "CUTTER1 DEP 50")
    posts = (
        gateway.http.post("/api/messages", json={"from": "osc", "text": each}, headers=BEARER)
        for each in reports
    )

    assert [response.status_code for response in await asyncio.gather(*posts)] == [200, 500, 200]
    assert (await gateway.picture())["off_ship"] == 162
    await gateway.restart()
    assert (await gateway.picture())["off_ship"] == 162
