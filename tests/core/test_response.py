"""The rest of the response plan, from the handset's side."""

from datetime import timedelta

import pytest

from gateway.briefing.gsm import segments
from gateway.files.plan import load_plan
from gateway.plan import Role
from tests.harness import HARBOUR, PLAN, Scene, edited

METHANE = (
    "METHANE M declared E 18 28N 066 07W T fire H smoke, fuel A pier 4 N 2400 aboard, 12 hurt E ambulances"
)
PEOPLE = [each.model_dump() for each in PLAN.people]
PLACES = [each.model_dump() for each in PLAN.places]


@pytest.fixture
def listed(tmp_path):
    """A scene whose plan has all the starter checklists."""
    lists = '[incident]\nchecklists = ["mass-rescue", "phases", "storm", "demobilisation"]'
    (tmp_path / "plan.toml").write_text(HARBOUR.read_text("utf-8").replace("[incident]", lists), "utf-8")
    return Scene(load_plan(tmp_path / "plan.toml"))


def test_methane_is_an_alert_that_fills_the_record_and_counts_nobody(scene):
    assert scene.say("osc", METHANE).endswith("Still missing: SOB, WX, INTENT.")
    (alert,) = scene.told("uc", "alert")
    assert 'POSITION "18 28N 066 07W", SITUATION "fire", HAZARDS "smoke, fuel"' in alert
    assert scene.figure("on_board") is None
    for text in ("SOB 2400", "WX wind NE 20 kt, seas 2 m", "position 2 nm N of El Morro"):
        scene.say("osc", text)
    assert "The record is complete" in scene.say("master", "INTENT abandon ship by tender")
    assert 'POSITION "2 nm N of El Morro"' in scene.say("uc", "SITREP")
    assert "seas 2 m" in scene.say("ls1", "METHANE?")
    assert len(scene.told("uc", "alert")) == 1


@pytest.mark.parametrize(
    "text",
    [
        "methane\nM: yes\nE: pier 4\nT: fire\nH: smoke\nA: gate 2\nN: 12\nE: all",
        "METHANE yes; pier 4; fire; smoke; gate 2; 12; all",
        "METHANE M yes E pier 4 T fire H smoke A gate 2 N 12 E all",
        "methane m yes e pier 4 t fire h smoke a gate 2 n 12 e all",
        "METHANE location: pier 4, type: fire, access: gate 2",
    ],
)
def test_methane_is_read_however_its_parts_are_marked(scene, text):
    scene.say("ls1", text)
    record = scene.say("uc", "STATUS RECORD")
    assert all(part in record for part in ('POSITION "pier 4"', 'SITUATION "fire"', 'ACCESS "gate 2"'))


def test_the_scene_alerts_command_and_gives_the_order_of_evacuation(scene):
    scene.say("master", "SCENE STABLE")
    scene.forget().say("master", "scene is not stable, listing 10 degrees")
    assert "UNSTABLE" in scene.told("uc", "alert")[0]
    assert {each.person for each in scene.messages(purpose="notice")} == {"osc", "cox3", "medic"}
    assert "white, green, yellow, red" in scene.told("cox3")[0]
    scene.forget().say("master", "UNDO")
    assert "red, yellow, green, white" in scene.told("cox3")[0]


def test_the_phase_follows_the_patients_or_a_declaration_and_a_rise_is_an_alert(scene):
    scene.say("ls1", "TENDER3 ARR 100")
    scene.say("medic", "LS1 TRIAGE 3R 5Y 12G 30B")
    assert "PHASE 2" in scene.told("uc", "alert")[-1]
    assert "phase 2, which stands" in scene.say("smc", "PHASE 1")
    scene.say("smc", "PHASE 4")
    assert "PHASE 4" in scene.told("uc", "alert")[-1]
    assert "1 to 6" in scene.say("smc", "PHASE 9")
    assert "Phase 4." in scene.say("uc", "SITREP")
    scene.wait_until(scene.now + timedelta(hours=24))
    assert "PHASE 6" in scene.told("uc", "alert")[-1]


