"""Figures that read like the count, and may be a figure of something else."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Final

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.clauses.draft import Draft, Suspect, suspects
from gateway.parsers.clauses.mood import phrases_of
from gateway.parsers.reading import Slot
from gateway.parsers.senses import BREAKS, COLOURS, GROUPS, MOVES, S
from gateway.parsers.tokens import Token, first, having
from gateway.parsers.vocabulary import table
from gateway.plan import PlaceKind, UnitKind

_TOTALS: Final = frozenset({Kind.HEAD_COUNT, Kind.ON_BOARD, Kind.ABOARD})
_LEVELS: Final = _TOTALS | {Kind.WATER, Kind.TRIAGE}
_ALSO_THINGS: Final = frozenset({S.NEEDS, S.STRETCHER})
_JOURNEYS: Final = frozenset({Kind.DEPARTURE, Kind.ARRIVAL})
_LAST_HOUR: Final = 12
_A_HANDFUL: Final = 6


def rises_and_running_totals(draft: Draft) -> Iterator[Suspect]:
    """`2 more PIW` is not how many there are, nor `336 in 3 trips` one load."""
    clues = draft.clues
    if draft.kind in _LEVELS:
        yield from ((Slot.COUNT, figure) for figure in clues.figures[:1] if figure.role in {S.MORE, S.PLUS})
    else:
        yield from suspects(clues.tokens, {S.SO_FAR} if draft.kind is Kind.DEPARTURE else {S.SO_FAR, S.AGO})
        yield from ((Slot.WHOLE, trips) for trips in having(clues.tokens, {S.TRIPS}) if trips.value)


def lone_groups(draft: Draft) -> Iterator[Suspect]:
    """A figure of one group alone: the unit's own crew, a load of wheelchairs, or only some of a total."""
    match [figure for figure in draft.clues.figures if figure.role is not S.NOBODY]:
        case [figure] if figure.noun in GROUPS - {S.PASSENGERS} and not _is_everyone(draft, figure):
            yield Slot.WHOLE, figure


def empty_departures(draft: Draft) -> Iterator[Suspect]:
    """In `dep with 4 stretchers, no pax` the count may be of things."""
    is_of_people = all(figure.noun not in {None, *_ALSO_THINGS} for figure in draft.tally.basis)
    if draft.kind is Kind.DEPARTURE and draft.tally.count and not is_of_people:
        yield from ((Slot.WHOLE, figure) for figure in draft.clues.figures if figure.role is S.NOBODY)


def wrong_scope(draft: Draft) -> Iterator[Suspect]:
    """A count that takes in the driver, leaves out the children, or is of one deck."""
    for word, whom in pairwise(token for token in draft.clues.tokens if token.sense is not S.AT_OR_TO):
        is_own_crew = whom.sense is S.STAFF or (whom.sense is S.CREW and draft.kind in UNIT_KINDS)
        takes_in = word.sense is S.INCLUDING and whom.sense is S.STAFF
        if takes_in or (word.sense is S.EXCEPT and whom.sense in GROUPS and not is_own_crew):
            yield Slot.WHOLE, word.over(word, whom)
    if draft.kind in {Kind.HEAD_COUNT, Kind.ON_BOARD} and not draft.clues.has(S.REMAIN):
        details = having(draft.clues.tokens, {S.DETAIL})
        yield from ((Slot.WHOLE, detail) for detail in details if detail.key in table("parts"))


def hours_of_the_day(draft: Draft) -> Iterator[Suspect]:
    """`Left around 3`."""
    if draft.kind in _JOURNEYS and not draft.clues.has(S.WITH):
        rough = (figure for figure in draft.tally.basis if figure.estimate and figure.noun is None)
        yield from ((Slot.COUNT, figure) for figure in rough if figure.value <= _LAST_HOUR)


def out_of_the_water(draft: Draft) -> Iterator[Suspect]:
    """`3 PIW now out`, `3 PIW safe` and `3 were in the water` may leave nobody there."""
    if draft.kind is not Kind.WATER or not draft.tally.count:
        return
    for word in draft.clues.tokens:
        if word.aboard or word.sense in {S.SEA, S.ABOARD} or table("rescued").get(word.key) == "past":
            yield Slot.WHOLE, word


def left_over(draft: Draft) -> Iterator[Suspect]:
    """In `TENDER3 departed, 400 remaining` the figure is of those who did not."""
    if draft.clues.has(S.REMAIN) and draft.clues.has(*MOVES):
        for phrase in phrases_of(draft.clues.tokens):
            if first(phrase, {S.REMAIN}) and not first(phrase, {S.WITH, *MOVES}):
                yield from ((Slot.COUNT, figure) for figure in draft.tally.basis if figure in phrase)


def other_staff(draft: Draft) -> Iterator[Suspect]:
    """Listed after the ship's crew, `2 medics` may be the ship's too."""
    if any(figure.noun is S.CREW for figure in draft.tally.basis):
        yield from ((Slot.WHOLE, staff) for staff in having(draft.clues.tokens, {S.STAFF}) if staff.value)


def _is_everyone(draft: Draft, figure: Token) -> bool:
    clues = draft.clues
    if figure.noun is S.CREW and draft.kind in {Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD}:
        return bool(clues.units) and (figure.value > _A_HANDFUL or clues.names_ship)
    if figure.noun in _ALSO_THINGS:
        is_freight = clues.has(S.DROP, S.UNLOAD, S.CARGO) or clues.has_role(S.NOBODY)
        return draft.kind not in _TOTALS and figure.value <= _A_HANDFUL and not is_freight
    if figure.noun is S.CREW and clues.has(S.REMAIN):
        return True
    if draft.kind not in _TOTALS and not _is_an_afterthought(draft, figure):
        return True
    return any(_is_only_for_patients(name) for name in (*clues.units, *clues.places))


def _is_an_afterthought(draft: Draft, figure: Token) -> bool:
    """`BUS7 arrived, 2 sick`."""
    tokens = draft.clues.tokens
    stands_apart = tokens[tokens.index(figure) - 1].sense in BREAKS and not figure.aboard
    return stands_apart and draft.kind in _JOURNEYS and figure.value <= _A_HANDFUL


def _is_only_for_patients(name: Token) -> bool:
    is_small = name.name is not None and (name.name.capacity or _A_HANDFUL + 1) <= _A_HANDFUL
    return (
        is_small
        or name.noun is S.AMBULANCE
        or name.is_a(UnitKind.AIRCRAFT, PlaceKind.HOSPITAL, PlaceKind.MORGUE)
    )


def stray_nouns(draft: Draft) -> Iterator[Suspect]:
    """A colour or thing with no number of its own may have lost it, or own the count: `cot count 300`."""
    tokens = draft.clues.tokens
    for colour in having(tokens, COLOURS):
        if draft.lacks_unit:
            yield Slot.UNIT, colour  # `T3` is a triage class, but its sender may have meant a tender.
        elif draft.tally.colours is not None:
            yield Slot.WHOLE, colour
    for thing, after in pairwise(
        token for token in tokens if token.sense not in {S.COLON, S.AUXILIARY, S.NOW}
    ):
        is_counted = after.sense is S.HEAD_COUNT or (after.sense is S.FIGURE and thing.sense not in GROUPS)
        if is_counted and thing.sense in {S.CARGO, S.STAFF, *GROUPS} - {S.PASSENGERS} and not thing.value:
            yield Slot.WHOLE, thing
