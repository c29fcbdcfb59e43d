"""`replay`, `parse` and `demo`."""

import io
import json
from datetime import date, datetime, time
from pathlib import Path

import odfdo
import pytest
import xlsxwriter
import xlwt

from gateway.files.log import read_log
from tests.harness import HARBOUR, PLAN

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
        f'"Radio log, sector 2\n{LOG}',
        f'"Aurelia" <radio log>\n{LOG}Time,From,Text,ID\n',
    ],
    ids=range(10),
)
def test_a_log_reads_the_same_however_it_was_saved(replay, saved):
    assert replay(saved, "--json").out == replay(LOG, "--json").out


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("when,who\n", "no header with the columns time, from, text"),
        (LOG.replace("2027-03-14T14:02", "1472"), 'line 3: time: "1472" is not a time of day'),
        (LOG.replace("2027-03-14T14:02", "2027-03-14"), 'line 3: time: "2027-03-14" is not a time like'),
        (
            LOG.replace("2027-03-14T14:00", "14:00"),
            'line 2: time: "14:00" is the first row, so it needs a date',
        ),
        (LOG.replace(",id", ",via"), "line 2: via: not as `gateway export log` writes it"),
        (
            LOG.replace("2027-03-14T", "03/04/2027 "),
            'line 2: time: "03/04/2027" could be day first or month first',
        ),
        (LOG.replace("2027-03-14T14:35", "2072-03-14T14:35"), "line 6: time: more than 31 days"),
        (LOG.replace('"SOB 2,400"', "SOB 2,400"), "line 2: more cells than columns"),
        (LOG.replace('110",c', "110,c"), "line 4: check the quotes"),
        (f'{LOG}2027-03-14T14:40,"ls1,COUNT 5\n', "line 7: check the quotes"),
        (LOG.replace(",smc,", ",,"), "line 2: from: empty"),
        (b"PK\x03\x04", "not a workbook"),
        (b"\xd0\xcf\x11\xe0", "not a workbook"),
        ("%PDF-1.7", "a document or a web page"),
        (LOG.replace(",id", ",Text"), "line 1: there are two columns called text"),
        (LOG + "," * 10_000_000 + "x", "limit of 10,000,000 cells"),
    ],
    ids=range(16),
)
def test_a_bad_log_is_refused_with_its_line_and_cause(replay, content, message):
    result = replay(content, "--json")
    assert (result.status, result.out) == (2, "")
    assert message in result.err


RADIO_LOG = """\
time,from,text
2027-03-14T23:50,master,SOB 200
2027-03-14T23:58,cox3,DEP 112
2027-03-15T00:05,ls1,TENDER3 ARR 110
"""


@pytest.mark.parametrize(
    "typed",
    [
        "Date,Time,From,To,Message\n14/03/2027,2350,master,RCC,SOB 200\n,2358,Tender 3,,DEP 112\n,5,ls1,,{}",
        "Radio log 14 Mar 2027\nNo.;Time (local);Station;Message;Initials\n"
        "1;23:50;SHIP;SOB 200;AB\n2;23:58;TENDER3;DEP 112;AB\n3;0:05;Bahía Urbana;{};AB\n4",
        "Fecha;Hora;De;Mensaje\n"
        "2027-03-14;23.50;master;SOB 200\n'';23h58;cox3;DEP 112\n2027-03-15;0005;ls1;{}",
        "DTG,Call sign,Text\n150350Z MAR 27,master,SOB 200\n0358Z,cox3,DEP 112\n0405Z,ls1,{}",
        "Date/Time (UTC),Sender,Message\n2027-03-15 0350,master,SOB 200\n358,cox3,DEP 112\n4:05 am,ls1,{}",
        "Date,Time,From,Text\n46460,0.993055556,master,SOB 200\n,46460.998611,cox3,DEP 112\n46461,5,ls1,{}",
        "Radio log March 14, 2027\nTime,From,Text\n2350,master,SOB 200\n2358,cox3,DEP 112\n5,ls1,{}",
    ],
    ids=range(7),
)
def test_a_paper_radio_log_reads_however_it_was_typed(replay, typed):
    result = replay(typed.format("TENDER3 ARR 110"), "--json")
    assert (result.err, result.out) == ("", replay(RADIO_LOG, "--json").out)