def test_an_ambulance_for_a_full_hospital_is_warned_and_given_one_with_room():
    scene = Scene(edited(places=[*PLACES, {"id": "HOSP2", "kind": "hospital"}]))
    scene.say("ls1", "TENDER3 ARR 100")
    assert "HOSP1 has 12 beds (2R 10Y)" in scene.say("medic", "HOSP1 BEDS 2 RED 10 YELLOW")
    scene.say("medic", "HOSP2 beds 6")
    assert "WARNING" not in scene.say("ls1", "AMB1 DEP 2 RED HOSP1")
    assert "HOSP1 has no beds for this load. Try HOSP2." in scene.say("ls1", "AMB2 DEP 1 RED HOSP1")
    scene.say("ls1", "UNDO")
    scene.at("1410").say("medic", "AMB1 ARR HOSP1 2")
    assert "HOSP1: patients 2, beds free 10, for red 0." in scene.say("uc", "CASUALTIES")
    assert scene.figure("triage.yellow") == 0


def test_responders_are_counted_apart_and_medevacs_are_shown(scene):
    scene.say("osc", "HELO1 MEDEVAC DEP 2 RED HOSP1")
    scene.forget().say("ls1", "RESPONDER 1 RED crushed hand")
    assert "crushed hand" in scene.told("uc", "alert")[0]
    assert (scene.figure("triage.red"), scene.figure("off_ship")) == (2, 2)
    assert "Medevac 2. Responders hurt: 1." in scene.say("uc", "SITREP")
    scene.forget().say("ls1", "UNDO")
    assert "WITHDRAWN" in scene.told("uc")[0]


def test_start_triage_on_request_and_notices_that_carry_the_injured_and_special_needs(scene):
    assert "Walks: GREEN" in scene.say("medic", "TRIAGE?")
    scene.say("osc", "TENDER3 DEP 112 POB INCL 2 RED 3 WHEELCHAIR TO LS1")
    assert "Aboard: 2 red. Also: 3 WHEELCHAIR." in scene.told("ls1")[0]


def test_a_closed_place_is_an_alert_and_units_heading_there_are_told(scene):
    scene.say("osc", "TENDER3 DEP 112 TO LS2")
    scene.forget().say("ls2", "LS2 CLOSED swell over the pontoon")
    assert 'LS2 CLOSED "swell over the pontoon" (ls2). Warned: TENDER3.' in scene.told("uc", "alert")[0]
    assert "Try LS1" in scene.told("cox3")[0]
    assert "WARNING for TENDER4" in scene.say("osc", "TENDER4 DEP 90 TO LS2")
    assert "LS2 CLOSED" in scene.say("uc", "SITREP")
    scene.forget().say("ls2", "pier 4 is open")
    assert "LS2 is back in use" in scene.told("uc")[0]
    assert scene.at("1410").told("uc", "alert") == []


@pytest.mark.parametrize("text", ["BUS7 BROKEN DOWN", "broken down", "guagua 7 averiada", "bus 7 en panne"])
def test_a_breakdown_says_how_many_are_aboard(scene, text):
    scene.say("ls1", "TENDER3 ARR 100; BUS7 DEP 44")
    scene.say("driver7", text)
    assert "BUS7 BROKEN DOWN (driver7). Aboard: 44." in scene.told("uc", "alert")[0]


@pytest.mark.parametrize(
    "text",
    [
        "is LS2 closed?",
        "LS2 not closed",
        "RC1 full soon",
        "RC1 almost full",
        "TENDER3 full",
        "if LS2 closed use LS1",
    ],
)
def test_what_is_not_yet_so_raises_nothing(scene, text):
    scene.say("osc", text)
    assert scene.told("uc") == []


def test_a_state_and_a_count_in_one_text_are_both_taken(scene):
    scene.say("rc2", "BUS7 ARR 44. RC2 FULL")
    assert (scene.figure("RC2.present"), len(scene.told("uc", "alert"))) == (44, 1)


