"""UNDO, CORR, NEW and SAME. The picture becomes what it would have been had the report been right."""

from dataclasses import replace

from gateway.briefing.drafts import public
from gateway.briefing.gists import gist
from gateway.handlers import questions
from gateway.handlers.alerts import supersede
from gateway.handlers.answers import settle
from gateway.handlers.booking import amend
from gateway.handlers.exchange import NOT_BY_RADIO, Exchange, Refused
from gateway.handlers.inbound import announcing
from gateway.handlers.reports import resume
from gateway.ledger.entries import HeadCount, Insistence, Movement, Release, SceneFigure, TriageCount
from gateway.ledger.history import Fit
from gateway.ledger.kinds import Kind
from gateway.parsers.reading import Answer, Command, Slot, Verb
from gateway.parsers.remarks import Topic
from gateway.plan import Role
from gateway.state.directory import COORDINATORS, MAY_GIVE_SOB, REPORTERS
from gateway.state.events import Numbered, Withdrawn
from gateway.state.facts import OUTLAST_THE_INCIDENT, Statement
from gateway.state.records import Question
from gateway.state.text import Text, say


def undo(exchange: Exchange, command: Command) -> None:
    if question := _held(exchange, command):
        questions.drop(exchange, question)
        return
    withdraw(exchange, _target(exchange, command))


def withdraw(exchange: Exchange, entry: Numbered) -> None:
    turn, incident = exchange.turn, exchange.incident
    said = gist(entry, incident)
    done = say("#{number} WITHDRAWN: {report}.", number=entry.number, report=said)
    turn.corrects = True
    for question in list(incident.questions.values()):
        if question.naming and entry in incident.reports_in(question.source.message_id):
            questions.close(turn, question)
    with announcing(turn):
        turn.record(Withdrawn(entry.number, exchange.source))
    exchange.reply(public(done, say("#{number} withdrawn.", number=entry.number)))
    _tell_the_reporter(exchange, entry, done)
    supersede(turn, f"#{entry.number}")
    if isinstance(entry, Statement):
        turn.notify(turn.members(person for person in entry.told if person != exchange.sender.id), done)


def correct(exchange: Exchange, command: Command) -> None:
    if command.count is None:
        raise Refused(say("Nothing changed. Give the right figure: CORR 121, or CORR #14 121."))
    if question := _held(exchange, command):
        _correct_held(exchange, question, command.count)
    else:
        recount(exchange, _target(exchange, command), Answer(count=command.count))


def recount(exchange: Exchange, entry: Numbered, answer: Answer) -> None:
    count = answer.count or 0
    if not isinstance(entry, Movement | Release | HeadCount | SceneFigure) or entry.kind is Kind.ETA:
        raise Refused(
            say("#{number} has no count to correct. UNDO it and send it again.", number=entry.number)
        )
    corrected = replace(entry, count=count, estimate=answer.estimate)
    if isinstance(corrected, Movement):
        corrected = replace(corrected, colours=corrected.colours.first(count))
    if isinstance(corrected, HeadCount):
        corrected = replace(corrected, by_radio=exchange.source.by_radio)
    was = say("Corrected.") if entry.count is None else say("Was {count}.", count=entry.count)
    exchange.turn.corrects = True
    amend(exchange, corrected, was)
    _tell_the_reporter(
        exchange, entry, say("#{number} corrected to {count}.", number=entry.number, count=count)
    )


def insist(exchange: Exchange, command: Command) -> None:
    """NEW or SAME."""
    is_new = command.verb is Verb.NEW
    if question := _held(exchange, command):
        if question.repeats and not is_new:
            questions.drop(exchange, question)
        elif not (question.repeats and settle(exchange, question, Answer(agrees=True))):
            questions.ask(exchange, question)
        return
    entry = _target(exchange, command)
    if not isinstance(entry, Movement | Release) or entry.kind is Kind.ETA:
        raise Refused(
            say("Nothing changed: #{number} is not a trip, pickup or check-out.", number=entry.number)
        )
    amend(exchange, replace(entry, insistence=Insistence.NEW if is_new else Insistence.SAME))
    match = exchange.incident.ledger.fleet.matches.get(entry.number)
    if not is_new and match and match.fit is Fit.NEW_TRIP:
        exchange.reply(say("There is no earlier one for it to repeat. UNDO withdraws it."))
    _tell_the_reporter(
        exchange, entry, say("#{number} marked {word}.", number=entry.number, word=command.verb.upper())
    )


def _held(exchange: Exchange, command: Command) -> Question | None:
    return (
        questions.latest_word_if_held(exchange.incident, exchange.sender.id)
        if command.number is None
        else None
    )


def _correct_held(exchange: Exchange, question: Question, count: int) -> None:
    *earlier, last = question.reports
    doubts = tuple(doubt for doubt in last.doubts if doubt.slot is not Slot.COUNT)
    reports = (*earlier, replace(last, count=count, estimate=False, doubts=doubts))
    if question.is_bare_number:
        questions.ask(exchange, replace(question, reports=reports, repeats=None))
    else:
        resume(exchange, question, reports)


def _target(exchange: Exchange, command: Command) -> Numbered:
    incident, sender = exchange.incident, exchange.sender.id
    if command.number is None:
        entry, missing = (
            incident.last_report_of(sender),
            say("Nothing changed: you have no report to put right."),
        )
    else:
        entry = incident.entries.get(command.number)
        missing = say(
            "Nothing changed: there is no report #{number}, or it was withdrawn.", number=command.number
        )
    if entry is None:
        raise Refused(missing)
    if not isinstance(entry, Statement):
        exchange.require(REPORTERS)
    if not (isinstance(entry, Statement) and entry.topic in OUTLAST_THE_INCIDENT):
        exchange.require_open_incident()
    if isinstance(entry, Statement) and entry.topic is Topic.APPROVAL:
        exchange.require({Role.UC})
    if exchange.source.by_radio and not (
        entry.reporter == sender and isinstance(entry, Movement | Release | HeadCount | TriageCount)
    ):
        raise Refused(NOT_BY_RADIO)
    if entry.reporter != sender:
        exchange.require(COORDINATORS)
    if entry.kind is Kind.ON_BOARD:
        exchange.require(MAY_GIVE_SOB)
    return entry


def _tell_the_reporter(exchange: Exchange, entry: Numbered, what: Text) -> None:
    if entry.reporter != exchange.sender.id:
        turn = exchange.turn
        turn.notify(
            turn.members([entry.reporter]), say("{what} By {who}.", what=what, who=exchange.sender.id)
        )
