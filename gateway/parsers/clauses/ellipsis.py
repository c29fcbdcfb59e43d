"""Put right what cutting into clauses gets wrong: two verbs for one event, and one verb for two."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.cutting import Clause
from gateway.parsers.senses import GOVERNING, MOVES, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first

_COUNTS: Final = frozenset({Kind.HEAD_COUNT, Kind.ON_BOARD, Kind.TRIAGE})
_EITHER_ORDER: Final = (
    {Kind.ARRIVAL, Kind.DROP},
    {Kind.PICKUP, Kind.WATER},
    {Kind.HEAD_COUNT, Kind.WATER},
    {Kind.DEPARTURE, Kind.RELEASE},
)
_BARE: Final = PUNCTUATION | {S.UNIT, S.PLACE, S.FIGURE, S.WITH, S.AND, S.TIME, S.ETA, S.DETAIL}


def mend(clauses: Iterable[Clause]) -> Iterator[list[Token]]:
    previous: Clause | None = None
    for clause in clauses:
        if previous is not None and (_are_one_event(previous, clause) or _is_a_rival(previous, clause)):
            for token in clause.tokens:
                previous.add(token)
            continue
        if previous is not None:
            _borrow(previous, clause)
            yield previous.tokens
        previous = clause
    if previous is not None:
        yield previous.tokens


def _are_one_event(one: Clause, other: Clause) -> bool:
    """`Loaded 112 and left`, `arrived RC1, count 44`."""
    if one.verb is None or other.verb is None or not _go_together(one.verb, other.verb):
        return False
    if one.unit and other.unit and one.unit.key != other.unit.key:
        return False
    if one.says(*MOVES) != other.says(*MOVES) and (other.place if one.says(*MOVES) else one.place):
        return False
    return not (one.count and other.count) or (one.says(*MOVES) and other.says(S.TRIAGE))


def _is_a_rival(one: Clause, other: Clause) -> bool:
    """Nothing but another unit of the same kind, which may be a correction: `BUS7 arr 44, sorry BUS8`."""
    if not (one.unit and other.unit and other.unit.name and other.unit.name.kind) or one.other_unit:
        return False
    is_alone = all(token is other.unit or token.sense in PUNCTUATION for token in other.tokens)
    return is_alone and one.unit.is_a(other.unit.name.kind)


def _go_together(one: Token, other: Token) -> bool:
    kinds = VERBS[one.sense], VERBS[other.sense]
    if kinds[0] is kinds[1] or set(kinds) in _EITHER_ORDER or kinds == (Kind.PICKUP, Kind.DEPARTURE):
        return True
    others = [VERBS[verb.sense] for verb in (one, other) if verb.sense not in MOVES]
    return bool(others) and _COUNTS.issuperset(others)


def _borrow(previous: Clause, clause: Clause) -> None:
    """`RC1: BUS7 arr 44, BUS8 45` says its place and its verb once for both buses."""
    verb, place, unit = previous.verb, previous.place, previous.unit
    if verb is None or first(previous.tokens, GOVERNING | {S.HEDGE}):
        return
    if _is_parallel(previous, clause):
        _lend(verb, clause)
    is_heading = place is not None and unit is not None and place.start < unit.start
    if place and is_heading and clause.unit and not clause.place and clause.says(verb.sense):
        _lend(place, clause)


def _is_parallel(previous: Clause, clause: Clause) -> bool:
    """It is nothing but a name and a count, of the same sort as those before."""
    if previous.count is None or clause.count is None or previous.says(S.TRANSFER, S.RECEIVE):
        return False
    if any(token.role is S.FUTURE and token.start < clause.count.start for token in clause.tokens):
        return False
    is_bare = all(token.sense in _BARE for token in clause.tokens)
    is_alike = (previous.unit is None) == (clause.unit is None) or previous.says(S.DROP)
    is_a_load = clause.count.aboard and not previous.count.aboard
    return is_bare and is_alike and not is_a_load and bool(clause.unit or clause.place)


def _lend(token: Token, clause: Clause) -> None:
    """The copy stands for no text of its own, just after the first name of the clause."""
    name = clause.unit or clause.place or clause.tokens[0]
    clause.add(replace(token, start=name.end, end=name.end))
