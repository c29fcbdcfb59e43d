"""An unknown word matters beside the count, the unit or the verb, or where a name should be."""

from collections.abc import Iterator, Sequence

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.clauses.draft import Draft, Suspect
from gateway.parsers.clauses.mood import phrases_of
from gateway.parsers.reading import Slot
from gateway.parsers.senses import ACTIONS, COLOURS, GROUPS, MOVES, PREPOSITIONS, S
from gateway.parsers.tokens import Token


def unknown_words(draft: Draft) -> Iterator[Suspect]:
    if not draft.clues.has(S.UNKNOWN):
        return
    counted = {figure.start for figure in (*draft.tally.basis, *draft.tally.unclear)}
    for phrase in phrases_of(draft.clues.tokens):
        if any(token.sense in ACTIONS or token.start in counted for token in phrase):
            yield from filter(None, (_suspect(draft, phrase, index) for index in range(len(phrase))))


def _suspect(draft: Draft, phrase: Sequence[Token], index: int) -> Suspect | None:
    word = phrase[index]
    if word.sense is not S.UNKNOWN:
        return None
    before, after = phrase[max(index - 1, 0)], phrase[min(index + 1, len(phrase) - 1)]
    if word.role is not None and (slot := _open_slot(draft, word)):
        return slot, word
    if before.sense is S.UNIT and before.touches(word):
        return Slot.UNIT, word.over(before, word)
    if after.sense in ACTIONS:
        return Slot.UNIT if draft.lacks_unit else Slot.WHOLE, word
    return (Slot.WHOLE, word) if _qualifies(word, after) or _continues(before, word, after) else None


def _qualifies(word: Token, after: Token) -> bool:
    return after.sense is S.FIGURE and (after.start - word.end <= 1 or after.noun is None)


def _continues(before: Token, word: Token, after: Token) -> bool:
    """It may be what a figure really counts (`3 red flares`), or what became of the unit or its move."""
    if word.role is not None:
        return False
    if before.sense is S.UNIT:
        return after.sense is not S.AND and after.role not in PREPOSITIONS
    if before.sense is S.FIGURE:
        return before.noun in {None, S.WHITE, *COLOURS} and before.role is not S.INCLUDING
    return before.sense in MOVES


def _open_slot(draft: Draft, word: Token) -> Slot | None:
    """The empty slot that an unknown word after `to`, `from` or `at` may be the name for."""
    if draft.kind in {Kind.WATER, Kind.ON_BOARD}:
        return None
    if draft.kind is Kind.TRANSFER:
        slot = Slot.UNIT if word.role is S.FROM else Slot.DESTINATION
    elif draft.kind not in UNIT_KINDS:
        slot = Slot.PLACE
    elif word.role is S.FROM or (draft.kind is Kind.PICKUP and word.role is not S.TO):
        slot = Slot.ORIGIN
    else:
        slot = Slot.DESTINATION
    return None if slot in draft.route.claims else slot


def uncounted_companions(draft: Draft) -> Iterator[Suspect]:
    """`The mother and 2 children` are more than 2."""
    tokens = draft.clues.tokens
    for one, joint, other in zip(tokens, tokens[1:], tokens[2:], strict=False):
        for figure, word in ((one, other), (other, one)) if joint.sense in {S.AND, S.PLUS} else ():
            is_total = figure.sense is S.FIGURE and figure.value == draft.tally.count
            if is_total and word.sense in {S.UNKNOWN, *GROUPS} and word.role is None:
                yield Slot.WHOLE, word
