"""Everything that keeps a report from being booked until its sender has been asked."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Final

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.clauses.clues import Clues, Kinds
from gateway.parsers.clauses.mood import Statement, phrases_of
from gateway.parsers.clauses.route import Route
from gateway.parsers.clauses.tally import LARGEST_COUNT, Tally
from gateway.parsers.reading import Doubt, Slot
from gateway.parsers.senses import COLOURS, DEPARTURES, GROUPS, MOVES, PREPOSITIONS, VERBS, S
from gateway.parsers.tokens import Token, first, having
from gateway.plan import SHIP

Suspect = tuple[Slot, Token]

_ACTIONS: Final = frozenset({*VERBS, S.HEADING})
_TOTALS: Final = frozenset({Kind.HEAD_COUNT, Kind.ON_BOARD, Kind.WATER, Kind.TRIAGE, Kind.ABOARD})
_LOADS: Final = frozenset({Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD})
_LARGEST_OWN_CREW: Final = 6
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
    if draft.kind is Kind.TRANSFER and (other := draft.route.other_party) not in draft.route.claims:
        yield Doubt(other)
    if doubt := _about_the_count(draft, text):
        yield doubt
    for check in (
        _unknown_words,
        _uncounted_companions,
        _stray_nouns,
        _other_kinds_of_figure,
        _thin_evidence,
        _hedges,
        _timetable,
    ):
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
    return (Slot.WHOLE, word) if _qualifies(word, after) or _continues(before, word, after) else None


def _qualifies(word: Token, after: Token) -> bool:
    return after.sense is S.FIGURE and (after.start - word.end <= 1 or after.noun is None)


def _continues(before: Token, word: Token, after: Token) -> bool:
    if before.sense is S.UNIT:
        return word.role is None and after.sense is not S.AND and after.role not in PREPOSITIONS
    is_bare_count = before.sense is S.FIGURE and before.noun is None and before.role is not S.INCLUDING
    return word.role is None and (is_bare_count or before.sense in MOVES)


def _uncounted_companions(draft: Draft) -> Iterator[Suspect]:
    """`The mother and 2 children` are more than 2."""
    tokens = draft.clues.tokens
    for one, joint, other in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if joint.sense in {S.AND, S.PLUS}:
            for figure, word in ((one, other), (other, one)):
                is_total = figure.sense is S.FIGURE and figure.value == draft.tally.count
                if is_total and word.sense in {S.UNKNOWN, *GROUPS} and word.role is None:
                    yield Slot.WHOLE, word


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


def _stray_nouns(draft: Draft) -> Iterator[Suspect]:
    """A colour or a thing with no number of its own may have lost it, or may own the count."""
    tokens = draft.clues.tokens
    for colour in having(tokens, COLOURS):
        if draft.lacks_unit:
            yield Slot.UNIT, colour  # `T3` is a triage class, but its sender may have meant a tender.
        elif draft.tally.colours is not None:
            yield Slot.WHOLE, colour
    for thing, figure in pairwise(token for token in tokens if token.sense is not S.COLON):
        if thing.sense in {S.CARGO, S.STAFF} and not thing.value and figure.sense is S.FIGURE:
            yield Slot.WHOLE, thing


def _other_kinds_of_figure(draft: Draft) -> Iterator[Suspect]:
    """A rise where a total is due, the day's total where a load is, or the unit's own crew."""
    clues = draft.clues
    if draft.kind in _TOTALS:
        yield from ((Slot.COUNT, figure) for figure in clues.figures[:1] if figure.role in {S.MORE, S.PLUS})
    else:
        yield from _suspects(clues.tokens, {S.SO_FAR, S.TRIPS})
    if draft.kind in _LOADS and not clues.names_ship and len(clues.figures) == 1:
        crews = (figure for figure in clues.figures if figure.noun is S.CREW)
        yield from ((Slot.WHOLE, crew) for crew in crews if crew.value <= _LARGEST_OWN_CREW)
    if (
        draft.kind is Kind.ARRIVAL
        and (destination := draft.route.one(Slot.DESTINATION))
        and destination.key == SHIP
    ):
        yield Slot.WHOLE, destination


def _thin_evidence(draft: Draft) -> Iterator[Suspect]:
    """The less a report gives, the less may be left over beside it."""
    tokens, aside = draft.clues.tokens, draft.statement.aside
    if not draft.route.claims and draft.kind is not Kind.WATER:
        yield from _suspects(tokens, {S.UNKNOWN, S.REMARK, S.CARGO, S.STAFF})
        yield from _suspects(aside, {S.UNKNOWN, S.PLACE, *_NUMBERS})
    if draft.kind is Kind.ARRIVAL and not draft.clues.figures:
        yield from _suspects(tokens, {S.UNKNOWN})
        yield from ((Slot.WHOLE, detail) for detail in having(tokens, {S.DETAIL}) if detail.key.isdecimal())
        yield from _suspects(aside, MOVES | _NUMBERS)
    if draft.lacks_unit:
        yield from _suspects(tokens, {S.UNKNOWN})
    if draft.kind is Kind.TRIAGE:
        yield from _suspects(
            aside, _NUMBERS if draft.clues.has(S.TRIAGE) else {*_NUMBERS, S.ORDER, S.PENDING}
        )
    if draft.kind is Kind.ABOARD:
        yield from _suspects(aside, MOVES | {S.PLACE})


def _suspects(tokens: Sequence[Token], senses: Container[S]) -> Iterator[Suspect]:
    return ((Slot.WHOLE, token) for token in having(tokens, senses))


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
