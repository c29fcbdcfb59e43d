"""Verbs that read like a move, and may mean something else."""

from collections.abc import Iterator
from itertools import pairwise

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.draft import Draft, Suspect
from gateway.parsers.clauses.mood import phrases_of
from gateway.parsers.reading import Slot
from gateway.parsers.senses import DEPARTURES, VERBS, S
from gateway.parsers.tokens import first, having
from gateway.parsers.vocabulary import table
from gateway.plan import SHIP, UnitKind


def loose_verbs(draft: Draft) -> Iterator[Suspect]:
    """`Took 3` and `BUS7 running 10 late` have everyday verbs, and nothing to show that people are meant."""
    clues = draft.clues
    if clues.has(S.WITH, S.WATER) or clues.places or any(figure.noun for figure in clues.figures):
        return
    for verb in having(clues.tokens, {S.HEADING} if clues.verb is None else VERBS):
        if verb.key in table("loose") and (verb.sense is S.HEADING or not draft.route.claims):
            yield Slot.WHOLE, verb


def overtaking(draft: Draft) -> Iterator[Suspect]:
    """`BUS7 passed BUS8 with 44` hands nobody over."""
    verb = draft.clues.verb
    if draft.kind is not Kind.TRANSFER or verb is None or verb.key not in table("loose"):
        return
    if any(
        one is verb and other.sense is S.UNIT and not other.role
        for one, other in pairwise(draft.clues.tokens)
    ):
        yield Slot.WHOLE, verb


def perhaps_an_order(draft: Draft) -> Iterator[Suspect]:
    """`BUS7 pick up 45 at LS1` is how a bus is sent for them."""
    clues, verb = draft.clues, draft.clues.verb
    if verb is None or draft.kind is not Kind.PICKUP or verb.key not in table("imperatives"):
        return
    if clues.ashore and any(unit.is_a(UnitKind.VEHICLE) for unit in clues.units):
        yield Slot.WHOLE, verb


def timetable(draft: Draft) -> Iterator[Suspect]:
    """`Leaves at 1500` and `dep in 10 min` may be plans."""
    verb = draft.clues.verb
    if verb is None or draft.kind is Kind.ETA or not draft.clues.has(S.TIME):
        return
    phrase = next(phrase for phrase in phrases_of(draft.clues.tokens) if verb in phrase)
    is_present = verb.role is S.NOW and verb.sense in {*DEPARTURES, S.ARRIVAL}
    is_under_way = first(phrase, {S.HEADING, S.ETA}) is not None
    for time in having(phrase, {S.TIME}):
        if (time.role is S.AT and is_present) or (time.role is S.WITHIN and not is_under_way):
            yield Slot.WHOLE, time


def back_to_the_ship(draft: Draft) -> Iterator[Suspect]:
    """A figure beside `arrived at the ship` is more often those to be fetched than those put back."""
    destination = draft.route.one(Slot.DESTINATION)
    if draft.kind is not Kind.ARRIVAL or destination is None or destination.key != SHIP:
        return
    is_coded = any(token.key in table("codes") for token in draft.clues.tokens)
    if draft.aside or not (is_coded and draft.clues.figures):
        yield Slot.WHOLE, destination