def test_units_shows_who_is_free(scene):
    for text in (
        "TENDER3 DEP 9",
        "BUS8 STAGING",
        "HELO1 RTB",
        "BUS7 BROKEN DOWN",
        "RAFT4 EMPTY",
        "AMB1 AVAILABLE",
    ):
        scene.say("osc", text)
    assert scene.say("smc", "UNITS").split("\n") == [
        "MRO: Free: TENDER4, LIFEBOAT12, RHIB1, CUTTER1, BUS8 (staging), AMB1.",
        "Loaded: TENDER3 9.",
        "RETURNING TO BASE: HELO1.",
        "BROKEN DOWN: BUS7.",
        "Checked empty: RAFT4.",
    ]
    assert "9 are still counted aboard" in scene.say("osc", "TENDER3 EMPTY")
    assert scene.figure("in_transit") == 9


def test_status_gives_what_a_centre_needs_and_the_buses_to_clear_a_site(scene):
    scene.say("ls1", "CUTTER1 ARR 400")
    scene.say("rc1", "BUS20 ARR 300")
    assert "Needs 360 seats, 15-30 cots, 12 staff." in scene.say("uc", "STATUS RC1")
    assert "Buses of 45 to clear it: 3." in scene.say("uc", "STATUS LS1")


def test_a_need_goes_to_logistics_and_stays_in_the_sitrep_until_met():
    scene = Scene(edited(subscriptions={"needs": ["transport"]}))
    scene.say("rc1", "NEED 200 blankets")
    scene.say("ls1", "we need 3 more buses")
    assert "N1 already" in scene.say("rc1", "NEED 200 blankets")
    assert '"200 blankets (RC1)"' in scene.told("driver7")[0]
    assert "200 blankets" in scene.say("uc", "SITREP")
    assert "Nothing changed" in scene.say("driver7", "MET")
    scene.forget().say("driver7", "MET N1")
    assert "is met" in scene.told("rc1")[0]
    assert scene.say("uc", "NEEDS") == 'MRO: Needs: N2 "3 more buses (LS1)".'
    scene.say("driver7", "UNDO")
    assert "200 blankets" in scene.say("uc", "SITREP")


def test_tasks_are_pushed_closed_chased_and_listed(listed):
    listed.say("osc", "SOB 200")
    assert "1. Call emergency management" in listed.told("smc", "notice")[0]
    assert "5. Staff your site" in listed.told("ls2")[0]
    assert "that is for" in listed.say("ls1", "DONE 1")
    listed.say("smc", "DONE 1 2")
    listed.say("ls2", "DONE 5")
    listed.restart()
    listed.forget().at("1431")
    assert [text.split("\n")[1][:2] for text in listed.told("smc", "notice")] == ["3.", "4."]
    assert len(listed.told("osc")) == 2
    assert listed.told("ls1") == []
    assert "6. reception: Open your centre" in listed.say("smc", "TASKS")
    assert "Tasks open 3, late 2." in listed.say("uc", "SITREP")


def test_a_phase_starts_its_list_and_those_below_and_an_undo_calls_them_back(listed):
    listed.say("medic", "LANG ES")
    listed.say("smc", "PHASE 2")
    assert all(words in listed.told("medic", "notice")[0] for words in ("3 ambulancias", "6 ambulancias"))
    listed.forget().say("smc", "UNDO")
    assert "7, 8" in listed.told("medic")[0]


def test_a_storm_steps_through_its_levels_by_the_clock(listed):
    assert "Storm level IV" in listed.say("uc", "STORM 50H")
    tasks = listed.told("smc", "notice")[0]
    assert ("Back up records" in tasks, "Close the stations" in tasks, "Call emergency" in tasks) == (
        True,
        False,
        False,
    )
    start, levels = listed.now, []
    listed.say("uc", "ACK")
    for hours in (1.9, 2, 14, 50):
        listed.forget().wait_until(start + timedelta(hours=hours))
        levels += [text.split(": ")[1].split(",")[0] for text in listed.told("uc", "alert")]
        listed.say("uc", "ACK")
    assert [level[:18] for level in levels] == ["Storm level V", "Storm level VI", "Storm landfall was"]
    assert any("send ROLLCALL (due on day 17 at 1600)" in text for text in listed.told("smc", "notice"))


def test_a_storm_can_be_called_off(scene):
    scene.say("uc", "STORM 120H")
    scene.say("uc", "STORM OFF")
    assert "called off" in scene.told("smc", "alert")[-1]
    assert scene.say("smc", "TASKS") == "MRO: You have no open task."


