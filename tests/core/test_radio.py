"""Packet radio, where anyone can listen or forge a callsign; and the desk that types what it hears."""

import re

import pytest

from tests.harness import PLAN, Scene, edited

CALLSIGNS = {"smc": "N0CALL-1", "cox3": "N0CALL-3", "rc1": "N0CALL-7", "master": "N0CALL-9"}


@pytest.fixture
def scene():
    people = [each.model_dump() | {"aprs": CALLSIGNS.get(each.id)} for each in PLAN.people]
    return Scene(edited(people=people, radio={"bulletins": True}))


def on_air(scene):
    return [each.brief for each in scene.sent if any(route.medium == "aprs" for route in each.routes)]


def test_a_read_back_keeps_the_unit_and_the_figures(scene):
    scene.say("N0CALL-3", "DEP 112 TO LS1")
    assert scene.last_reply.brief == "#1 TENDER3 DEP 112 SHIP>LS1 (trip 1)"
    scene.say("N0CALL-3", "ARR 110")
    assert scene.last_reply.brief == "#2 TENDER3 ARR 110 SHIP>LS1 Q1 2 short (trip 1)"
    assert scene.messages("smc", "alert")[0].brief == "ALERT 1: Q1 TENDER3 2 short (112>110)"
    scene.say("N0CALL-3", "CORR 112")
    assert scene.open == []


@pytest.mark.parametrize(
    "text",
    ["SOB 5", "PIW 0", "ACK 1", "RESOLVE Q1 110 x", "UNDO #1", "UNDO #2", "CLOSE OVERRIDE x",
     "INVITE uc", "REMOVE osc", "SITREP", "MISSING", "BOARD", "SCENE STABLE", "MUTE ALERTS"],
)  # fmt: skip
def test_nothing_privileged_is_done_by_radio(scene, text):
    for sender, report in [
        ("smc", "SOB 200"),
        ("osc", "TENDER3 DEP 112"),
        ("ls1", "TENDER3 ARR 110"),
        ("smc", "PIW 2"),
    ]:
        scene.say(sender, report)
    before = scene.picture
    assert "Not by radio" in scene.say("N0CALL-1", text)
    assert scene.picture == before
    assert len(scene.engine.state.incident.unanswered_alerts) == 2


def test_no_name_or_medical_detail_goes_on_the_air_and_every_line_fits(scene):
    scene.say("smc", "DRILL Tide")
    for sender, text in [
        ("N0CALL-3", "DEP 5 INCL 2 RED TO RC1"),
        ("N0CALL-7", "TRIAGE 3R 1B"),
        ("N0CALL-7", "UNDO"),
        ("N0CALL-7", "CRIT Okafor has chest pain"),
        ("N0CALL-7", "IN Chinwe Okafor"),
        ("N0CALL-3", "TENDER3 Okafor 12"),
        ("rc1", "IN Chinwe Okafor"),
        ("smc", "TELL ALL Okafor is found"),
        ("rc1", "RC1 CLOSED Okafor | collapsed"),
    ]:
        scene.say(sender, text)
    lines = "\n".join(on_air(scene.at("1416"))).split("\n")
    assert len(lines) > 15
    assert [line for line in lines if not re.fullmatch(r"EXERCISE [ -z}]{1,58}", line)] == []
    assert [line for line in lines if re.search(r"Okafor|pain|\bred\b|\d[RB]\b", line)] == []


def test_the_sitrep_goes_as_a_bulletin_only_if_the_plan_asks(scene):
    quiet = Scene(edited(scene.plan, radio={"bulletins": False}))
    for each in (scene, quiet):
        each.say("smc", "SOB 200")
        each.forget().at("1415")
    assert (on_air(scene)[-1], [each for each in quiet.messages() if each.brief]) == (
        "SITREP 1 1815Z found 0/200 off 0",
        [],
    )


def test_a_head_count_heard_only_by_radio_does_not_complete_a_balance(scene):
    for sender, text in [
        ("smc", "SOB 50"),
        ("rc1", "TENDER3 ARR 44"),
        ("N0CALL-9", "SHIP REMAIN 6"),
        ("N0CALL-7", "COUNT 44"),
    ]:
        scene.say(sender, text)
    balanced = [scene.figure("balanced")]
    for sender, text in [("rc1", "COUNT 44"), ("master", "SHIP REMAIN 6"), ("N0CALL-7", "COUNT 44")]:
        scene.say(sender, text)
        balanced.append(scene.figure("balanced"))
    assert balanced == [False, False, True, True]


def test_a_stranger_on_the_air_gets_no_answer_and_cannot_join(scene):
    code = re.search(r"JOIN \w+", scene.say("uc", "INVITE uc"))[0]
    assert scene.say("aprs:K1ABC", code) == scene.say("aprs:K1ABC", "TENDER3 DEP 5") == ""
    assert scene.figure("off_ship") == 0


def test_the_desk_previews_and_books_for_the_unit_that_spoke(scene):
    stored = len(scene.engine.stored)
    assert scene.engine.preview("smc", "dep 112 to pier 4", "tender 4", scene.now) == "TENDER4 DEP 112 to LS2"
    assert len(scene.engine.stored) == stored
    assert scene.say("smc", "dep 112 to pier 4", said_by="TENDER4").startswith(
        "#1 TENDER4 left SHIP with 112"
    )
    assert "not for your role" in scene.say("watcher", "ARR 112", said_by="TENDER4")
    assert "no place or unit" in scene.say("smc", "ARR 112", said_by="NARNIA")
