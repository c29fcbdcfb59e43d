"""Turn clauses into reports, each with the doubts that must be settled before it is booked."""

from collections.abc import Sequence
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.classify import kinds_of
from gateway.parsers.clauses.clues import Clues
from gateway.parsers.clauses.cutting import cut
from gateway.parsers.clauses.doubts import doubts_about
from gateway.parsers.clauses.draft import Draft
from gateway.parsers.clauses.ellipsis import mend
from gateway.parsers.clauses.mood import Statement, weigh
from gateway.parsers.clauses.route import Route, route_of
from gateway.parsers.clauses.tally import Tally, tally
from gateway.parsers.clauses.timing import settle_times, when_and_eta
from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.reading import Doubt, Report, Slot
from gateway.parsers.senses import BREAKS, ENDS, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first, having

_MOST_UNKNOWN_WORDS: Final = 2
_LEVELS: Final = frozenset({Kind.ON_BOARD, Kind.HEAD_COUNT, Kind.WATER})
_PADDING: Final = PUNCTUATION | {S.TIME, S.NOW, S.AUXILIARY, S.HAVE, S.SOMEWHERE, S.PIER, S.ETA}


class Account:
    """The reports in one message. Each clause is read in the light of the one before."""

    def __init__(self, text: str, tokens: Sequence[Token]) -> None:
        self.reports: list[Report] = []
        self.tokens: list[Token] = []
        """Every token, with the sense that it finally had."""
        self._text = text
        self._is_prose = len(having(tokens, {S.UNKNOWN})) > _MOST_UNKNOWN_WORDS
        self._retraction = first(tokens, {S.RETRACTION})
        self._route = Route()
        self._kind: Kind | None = None
        self._unreal = False
        self._opener: Token | None = None
        for clause in mend(cut(tokens)):
            self._read(clause)

    def _read(self, clause: Sequence[Token]) -> None:
        statement = weigh(clause)
        clues = Clues(settle_times(statement.asserted))
        self._unreal = statement.unreal or (self._unreal and not clues.has_subject)
        if not self._unreal and (draft := self._draft(clues, statement)):
            self.reports.append(_report(draft, self._text))
        self.tokens += clues.tokens
        self.tokens += (token.meaning(S.ASIDE) for token in statement.aside if token.sense not in PUNCTUATION)
        self._unreal = self._unreal or (bool(statement.aside) and _runs_on(statement.aside[-1], clause[-1]))
        self._opener = _still_governing(statement, self._opener, clause[-1])

    def _draft(self, clues: Clues, statement: Statement) -> Draft | None:
        kinds = kinds_of(clues, after=self._kind if self._route.subject else None)
        kind = self._kind = kinds[0] if len(kinds) == 1 else None
        route = self._route = route_of(clues, kind, self._route)
        if not kinds or (self._is_prose and not route.is_anchored) or self._is_a_remark(clues, kind, route):
            return None
        counted = Tally() if kind is Kind.ETA else tally(clues.tokens)
        shadow = statement.shadow or self._opener or self._retraction
        return Draft(clues, kinds, route, counted, statement.aside, shadow)

    def _is_a_remark(self, clues: Clues, kind: Kind | None, route: Route) -> bool:
        """A verb that moves nobody: `arrived with blankets`, or `going back empty` after a report."""
        is_afterthought = bool(self.reports) and not clues.units
        if is_afterthought and kind not in _LEVELS and not any(map(_may_move_anyone, clues.figures)):
            return kind is not Kind.ARRIVAL or not clues.places
        if clues.figures or (kind is Kind.WATER and self.reports):
            return False
        if clues.has(S.CARGO, S.STAFF) or (is_afterthought and not clues.places):
            return True
        is_plain = clues.senses - VERBS.keys() <= _PADDING and kind is not Kind.TRANSFER
        return not route.claims and not is_plain


def _may_move_anyone(figure: Token) -> bool:
    return figure.role is not S.NOBODY and (figure.noun is not None or not looks_like_a_time(figure))


def _runs_on(last_aside: Token, last: Token) -> bool:
    """In `call me when you arrive`, the verb opens a new clause but stays under the order."""
    return last is last_aside and last.sense not in {*BREAKS, S.AND}


def _still_governing(statement: Statement, earlier: Token | None, last: Token) -> Token | None:
    """`Plan:` governs all that follows it. `If` governs to the end of its sentence."""
    if earlier is not None and earlier.role is S.COLON:
        return earlier
    if statement.opener is not None and statement.opener is statement.shadow:
        return statement.opener.in_role(S.COLON)
    if last.sense in ENDS:
        return None
    return statement.opener if statement.unreal and statement.opener else earlier


def _report(draft: Draft, text: str) -> Report:
    doubts: dict[Slot, Doubt] = {}
    for doubt in doubts_about(draft, text):
        doubts.setdefault(doubt.slot, doubt)
    at, eta = when_and_eta(draft.clues.tokens)
    names = {slot: next(iter(ids)) for slot, ids in draft.route.claims.items() if slot not in doubts}
    return Report(
        kind=draft.kind,
        unit=names.get(Slot.UNIT),
        count=None if draft.kind is Kind.TRIAGE or Slot.COUNT in doubts else draft.tally.count,
        origin=names.get(Slot.ORIGIN),
        destination=names.get(Slot.DESTINATION),
        place=names.get(Slot.PLACE),
        colours=draft.tally.colours,
        at=at,
        eta=eta,
        estimate=draft.tally.estimate,
        special_needs=_special_needs(draft.clues.figures, text),
        medevac=draft.clues.has(S.MEDEVAC),
        new_units=draft.route.new_units(names),
        doubts=tuple(doubts.values()),
    )


def _special_needs(figures: Sequence[Token], text: str) -> str:
    needy = [figure for figure in figures if figure.noun in {S.NEEDS, S.STRETCHER}]
    return ", ".join([text[figure.start + figure.lead : figure.end] for figure in needy])
