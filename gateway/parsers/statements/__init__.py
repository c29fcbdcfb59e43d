"""Reads what a text says besides counts, and decides how much of it is still to be read for those."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, takewhile
from typing import Final, NamedTuple

from gateway.parsers.reading import Report
from gateway.parsers.remarks import Remark, Topic
from gateway.parsers.senses import ACTIONS, BREAKS, NUMBERS, S
from gateway.parsers.statements.casualties import read_beds, read_responders
from gateway.parsers.statements.conditions import read_conditions
from gateway.parsers.statements.forms import read_form
from gateway.parsers.statements.opening import Opening, Read, openings
from gateway.parsers.statements.people import BARCODE_PREFIX, read_barcode, read_tags
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import arguments, table

_BESIDE_REPORTS: Final = frozenset({Topic.RECORD, Topic.NEED, Topic.SCENE, Topic.CONDITION})
"""A text on one of these may report a count as well."""
_OWN_FIGURES: Final = frozenset(
    {Topic.BEDS, Topic.RESPONDER, Topic.LESSON, Topic.PHASE, Topic.STORM, Topic.DONE, Topic.MET}
)
"""Whatever looks like a count in one of these is not one."""
_ENDED_BY_A_REPORT: Final = _OWN_FIGURES - {Topic.LESSON} | {Topic.SIGHTING, Topic.WHERE}
_JOINTS: Final = BREAKS | {S.AND}
_REPORT_WORDS: Final = 5
_LETTERS: Final = re.compile(r"[^\W\d_]+")


class Statements(NamedTuple):
    remarks: tuple[Remark, ...]
    to_count: str
    """What is left of the text to be read for reports."""


def may_state_anything(folded: str) -> bool:
    """Most reports hold no keyword of a statement, and this is the cheap way to know."""
    return not _first_words().isdisjoint(_LETTERS.findall(folded))


def read_statements(text: str, words: Sequence[Token], read: Read, reports: Sequence[Report]) -> Statements:
    """`reports` are what the whole text would be if it stated nothing."""
    if tags := read_tags(text, words):
        return Statements((tags[0],), tags[1])
    whole = text if any(_is_worth_keeping(report) for report in reports) else ""
    if cut := _start_of_a_report(words):
        head = text[:cut]
        for remark, is_all in _readings(head, read(head), read):
            if remark.topic in _ENDED_BY_A_REPORT and (is_all or whole):
                return Statements((remark,), text[cut:])
    for remark, is_all in _readings(text, words, read):
        if is_all:
            return Statements((remark,), "")
        if remark.topic in _BESIDE_REPORTS or not whole:
            return Statements((remark,), whole)
    remarks = tuple(_among_phrases(text, words))
    return Statements(remarks, whole if remarks else text)


def _readings(text: str, words: Sequence[Token], read: Read) -> Iterator[tuple[Remark, bool]]:
    """Each thing that the text may state, and whether that leaves nothing in it to be counted."""
    if remark := read_barcode(text) or read_beds(words) or read_responders(text, words):
        yield remark, True
    for opening in openings(text, words, "topics"):
        if remark := read_form(opening, read):
            yield remark, _is_all_of_it(opening, remark)


def _start_of_a_report(words: Sequence[Token]) -> int | None:
    """Where a unit and its verb follow the opening, or a later phrase has a verb and a number."""
    for index in range(2, len(words) - 1):
        ahead = list(takewhile(lambda word: word.sense not in BREAKS, words[index : index + _REPORT_WORDS]))
        opens = words[index].sense is S.UNIT or (words[index - 1].sense in _JOINTS and first(ahead, NUMBERS))
        if opens and first(ahead, {*ACTIONS, S.OUT, S.ABOARD}):
            return words[index].start
    return None


def _among_phrases(text: str, words: Sequence[Token]) -> Iterator[Remark]:
    """What may be said anywhere in a text, also after a report."""
    yield from read_conditions(text, words)
    starts = (index for index, word in enumerate(words) if index and word.sense in _JOINTS)
    injuries = (read_responders(text, words[start : start + _REPORT_WORDS]) for start in starts)
    yield from islice(filter(None, injuries), 1)


@cache
def _first_words() -> frozenset[str]:
    keywords = (*table("topics"), *table("conditions"), *arguments("tags", "beds"), BARCODE_PREFIX)
    return frozenset(_LETTERS.findall(keyword)[0] for keyword in keywords)


def _is_worth_keeping(report: Report) -> bool:
    """A stray number in a statement is not worth a question, but a report with a verb and a count is."""
    return not report.doubts or (
        report.kind is not None and (report.count is not None or report.unit is not None)
    )


def _is_all_of_it(opening: Opening, remark: Remark) -> bool:
    is_labelled = any(mention.tag is not None or not mention.name for mention in remark.mentions)
    is_an_order = remark.topic is Topic.TELL and opening.is_deliberate
    return remark.asks or remark.is_methane or remark.topic in _OWN_FIGURES or is_labelled or is_an_order
