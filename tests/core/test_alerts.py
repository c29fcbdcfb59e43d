"""Every alert reaches a person, and whoever cannot be reached is known."""

import pytest

from gateway.messages import Address, ChannelChanged, Medium, Unreachable
from tests.harness import Scene, edited

PEOPLE = [
    {"id": "uc", "roles": ["uc"], "sms": "+17875550100", "telegram": 1000},
    {"id": "smc", "roles": ["smc"], "telegram": 1001},
    {"id": "osc", "roles": ["osc"], "sms": "+17875550102"},
    {"id": "ls1", "roles": ["landing"], "post": "LS1", "sms": "+17875550105"},
]


@pytest.fixture
def scene():
    return Scene(edited(people=PEOPLE, alerts={"escalate_to": ["osc"]}))


def alerts(scene):
    minutes = lambda time: time.minute  # noqa: E731
    return [
        (minutes(each.time), each.person, each.routes[0].medium) for each in scene.messages(purpose="alert")
    ]


def test_an_alert_repeats_then_tries_other_channels_then_rings_then_widens_across_restarts(scene):
    scene.say("ls1", "CRIT fire on the pier")
    for time in ("1402", "1405", "1408", "1411", "1413"):
        scene.at(time).restart()
    assert alerts(scene) == [
        (0, "uc", "sms"),
        (0, "smc", "telegram"),
        (3, "uc", "sms"),
        (3, "smc", "telegram"),
        (6, "uc", "telegram"),
        (9, "uc", "voice"),
        (12, "osc", "sms"),
    ]


def test_an_alert_that_nobody_takes_is_never_given_up(scene):
    scene.say("ls1", "CRIT fire on the pier")
    assert "fire on the pier" in scene.at("1800").forget().at("1816").told("uc", "alert")[0]


def test_the_first_ack_stops_it_and_tells_the_others_and_a_late_one_learns_who(scene):
    scene.say("ls1", "CRIT fire on the pier")
    scene.at("1404").forget().say("smc", "ACK 1")
    assert scene.told("uc") == ["MRO: smc has taken alert 1."]
    assert "alert 1 to uc" in scene.engine.last_outcome.obsolete
    assert scene.say("uc", "ACK 1") == "MRO: smc already took alert 1 at 1404."
    assert scene.at("1500").messages(purpose="alert") == []


def test_a_bare_ack_needs_exactly_one_alert_waiting(scene):
    assert "No alert" in scene.say("uc", "ACK")
    for what in ("fire", "flood", "smoke"):
        scene.say("ls1", f"CRIT {what}")
    assert "1 2 3" in scene.say("uc", "ACK")
    scene.say("uc", "ACK 1 3")
    assert "You have alert 2" in scene.say("uc", "ACK")


def test_someone_who_was_not_alerted_cannot_silence_it(scene):
    scene.say("ls1", "CRIT fire")
    assert "sent no alert" in scene.say("ls1", "ACK 1")
    assert scene.forget().at("1404").told("uc", "alert")


def test_a_query_that_closes_stops_its_alert(scene):
    scene.say("osc", "TENDER3 DEP 112")
    scene.say("ls1", "TENDER3 ARR 110")
    scene.say("ls1", "CORR 112")
    assert scene.forget().at("1500").messages(purpose="alert") == []


def test_a_balance_that_has_gone_is_not_repeated(scene):
    for sender, text in [
        ("smc", "SOB 4"),
        ("osc", "RHIB1 ARR RC1 4"),
        ("osc", "RC1 COUNT 4"),
        ("smc", "SOB 5"),
    ]:
        scene.say(sender, text)
    repeats = scene.forget().at("1404").told("uc", "alert")
    assert any("NO LONGER" in text for text in repeats)
    assert not any("The numbers balance" in text for text in repeats)


def test_many_waiting_alerts_make_one_call(scene):
    for number in range(20):
        scene.say("ls1", f"CRIT trouble {number}")
    scene.at("1410")
    assert [each for each in alerts(scene) if each[2] == "voice"] == [(9, "uc", "voice")]


def test_an_alert_goes_to_command_when_the_plan_subscribes_nobody():
    scene = Scene(edited(subscriptions={"alerts": []}))
    scene.say("ls1", "CRIT fire")
    assert scene.told("uc", "alert")


@pytest.mark.parametrize("word", ["CANCEL", "stop"])
def test_command_is_told_who_opted_out_and_how_to_restore_them(scene, word):
    scene.say("ls1", "TENDER3 ARR 5")
    assert scene.say("ls1", word) == ""
    assert scene.told("uc") == scene.told("smc")
    assert all(part in scene.told("uc")[0] for part in ("ls1", word.upper(), "START"))
    assert scene.figure("LS1.present") == 5
    scene.say("ls1", "TENDER4 ARR 6")
    assert "UNREACHABLE" in scene.say("uc", "PEOPLE")
    scene.forget().say("ls1", "START")
    assert scene.told("uc") == ["MRO: ls1 can be reached by sms again."]


def test_a_failed_address_is_told_once_and_tried_last(scene):
    news = Unreachable(Address(Medium.SMS, "+17875550100"), opted_out=False, reason="error 30006")
    first, second = (scene.engine.notify(news, scene.now).outgoing for _ in range(2))
    assert ({each.person for each in first}, second) == ({"uc", "smc"}, [])
    scene.say("ls1", "CRIT fire")
    assert [route.medium for route in scene.messages("uc")[0].routes] == ["telegram", "sms"]


def test_a_channel_going_down_is_announced_on_the_others(scene):
    sent = scene.engine.notify(ChannelChanged("SMS", (Medium.SMS,), up=False), scene.now).outgoing
    assert {(each.person, route.medium) for each in sent for route in each.routes} == {
        ("uc", "telegram"),
        ("smc", "telegram"),
    }


def test_an_alert_follows_command_through_a_handover(scene):
    scene.say("uc", "REMOVE smc")
    scene.say("ls1", "CRIT fire")
    scene.say("uc", "HANDOVER uc ls1")
    assert "fire" in scene.at("1404").told("ls1", "alert")[0]


def test_what_someone_typed_about_a_person_is_kept_from_other_followers(scene):
    scene.say("ls1", "FOLLOW ALERTS")
    for text in ("TENDER3 DEP 6", "TENDER3 ARR LS1 5", "RESOLVE Q1 5 Anna Berg stayed", "HURT broken wrist"):
        scene.say("osc", text)
    assert [word in " ".join(scene.told(who)) for who in ("uc", "ls1") for word in ("Berg", "wrist")] == [
        True,
        True,
        False,
        False,
    ]
