"""RESOLVE: a coordinator states the true figure, and the ledger records who said so and why."""

from typing import Any

from gateway.handlers import questions
from gateway.handlers.answers import settle
from gateway.handlers.booking import amend
from gateway.handlers.entries import busiest_site
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.names.choosing import choose
from gateway.handlers.response.stating import read_back, state
from gateway.handlers.review import review
from gateway.ledger.entries import CountRuling, TripRuling
from gateway.ledger.problems import Problem, ProblemKind
from gateway.ledger.reckoning import Reckoning
from gateway.messages import Purpose
from gateway.parsers.reading import Answer, Command
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import SHIP
from gateway.state.directory import COORDINATORS, REPORTERS, holds
from gateway.state.records import Question
from gateway.state.response import inbound_to
from gateway.state.text import say


def resolve(exchange: Exchange, command: Command) -> None:
    exchange.require(COORDINATORS)
    exchange.require_open_incident()
    incident, ref = exchange.incident, command.number
    if ref is None:
        raise Refused(say("Nothing changed. Name the query: RESOLVE Q1 110 <why>."))
    if question := incident.questions.get(ref):
        (_choose_for_its_sender if question.naming else _answer_for_its_sender)(exchange, question, command)
        return
    problems = review(exchange.turn).problems
    problem = next((problems[key] for key, query in incident.queries.items() if query.ref == ref), None)
    if problem is None:
        raise Refused(say("Q{ref} is not open. QUERIES lists those that are.", ref=ref))
    if problem.clash:
        read_back(
            exchange,
            state(exchange, Remark(Topic.SETTLED, subject=problem.key, count=ref, text=command.text)),
        )
        return
    if problem.kind is ProblemKind.OVERDRAWN:
        raise Refused(
            say("Q{ref} closes when the missing report is sent, or a wrong one corrected.", ref=ref)
        )
    if command.count is None:
        raise Refused(say("Q{ref} stays open. Give the true figure: RESOLVE Q{ref} n <why>.", ref=ref))
    common: dict[str, Any] = {
        "number": incident.next_report_number,
        "time": exchange.source.time,
        "reporter": exchange.sender.id,
        "count": command.count,
        "reason": command.text,
    }
    place = command.subject if command.subject in (SHIP, *incident.roster.places) else None
    if problem.trip:
        amend(exchange, _on_a_trip(ref, problem, incident.ledger.fleet.trip(problem.trip), place, common))
    else:
        amend(exchange, _on_a_head_count(exchange, ref, problem, place, common))


def _on_a_trip(
    ref: int, problem: Problem, reckoning: Reckoning, place: str | None, common: dict[str, Any]
) -> TripRuling:
    count, trip = common["count"], reckoning.trip
    earlier_stops = sum(each.count for each in reckoning.unloadings[:-1])
    if count < earlier_stops:
        raise Refused(
            say("Q{ref} stays open: {count} got off at its earlier stops.", ref=ref, count=earlier_stops)
        )
    if _is_not_a_total(count, problem, reckoning):
        raise Refused(
            say(
                "Q{ref} stays open: give the total for the whole trip. {unit} is counted as carrying "
                "{carried} in all. If a report is far out, CORR it.",
                ref=ref,
                unit=trip.unit.id,
                carried=reckoning.carried,
            )
        )
    is_overdue = problem.kind is ProblemKind.OVERDUE
    if is_overdue and count <= reckoning.delivered:
        place = None
    elif is_overdue and place is None:
        raise Refused(
            say(
                "Q{ref} stays open. Say where they are: RESOLVE Q{ref} {count} <place>.", ref=ref, count=count
            )
        )
    elif not is_overdue and not (reckoning.unloadings and place in reckoning.unloadings[-1].stop.places):
        place = None  # A place in the reason is no ruling, unless it is one that the reports dispute.
    weighed = tuple((each.number, each.count, each.destination) for each in trip.reports)
    final = is_overdue or not reckoning.is_open
    return TripRuling(unit=trip.unit, weighed=weighed, final=final, place=place, **common)


def _is_not_a_total(count: int, problem: Problem, reckoning: Reckoning) -> bool:
    """The difference (`RESOLVE Q1 2 were crew`) or one stop's figure would strike everyone else off."""
    fewest = reckoning.carried - sum(each.size for each in {problem, *reckoning.problems})
    has_other_stops = len(reckoning.unloadings) + reckoning.is_open > 1
    return 0 < count < (fewest if has_other_stops or count == problem.size else fewest / 2)


def _on_a_head_count(
    exchange: Exchange, ref: int, problem: Problem, named: str | None, common: dict[str, Any]
) -> CountRuling:
    place, tally = problem.about, problem.expected
    if place == SHIP and (problem.found < tally or common["count"] != tally):
        raise Refused(
            say(
                "Q{ref} stays open: people cannot be resolved onto or off the ship. "
                "Report them found, recount (SHIP REMAIN n) or revise SOB.",
                ref=ref,
            )
        )
    for inbound in inbound_to(exchange.incident, place):
        if inbound.load == common["count"] - tally:  # Its arrival would count them a second time.
            raise Refused(
                say(
                    "Q{ref} stays open: {unit} is still counted on its way with {count}. "
                    "If it has come, send {unit} ARR {place} {count}.",
                    ref=ref,
                    unit=inbound.ref.unit,
                    count=inbound.load,
                    place=place,
                )
            )
    head_count = exchange.incident.ledger.accounts[place].head_counts.latest
    assert head_count is not None
    source = named if named and named != place else busiest_site(exchange.incident, other_than=place)
    source = SHIP if source == place else source  # The only landing site gets its people from the ship.
    return CountRuling(
        place=place, about=head_count.number, counted=head_count.count, tally=tally, source=source, **common
    )


def _choose_for_its_sender(exchange: Exchange, question: Question, command: Command) -> None:
    choose(exchange, question, command.text.strip().upper().partition(" ")[0])
    if question.ref in exchange.incident.questions:
        exchange.buttons = tuple(f"RESOLVE Q{question.ref} {each}" for each in exchange.buttons)
        exchange.reply(say("Put RESOLVE Q{ref} before your answer.", ref=question.ref))


def _answer_for_its_sender(exchange: Exchange, question: Question, command: Command) -> None:
    asked = [each for each in exchange.turn.members([question.source.person]) if holds(each, REPORTERS)]
    theirs = exchange.on_behalf_of(asked[0] if asked else exchange.sender, question.source, question.text)
    if not any(settle(theirs, question, answer) for answer in _answers_in(exchange, command)):
        questions.ask(theirs, question)
    exchange.replies += theirs.replies
    if theirs.sender.id != exchange.sender.id:
        theirs.reply(say("By {who}.", who=exchange.sender.id))
        theirs.send_reply(Purpose.NOTICE)


def _answers_in(exchange: Exchange, command: Command) -> list[Answer]:
    """The words after the query's number, each as its sender might have meant it."""
    if command.count == 0:
        return [Answer(agrees=False)]
    roster = exchange.incident.roster
    words = (command.text, *command.text.split()[:1], command.subject or "")
    readings = [roster.parser.read(each).content for each in words if each]
    answers = [each for each in readings if isinstance(each, Answer)]
    if command.count is not None:
        return [Answer(count=command.count), *(each for each in answers if each.agrees is None)]
    return [Answer(agrees=False)] if command.text.strip().upper() == "SAME" else answers
