"""What each form says."""

import io
import re
from zipfile import ZipFile

import pytest

from gateway.files.errors import BadInput
from tests.exports.office import pages_of, sheets_of


def test_the_sitrep_has_every_paragraph_in_order_and_fits_a_telex_line(exercise):
    text = exercise.export("sitrep").content.decode()
    assert text.splitlines()[1:6] == [
        "DISTRESS",
        "141822Z MAR 27",
        "FROM: smc",
        "TO: uc, smc, watcher",
        "SAR SITREP 2",
    ]
    assert "".join(re.findall(r"^([A-N])\. ", text, re.MULTILINE)) == "ABCDEFGHJKLMN"
    assert max(map(len, text.splitlines())) <= 69
    for words in (
        "B. POSITION: off El Morro",
        "Accounted for 45 of 160",
        "Q1: TENDER3 had 112",
        "Confirmed dead 1",
    ):
        assert words in exercise.read("sitrep")


async def test_the_last_sitrep_is_final_and_says_that_the_numbers_did_not_balance(office):
    await office.play("smc SOB 10\nuc CLOSE OVERRIDE handed over to the police")
    text = office.read("sitrep")
    assert text.startswith("ROUTINE")
    assert "SAR SITREP 1 AND FINAL" in text
    assert "did NOT balance. Override: handed over to the police" in text


async def test_a_trip_that_went_overdue_while_the_service_was_stopped_is_reported(office):
    await office.say("cox3", "TENDER3 DEP 12")
    assert "Q1: TENDER3 is overdue with 12" in office.read("sitrep", now=office.now.replace(hour=23))


def test_ics_209_gives_the_public_and_the_responders_apart(exercise):
    public, responders = exercise.read("ics209").split("32. Responder status summary")
    for row in ("Fatalities +1 1", "illness +10 10", "Missing +2 2", "Evacuated +160 160", "shelters +45 45"):
        assert row in public
    for words in ("Fatalities 0 0", "illness +1 1", "wind northeast", "N1: blankets", "anchor and evacuate"):
        assert words in responders


async def test_ics_209_tells_the_last_hour_from_the_whole(office):
    await office.play("smc SOB 100\ncox3 TENDER3 DEP 30\nls1 TENDER3 ARR 30")
    await office.say("cox3", "TENDER3 DEP 25", after=90)
    text = office.read("ics209")
    for words in ("Update", "Evacuated +25 55", "in need of rescue -25 45"):
        assert words in text


@pytest.mark.parametrize(
    ("script", "dead"),
    [
        ("medic LS1 TRIAGE about 4 black", 0),
        ("medic LS1 TRIAGE 1B\nmedic LS1 TRIAGE about 4 black", 1),
        ("medic LS1 TRIAGE 2B\nmedic AMB1 DEP 2 BLACK LS1 MORGUE\nmedic AMB1 ARR MORGUE 2", 2),
        ("medic AMB1 DEP 3 LS1 MORGUE\nmedic AMB1 ARR MORGUE 3", 3),
    ],
)
async def test_deaths_are_never_estimated_nor_counted_twice(office, script, dead):
    await office.play(f"ls1 TENDER3 ARR 30\n{script}")
    assert re.search(r"Fatalities \S+ (\d+) Exact", office.read("ics209"))[1] == str(dead)


async def test_people_passed_between_boats_are_landed_once(office):
    await office.play("osc RHIB1 PICKUP 7\nosc RHIB1 XFER 7 TO CUTTER1\nls1 CUTTER1 ARR 7")
    assert "Boat 5 2 0 2 0 7 " in office.read("ics209")


def test_ics_309_has_both_directions_and_who_typed_for_the_radio(exercise):
    text = exercise.read("ics309")
    assert "14 Mar 1406 cox3 gateway sms #5 TENDER3 DEP 112 LS1" in text
    assert "gateway cox3 (queued) reply EXERCISE #5 TENDER3 left SHIP with 112" in text
    assert re.search(r"TENDER4, typed by smc gateway radio #\d+ DEP 48 LS2", text)


def test_ics_214_is_one_persons_or_a_page_for_each(exercise):
    text = exercise.read("ics214", person="COX3")
    assert "TENDER3 DEP 112 LS1 EXERCISE #5 TENDER3 left SHIP" in text
    assert "SOB 160" not in text
    assert len(pages_of(exercise.export("ics214"))) == 8
    with pytest.raises(BadInput, match=r'"cox9" is nobody.*cox3'):
        exercise.export("ics214", person="cox9")


async def test_the_after_action_report_tells_how_each_query_ended(office):
    await office.play("""
        smc SOB 40
        ls1 BUS7 DEP 42
        rc1 BUS7 ARR 40
        smc RESOLVE Q2 40 the driver counted two guides
        ls1 TENDER3 ARR 40
        rc1 RC1 COUNT 40
        uc CLOSE
        ls1 AAR Badge the guides
    """)
    text = office.read("aar")
    for words in (
        "1403 First arrival at RC1: 40 off BUS7",
        "1404 Resolved as 40 by smc: the driver counted two guides",
        "Settled by #5 from ls1",
        "All accounted for after 2 min",
        "The numbers balanced.",
        "ls1 Badge the guides",
    ):
        assert words in text


async def test_an_overdue_query_is_dated_when_it_fell_due(office):
    await office.say("cox3", "TENDER3 DEP 12")
    await office.say("ls1", "TENDER3 ARR 12", after=60)
    _, kind, size, raised, _, closed, _ = sheets_of(office.export("workbook"))["Queries"][4]
    assert (kind, size, f"{raised:%H%M}", f"{closed:%H%M}") == ("overdue", 12, "1446", "1501")


def test_a_row_of_the_workbook_is_as_high_as_its_longest_text(exercise):
    paper = exercise.export("workbook")
    with ZipFile(io.BytesIO(paper.content)) as parts:
        heights = dict(
            re.findall(r'<row r="(\d+)"[^>]* ht="(\d+)"', parts.read("xl/worksheets/sheet10.xml").decode())
        )
    texts = {row[-1]: str(number) for number, row in enumerate(sheets_of(paper)["Messages"], 1)}
    longest = max(texts, key=len)
    assert int(heights[texts[longest]]) >= 15 * len(longest) / 70
    assert texts["SOB 160"] not in heights


def test_the_workbook_has_the_tallies_the_names_and_the_tag_sheets(exercise):
    sheets = {name: rows[4:] for name, rows in sheets_of(exercise.export("workbook")).items()}
    assert ["Accounted for", 45] in sheets["Totals"]
    assert sheets["Places"][0][:4] == ["LS1  Bahía Urbana", "landing site", 110, 65]
    assert sheets["Trips"][0][6:] == [112, 110, 0, 2, "#5 #7"]
    assert [(row[0], row[4]) for row in sheets["Names"]] == [
        ("Nguyễn Thị Hạnh", "NOT SEEN"),
        ("=Mallory Formula", "NOT SEEN"),
        ("José Ñúñez", "tagged"),
        ("Ольга Петрова", "checked in"),
    ]
    assert sheets["Tag deployment"][0][:7] == ["CG00001", "CG00112", 112, "TENDER3", 1, 112, "LS1"]
    tag, name, born, carrier, *_, colour = sheets["Tag record"][41]
    assert (tag, name, str(born), carrier, colour) == (
        "CG00042",
        "José Ñúñez",
        "1961-04-02",
        "TENDER3",
        "red",
    )
