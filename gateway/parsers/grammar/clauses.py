"""Cut a message into clauses that hold one statement each.

Punctuation is not to be trusted (`Tender 3. Departed. 112.`), so a clause runs on until a second unit or a
second verb shows that another has begun. Only then does punctuation say where.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.senses import BREAKS, HANDOVERS, MOODS, MOVES, VERBS, S, Sense
from gateway.parsers.tokens import Token, first

_OBJECT_ROLES: Final = frozenset({S.TO, S.FROM, S.AT_OR_TO, S.VIA})
_LEAD_INS: Final = MOODS | {S.AUXILIARY, S.HAVE, S.NOW, S.AND, S.THIS_IS, S.NOT_NOW, S.HEDGE}
_ONE_EVENT: Final = frozenset(
    {
        (Kind.PICKUP, Kind.DEPARTURE),
        (Kind.ARRIVAL, Kind.DROP),
        (Kind.DROP, Kind.ARRIVAL),
        (Kind.PICKUP, Kind.WATER),
        (Kind.WATER, Kind.PICKUP),
        (Kind.HEAD_COUNT, Kind.WATER),
        (Kind.WATER, Kind.HEAD_COUNT),
        (Kind.HEAD_COUNT, Kind.TRIAGE),
        (Kind.TRIAGE, Kind.HEAD_COUNT),
        (Kind.HEAD_COUNT, Kind.ON_BOARD),
        (Kind.ON_BOARD, Kind.HEAD_COUNT),
        (Kind.DEPARTURE, Kind.RELEASE),
        (Kind.RELEASE, Kind.DEPARTURE),
        *((kind, kind) for kind in Kind),
        *((VERBS[move], other) for move in MOVES for other in (Kind.HEAD_COUNT, Kind.ON_BOARD, Kind.TRIAGE)),
    }
)
"""Two verbs that describe one event when they share a count: `loaded 112 and left`."""


@dataclass(slots=True)
class _Clause:
    tokens: list[Token] = field(default_factory=list)
    verb: Sense | None = None
    unit: Token | None = None
    other_unit: bool = False
    counted: bool = False
    settled: int = 0
    """How many of its tokens it cannot give up to the next clause."""

    def add(self, token: Token) -> None:
        self.tokens.append(token)
        if token.sense in VERBS and self.verb is None:
            self.verb = token.sense
        elif token.sense is S.UNIT and self.unit is None and token.role not in _OBJECT_ROLES:
            self.unit = token
        elif token.sense is S.UNIT and not self.other_unit:
            self.other_unit = True
        elif token.sense is S.FIGURE and not self.counted and len(token.key) != 4:
            self.counted = True
        else:
            return
        self.settled = len(self.tokens)

    @property
    def has_figure(self) -> bool:
        return self.counted or first(self.tokens, {S.FIGURE}) is not None

    def is_ended_by(self, token: Token) -> bool:
        if token.sense is S.UNIT:
            return token.role not in _OBJECT_ROLES and self._is_ended_by_unit(token)
        if token.sense in VERBS:
            return self.verb is not None or (self.counted and self._is_told_apart_from(token))
        if token.sense is S.RETURNING or (token.sense is S.HEADING and self.verb in {S.ARRIVAL, S.DROP}):
            return self.verb is not None
        is_load = token.sense is S.FIGURE and (token.aboard or token.role is S.TOTAL)
        return is_load and self.counted and self.verb in HANDOVERS

    def _is_ended_by_unit(self, unit: Token) -> bool:
        if self.unit is None:
            return self.verb is not None and self.verb not in MOVES and self.has_figure
        if unit.key == self.unit.key:
            return self.verb is not None and self.counted
        if self.verb in {S.TRANSFER, S.RECEIVE} and not self.other_unit:
            return False
        return self.verb is not None or self.counted

    def _is_told_apart_from(self, verb: Token) -> bool:
        """`RHIB1 POB 7, PIW 2` says two things, though it has one verb."""
        return verb.sense in {S.WATER, S.RELEASE} and any(each.aboard for each in self.tokens[-4:])


def split(tokens: Sequence[Token]) -> list[list[Token]]:
    clauses: list[_Clause] = []
    for clause in _cut(tokens):
        if clauses and _are_one_event(clauses[-1], clause):
            for token in clause.tokens:
                clauses[-1].add(token)
        else:
            clauses.append(clause)
    return [clause.tokens for clause in clauses]


def _cut(tokens: Sequence[Token]) -> Iterator[_Clause]:
    clause = _Clause()
    for index, token in enumerate(tokens):
        if clause.is_ended_by(token):
            boundary = _boundary(clause, token, tokens[index + 1])
            finished, clause = clause, _Clause()
            for carried in finished.tokens[boundary:]:
                clause.add(carried)
            del finished.tokens[boundary:]
            yield finished
        clause.add(token)
    yield clause


def _boundary(clause: _Clause, opener: Token, following: Token) -> int:
    """Where the clause that `opener` belongs to began: at the last break, or else with the words it needs."""
    tokens = clause.tokens
    for index in range(len(tokens) - 1, clause.settled - 1, -1):
        if tokens[index].sense in BREAKS or tokens[index].sense is S.AND:
            return index + 1
    wanted = set(_LEAD_INS)
    if opener.sense in VERBS and following.sense is not S.FIGURE and clause.counted:
        wanted.add(S.FIGURE)
    if opener.sense in VERBS and opener.sense not in MOVES and _can_spare_a_place(clause):
        wanted.add(S.PLACE)
    index = len(tokens)
    while index > clause.settled and tokens[index - 1].sense in wanted:
        index -= 1
        wanted -= {S.FIGURE, S.PLACE} & {tokens[index].sense}
    return index


def _can_spare_a_place(clause: _Clause) -> bool:
    places = sum(token.sense is S.PLACE for token in clause.tokens)
    return places > 1 or clause.verb in {S.ON_BOARD, S.WATER}


def _are_one_event(one: _Clause, other: _Clause) -> bool:
    if one.verb is None or other.verb is None or (VERBS[one.verb], VERBS[other.verb]) not in _ONE_EVENT:
        return False
    if one.unit and other.unit and one.unit.key != other.unit.key:
        return False
    if other.verb not in MOVES and first(other.tokens, {S.PLACE}) and one.verb in MOVES:
        return False
    if one.verb in MOVES and other.verb is S.TRIAGE:
        return True
    return not (other.has_figure and one.has_figure)
