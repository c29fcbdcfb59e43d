"""Set aside whatever is planned, ordered, asked or denied, since none of it has happened.

A word such as `will` or `not` governs the rest of its phrase. `Tomorrow` and `?` govern all of theirs.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from gateway.parsers.senses import BREAKS, MOODS, MOVES, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first, having

_EMPTY: Final = (
    MOODS | BREAKS | PUNCTUATION | {S.NOT_NOW, S.AUXILIARY, S.HAVE, S.NOW, S.AGREE, S.AND, S.TO, S.TIME}
)
_ACTIONS: Final = frozenset({*VERBS, S.HEADING})
_COURTESIES: Final = frozenset({S.ORDER, S.QUESTION})


@dataclass(frozen=True, slots=True)
class Statement:
    """A clause, parted into what it asserts and what it does not."""

    asserted: list[Token]
    aside: list[Token]
    unreal: bool = False
    """Its very subject or verb is among the words set aside."""
    shadow: Token | None = None
    """A word that may or may not govern what is asserted."""


def weigh(clause: Sequence[Token]) -> Statement:
    asserted: list[Token] = []
    aside: list[Token] = []
    shadow = None
    for phrase in _phrases(clause):
        start = _start_of_aside(phrase)
        if start < len(phrase) and shadow is None:
            shadow = _shadow(phrase[start:], [*asserted[-12:], *phrase[:start]])
        asserted += phrase[:start]
        aside += phrase[start:]
        if start < len(phrase) and phrase[-1].sense in BREAKS:
            asserted.append(phrase[-1].meaning(S.COMMA))
    if not aside:
        return Statement(asserted, aside)
    return Statement(asserted, aside, _is_unreal(asserted, aside), shadow)


def _phrases(clause: Sequence[Token]) -> Iterator[Sequence[Token]]:
    start = 0
    for end, token in enumerate(clause, 1):
        if token.sense in BREAKS or end == len(clause):
            yield clause[start:end]
            start = end


def _start_of_aside(phrase: Sequence[Token]) -> int:
    for index, token in enumerate(phrase):
        if token.sense in MOODS:
            return _with_its_subject(phrase, index)
        if token.sense is S.NOT_NOW:
            figures = [at for at in range(index) if phrase[at].sense is S.FIGURE]
            return figures[-1] if len(figures) > 1 else 0
        if token.sense is S.QUESTION_MARK:
            return 0
    return len(phrase)


def _with_its_subject(phrase: Sequence[Token], index: int) -> int:
    """In `112 POB 2 need oxygen` the 2 belongs with `need`."""
    while index and phrase[index - 1].sense in {S.AUXILIARY, S.HAVE}:
        index -= 1
    if index and phrase[index - 1].sense is S.FIGURE:
        is_second = first(phrase[: index - 1], {S.FIGURE}) is not None
        if is_second or (index == 1 and not phrase[0].aboard):
            return index - 1
    return index


def _shadow(aside: Sequence[Token], before: Sequence[Token]) -> Token | None:
    """A governing word with nothing of its own to govern may be meant for the report: `..., not yet`."""
    word = first(aside, MOODS | {S.NOT_NOW, S.QUESTION_MARK})
    if word is None or any(token.sense not in _EMPTY for token in aside):
        return None
    follows_report = first(before, {S.FIGURE, *VERBS}) is not None
    if word.sense in _COURTESIES and follows_report and not first(before, {S.PICKUP, S.DROP, S.TRANSFER}):
        return None
    return None if word.key == "no" and not follows_report else word


def _is_unreal(asserted: Sequence[Token], aside: Sequence[Token]) -> bool:
    if first(aside, _ACTIONS) and not first(asserted, _ACTIONS):
        return bool(first(aside, MOVES)) or not any(token.aboard for token in asserted)
    subjects = [unit for unit in having(aside, {S.UNIT}) if unit.role is None]
    return bool(subjects) and not first(asserted, {S.UNIT}) and first(asserted, VERBS.keys() - MOVES) is None
