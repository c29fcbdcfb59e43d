"""A report in doubt is held, in plain view, until it is answered, restated or dropped."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from gateway.briefing import questions as wording
from gateway.briefing.drafts import public
from gateway.briefing.terms import clock, quoted
from gateway.handlers.exchange import Exchange
from gateway.handlers.turn import Turn
from gateway.parsers.reading import Report
from gateway.state.events import QueryClosed, QuestionHeld
from gateway.state.incident import Incident
from gateway.state.records import Question, Source
from gateway.state.state import State
from gateway.state.text import Text, join, listed, say


def questions_of(incident: Incident, person: str) -> list[Question]:
    """Those about counts. The one asked most recently comes first."""
    own = (each for each in incident.questions.values() if each.source.person == person and incident.is_open)
    return sorted(
        (each for each in own if each.reports), key=lambda each: (each.asked_at, each.ref), reverse=True
    )


def latest_word_if_held(incident: Incident, person: str) -> Question | None:
    """The question about the last thing this person reported, if that was not booked."""
    questions, report = questions_of(incident, person), incident.last_report_of(person)
    return (
        questions[0] if questions and (report is None or report.number <= questions[0].after_report) else None
    )


def new_question(exchange: Exchange, reports: Sequence[Report], source: Source) -> Question:
    """The same doubtful text, sent again inside the window, is the same question."""
    incident, held = exchange.incident, tuple(reports)
    for earlier in questions_of(incident, source.person):
        if earlier.reports == held and source.time - earlier.source.time <= incident.roster.window():
            return earlier
    return replace(blank_question(exchange, source), reports=held)


def blank_question(exchange: Exchange, source: Source) -> Question:
    incident = exchange.incident
    return Question(
        ref=incident.last_ref + 1,
        source=source,
        text=exchange.text,
        reports=(),
        asked_at=exchange.turn.now,
        after_report=incident.last_report_number,
    )


def ask(exchange: Exchange, question: Question) -> None:
    turn = exchange.turn
    question = replace(question, asked_at=turn.now, after_report=turn.incident.last_report_number)
    turn.record(QuestionHeld(question))
    doubted = wording.first_doubt(question.reports)
    assert doubted is not None
    ref = f"Q{question.ref}"
    exchange.reply(public(join(ref, _wording(question)), join(ref, wording.question_on_air(*doubted))))
    exchange.buttons, exchange.reply_about = _answers(question), f"Q{question.ref}"


def close(turn: Turn, question: Question) -> None:
    turn.record(QueryClosed(question.ref, turn.now))
    if question.passed_up:
        coordinators = turn.directory.coordinators(other_than=question.source.person)
        others = (member for member in coordinators if member.id != turn.outcome.person)
        turn.notify(
            others, join(say("{queries} closed.", queries=join("Q", question.ref, by="")), turn.cause)
        )


def drop(exchange: Exchange, question: Question) -> None:
    close(exchange.turn, question)
    text = quoted(question.text, 50)
    exchange.reply(say("Q{ref} dropped: {text} counts nobody.", ref=question.ref, text=text))


def deadlines(state: State) -> Iterator[datetime]:
    window = state.incident.roster.window()
    return (each.asked_at + window for each in state.incident.questions.values() if not each.passed_up)


def pass_up_unanswered(turn: Turn) -> None:
    for question in list(turn.incident.questions.values()):
        if not question.passed_up and question.asked_at + turn.incident.roster.window() <= turn.now:
            turn.record(QuestionHeld(replace(question, passed_up=True)))
            coordinators = turn.directory.coordinators(other_than=question.source.person)
            turn.notify(coordinators, _for_a_coordinator(turn, question))


def _for_a_coordinator(turn: Turn, question: Question) -> Text:
    if question.naming:
        return say(
            "Q{ref} {who} has not said who a name is. RESOLVE Q{ref} shows the choices.",
            ref=question.ref,
            who=question.source.person,
        )
    return say(
        "Q{ref} {who} sent {text} at {time} and has not answered. Not counted. "
        "Send RESOLVE Q{ref} and one of: {answers}.",
        ref=question.ref,
        who=question.source.person,
        text=quoted(question.text),
        time=clock(question.source.time, turn.zone),
        answers=listed(*dict.fromkeys([*(_answers(question) or ("n",)), "NO"])),
    )


def _answers(question: Question) -> tuple[str, ...]:
    doubted = wording.first_doubt(question.reports)
    assert doubted is not None
    return wording.answers_to(doubted[1]) + (("SAME",) if question.repeats else ())


def _wording(question: Question) -> Text:
    doubted = wording.first_doubt(question.reports)
    assert doubted is not None
    if not question.is_bare_number:
        others = len(question.reports) - 1
        return join(wording.question(*doubted), say("(+{count} more held)", count=others) if others else None)
    answers = listed(*doubted[1].options)
    if question.repeats:
        return say(
            "{count} again, not counted yet. Reply SAME if it repeats #{number}, or else {answers}",
            count=question.size,
            number=question.repeats,
            answers=answers,
        )
    return say("{count} not counted yet: for which? Reply {answers}", count=question.size, answers=answers)
