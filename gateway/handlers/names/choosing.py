"""The one-letter answer to "Who is it?"."""

import re
from typing import Final

from gateway.handlers import questions
from gateway.handlers.exchange import Exchange
from gateway.handlers.names.checking_in import record_sighting
from gateway.handlers.names.doubts import LETTERS, ask_who, name_questions_of
from gateway.handlers.names.identifying import Gathering
from gateway.handlers.names.privacy import hears_names
from gateway.state.records import Question
from gateway.state.text import say

_CHOICE: Final = re.compile(r"(?:Q(\d{1,6})\W+)?([A-I](?:[ ,]+[A-I])*|ALL|NEW|NO|UNDO)\W*")


def take_choice(exchange: Exchange) -> bool:
    """False if the text answers no question about a name."""
    found = _CHOICE.fullmatch(exchange.text.strip().upper())
    held = name_questions_of(exchange) if found else []
    if not (found and held):
        return False
    ref, choice = found[1] or (exchange.about or "").partition("Q")[2], found[2]
    question = next((each for each in held if str(each.ref) == ref), None) if ref else held[0]
    if question is None or (
        not ref and choice in ("NEW", "NO", "UNDO") and not _is_latest_word(exchange, question, choice)
    ):
        return False
    choose(exchange, question, choice)
    if question.ref not in exchange.incident.questions and (rest := name_questions_of(exchange)):
        ask_who(exchange, min(rest, key=lambda each: each.ref))
    return True


def _is_latest_word(exchange: Exchange, question: Question, choice: str) -> bool:
    """These words also put reports right. An UNDO after a pasted list is meant for the whole list."""
    incident = exchange.incident
    if choice == "UNDO" and incident.reports_in(question.source.message_id):
        return False
    report = incident.last_report_of(exchange.sender.id)
    from_that_message = report in incident.reports_in(question.source.message_id)
    newer = [each for each in questions.questions_of(incident, exchange.sender.id) if each.ref > question.ref]
    return not newer and (report is None or from_that_message or report.number <= question.after_report)


def choose(exchange: Exchange, question: Question, choice: str) -> None:
    """A choice that does not fit gets the question again."""
    assert question.naming is not None
    naming = question.naming
    if choice in ("NO", "UNDO"):
        questions.close(exchange.turn, question)
        exchange.reply(say("Q{ref} dropped: nobody is recorded.", ref=question.ref))
        return
    gathering = Gathering(exchange.incident.register, {})
    if choice == "NEW" and naming.mention.name:
        gathering.add_unlisted(naming.mention)
    for person in _chosen(exchange, question, choice):
        gathering.add(naming.mention, person)
    if not gathering.people:
        ask_who(exchange, question)
        return
    questions.close(exchange.turn, question)
    record_sighting(exchange, naming.seen, naming.where, list(gathering.people.values()), question.source)


def _chosen(exchange: Exchange, question: Question, choice: str) -> list[int]:
    """Several only from a cabin: one name, or one tag, is one person."""
    assert question.naming is not None
    mention, offered = question.naming.mention, dict(zip(LETTERS, question.naming.candidates, strict=False))
    letters = list(offered) if choice == "ALL" else re.findall(r"\b[A-I]\b", choice)
    may_be_several = not mention.name and mention.tag is None
    if (choice != "ALL" and not hears_names(exchange)) or not set(letters) <= set(offered):
        return []
    is_one = len(letters) == 1 and choice != "ALL"
    return [offered[letter] for letter in letters] if is_one or may_be_several else []
