"""`gateway export`."""

from pathlib import Path

import pytest


def test_it_writes_to_a_file_a_folder_or_standard_output(gateway, exercise):
    for out in ("report.txt", "."):
        assert gateway("export", "sitrep", "--db", exercise.db, "--out", out).status == 0
    assert sorted(path.name for path in Path().iterdir()) == ["EXERCISE-mv-aurelia-sitrep.txt", "report.txt"]
    assert "SAR SITREP" in gateway("export", "sitrep", "--db", exercise.db, "--out", "-").out


@pytest.mark.parametrize("out", ["gateway.db", "gateway.db-wal", "link", "copy"])
def test_it_never_overwrites_a_database(gateway, office, out):
    Path("link").symlink_to("gateway.db")
    assert gateway("backup", "--out", "copy").status == 0
    before = Path(out).read_bytes()
    result = gateway("export", "tags", "--count", 1, "--out", out)
    assert (result.status, Path(out).read_bytes()) == (2, before)
    assert "never overwrites" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("ics999",), "Choose from: sitrep, ics209"),
        (("sitrep", "--incident", 2), "there is no incident 2"),
        (("tags", "--first", 99_990), "from 1 to 99,999"),
        (("tags", "--count", 20_000), "a file holds from 1 to"),
        (("aar", "--font", "absent.ttf"), "absent.ttf: No such file"),
        (("sitrep", "--out", "absent/out"), "cannot be written"),
        (("sitrep", "--db", "absent.db"), "no such database"),
    ],
)
def test_a_failed_export_says_why_and_leaves_the_old_file(gateway, exercise, arguments, message):
    Path("out").write_text("old")
    result = gateway("export", "--db", exercise.db, "--out", "out", *arguments)
    assert (result.status, message in result.err) == (2, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("out", "old")]


def test_before_any_incident_there_is_no_form(gateway, office):
    for kind in ("sitrep", "ics209", "ics309", "ics214", "aar", "workbook", "log"):
        assert "no incident has been opened" in gateway("export", kind, "--out", "out").err