CELLS = [
    ["Radio log"],
    ["Date", "Time", "From", "Message"],
    [date(2027, 3, 14), 2350, "master", "SOB 200"],
    ["", time(23, 58), "cox3", "DEP 112"],
    ["", datetime.fromisoformat("2027-03-15T00:05"), "ls1", "TENDER3 ARR 110"],
]
FORMATS = {date: "dd/mm/yyyy", time: "hh:mm", datetime: "dd/mm/yyyy hh:mm"}


def as_xlsx(file):
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet("Cover").write(0, 0, "Sector")
        sheet = book.add_worksheet()
        for row, cells in enumerate(CELLS):
            for column, cell in enumerate(cells):
                sheet.write(
                    row, column, cell, book.add_format({"num_format": FORMATS.get(type(cell), "General")})
                )


def as_xls(file):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Log")
    for row, cells in enumerate(CELLS):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, xlwt.easyxf(num_format_str=FORMATS.get(type(cell), "General")))
    book.save(file)


def as_ods(file):
    def value(cell):
        return (
            datetime.combine(date.min, cell) - datetime.combine(date.min, time())
            if type(cell) is time
            else cell
        )

    document, table = odfdo.Document("spreadsheet"), odfdo.Table("Log")
    table.set_values([list(map(value, cells)) for cells in CELLS])
    document.body.clear()
    document.body.append(table)
    document.save(file)


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_log_reads_from_a_workbook(replay, save):
    save(file := io.BytesIO())
    result = replay(file.getvalue(), "--json")
    assert (result.err, result.out) == ("", replay(RADIO_LOG, "--json").out)


def test_a_stray_cell_far_away_is_refused_before_the_workbook_is_loaded(replay):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        book.add_worksheet().write("XFD1048576", "x")
    assert "Delete any stray cell" in replay(file.getvalue()).err


def test_a_message_may_hold_what_looks_like_more_rows_or_like_damage(tmp_path):
    (tmp_path / "log.csv").write_text('time,from,text\n1402,rc1,"IN Ana\nTom, Jan, Eva"\n1403,rc1,a\0b;\n')
    rows = read_log(tmp_path / "log.csv", PLAN.incident.timezone).rows
    assert [row.text for row in rows] == ["IN Ana\nTom, Jan, Eva", "a\0b;"]


def test_another_alphabets_code_page_is_warned_of_in_a_log_and_refused_in_a_plan(replay, gateway):
    result = replay(f"{RADIO_LOG}2027-03-15T00:09,rc1,IN 王伟\n".encode("gbk"), "--json")
    assert (result.status, "log.csv: not UTF-8" in result.err) == (0, True)
    Path("plan.toml").write_bytes('[incident]\nname = "Аврора"\n'.encode("cp1251"))
    assert "plan.toml: not UTF-8" in gateway("replay", "log.csv", "--config", "plan.toml").err


def test_a_unit_with_nobody_on_it_is_typed_for_and_what_was_assumed_is_said(replay):
    result = replay("time,from,text\n1402,Resolute,DEP 40\n1403,Tendr9,DEP 7\n", "--json")
    assert json.loads(result.out)["picture"]["units"]["CUTTER1"]["aboard"] == 40
    assert "gives no date" in result.err
    assert "line 3: 'Tendr9' is nobody in the plan" in result.err


def test_a_manifest_is_loaded_before_the_first_row(replay):
    Path("list.csv").write_text("Name,Cabin\nAna Ruiz,8123\nTom Okafor,7001\n")
    result = replay("time,from,text\n2027-03-14T14:00,rc1,IN Ana Ruiz\n", "--json", "--manifest", "list.csv")
    assert json.loads(result.out)["picture"]["names"] == {"listed": 2, "checked": 1, "unlisted": 0}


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
