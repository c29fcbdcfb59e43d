"""A message of reports is booked whole, or held whole behind one question."""

from collections.abc import Sequence
from dataclasses import replace

from gateway.handlers import questions
from gateway.handlers.booking import book
from gateway.handlers.completion import complete
from gateway.handlers.exchange import NOT_BY_RADIO, Exchange, Refused
from gateway.handlers.opening import ensure_open
from gateway.handlers.unread import keep_unread
from gateway.ledger.entries import WINDOWS_IN_LONG_WINDOW
from gateway.ledger.kinds import Kind
from gateway.parsers.reading import Report
from gateway.state.directory import MAY_GIVE_SOB, REPORTERS, holds
from gateway.state.events import Withdrawn
from gateway.state.records import Question
from gateway.state.text import Text, say


def submit(exchange: Exchange, reports: Sequence[Report], replacing: Sequence[int] = ()) -> None:
    """`replacing` gives the numbers of the reports that an earlier version of this message made."""
    turn, source = exchange.turn, exchange.source
    exchange.require(REPORTERS)
    if (closing := turn.state.last_closing) and source.time < closing.time:
        keep_unread(exchange, worth_a_look=True)
        raise Refused(say("Not counted: it was sent before the last incident was closed."))
    if not (reports := _permitted(exchange, reports)):
        return
    ensure_open(exchange)
    reports = [complete(turn, report, exchange.sender) for report in reports]
    if any(report.doubts for report in reports):
        for number in replacing:
            turn.record(Withdrawn(number, source))
            exchange.reply(say("#{number} withdrawn.", number=number))
        questions.ask(exchange, questions.new_question(exchange, reports, source))
        return
    overtaken = _overtaken(exchange, reports)
    for question, _ in overtaken:
        questions.close(turn, question)
    book(exchange, reports, source, replacing)
    for question, rest in overtaken:
        resume(exchange, question, rest)


def resume(exchange: Exchange, question: Question, reports: Sequence[Report]) -> None:
    """Go on with held reports, at the time when they were first sent."""
    turn = exchange.turn
    reports = [complete(turn, report, exchange.sender) for report in _permitted(exchange, reports)]
    if any(report.doubts for report in reports):
        questions.ask(exchange, replace(question, reports=tuple(reports), is_bare_number=False, repeats=None))
        return
    if question.ref in turn.incident.questions:
        questions.close(turn, question)
    book(exchange, reports, question.source)


def _permitted(exchange: Exchange, reports: Sequence[Report]) -> Sequence[Report]:
    objections = [_objection(exchange, report) for report in reports]
    if objection := next(filter(None, objections), None):
        keep_unread(exchange, worth_a_look=True)
        exchange.reply(objection)
    return [report for report, objection in zip(reports, objections, strict=True) if objection is None]


def _objection(exchange: Exchange, report: Report) -> Text | None:
    """A forged callsign must not be able to shrink the search."""
    incident = exchange.incident
    fewer_in_the_water = (
        report.kind is Kind.WATER and incident.is_open and (report.count or 0) < incident.ledger.water
    )
    if exchange.source.by_radio and (report.kind is Kind.ON_BOARD or fewer_in_the_water):
        return NOT_BY_RADIO
    if report.kind is Kind.ON_BOARD and not holds(exchange.sender, MAY_GIVE_SOB):
        return say("SOB not counted: it is the ship's total, from uc, smc, osc or master. For a unit, POB n.")
    return None


def _overtaken(exchange: Exchange, reports: Sequence[Report]) -> list[tuple[Question, list[Report]]]:
    """The sender's questions that these reports settle by saying it again, each with what else it holds."""
    long_window = exchange.incident.roster.window() * WINDOWS_IN_LONG_WINDOW
    found, unused = [], list(reports)
    for question in questions.questions_of(exchange.incident, exchange.sender.id):
        if exchange.source.time - question.source.time > long_window:
            continue
        rest = [held for held in question.reports if not _take_restatement(held, unused)]
        if len(rest) < len(question.reports):
            found.append((question, rest))
    return found


def _take_restatement(held: Report, reports: list[Report]) -> bool:
    """Find the report that agrees with all that is known of a held one. Each settles only one."""
    known = _gist(held)
    for report in reports:
        if all(old is None or old == new for old, new in zip(known, _gist(report), strict=True)):
            reports.remove(report)
            return True
    return False


def _gist(report: Report) -> tuple[object, ...]:
    kind = Kind.ARRIVAL if report.kind is Kind.DROP else report.kind
    return kind, report.unit, report.count, report.place or report.destination
