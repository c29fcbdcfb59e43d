"""Fonts, pocket cards and tags."""

import io
import re
import shutil
import subprocess
from importlib.resources import files

import pytest
import zxingcpp
from fontTools.ttLib import TTFont
from PIL import Image

from gateway.exports.cards import cards_for
from gateway.files.errors import BadInput
from gateway.plan import Language, Role
from tests.exports.office import pages_of, words_in
from tests.harness import PLAN, Scene, edited

NO_FONT_HAS = "\U0010fff0"


def test_accented_and_cyrillic_names_print_and_markup_stays_text(exercise):
    text = exercise.read("ics309")
    for words in ("José Ñúñez", "Ольга Петрова", "#lorem(50) *bold*"):
        assert words in text


async def test_a_character_with_no_font_is_spelled_out_and_reported(office):
    await office.play(f"smc SOB 10\nls1 call Wu{NO_FONT_HAS}")
    paper = office.export("ics309")
    assert "Wu[U+10FFF0]" in words_in(paper)
    assert "no installed font has" in words_in(paper)
    assert "--font" in paper.warnings[0]


async def test_a_given_font_fills_in_what_the_others_lack(office, tmp_path):
    font = TTFont(files("font_source_sans_pro") / "files/SourceSansPro-Regular.ttf")
    for name in font["name"].names:
        name.string = "Spare"
    table = type(font["cmap"].tables[0]).newSubtable(12)
    table.platformID, table.platEncID, table.language, table.cmap = 3, 10, 0, {ord(NO_FONT_HAS): "Z"}
    font["cmap"].tables = [table]
    font.save(tmp_path / "spare.ttf")
    await office.play(f"smc SOB 10\nls1 call Wu{NO_FONT_HAS}")
    paper = office.export("ics309", font=tmp_path / "spare.ttf")
    assert (paper.warnings, "U+10FFF0" in words_in(paper)) == ((), False)
    with pytest.raises(BadInput, match="not a TrueType or OpenType font"):
        office.export("ics309", font=office.db)


async def test_the_longest_and_oddest_texts_are_printed_whole(office):
    await office.say("smc", "SOB 10")
    for text in (
        "w" * 4000 + "END",
        "x\n" * 200 + "END",
        "\x01\x1b\u202e\\u0001 a\u0301\u200d\u2028\ufffe END",
        "",
    ):
        await office.say("ls1", text)
    await office.say("ls1", "Ольга 1\ufe0f\u20e3 7\u20e0 👩\u200d🔬")
    text = office.read("ics214", person="ls1")
    assert text.replace(" ", "").count("END") >= 3
    assert "Ольга" in text


def test_cards_give_the_number_and_the_plans_own_units(exercise):
    text = exercise.read("cards")
    assert text.count("+17875550199") == text.count("@harbour_bot") == len(Role) * len(Language)
    assert "TENDER3 ARR LS1 40 Arrived, and how many got off" in text


@pytest.mark.parametrize("role", Role)
def test_each_role_may_send_every_message_on_its_card(role):
    scene = Scene(edited(people=[*PLAN.people, {"id": "holder", "roles": [role], "sms": "+17875550190"}]))
    scene.say("smc", "SOB 2400")
    scene.say("smc", "ROLLCALL")
    [card] = (each for each in cards_for(scene.engine.state) if (each.role, each.language) == (role, "en"))
    assert len(card.messages) == 5
    for form, _ in card.messages:
        assert not re.search("Nothing done|Nothing counted|Not counted", scene.say("holder", form)), form


async def test_cards_and_tags_need_no_incident(office):
    assert "Rescue craft" in office.read("cards")
    pages = pages_of(office.export("tags", first=141, count=11))
    assert [page.count("CG00") for page in pages] == [10, 1]
    assert "CG00151" in pages[1]
    assert "EXERCISE" not in pages[0].replace(" ", "")


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs pdftoppm, from poppler-utils")
def test_a_printed_barcode_scans_as_its_number(exercise):
    content = exercise.export("tags", first=98_765, count=10).content
    picture = subprocess.run(
        ["pdftoppm", "-r", "300", "-gray"], input=content, capture_output=True, check=True
    )
    scanned = zxingcpp.read_barcodes(Image.open(io.BytesIO(picture.stdout)))
    assert {each.format for each in scanned} == {zxingcpp.BarcodeFormat.Code39}
    assert sorted(each.text for each in scanned) == [f"CG{number}" for number in range(98_765, 98_775)]


async def test_a_scanned_tag_is_checked_in(office):
    await office.play("smc SOB 10\nrc1 CG00142")
    assert "'CG00142', '', '', '', 'RC1', 'rc1'" in office.read("workbook")
