"""Who may speak."""

import re
from datetime import timedelta

from tests.harness import PLAN, Scene, edited

NEWCOMER = "+17875550199"


def invite(scene, words="INVITE landing LS2", by="uc"):
    return re.search(r"JOIN \w+", scene.say(by, words))[0]


def test_a_code_lets_one_person_in_with_its_role_and_post(scene):
    join = invite(scene)
    assert "You are ana1: landing LS2" in scene.say(NEWCOMER, f"{join.lower()} Ana Ruiz")
    assert "ana1 has joined" in scene.told("uc")[-1]
    scene.restart()
    scene.say(NEWCOMER, "TENDER3 ARR 20")
    assert scene.figure("LS2.present") == 20
    assert "wrong, used or expired" in scene.say("+17875550198", join)


def test_a_code_expires_and_only_command_issues_one_and_never_in_a_group(scene):
    join = invite(scene)
    assert "expired" in scene.at("1501").say(NEWCOMER, join)
    assert "that is for uc, smc" in scene.say("ls1", "INVITE uc")
    assert "privately" in scene.say("1001", "INVITE uc", group=scene.engine.address_of("telegram:-5"))


def test_an_invitation_carries_the_number_and_a_telegram_link():
    scene = Scene(
        edited(contact={"phone": "+17875550123", "telegram_bot": "@mro_bot"}), new_code=lambda: "K7Q2M9XY"
    )
    reply = scene.say("uc", "INVITE craft TENDER4")
    assert "JOIN K7Q2M9XY to +17875550123" in reply
    assert reply.endswith("https://t.me/mro_bot?start=K7Q2M9XY")


def test_guessing_is_limited_even_when_the_guess_is_right(scene):
    scene.at("1430")
    replies = [scene.say(NEWCOMER, f"JOIN GUESS{number}") for number in range(6)]
    assert [bool(reply) for reply in replies] == [True] * 3 + [False] * 3
    assert scene.say(NEWCOMER, invite(scene)) == ""
    assert "Welcome" in scene.at("1531").say(NEWCOMER, invite(scene))


def test_one_person_links_another_address(scene):
    scene.say("ls1", "TENDER3 ARR 20")
    scene.say("telegram:777", invite(scene, "LINK", by="ls1"))
    scene.say("telegram:777", "CORR 21")
    assert scene.figure("LS1.present") == 21
    assert [str(route) for route in scene.last_reply.routes] == ["telegram:777", "sms:+17875550105"]


def test_a_stranger_learns_nothing_and_admitting_them_counts_what_they_sent(scene):
    scene.say("smc", "DRILL Secret Name")
    scene.say("osc", "SOB 2400")
    scene.forget()
    replies = [scene.say(NEWCOMER, text) for text in ("TENDER3 DEP 121", "CORR 112", "SITREP", "STATUS")]
    assert "not registered" in replies[0]
    assert not re.search(r"\d|Secret|EXERCISE", "".join(replies))
    assert (replies[1:], len(scene.told("smc")), scene.figure("off_ship")) == (["", "", ""], 1, 0)
    scene.at("1420").say("ls1", "TENDER3 ARR 112")
    scene.restart()
    assert "#3" in scene.at("1440").say("smc", "ADMIT S1 craft TENDER3")
    assert (scene.figure("off_ship"), scene.figure("TENDER3.trips"), scene.open) == (112, 1, [])


def test_a_stranger_can_be_admitted_as_someone_known(scene):
    scene.say(NEWCOMER, "TENDER3 ARR 20")
    scene.say("uc", "ADMIT S1 AS ls1")
    assert scene.figure("LS1.present") == 20


def test_a_strangers_mayday_reaches_command_once(scene):
    scene.say("smc", "SOB 50")
    for _ in range(3):
        scene.say(NEWCOMER, "MAYDAY we are in a raft")
    assert len(scene.told("uc", "alert")) == 1


def test_a_flood_of_strangers_costs_little_and_does_not_lock_the_door(scene):
    for number in range(400):
        scene.say(f"+1787556{number // 2:04}", f"hello {number}", time=scene.now + timedelta(seconds=1))
    for number in range(50):
        scene.say("+17875560000", f"again {number}")
    stored = len(scene.engine.stored)
    scene.say("+17875570000", "one more")
    scene.say("+17875560000", "and again")
    assert (len(scene.engine.stored), scene.engine.last_outcome.keep) == (stored, False)
    assert len(scene.sent) == 10 + 10 + 1
    assert "Welcome" in scene.say(NEWCOMER, invite(scene))


def test_assigning_handing_over_and_removing(scene):
    scene.say("uc", "ASSIGN ls2 reception RC2")
    scene.say("uc", "HANDOVER ls1 medic")
    scene.say("uc", "REMOVE cox3")
    scene.forget().say("osc", "TENDER3 DEP 10")
    assert {each.person for each in scene.messages(purpose="notice")} == {"medic"}
    assert "not for your role" in scene.say("ls1", "TENDER3 ARR 10")
    assert "not registered" in scene.say("+17875550104", "ARR LS1 10")
    assert "ls2: reception RC2" in scene.say("smc", "PEOPLE")


def test_the_last_commander_cannot_be_removed_or_reassigned(scene):
    scene.say("uc", "REMOVE smc")
    assert "nobody else" in scene.say("uc", "REMOVE uc")
    assert "nobody else" in scene.say("uc", "ASSIGN uc observer")


def test_an_edited_plan_entry_wins_and_the_others_keep_what_was_changed_by_message(scene):
    scene.say("uc", "ASSIGN ls1 landing LS2")
    scene.say("uc", "ASSIGN ls2 landing LS1")
    people = [each.model_dump() | ({"post": "RC1"} if each.id == "ls2" else {}) for each in PLAN.people]
    scene.restart(edited(people=people))
    assert "ls1: landing LS2\nls2: landing RC1" in scene.say("uc", "PEOPLE")


def test_a_strangers_danger_is_passed_on_outside_an_incident_and_their_need_once_admitted(scene):
    for text in ("hello", "CRIT fire on the pier", "NEED 10 blankets"):
        scene.say(NEWCOMER, text)
    assert "fire on the pier" in scene.told("smc")[-1]
    scene.say("uc", "ADMIT S1 landing LS2")
    assert "10 blankets" in scene.say("uc", "NEEDS")
