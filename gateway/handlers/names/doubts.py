"""A name that fits several people, or none exactly, is held behind a question."""

from dataclasses import replace
from typing import Final

from gateway.briefing import names as wording
from gateway.briefing.terms import quoted
from gateway.handlers import questions
from gateway.handlers.exchange import Exchange
from gateway.handlers.names.privacy import hears_names
from gateway.state.events import QuestionHeld
from gateway.state.records import Naming, Question
from gateway.state.register import Register
from gateway.state.text import Text, join, lines, listed, say

LETTERS: Final = "ABCDEFGHI"


def name_questions_of(exchange: Exchange) -> list[Question]:
    """The one that was last put to them comes first."""
    held = reversed(exchange.incident.questions.values()) if exchange.incident.is_open else ()
    return [each for each in held if each.naming and each.source.person == exchange.sender.id]


def hold(exchange: Exchange, in_doubt: list[Naming]) -> None:
    turn, held = exchange.turn, []
    for naming in in_doubt:
        question = next((each for each in name_questions_of(exchange) if each.naming == naming), None)
        if question is None or question in held:
            question = replace(questions.blank_question(exchange, exchange.source), text="", naming=naming)
            turn.record(QuestionHeld(question))
        held.append(question)
    if held:
        ask_who(exchange, held[0])


def ask_who(exchange: Exchange, question: Question) -> None:
    assert question.naming is not None
    naming, register, ref = question.naming, exchange.incident.register, question.ref
    if question.source.person == exchange.sender.id:
        exchange.turn.record(QuestionHeld(question))
    typed = None if exchange.in_group else quoted(naming.mention.name or naming.mention.cabin or "", 40)
    offered = dict(zip(LETTERS, naming.candidates, strict=False)) if hears_names(exchange) else {}
    if not naming.candidates:
        ask: Text = say("Not on the list.")
    elif offered:
        ask = lines(
            say("Who is it?"),
            *(join(letter, _candidate(register, each)) for letter, each in offered.items()),
        )
    else:
        ask = say("More than one fits, or none exactly. Send it again with the full name and CABIN n.")
    answers = (*offered, "NEW" if naming.mention.name else "ALL", "NO")
    others = len([each for each in name_questions_of(exchange) if each.ref != ref])
    exchange.reply(
        lines(
            join(f"Q{ref}", say("Not recorded yet:"), typed, ask),
            join(
                say("Reply {answers}", answers=listed(*answers)),
                say("(NEW: someone not on the list)") if naming.mention.name else None,
                say("(+{count} more held)", count=others) if others else None,
            ),
        )
    )
    exchange.buttons, exchange.reply_about = answers, f"Q{ref}"


def _candidate(register: Register, person: int) -> Text:
    """Two namesakes may differ in nothing but this."""
    seen = say("(already recorded)") if register.last_seen(person) else None
    return join(wording.person(register.people[person], to_tell_apart=True), seen)
