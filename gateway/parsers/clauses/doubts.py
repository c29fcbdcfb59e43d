"""Everything that keeps a report from being booked until its sender has been asked."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.draft import Draft, Suspect, suspects
from gateway.parsers.clauses.other_figures import (
    empty_departures,
    hours_of_the_day,
    left_over,
    lone_groups,
    other_staff,
    out_of_the_water,
    rises_and_running_totals,
    stray_nouns,
    wrong_scope,
)
from gateway.parsers.clauses.other_meanings import (
    back_to_the_ship,
    loose_verbs,
    overtaking,
    perhaps_an_order,
    timetable,
)
from gateway.parsers.clauses.tally import LARGEST_COUNT
from gateway.parsers.clauses.unknown_words import uncounted_companions, unknown_words
from gateway.parsers.reading import Doubt, Slot
from gateway.parsers.senses import ACTIONS, FIGURES, MOVES, S
from gateway.parsers.tokens import first, having
from gateway.parsers.vocabulary import table
from gateway.parsers.words.names import LONG_NUMBER_DIGITS
from gateway.plan import SHIP

_MOST_OPTIONS: Final = 4
_A_LOAD: Final = 10
"""In `arrived main gate 44` a number this large is more likely the count than the gate's."""


def doubts_about(draft: Draft, text: str) -> Iterator[Doubt]:
    if draft.kind is None:
        yield Doubt(Slot.KIND, options=draft.kinds)
    yield from draft.route.doubts(text)
    if draft.kind is Kind.TRANSFER and draft.route.other_party not in draft.route.claims:
        yield Doubt(draft.route.other_party)
    if doubt := _about_the_count(draft, text):
        yield doubt
    for check in () if draft.is_plain else _CHECKS:
        for slot, token in check(draft):
            yield Doubt(slot, text[token.start : token.end])


def _about_the_count(draft: Draft, text: str) -> Doubt | None:
    if unclear := draft.tally.unclear:
        sound = [each for each in unclear if each.sense is S.FIGURE and each.value <= LARGEST_COUNT]
        options = tuple(dict.fromkeys(str(figure.value) for figure in sound))
        return Doubt(Slot.COUNT, text[unclear[0].start : unclear[-1].end], options[:_MOST_OPTIONS])
    if draft.kind is Kind.TRIAGE:
        return None if draft.tally.colours is not None else Doubt(Slot.COUNT)
    is_needed = draft.kind not in {Kind.ARRIVAL, Kind.ETA}
    return Doubt(Slot.COUNT) if is_needed and draft.tally.count is None else None


def _thin_evidence(draft: Draft) -> Iterator[Suspect]:
    """The less a report gives, the less may be left over beside it."""
    tokens = draft.clues.tokens
    is_unmistakable = draft.kind is Kind.WATER or (draft.clues.names_ship and draft.clues.is_a_shipload)
    if not draft.route.claims and not is_unmistakable:
        yield from suspects(tokens, {S.UNKNOWN, S.REMARK, S.CARGO, S.STAFF})
        yield from suspects(draft.aside, {S.UNKNOWN, S.PLACE, *FIGURES})
    if draft.kind is Kind.ARRIVAL and not draft.clues.figures:
        yield from suspects(tokens, {S.UNKNOWN})
        yield from ((Slot.WHOLE, detail) for detail in having(tokens, {S.DETAIL}) if detail.value >= _A_LOAD)
        yield from suspects(draft.aside, MOVES | FIGURES)
    if draft.kind is Kind.ABOARD and draft.clues.has_role(S.NOBODY):
        yield from suspects(tokens, {S.UNKNOWN, S.REMARK, S.HEAD_COUNT})
    if draft.lacks_unit:
        yield from suspects(tokens, {S.UNKNOWN})


def _telling_asides(draft: Draft) -> Iterator[Suspect]:
    """What was set aside may be the point: `3 red at LS1 need ambulances`, `drop 4, then go to RC1`."""
    if draft.kind is Kind.TRIAGE:
        yield from suspects(
            draft.aside, FIGURES if draft.clues.has(S.TRIAGE) else {*FIGURES, S.ORDER, S.PENDING}
        )
    elif draft.kind is Kind.ABOARD:
        yield from suspects(draft.aside, MOVES | {S.PLACE})
    elif draft.clues.verb is not None and draft.clues.verb.key in table("imperatives"):
        yield from suspects(draft.aside, {S.ORDER})


def _lost_destination(draft: Draft) -> Iterator[Suspect]:
    """In `left with 34 and must go to RC1` the words set aside say where to."""
    if (
        draft.kind is Kind.DEPARTURE
        and Slot.DESTINATION not in draft.route.claims
        and not first(draft.aside, {S.FUTURE})
    ):
        places = () if first(draft.aside, {S.UNIT, S.CARGO, *FIGURES}) else having(draft.aside, {S.PLACE})
        yield from ((Slot.DESTINATION, place) for place in places if place.role is S.TO and place.key != SHIP)


def _hedges(draft: Draft) -> Iterator[Suspect]:
    tokens = draft.clues.tokens
    if word := draft.shadow or first(tokens, {S.HEDGE, S.OR}):
        yield Slot.WHOLE, word
    for almost, after in pairwise(token for token in tokens if token.sense is not S.STOP):
        if almost.key in table("almost") and after.sense in {*ACTIONS, S.PLACE, S.SOMEWHERE, S.PRESENCE}:
            yield Slot.WHOLE, almost


def _run_together(draft: Draft) -> Iterator[Suspect]:
    """With no count of its own, `BUS744` may be `BUS7 44`."""
    for unit in draft.clues.units if draft.tally.count is None else ():
        if unit.name and unit.name.new and unit.key[-LONG_NUMBER_DIGITS:].isdecimal():
            yield Slot.UNIT, unit


_CHECKS: Final[tuple[Callable[[Draft], Iterator[Suspect]], ...]] = (
    _hedges,
    unknown_words,
    uncounted_companions,
    stray_nouns,
    rises_and_running_totals,
    lone_groups,
    empty_departures,
    other_staff,
    wrong_scope,
    hours_of_the_day,
    out_of_the_water,
    left_over,
    _thin_evidence,
    loose_verbs,
    overtaking,
    _telling_asides,
    perhaps_an_order,
    _lost_destination,
    timetable,
    back_to_the_ship,
    _run_together,
)
