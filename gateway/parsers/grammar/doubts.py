"""Everything that keeps a report from being booked until its sender has been asked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.grammar.classify import Kinds
from gateway.parsers.grammar.clues import Clues
from gateway.parsers.grammar.mood import Statement, phrases_of
from gateway.parsers.grammar.route import Route
from gateway.parsers.grammar.tally import LARGEST_COUNT, Tally
from gateway.parsers.reading import Doubt, Slot
from gateway.parsers.senses import COLOURS, DEPARTURES, MOVES, VERBS, S
from gateway.parsers.tokens import Token, first, having

Suspect = tuple[Slot, Token]

_ACTIONS: Final = frozenset({*VERBS, S.HEADING})
_NUMBERS: Final = frozenset({S.FIGURE, S.ODD_NUMBER})


@dataclass(frozen=True, slots=True)
class Draft:
    clues: Clues
    kinds: Kinds
    route: Route
    tally: Tally
    statement: Statement

    @property
    def kind(self) -> Kind | None:
        return self.kinds[0] if len(self.kinds) == 1 else None

    @property
    def lacks_unit(self) -> bool:
        return self.kind in UNIT_KINDS and Slot.UNIT not in self.route.claims


def doubts_about(draft: Draft, text: str) -> Iterator[Doubt]:
    if draft.kind is None:
        yield Doubt(Slot.KIND, options=draft.kinds)
    yield from draft.route.doubts(text)
    if doubt := _about_the_count(draft, text):
        yield doubt
    for check in (_unknown_words, _thin_evidence, _hedges, _timetable):
        yield from (Doubt(slot, text[token.start : token.end]) for slot, token in check(draft))


def _about_the_count(draft: Draft, text: str) -> Doubt | None:
    if unclear := draft.tally.unclear:
        sound = (
            str(each.value) for each in unclear if each.sense is S.FIGURE and each.value <= LARGEST_COUNT
        )
        return Doubt(Slot.COUNT, text[unclear[0].start : unclear[-1].end], tuple(dict.fromkeys(sound)))
    if draft.kind is Kind.TRIAGE:
        return None if draft.tally.colours is not None else Doubt(Slot.COUNT)
    is_needed = draft.kind not in {Kind.ARRIVAL, Kind.ETA}
    return Doubt(Slot.COUNT) if is_needed and draft.tally.count is None else None


def _unknown_words(draft: Draft) -> Iterator[Suspect]:
    """An unknown word matters beside the count, the unit or the verb, or where a name should be."""
    for phrase in phrases_of(draft.clues.tokens) if draft.clues.has(S.UNKNOWN) else ():
        if first(phrase, {*_ACTIONS, S.FIGURE}):
            yield from filter(None, (_unknown_word(draft, phrase, index) for index in range(len(phrase))))


def _unknown_word(draft: Draft, phrase: Sequence[Token], index: int) -> Suspect | None:
    word = phrase[index]
    if word.sense is not S.UNKNOWN:
        return None
    before, after = phrase[max(index - 1, 0)], phrase[min(index + 1, len(phrase) - 1)]
    if word.role is not None and (slot := _open_slot(draft, word)):
        return slot, word
    if before.sense is S.UNIT and before.touches(word):
        return Slot.UNIT, word.over(before, word)
    if after.sense in _ACTIONS:
        return Slot.UNIT if draft.lacks_unit else Slot.WHOLE, word
    follows_core = before.sense in {S.UNIT, *VERBS} or (before.sense is S.FIGURE and before.noun is None)
    return (Slot.WHOLE, word) if after.sense is S.FIGURE or (follows_core and word.role is None) else None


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


def _thin_evidence(draft: Draft) -> Iterator[Suspect]:
    """The less a report gives, the less may be left unexplained beside it."""
    tokens, aside = draft.clues.tokens, draft.statement.aside
    if draft.lacks_unit:
        # `T3` is a triage class, but its sender may have meant a tender.
        yield from ((Slot.UNIT, colour) for colour in having(tokens, COLOURS))
    is_nameless = not draft.route.claims and draft.kind is not Kind.WATER
    is_uncounted = draft.kind is Kind.ARRIVAL and not draft.clues.figures
    if draft.lacks_unit or is_nameless or is_uncounted:
        yield from ((Slot.WHOLE, word) for word in having(tokens, {S.UNKNOWN}))
    if is_nameless or is_uncounted or draft.kind is Kind.TRIAGE:
        yield from ((Slot.WHOLE, number) for number in having(aside, _NUMBERS))
    if is_uncounted:
        yield from ((Slot.WHOLE, word) for word in having(aside, MOVES))


def _hedges(draft: Draft) -> Iterator[Suspect]:
    if word := draft.statement.shadow or first(draft.clues.tokens, {S.HEDGE, S.OR}):
        yield Slot.WHOLE, word


def _timetable(draft: Draft) -> Iterator[Suspect]:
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
