"""Cut a message into clauses that hold one statement each.

Punctuation is not to be trusted (`Tender 3. Departed. 112.`), so a clause runs on until a second subject or a
second verb shows that another has begun. Only then does punctuation say where.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Final

from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.senses import BREAKS, HANDOVERS, MOODS, MOVES, OBJECT_ROLES, STOPS, VERBS, S, Sense
from gateway.parsers.tokens import Token, first

_LOOKAHEAD: Final = 4
_HELPERS: Final = frozenset({S.AUXILIARY, S.HAVE, S.NOW, S.COLON})
_LEAD_INS: Final = MOODS | _HELPERS | {S.AND, S.THIS_IS, S.NOT_NOW, S.HEDGE}
_ONE_PLACE_EACH: Final = frozenset({S.HEAD_COUNT, S.RELEASE, S.TRIAGE, S.DROP})


@dataclass(slots=True)
class Clause:
    tokens: list[Token] = field(default_factory=list)
    verb: Token | None = None
    unit: Token | None = None
    other_unit: Token | None = None
    place: Token | None = None
    count: Token | None = None
    settled: int = 0
    """How many of its tokens it cannot give up to the next clause."""

    def add(self, token: Token) -> None:
        self.tokens.append(token)
        if token.sense is S.PLACE:
            self.place = self.place or token
        if self._fill(token):
            self.settled = len(self.tokens)

    def _fill(self, token: Token) -> bool:
        if token.sense in VERBS and self.verb is None:
            self.verb = token
        elif token.sense is S.UNIT and self.unit is None and token.role not in OBJECT_ROLES:
            self.unit = token
        elif token.sense is S.UNIT and self.other_unit is None:
            self.other_unit = token
        elif token.sense is S.FIGURE and self.count is None and self._counts(token):
            self.count = token
        else:
            return False
        return True

    def _counts(self, figure: Token) -> bool:
        if figure.role is S.INCLUDING:
            return False
        is_large = self.verb is not None and self.verb.sense in {S.ON_BOARD, S.HEAD_COUNT, S.REMAIN}
        return is_large or figure.noun is not None or not looks_like_a_time(figure)

    def says(self, *senses: Sense) -> bool:
        return self.verb is not None and self.verb.sense in senses


def cut(tokens: Sequence[Token]) -> Iterator[Clause]:
    clause = Clause()
    for index, token in enumerate(tokens):
        ahead = tokens[index + 1 : index + 1 + _LOOKAHEAD]
        if _is_ended_by(clause, token, ahead):
            boundary = _boundary(clause, token, ahead)
            finished, clause = clause, Clause()
            for carried in finished.tokens[boundary:]:
                clause.add(carried)
            del finished.tokens[boundary:]
            yield finished
        clause.add(token)
    yield clause


def _is_ended_by(clause: Clause, token: Token, ahead: Sequence[Token]) -> bool:
    if token.sense is S.UNIT:
        return token.role not in OBJECT_ROLES and _is_another_subject(clause, token, ahead)
    if token.sense is S.PLACE:
        return _is_another_place(clause, token)
    if token.sense in VERBS:
        if clause.count is None and clause.tokens and clause.tokens[-1].sense in MOODS:
            return False  # `Arrived to pick up 45` is one statement.
        is_loaded = clause.count is not None and clause.count.aboard
        return clause.verb is not None or (is_loaded and token.sense in {S.WATER, S.RELEASE})
    if token.sense is S.RETURNING:
        return clause.verb is not None
    if token.sense is S.HEADING:
        return clause.says(*STOPS)
    is_load = token.sense is S.FIGURE and (token.aboard or token.role is S.TOTAL)
    return is_load and clause.count is not None and clause.says(*HANDOVERS, S.WATER)


def _is_another_subject(clause: Clause, unit: Token, ahead: Sequence[Token]) -> bool:
    following = next((token for token in ahead if token.sense not in _HELPERS), unit)
    if clause.verb is not None and following.sense in VERBS:
        return True
    if clause.says(S.TRANSFER, S.RECEIVE) and clause.other_unit is None and not _follows_a_break(clause):
        return False
    if clause.unit is None:
        return bool(clause.verb and clause.count) and not _may_be_its_unit(clause, unit, following)
    if unit.key == clause.unit.key or unit.is_vague:
        return bool(clause.verb and clause.count) and following.sense not in BREAKS
    return bool(clause.verb or clause.count)


def _may_be_its_unit(clause: Clause, unit: Token, following: Token) -> bool:
    """`Arrived with 44. Bus 7` and `count 44 on bus 7`, but not `arrived with 44. Bus 8 is behind me`."""
    is_about_a_place = not clause.says(*MOVES) and (clause.place or clause.says(S.WATER))
    if is_about_a_place or (clause.says(S.ON_BOARD) and _follows_a_break(clause)):
        return False
    return unit.role is not None or following.sense in BREAKS or not _follows_a_break(clause)


def _follows_a_break(clause: Clause) -> bool:
    return (
        clause.count is not None and first(clause.tokens[clause.settled :][-8:], {*BREAKS, S.AND}) is not None
    )


def _is_another_place(clause: Clause, place: Token) -> bool:
    """`RC1 count 312, RC2 88`."""
    is_other = (
        clause.place is not None and clause.place.key != place.key and place.role in {None, clause.place.role}
    )
    return is_other and clause.count is not None and clause.says(*_ONE_PLACE_EACH)


def _boundary(clause: Clause, opener: Token, ahead: Sequence[Token]) -> int:
    """Where the clause that `opener` belongs to began: at the last break, or else with the words it needs."""
    tokens = clause.tokens
    for index in range(len(tokens) - 1, clause.settled - 1, -1):
        if tokens[index].sense in BREAKS or tokens[index].sense is S.AND:
            return index + 1
    wanted = _wanted(clause, opener, ahead)
    index = len(tokens)
    while index > clause.settled and (sense := tokens[index - 1].sense) in _LEAD_INS | wanted:
        wanted.discard(sense)
        index -= 1
    return index


def _wanted(clause: Clause, opener: Token, ahead: Sequence[Token]) -> set[Sense]:
    """What a verb takes from the words just before it, if the clause they are in has another."""
    wanted: set[Sense] = set()
    if opener.sense in VERBS and ahead[0].sense is not S.FIGURE:
        wanted.add(S.FIGURE)
    has_spare = sum(token.sense is S.PLACE for token in clause.tokens) > 1 or clause.says(S.ON_BOARD, S.WATER)
    if opener.sense in VERBS and opener.sense not in MOVES and has_spare:
        wanted.add(S.PLACE)
    return wanted
