"""`LS2 CLOSED`, `BUS7 has broken down`: a name, then a state, anywhere that a sentence starts."""

from collections.abc import Iterator, Sequence
from typing import Final

from gateway.parsers.remarks import OF_PLACES, Condition, Remark, Topic
from gateway.parsers.senses import BREAKS, NAMES, NOUNS, NUMBERS, VERBS, S
from gateway.parsers.statements.opening import Opening, Read, openings
from gateway.parsers.tokens import Token
from gateway.plan import UnitKind

_NOT_YET: Final = frozenset({S.NOT_NOW, S.FUTURE, S.CONDITION, S.WITHIN, S.OR, S.HEDGE})
_ADJECTIVES: Final = frozenset({Condition.FULL, Condition.EMPTY, Condition.OPEN, Condition.AVAILABLE})
"""These also describe what follows them: `RC1 full count 312`."""


def read_conditions(text: str, words: Sequence[Token], read: Read) -> Iterator[Remark]:
    starts = [0, *(index + 1 for index, word in enumerate(words) if word.sense in BREAKS and word.key)]
    said = set()
    for start in starts:
        opening = next(openings(text, words[start : start + 8], "conditions"), None)
        remark = opening and _remark(opening, read, is_whole=start == 0)
        if remark and remark.subject not in said:
            said.add(remark.subject)
            yield remark


def _remark(opening: Opening, read: Read, is_whole: bool) -> Remark | None:
    condition, name = Condition(opening.heading), opening.name
    reason = opening.rest.split("\n")[0].split(". ")[0].split(";")[0][:300]
    after = [word for word in read(reason) if word.key and word.sense is not S.FILLER]
    if name is None and len(after) == 1 and after[0].sense in NAMES:
        name, after, reason = after[0].name, [], ""
    following = after[0].sense if after else None
    if (
        "?" in reason
        or following in _NOT_YET
        or (condition in _ADJECTIVES and following in {*VERBS, *NOUNS, *NUMBERS})
    ):
        return None
    if name is None:
        is_own = is_whole and (
            not after or (opening.is_first and opening.is_deliberate and condition not in _ADJECTIVES)
        )
        return Remark(Topic.CONDITION, condition=condition, text=reason) if is_own else None
    if name.id is None or name.kind is None or isinstance(name.kind, UnitKind) == (condition in OF_PLACES):
        return None
    return Remark(
        Topic.CONDITION,
        subject=name.id,
        condition=condition,
        text=reason,
        new_units=(name.new,) if name.new else (),
    )
