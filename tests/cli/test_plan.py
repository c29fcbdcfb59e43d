"""`init` and `check`."""

import re
from pathlib import Path

import pytest

from tests.harness import HARBOUR


def test_init_writes_a_plan_that_checks_and_a_private_token_and_overwrites_nothing(gateway):
    assert gateway("init").status == 0
    environment = Path(".env").read_text()
    assert re.search(r"^GATEWAY_API_TOKEN=\S{32,}$", environment, re.MULTILINE)
    assert Path(".env").stat().st_mode & 0o077 == 0
    assert re.search(r"ls1 .* units inbound to LS1", gateway("check").out)
    Path("plan.toml").write_text("mine")
    assert gateway("init").status == 0
    assert (Path("plan.toml").read_text(), Path(".env").read_text()) == ("mine", environment)


def test_the_starters_commented_examples_are_valid_too(gateway):
    gateway("init")
    plan = Path("plan.toml")
    plan.write_text(re.sub(r"^#(?=\S)", "", plan.read_text("utf-8"), flags=re.MULTILINE), "utf-8")
    assert gateway("check").status == 0


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        (
            "sitrep_minutes",
            "sitrep_minuts",
            'incident.sitrep_minuts: unknown key. Did you mean "sitrep_minutes"?',
        ),
        ("[[units]]", "[[unit]]", 'unit: unknown key. Did you mean "units"?'),
        (
            '"hospital"',
            '"hopsital"',
            'places[5].kind (HOSP1): "hopsital" is not known. Did you mean "hospital"?',
        ),
        (
            '["craft"]',
            '["pilot boat"]',
            'people[5].roles[1] (cox3): "pilot boat" is not known. Choose from: uc, smc',
        ),
        ('["craft"]', '"craft"', 'people[5].roles (cox3): this is a list: write ["craft"]'),
        ("Puerto_Rico", "Puerto Rico", 'Did you mean "America/Puerto_Rico"?'),
        (
            'post = "LS1"',
            'post = "ls1"',
            'people[6].post (ls1): "ls1" is not in the plan. Did you mean "LS1"?',
        ),
        ('"LB12"', '"Tender 03"', '"Tender 03" already names units[1] (TENDER3)'),
        ("+17875550103", "787-555-0102", "people[4].sms (master): people[3] (osc) has the same"),
        ("+17875550103", "0103", '"0103" is not a phone number'),
        (
            "capacity = 100",
            "capacity = 0",
            "places[4].capacity (RC2): the value should be greater than or equal to 1",
        ),
        ('id = "MORGUE"', "", "places[6].id: this key is required"),
        ('country = "US"', 'country = "USA"', 'Did you mean "US"?'),
        ('name = "MV Aurelia"', "name = MV Aurelia", "line 4"),
        (
            "[[places]]",
            '[words]\ndepature = ["off"]\n[[places]]',
            'words.depature: unknown key. Did you mean "departure"?',
        ),
    ],
)
def test_a_mistake_is_reported_by_key_with_a_suggestion(gateway, right, wrong, message):
    Path("plan.toml").write_text(HARBOUR.read_text("utf-8").replace(right, wrong, 1), "utf-8")
    result = gateway("check")
    assert result.status == 2
    assert result.err.startswith("plan.toml: ")
    assert message in result.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"])
def test_a_plan_reads_the_same_however_it_was_saved(gateway, encoding):
    Path("plan.toml").write_bytes(HARBOUR.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert '"to": "HOSP1"' in gateway("parse", "--json", stdin="AMB1 ARR Centro Médico 2".encode()).out


def test_a_missing_plan_points_to_init(gateway):
    result = gateway("check")
    assert (result.status, "gateway init" in result.err) == (2, True)


TWILIO = "TWILIO_ACCOUNT_SID=AC1\nTWILIO_AUTH_TOKEN=made-up\nTWILIO_FROM=+17875550199\n"


def test_check_names_what_is_left_to_do_once_a_channel_is_on(gateway):
    gateway("init")
    assert gateway("check").out.count("Warning") == 1
    environment, plan = Path(".env"), Path("plan.toml")
    channels = f"{TWILIO}TELEGRAM_BOT_TOKEN=1:made-up\nGATEWAY_PUBLIC_URL=http://gateway.example\n"
    environment.write_text(environment.read_text() + channels)
    plan.write_text(plan.read_text("utf-8").replace("+17875550100", "+17875552000"), "utf-8")
    result = gateway("check")
    assert result.status == 0
    for words in ("Replace or remove: smc, osc,", "contact.phone", "contact.telegram_bot", "is not https"):
        assert words in result.out

    environment.write_text(environment.read_text().replace("http://gateway", "https://gateway"))
    finished = re.sub(r"^#(?=\S)", "", plan.read_text("utf-8"), flags=re.MULTILINE)
    plan.write_text(finished.replace("+178755501", "+178755521"), "utf-8")
    assert "Warning" not in gateway("check").out
