"""Everything that can change a count, whether its sender has just said it or it is being said for them."""

from collections.abc import Callable
from typing import Final

from gateway.handlers import corrections, questions
from gateway.handlers.answers import take_answer
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.reports import submit
from gateway.handlers.unread import keep_unread, take_note
from gateway.parsers.reading import Answer, Command, Note, Report, Verb
from gateway.state.text import listed, say

Content = tuple[Report, ...] | Command | Answer | Note

CORRECTIONS: Final[dict[Verb, Callable[[Exchange, Command], None]]] = {
    Verb.UNDO: corrections.undo,
    Verb.CORRECT: corrections.correct,
    Verb.NEW: corrections.insist,
    Verb.SAME: corrections.insist,
}


def take(exchange: Exchange, content: Content, edits: str | None = None) -> None:
    """Any command but a correction is passed over."""
    if edits:
        _take_edit(exchange, content, edits)
    elif isinstance(content, tuple):
        submit(exchange, content)
    elif isinstance(content, Answer):
        take_answer(exchange, content)
    elif isinstance(content, Note):
        take_note(exchange, content)
    elif correction := CORRECTIONS.get(content.verb):
        correction(exchange, content)


def _take_edit(exchange: Exchange, content: Content, original: str) -> None:
    """An edit corrects the reports that its original made. It never withdraws them unasked."""
    incident = exchange.incident
    counts = (each for each in incident.reports_in(original) if each.number in incident.ledger.entries)
    earlier = [each for each in counts if each.reporter == exchange.sender.id and incident.is_open]
    held = [
        each
        for each in questions.questions_of(incident, exchange.sender.id)
        if each.source.message_id == original
    ]
    is_a_count = isinstance(content, Answer) and content.count is not None
    if isinstance(content, tuple) or (is_a_count and held):
        for question in held:
            questions.close(exchange.turn, question)
    if isinstance(content, tuple):
        submit(exchange, content, replacing=[entry.number for entry in earlier])
    elif isinstance(content, Answer) and is_a_count and held:
        take_answer(exchange, content)
    elif isinstance(content, Answer) and is_a_count and len(earlier) == 1:
        corrections.recount(exchange, earlier[0], content)
    elif earlier:
        keep_unread(exchange, worth_a_look=True)
        numbers = listed(*(f"#{entry.number}" for entry in earlier))
        raise Refused(say("Edit not read, so {reports} stands. UNDO withdraws a report.", reports=numbers))
    elif isinstance(content, Note):
        take_note(exchange, content)
    else:
        raise Refused(say("Nothing changed by that edit. Send it as a new message."))
