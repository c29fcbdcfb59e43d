"""Turn clauses into reports, each with the doubts that must be settled before it is booked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from gateway.ledger.kinds import Kind
from gateway.parsers.grammar import clauses
from gateway.parsers.grammar.classify import Clues, Kinds, kinds_of
from gateway.parsers.grammar.mood import Statement, weigh
from gateway.parsers.grammar.route import Route, route_of
from gateway.parsers.grammar.suspicion import is_chatter, suspicions
from gateway.parsers.grammar.tally import LARGEST_COUNT, Tally, tally
from gateway.parsers.grammar.timing import settle_times, when_and_eta
from gateway.parsers.reading import Doubt, Report, Slot
from gateway.parsers.senses import ENDS, MOODS, PUNCTUATION, S
from gateway.parsers.tokens import Token, first, having


@dataclass(slots=True)
class Account:
    """The reports in a message, read clause by clause."""

    text: str
    reports: list[Report] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)
    """Every token, with the sense that it finally had."""
    _route: Route = field(default_factory=Route)
    _unknown_words: int = 0
    _unreal: bool = False
    _shadow: Token | None = None

    def read(self, tokens: Sequence[Token]) -> None:
        self._unknown_words = len(having(tokens, {S.UNKNOWN}))
        for clause in clauses.split(tokens):
            self._read_clause(weigh(clause))
        if retraction := first(tokens, {S.RETRACTION}):
            doubt = self._doubt(Slot.WHOLE, retraction)
            self.reports = [replace(report, doubts=(*report.doubts, doubt)) for report in self.reports]

    def _read_clause(self, statement: Statement) -> None:
        clues = Clues(settle_times(statement.asserted))
        has_own_subject = any(name.role is None for name in clues.units) or bool(
            clues.places and not clues.units and self._route.subject is None
        )
        self._unreal = statement.unreal or (self._unreal and not has_own_subject)
        report = None if self._unreal else self._report(clues, statement)
        if report is not None:
            self.reports.append(report)
        self.tokens += clues.tokens
        self.tokens += (token.meaning(S.ASIDE) for token in statement.aside if token.sense not in PUNCTUATION)
        self._shadow = _cast_forward(statement, self._shadow)

    def _report(self, clues: Clues, statement: Statement) -> Report | None:
        kinds = kinds_of(clues, of_a_unit=self._route.subject is not None)
        kind = kinds[0] if len(kinds) == 1 else None
        route = self._route = route_of(clues, kind, self._route)
        if not kinds or is_chatter(route, self._unknown_words) or self._is_only_a_remark(clues, kind, route):
            return None
        counted = Tally() if kind is Kind.ETA else tally(clues.tokens)
        doubts = tuple(_first_for_each_slot(self._doubts(clues, statement, kinds, route, counted)))
        doubted = {doubt.slot for doubt in doubts}
        at, eta = when_and_eta(clues.tokens)
        return Report(
            kind=kind,
            unit=None if Slot.UNIT in doubted else route.id(Slot.UNIT),
            count=None if kind is Kind.TRIAGE else counted.count,
            origin=route.id(Slot.ORIGIN),
            destination=route.id(Slot.DESTINATION),
            place=route.id(Slot.PLACE),
            colours=counted.colours,
            at=at,
            eta=eta,
            estimate=counted.estimate,
            new_units=() if Slot.UNIT in doubted else route.new_units(),
            doubts=doubts,
        )

    def _is_only_a_remark(self, clues: Clues, kind: Kind | None, route: Route) -> bool:
        """A verb with no figure: `arrived with blankets`, or the `leaving now` after a report."""
        if clues.figures:
            return False
        is_afterthought = bool(self.reports) and not clues.units and kind is not Kind.ARRIVAL
        return (
            is_afterthought
            or clues.has(S.CARGO)
            or (not route.claims and kind is not Kind.ARRIVAL and len(clues.tokens) > 4)
        )

    def _doubts(
        self, clues: Clues, statement: Statement, kinds: Kinds, route: Route, counted: Tally
    ) -> Iterator[Doubt]:
        kind = kinds[0] if len(kinds) == 1 else None
        if kind is None:
            yield Doubt(Slot.KIND, options=kinds)
        yield from route.doubts(self.text)
        yield from self._count_doubts(kind, counted, statement)
        for slot, token in suspicions(clues, kind, route):
            yield self._doubt(slot, token)
        if shadow := statement.shadow or self._shadow:
            yield self._doubt(Slot.WHOLE, shadow)

    def _count_doubts(self, kind: Kind | None, counted: Tally, statement: Statement) -> Iterator[Doubt]:
        if counted.unclear:
            sound = (
                each for each in counted.unclear if each.sense is S.FIGURE and each.value <= LARGEST_COUNT
            )
            cause = self.text[counted.unclear[0].start : counted.unclear[-1].end]
            yield Doubt(Slot.COUNT, cause, tuple(dict.fromkeys(str(figure.value) for figure in sound)))
        elif kind is Kind.TRIAGE:
            yield from [Doubt(Slot.COUNT)] * (counted.colours is None)
        elif counted.count is None and kind not in {Kind.ARRIVAL, Kind.ETA}:
            yield Doubt(Slot.COUNT)
        elif counted.count is None and (aside := first(statement.aside, {S.FIGURE, S.ODD_NUMBER})):
            yield from [self._doubt(Slot.COUNT, aside)] * (kind is Kind.ARRIVAL)

    def _doubt(self, slot: Slot, cause: Token) -> Doubt:
        return Doubt(slot, self.text[cause.start : cause.end])


def _first_for_each_slot(doubts: Iterator[Doubt]) -> Iterator[Doubt]:
    seen: set[Slot] = set()
    for doubt in doubts:
        if doubt.slot not in seen:
            seen.add(doubt.slot)
            yield doubt


def _cast_forward(statement: Statement, earlier: Token | None) -> Token | None:
    """A word that opens a clause may govern the next as well: `if TENDER3 leaves and TENDER4 leaves`."""
    opening = first(statement.aside, MOODS | {S.NOT_NOW, S.UNIT})
    if (
        statement.shadow
        and not first(statement.asserted, {S.FIGURE}) is None
        and statement.shadow.start < statement.asserted[-1].start
    ):
        return (
            statement.shadow
            if statement.shadow is opening and not first(statement.asserted[:1], {S.UNIT})
            else None
        )
    last = max([*statement.asserted[-1:], *statement.aside[-1:]], key=lambda token: token.start, default=None)
    if last is None or last.sense in ENDS or last.key in {".", ";", "?", "!", "\n"}:
        return None
    if statement.unreal and opening and opening.sense not in {S.UNIT, S.DENIAL}:
        return opening
    return earlier