def test_all_clear_only_when_everyone_has_answered_the_roll_call(scene):
    scene.say("smc", "ROLLCALL")
    asked = {each.person for each in scene.messages(purpose="notice")}
    assert asked == {each.id for each in PLAN.people} - {"smc", "watcher"}
    for person in sorted(asked - {"cox3", "driver7", "ls2"}):
        scene.say(person, "SAFE at home")
    scene.say("ls2", "HURT ankle")
    assert "ankle" in scene.told("uc", "alert")[0]
    assert "that is for" in scene.say("ls1", "SAFE FOR cox3")
    scene.say("osc", "SAFE FOR cox3")
    assert "Silent: driver7." in scene.say("uc", "STATUS ROLLCALL")
    assert "roll call from driver7" in scene.say("uc", "CLOSE")
    assert len(scene.forget().at("1431").told("driver7")) == 2
    assert not any("ALL CLEAR" in each.text for each in scene.sent)
    scene.say("driver7", "safe")
    assert scene.told("ls1") == ["MRO: ALL CLEAR: all 10 have answered the roll call. HURT: 1."]


@pytest.mark.parametrize(
    ("audience", "reached"),
    [("landing", {"ls1", "ls2"}), ("Pier 4", {"ls2"}), ("BUS7", {"driver7"}), ("medic", {"medic"})],
)
def test_tell_reaches_a_role_a_post_or_a_person_and_counts_nobody(scene, audience, reached):
    scene.say("smc", f"TELL {audience} TENDER3 DEP 112 was a drill")
    assert {each.person for each in scene.messages(purpose="notice")} == reached
    assert scene.figure("off_ship") == 0


def test_the_press_officer_gets_only_what_uc_has_approved():
    scene = Scene(edited(people=[*PEOPLE, {"id": "press", "roles": ["pio"]}]))
    scene.say("smc", "SOB 2400")
    scene.say("smc", "PRESS")
    scene.say("smc", "TELL ALL two are dead")
    requests = (
        "SITREP",
        "STATUS",
        "FOLLOW ALERTS",
        "UNITS",
        "MISSING",
        "PRESS",
        "how many have been rescued?",
    )
    assert {scene.say("press", text) for text in requests} == {"MRO: No release has been approved yet."}
    assert "that is for uc" in scene.say("smc", "APPROVE")
    scene.say("rc1", "TENDER3 ARR 44")
    scene.say("uc", "APPROVE")
    release = "MRO: Approved for release. MV Aurelia at 1400: 2400 were on board. 0 are accounted for."
    assert scene.told("press", "notice") == [release]
    assert {scene.say("press", text) for text in requests} == {release}


def test_closing_asks_the_four_questions_and_lessons_go_to_the_closed_incident(listed):
    listed.say("smc", "SOB 1")
    listed.forget().say("uc", "CLOSE OVERRIDE false alarm")
    assert "What should we do next time?" in listed.told("ls1")[-1]
    assert "Set a date for the after-action review" in listed.told("uc", "notice")[0]
    listed.say("ls1", "AAR the explosion of calls drowned out TENDER3 DEP 112")
    assert "drowned out" in listed.say("uc", "AAR?")
    assert listed.picture["incident"]["closed_at"]
    assert listed.messages(purpose="alert") == []


@pytest.mark.parametrize("language", ["en", "es", "fr"])
@pytest.mark.parametrize("role", Role)
def test_each_roles_guide_fits_one_text(role, language):
    scene = Scene(edited(people=[{"id": "someone", "roles": [role], "language": language}]))
    guide = scene.say("someone", "?")
    assert segments(guide) == 1
    assert guide.split("\n")[1:6] == scene.last_reply.full_text.split("\n")[1:6]


def test_someone_who_only_counts_sees_none_of_it(scene):
    for sender, text in [
        ("smc", "SOB 44"),
        ("ls1", "TENDER3 ARR 44"),
        ("rc1", "BUS7 ARR 44"),
        ("rc1", "COUNT 44"),
    ]:
        scene.say(sender, text)
    everything = " ".join(each.full_text for each in scene.at("1500").sent).lower()
    assert [
        word
        for word in ("task", "phase", "storm", "roll call", "need", "names", "scene")
        if word in everything
    ] == []
