"""One-word messages: the answer to a question, or a bare number for a count that was asked for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gateway.briefing.questions import first_doubt
from gateway.handlers import questions
from gateway.handlers.booking import book
from gateway.handlers.exchange import Exchange
from gateway.handlers.reports import resume, submit
from gateway.handlers.requests import Request, requests_to
from gateway.handlers.unread import take_note
from gateway.ledger.entries import HeadCount, Movement, Release, SceneFigure
from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.reading import Answer, Doubt, Note, Report, Slot
from gateway.state.directory import REPORTERS
from gateway.state.records import Question, Source
from gateway.state.text import say


def take_answer(exchange: Exchange, answer: Answer) -> None:
    requests = requests_to(exchange.turn, exchange.sender, answer.count) if answer.count is not None else []
    about = exchange.about or ""
    if about.startswith(("U", "P")) and answer.count is not None:
        _count_for(exchange, answer, [each for each in requests if each.subject == about[1:]], in_doubt=False)
        return
    held = [
        question
        for question in questions.questions_of(exchange.incident, exchange.sender.id)
        if not about.startswith("Q") or about == f"Q{question.ref}"
    ]
    # A question must not swallow the count for a unit that has been announced since it was asked.
    current = [
        each for each in held if about or not any(r.since and r.since > each.asked_at for r in requests)
    ]
    if any(settle(exchange, question, answer) for question in current):
        return
    if answer.count is not None and not about.startswith("Q"):
        _count_for(exchange, answer, requests, in_doubt=any(map(_wants_a_count, held)))
    elif held and not exchange.in_group:
        questions.ask(exchange, held[0])
    elif answer == Answer(kind=Kind.ARRIVAL) and _is_under_way(exchange):
        submit(exchange, [Report(Kind.ARRIVAL)])
    else:
        take_note(exchange, Note(answer.kind, answer.unit))


def _is_under_way(exchange: Exchange) -> bool:
    """Then a lone `arrived` can only be about the sender's own unit."""
    incident, unit = exchange.incident, exchange.sender.unit
    return bool(
        unit and incident.is_open and not exchange.in_group and incident.ledger.fleet.histories[unit].aboard
    )


def settle(exchange: Exchange, question: Question, answer: Answer) -> bool:
    """Put an answer to a question. False if it does not fit."""
    if answer.agrees is False:
        questions.drop(exchange, question)
        return True
    exchange.require(REPORTERS)
    if question.is_bare_number:
        return _settle_bare_number(exchange, question, answer)
    doubted = first_doubt(question.reports)
    assert doubted is not None
    report, doubt = doubted
    if (filled := _filled_in(report, doubt, answer)) is None:
        return False
    answered = replace(
        report, doubts=report.doubts[1:], new_units=report.new_units + answer.new_units, **filled
    )
    resume(exchange, question, [answered if each is report else each for each in question.reports])
    return True


def _filled_in(report: Report, doubt: Doubt, answer: Answer) -> dict[str, Any] | None:
    if doubt.slot is Slot.WHOLE and answer.agrees:
        return {}
    if doubt.slot in (Slot.COUNT, Slot.WHOLE):
        fits = answer.count is not None and report.kind is not Kind.TRIAGE
        return {"count": answer.count, "estimate": answer.estimate} if fits else None
    if answer.agrees and len(doubt.options) == 1:
        return {doubt.slot.value: Kind(doubt.options[0]) if doubt.slot is Slot.KIND else doubt.options[0]}
    value = {
        Slot.KIND: _kind(report, doubt, answer.kind),
        Slot.UNIT: answer.unit,
        Slot.PLACE: answer.place,
    }.get(doubt.slot, answer.place or answer.unit)
    return None if value is None else {doubt.slot.value: value}


def _kind(report: Report, doubt: Doubt, kind: Kind | None) -> Kind | None:
    if kind is Kind.TRIAGE and not report.colours:
        return None
    return kind if kind in doubt.options or kind in UNIT_KINDS or report.unit is None else None


def _wants_a_count(question: Question) -> bool:
    return any(doubt.slot is Slot.COUNT for report in question.reports for doubt in report.doubts)


def _count_for(exchange: Exchange, answer: Answer, requests: Sequence[Request], in_doubt: bool) -> None:
    repeats = _repeated_report(exchange, answer)
    if not requests:
        known = repeats and say("#{number} already says {count}.", number=repeats, count=answer.count or 0)
        take_note(exchange, Note(), known or say("No count was asked of you: name the unit."))
        return
    report = Report(count=answer.count, estimate=answer.estimate)
    if exchange.about and len(requests) == 1:
        repeats = None
    if len(requests) == 1 and not (repeats or in_doubt):
        _book_count(exchange, report, requests[0], exchange.source)
        return
    doubt = Doubt(Slot.UNIT, options=tuple(each.subject for each in requests))
    question = questions.new_question(exchange, [replace(report, doubts=(doubt,))], exchange.source)
    questions.ask(exchange, replace(question, is_bare_number=True, repeats=repeats))


def _repeated_report(exchange: Exchange, answer: Answer) -> int | None:
    """The sender's own last figure, or an arrival at their post that someone else has just reported."""
    incident, post = exchange.incident, exchange.sender.post
    since = exchange.source.time - incident.roster.window()
    own = incident.last_report_of(exchange.sender.id)
    if (
        isinstance(own, Movement | HeadCount | Release | SceneFigure)
        and own.count == answer.count
        and own.time >= since
    ):
        return own.number
    arrivals = incident.ledger.accounts[post].arrivals_after((since, 0)) if post else []
    reports = (
        incident.entries.get(each.order[1])
        for each in arrivals
        if each.change == answer.count and not each.is_uncounted
    )
    return next((each.number for each in reports if each and each.reporter != exchange.sender.id), None)


def _settle_bare_number(exchange: Exchange, question: Question, answer: Answer) -> bool:
    report, post = question.reports[0], exchange.sender.post
    offered = report.doubts[0].options
    subject = answer.unit or answer.place or (offered[0] if answer.agrees and len(offered) == 1 else None)
    if answer.kind is Kind.HEAD_COUNT:
        subject = post
    request = next(
        (
            each
            for each in requests_to(exchange.turn, exchange.sender, report.count)
            if each.subject == subject
        ),
        None,
    )
    if request is None and post and subject and (answer.unit or answer.kind or subject in offered):
        request = Request(post, unit=None if subject == post else subject)
    if request is None:
        return False
    questions.close(exchange.turn, question)
    _book_count(exchange, replace(report, doubts=(), new_units=answer.new_units), request, question.source)
    return True


def _book_count(exchange: Exchange, report: Report, request: Request, source: Source) -> None:
    if request.unit is None:
        book(exchange, [replace(report, kind=Kind.HEAD_COUNT, place=request.place)], source)
        return
    # The count for an earlier arrival takes that arrival's time, lest it be matched to the unit's next trip.
    source = replace(source, time=request.arrived_at or source.time)
    book(exchange, [replace(report, kind=Kind.ARRIVAL, unit=request.unit, destination=request.place)], source)
