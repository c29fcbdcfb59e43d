"""`replay`, `parse` and `demo`."""

import json
from pathlib import Path

import pytest

from tests.harness import HARBOUR

LOG = """\
time,from,text,id
2027-03-14T14:00,smc,"SOB 2,400",a
2027-03-14T14:02,(787) 555-0102,TENDER3 DEP 112 POB,b
2027-03-14T14:20,ls1,"TENDER3 llegó
Bahía Urbana 110",c
2027-03-14T14:35,ls1,TENDER3 ARR 110,c
"""


@pytest.fixture
def replay(gateway):
    def run(content, *options):
        Path("log.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return gateway("replay", "log.csv", "--config", HARBOUR, *options)

    return run


def test_replay_prints_the_picture_and_what_would_be_sent_and_stores_nothing(replay):
    result = json.loads(replay(LOG, "--json").out)
    assert result["picture"]["places"]["LS1"] == {"present": 110, "arrived": 110}
    assert result["picture"]["open"] == [{"ref": "Q1", "kind": "short", "size": 2, "about": "TENDER3"}]
    sitreps = [each["time"] for each in result["sent"] if (each["to"], each["kind"]) == ("uc", "sitrep")]
    assert sitreps == ["2027-03-14T14:15:00-04:00", "2027-03-14T14:30:00-04:00"]
    assert [path.name for path in Path().iterdir()] == ["log.csv"]


@pytest.mark.parametrize(
    "saved",
    [
        LOG.encode("utf-16"),
        LOG.replace("\n", "\r\n").encode("cp1252"),
        LOG.replace("\n", "\r").encode("utf-8-sig"),
        "Radio log;;;\n\n"
        + LOG.replace(",", ";").replace("2;400", "2,400").replace("time;from", " Time ;FROM")
        + ";;;\n",
        LOG.replace(",", "\t").replace("2\t400", "2,400"),
        LOG.replace("2027-03-14T", "14/03/2027 "),
        LOG.replace("2027-03-14T14:", "3/14/27 2:")
        .replace("0,", "0 PM,", 1)
        .replace("02,(", "02 PM,(")
        .replace(":20,", ":20 PM,")
        .replace(":35,", ":35 PM,"),
        LOG.replace("2027-03-14T", "14 Mar 2027 "),
    ],
    ids=range(8),
)
def test_a_log_reads_the_same_however_it_was_saved(replay, saved):
    assert replay(saved, "--json").out == replay(LOG, "--json").out


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("when,who\n", "no header with the columns time, from, text"),
        (LOG.replace("2027-03-14T14:02", "1402"), 'line 3: time: "1402" needs both a date and a time'),
        (LOG.replace("2027-03-14T14:02", "14:02"), 'line 3: time: "14:02" needs a whole date'),
        (
            LOG.replace("2027-03-14T", "03/04/2027 "),
            'line 2: time: "03/04/2027 14:00" could be day first or month first',
        ),
        (LOG.replace("2027-03-14T14:35", "2072-03-14T14:35"), "line 6: time: more than 31 days"),
        (LOG.replace('"SOB 2,400"', "SOB 2,400"), "line 2: more cells than columns"),
        (LOG.replace('110",c', "110,c"), "line 4: check the quotes"),
        (LOG.replace(",smc,", ",,"), "line 2: from: empty"),
        (b"PK\x03\x04", "office document"),
    ],
    ids=range(9),
)
def test_a_bad_log_is_refused_with_its_line_and_cause(replay, content, message):
    result = replay(content, "--json")
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_markup_and_escapes_in_a_text_stay_text_in_the_terminal(replay):
    shown = replay("time,from,text\n2027-03-14T14:00,ls1,CRIT [/bold] \x1b[2J fire\n").out
    assert "[/bold]" in shown
    assert "\x1b" not in shown


def test_parse_prints_a_line_for_each_line(gateway):
    lines = ["BUS7 ARR\u2028RC1 44", "", "TENDER3 112", "x" * 5000]
    out = gateway("parse", "--config", HARBOUR, "--json", stdin="\r\n".join(lines).encode()).out
    arrival, empty, doubtful, long = map(json.loads, out.splitlines())
    assert arrival["reports"] == [{"kind": "arrival", "unit": "BUS7", "count": 44, "to": "RC1"}]
    assert empty["reports"] == [{"kind": "note"}]
    assert (doubtful["reports"], "DEP" in doubtful["question"]) == ([], True)
    assert "4096" in long["reports"][0]["why"]


def test_parse_shows_what_each_word_was_taken_for(gateway):
    out = gateway("parse", "--config", HARBOUR, stdin=b"guagua 7 llego RC1 con 44").out
    assert any("guagua 7" in line and "BUS7" in line for line in out.splitlines())


@pytest.mark.parametrize("seed", [1, 2])
def test_the_demo_catches_a_duplicate_and_a_short_count_and_balances(gateway, seed):
    result = gateway("demo", "--seed", seed)
    assert result.status == 0
    for words in ("same as #", "2 SHORT", "closed.", "The numbers balance: 2400 of 2400"):
        assert words in result.out
