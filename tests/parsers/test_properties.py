"""Random reports, written in random styles, are read back; and no text at all breaks the parser."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.parsers.fuzzing import check_reading, random_text
from tests.parsers.harbour import outcome

UNITS = {
    "TENDER3": ["TENDER3", "Tender 3", "tender-3", "tender #3", "TENDR3"],
    "LIFEBOAT12": ["LIFEBOAT12", "LB12", "life boat 12", "canot 12"],
    "CUTTER1": ["CUTTER1", "Resolute", "the cutter Resolute"],
    "BUS7": ["BUS7", "bus no. 7", "BUS07", "la guagua 7", "l'autobus 7"],
    "HELO1": ["HELO1", "Rescue 6012", "helicóptero 1"],
}
PLACES = {
    "LS2": ["LS2", "Pier 4", "muelle 4", "landing site 2"],
    "RC1": ["RC1", "the Convention Center", "convention centre", "Centro de Convenciones"],
    "HOSP1": ["HOSP1", "Centro Médico", "centro medico"],
}
VERBS = {
    "departure": (["DEP", "departed", "has departed", "salió", "est parti"], ["to", "hacia", "vers", "for"]),
    "arrival": (["ARR", "arrived", "has arrived", "llegó", "est arrivé"], ["", "at", "en"]),
    "drop": (["DROP", "dropped off", "dejó", "a déposé"], ["", "at", "en"]),
}
COUNTS = ["{}", "{} POB", "{}pax", "with {}", "{} people on board", "con {} personas", "avec {} passagers"]
EXTRAS = ["", "at 1402", "14:52", "ch 16", "8 knots", "thanks", "👍", "787-555-0102"]
UNREAL = ["will", "not", "can", "should", "ne pas", "no"]
RADIO = ["zero", "wun", "too", "tree", "fower", "fife", "six", "seven", "ait", "niner"]
SCRIPTS = ["0123456789", "٠١٢٣٤٥٦٧٨٩", "०१२३४५६७८९", "０１２３４５６７８９"]


@st.composite
def figures(draw, count):
    if count > 99 and draw(st.booleans()):
        return "figures " + " ".join(RADIO[int(digit)] for digit in str(count)) + " "
    return str(count).translate(str.maketrans(SCRIPTS[0], draw(st.sampled_from(SCRIPTS))))


@st.composite
def reports(draw, *, units=tuple(UNITS), moods=("",), any_order=True):
    """A report as a responder might write it, and as the phrase files would spell it."""
    unit, place, kind = (draw(st.sampled_from(list(choices))) for choices in (units, PLACES, VERBS))
    count = draw(st.integers(1, 400))
    verb, preposition = (draw(st.sampled_from(words)) for words in VERBS[kind])
    subject = f"{draw(st.sampled_from(UNITS[unit]))} {draw(st.sampled_from(moods))} {verb}"
    details = [
        draw(st.sampled_from(COUNTS)).format(draw(figures(count))),
        f"{preposition} {draw(st.sampled_from(PLACES[place]))}",
    ]
    parts = (
        draw(st.permutations([subject, *details]))
        if any_order
        else [subject, *draw(st.permutations(details))]
    )
    text = draw(st.sampled_from([" ", "  ", ", ", "\n", " - ", "\u00a0"])).join(parts)
    text = f"{text}, {draw(st.sampled_from(EXTRAS))}"
    return draw(st.sampled_from([str, str.upper, str.lower]))(text), f"{kind} {unit} {count} to={place}"


@settings(max_examples=250)
@given(reports())
def test_a_report_is_read_back(report):
    text, expected = report
    assert outcome(text) == expected


@settings(max_examples=100)
@given(
    reports(units=["TENDER3", "HELO1"], any_order=False),
    reports(units=["BUS7"], any_order=False),
    st.sampled_from(["; ", "\n", " ", ". "]),
)
def test_two_reports_are_read_back(one, other, joint):
    assert outcome(one[0] + joint + other[0]) == f"{one[1]}; {other[1]}"


@settings(max_examples=100)
@given(reports(moods=UNREAL))
def test_what_has_not_happened_moves_nobody(report):
    assert outcome(report[0]) in {"ask", "nothing"}


@pytest.mark.parametrize("first_seed", [0, 1000])
def test_any_text_gets_a_sound_reading(first_seed):
    for seed in range(first_seed, first_seed + 1000):
        check_reading(random_text(Random(seed)))
