from datetime import UTC, datetime, timedelta

import pytest

from gateway.briefing.gsm import segments
from gateway.simulator.player import Player
from tests.harness import PLAN, Scene, edited


def test_nothing_is_sent_before_an_incident_opens(scene):
    assert scene.at("1600").sent == []
    assert "No incident is open" in scene.say("uc", "SITREP")


def test_sitreps_go_on_the_clock_with_the_change_since_the_last(scene):
    scene.at("1402").say("smc", "SOB 2400")
    scene.say("osc", "TENDER3 DEP 112")
    scene.at("1420").say("ls1", "TENDER3 ARR 110")
    scene.say("uc", "ACK")
    scene.say("rc1", "BUS7 ARR 44")
    assert scene.at("1445").told("watcher") == [
        "SITREP 1 141815Z MAR 27 MV Aurelia. Accounted for 0 of 2400. Off ship 112: in transit 112. "
        "Not yet off 2288.",
        "SITREP 2 141830Z MAR 27 MV Aurelia. Accounted for 44 (+44) of 2400. UNRECONCILED 2. "
        "Open: Q1 TENDER3 2 short. Off ship 112: in transit 0, LS1 66, RC1 44. Not yet off 2288.",
        "SITREP 3 141845Z MAR 27 No change since SITREP 2. Accounted for 44 of 2400. "
        "UNRECONCILED 2. Open: Q1.",
    ]
    assert scene.told("osc", "sitrep") == []


def test_the_full_sitrep_has_a_line_for_each_craft_and_place(scene):
    scene.say("ls1", "TENDER3 ARR 110")
    scene.say("ls1", "BUS7 DEP 44 TO RC1")
    scene.say("smc", "SITREP")
    lines = scene.last_reply.full_text.split("\n")
    assert "LS1: here now 66, arrived 110, capacity 6000" in lines
    assert "BUS7: aboard 44, delivered 0, trips 1, for RC1" in lines


def test_someone_elses_request_does_not_hide_a_change(scene):
    scene.say("ls1", "TENDER3 ARR 110")
    scene.at("1416").say("ls1", "TENDER4 ARR 20")
    scene.say("osc", "SITREP")
    assert "130 (+20)" in scene.at("1430").told("uc", "sitrep")[-1]


def test_differing_head_counts_stale_triage_and_estimates_are_shown(scene):
    for sender, text in [
        ("ls1", "TENDER3 ARR ABOUT 50"),
        ("ls1", "TRIAGE 10G"),
        ("rc1", "BUS7 ARR 44"),
        ("rc1", "COUNT 41"),
    ]:
        scene.say(sender, text)
    sitrep = scene.say("uc", "SITREP")
    for words in ("RC1 44 (counted 41)", "LS1 10G at 1400 (stale)", "estimates: #1"):
        assert words in sitrep


@pytest.mark.parametrize("language", ["en", "es", "fr"])
@pytest.mark.parametrize(("shorts", "told"), [(3, "Q3 TENDER3"), (40, " Q40"), (150, " 150")])
def test_the_largest_incident_fits_four_segments_and_hides_no_query(language, shorts, told):
    places = [{"id": f"LS{n}", "kind": "landing_site"} for n in range(1, 31)]
    people = [{"id": "uc", "roles": ["uc"]}, {"id": "osc", "roles": ["osc"]}]
    units = [{"id": f"TENDER{n}", "kind": "boat"} for n in range(1, shorts + 1)]
    scene = Scene(edited(places=places, units=units, people=people, incident={"language": language}))
    scene.say("osc", "SOB 10000")
    for n in range(1, shorts + 1):
        scene.say("osc", f"TENDER{n} DEP 60; TENDER{n} ARR LS{n % 30 + 1} 58; LS{n % 30 + 1} TRIAGE 2Y 9G")
    sitrep = scene.say("uc", "SITREP")
    assert segments(sitrep) <= 4
    assert told in sitrep
    assert all(f"(Q{n})" in scene.last_reply.full_text for n in range(1, shorts + 1))


def test_queries_come_a_page_at_a_time(scene):
    for n in range(20, 40):
        scene.say("osc", f"TENDER{n} DEP 60; TENDER{n} ARR LS1 58")
    assert scene.say("uc", "QUERIES").endswith("8 more: send QUERIES Q13.")
    assert scene.say("uc", "QUERIES Q13").startswith("MRO: TENDER32")


def test_status_of_a_place_a_unit_and_something_unknown(scene):
    scene.say("osc", "TENDER3 DEP 112 TO LS1 ETA 1430")
    assert scene.say("ls1", "STATUS LS1") == "MRO: LS1: here now 0, arrived 0, inbound 112, capacity 6000."
    assert (
        scene.say("ls1", "STATUS TENDER3")
        == "MRO: TENDER3: aboard 112, delivered 0, trips 1, for LS1 ETA 1430."
    )
    assert "no place or unit" in scene.say("ls1", "STATUS NARNIA")


def test_following_and_muting(scene):
    scene.say("osc", "FOLLOW SITREP")
    scene.say("watcher", "MUTE SITREP")
    scene.say("smc", "MUTE ALERTS")
    assert "nobody else gets alerts" in scene.say("uc", "MUTE ALERTS")
    scene.say("osc", "PIW 2")
    scene.restart()
    scene.at("1415")
    assert {each.person for each in scene.messages(purpose="sitrep")} == {"uc", "smc", "osc"}
    assert {each.person for each in scene.messages(purpose="alert")} == {"uc"}


def test_the_hour_that_happens_twice_has_four_sitreps_each_time():
    start = datetime(2027, 11, 7, 4, 59, tzinfo=UTC)
    player = Player(edited(PLAN, incident={"timezone": "America/New_York"}), start)
    player.hear(start, "smc", "SOB 10", "1")
    player.wait_until(start + timedelta(hours=2))
    times = [each.time for each in player.sent if each.person == "uc"]
    assert times == [start + timedelta(minutes=1 + 15 * n) for n in range(8)]
