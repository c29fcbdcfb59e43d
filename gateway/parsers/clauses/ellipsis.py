"""Put right what cutting into clauses gets wrong: two verbs for one event, and one verb for two."""

from collections.abc import Iterable, Iterator
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.cutting import Clause
from gateway.parsers.senses import MOVES, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token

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
        if previous is not None and _are_one_event(previous, clause):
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


def _go_together(one: Token, other: Token) -> bool:
    earlier, later = VERBS[one.sense], VERBS[other.sense]
    if (
        earlier is later
        or {earlier, later} in _EITHER_ORDER
        or (earlier, later) == (Kind.PICKUP, Kind.DEPARTURE)
    ):
        return True
    return all(verb.sense in MOVES or VERBS[verb.sense] in _COUNTS for verb in (one, other)) and not (
        one.sense in MOVES and other.sense in MOVES
    )


def _borrow(previous: Clause, clause: Clause) -> None:
    """`RC1: BUS7 arr 44, BUS8 45` says its place and its verb once for both buses."""
    if previous.verb is None or previous.count is None or clause.count is None:
        return
    is_parallel = (
        (previous.unit is None) == (clause.unit is None) or clause.says(*MOVES) or previous.says(S.DROP)
    )
    is_bare = (
        all(token.sense in _BARE for token in clause.tokens) and clause.count.aboard <= previous.count.aboard
    )
    if is_parallel and is_bare and (clause.unit or clause.place) and not previous.says(S.TRANSFER, S.RECEIVE):
        _lend(previous.verb, clause)
    is_heading = bool(previous.place and previous.unit and previous.place.start < previous.unit.start)
    if (
        is_heading
        and previous.place
        and clause.unit
        and not clause.place
        and clause.says(previous.verb.sense)
    ):
        _lend(previous.place, clause)


def _lend(token: Token, clause: Clause) -> None:
    """The copy stands for no text of its own, just after the first name of the clause."""
    name = clause.unit or clause.place or clause.tokens[0]
    clause.add(token._replace(start=name.end, end=name.end))
