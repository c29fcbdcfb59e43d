"""Reads what a text says besides counts, and decides how much of it is still to be read for those."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from gateway.parsers.reading import Report
from gateway.parsers.remarks import Remark, Topic
from gateway.parsers.statements.conditions import read_conditions
from gateway.parsers.statements.forms import read_form
from gateway.parsers.statements.opening import Opening, Read, openings
from gateway.parsers.statements.people import read_barcode, read_tags
from gateway.parsers.tokens import Token

_BESIDE_REPORTS: Final = frozenset({Topic.RECORD, Topic.NEED, Topic.SCENE, Topic.CONDITION})
"""A text on one of these may report a count as well."""
_OWN_FIGURES: Final = frozenset(
    {Topic.BEDS, Topic.RESPONDER, Topic.LESSON, Topic.PHASE, Topic.STORM, Topic.DONE, Topic.MET}
)
"""Whatever looks like a count in one of these is not one."""


class Statements(NamedTuple):
    remarks: tuple[Remark, ...]
    to_count: str
    """What is left of the text to be read for reports."""


def read_statements(text: str, words: Sequence[Token], read: Read, reports: Sequence[Report]) -> Statements:
    """`reports` are what the whole text would be if it stated nothing."""
    whole = text if any(_is_worth_keeping(report) for report in reports) else ""
    if barcode := read_barcode(text):
        return Statements((barcode,), "")
    if tags := read_tags(text, words):
        return Statements((tags[0],), tags[1])
    for opening in openings(text, words, "topics"):
        if (remark := read_form(opening, read)) is None:
            continue
        if _is_all_of_it(opening, remark):
            return Statements((remark,), "")
        if remark.topic in _BESIDE_REPORTS or not whole:
            return Statements((remark,), whole)
    conditions = tuple(read_conditions(text, words, read))
    return Statements(conditions, whole if conditions else text)


def _is_worth_keeping(report: Report) -> bool:
    """A stray number in a statement is not worth a question, but a report with a verb and a count is."""
    return not report.doubts or (
        report.kind is not None and (report.count is not None or report.unit is not None)
    )


def _is_all_of_it(opening: Opening, remark: Remark) -> bool:
    is_labelled = any(mention.tag is not None or not mention.name for mention in remark.mentions)
    is_an_order = remark.topic is Topic.TELL and opening.is_deliberate
    return remark.asks or remark.is_methane or remark.topic in _OWN_FIGURES or is_labelled or is_an_order
