"""Look for words beside a report that could change what it means."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Final

from gateway.ledger.kinds import STOP_KINDS, UNIT_KINDS, Kind
from gateway.parsers.grammar.classify import Clues
from gateway.parsers.grammar.route import Route
from gateway.parsers.reading import Slot
from gateway.parsers.senses import BREAKS, DEPARTURES, VERBS, S
from gateway.parsers.tokens import Token, first, having

Suspicion = tuple[Slot, Token]

_CORE: Final = frozenset({*VERBS, S.HEADING, S.FIGURE})
_MOST_UNKNOWN_WORDS: Final = 2


def is_chatter(route: Route, unknown_words: int) -> bool:
    """With none of the plan's names to anchor it, a text must be nearly all known words to be a report."""
    names = [token for claims in route.claims.values() for token in claims]
    if any(name.name and not name.name.vague and (name.name.kind or name.name.options) for name in names):
        return False
    return unknown_words > _MOST_UNKNOWN_WORDS


def suspicions(clues: Clues, kind: Kind | None, route: Route) -> Iterator[Suspicion]:
    if clues.has(S.UNKNOWN):
        for phrase in _phrases(clues.tokens):
            if first(phrase, _CORE):
                yield from _unknown_words(phrase, kind, route)
        yield from _unanchored(clues, kind, route)
    if hedge := first(clues.tokens, {S.HEDGE, S.OR}):
        yield Slot.WHOLE, hedge
    if clues.verb is not None:
        yield from _not_yet(clues, clues.verb, kind)


def _phrases(tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
    edges = [-1, *(index for index, token in enumerate(tokens) if token.sense in BREAKS), len(tokens)]
    return (tokens[start + 1 : end] for start, end in pairwise(edges))


def _unknown_words(phrase: Sequence[Token], kind: Kind | None, route: Route) -> Iterator[Suspicion]:
    for index, word in enumerate(phrase):
        if word.sense is not S.UNKNOWN:
            continue
        before = phrase[index - 1] if index else None
        after = phrase[index + 1] if index + 1 < len(phrase) else None
        if word.role is not None and (slot := _open_end(word, kind, route)):
            yield slot, word
        elif before and before.sense is S.UNIT and before.touches(word):
            yield Slot.UNIT, word.over(before, word)
        elif after and after.sense in {*VERBS, S.HEADING}:
            yield (Slot.UNIT if kind in UNIT_KINDS and not route.claims.get(Slot.UNIT) else Slot.WHOLE), word
        elif (after and after.sense is S.FIGURE) or (before and _is_bare(before) and word.role is None):
            yield Slot.WHOLE, word
        elif before and before.sense in {S.UNIT, *VERBS} and word.role is None:
            yield Slot.WHOLE, word


def _is_bare(token: Token) -> bool:
    return token.sense is S.FIGURE and token.noun is None


def _open_end(word: Token, kind: Kind | None, route: Route) -> Slot | None:
    """The empty slot that an unknown word after `to`, `from` or `at` may be the name for."""
    if kind is Kind.TRANSFER:
        slot = Slot.UNIT if word.role is S.FROM else Slot.DESTINATION
    elif kind not in UNIT_KINDS:
        slot = Slot.PLACE
    elif word.role is S.FROM or (kind is Kind.PICKUP and word.role is not S.TO):
        slot = Slot.ORIGIN
    else:
        slot = Slot.DESTINATION
    return None if slot in route.claims or kind in {Kind.WATER, Kind.ON_BOARD} else slot


def _unanchored(clues: Clues, kind: Kind | None, route: Route) -> Iterator[Suspicion]:
    """The less a report gives, the less may be left unexplained beside it."""
    lacks_subject = Slot.UNIT not in route.claims if kind in UNIT_KINDS else not route.claims
    if lacks_subject or (kind in STOP_KINDS and not clues.figures):
        yield from ((Slot.WHOLE, word) for word in having(clues.tokens, {S.UNKNOWN})[:1])


def _not_yet(clues: Clues, verb: Token, kind: Kind | None) -> Iterator[Suspicion]:
    """`Leaves at 1500` and `dep in 10 min` may be plans."""
    for phrase in _phrases(clues.tokens):
        if verb not in phrase or kind is Kind.ETA:
            continue
        for time in having(phrase, {S.TIME}):
            is_timetable = time.role is S.AT and verb.role is S.NOW and verb.sense in {*DEPARTURES, S.ARRIVAL}
            if (time.role is S.WITHIN and not first(phrase, {S.HEADING, S.ETA})) or is_timetable:
                yield Slot.WHOLE, time
