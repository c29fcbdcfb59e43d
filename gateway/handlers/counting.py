"""Everything that can change the picture, whether its sender has just said it or it was kept for them."""

from collections.abc import Callable
from typing import Final

from gateway.handlers import corrections
from gateway.handlers.answers import take_answer
from gateway.handlers.edits import take_edit
from gateway.handlers.exchange import Exchange
from gateway.handlers.reports import submit
from gateway.handlers.response.routing import take_remarks
from gateway.handlers.unread import keep_unread, take_note
from gateway.parsers.reading import Answer, Command, Note, Reading, Verb

_CORRECTIONS: Final[dict[Verb, Callable[[Exchange, Command], None]]] = {
    Verb.UNDO: corrections.undo,
    Verb.CORRECT: corrections.correct,
    Verb.NEW: corrections.insist,
    Verb.SAME: corrections.insist,
}


def take(exchange: Exchange, reading: Reading, edits: str | None = None) -> None:
    if edits:
        take_edit(exchange, reading, edits)
    else:
        with exchange.relaying_refusals():
            _take_counts(exchange, reading)
    take_remarks(exchange, reading.remarks)


def _take_counts(exchange: Exchange, reading: Reading) -> None:
    match content := reading.content:
        case tuple():
            submit(exchange, content)
        case Answer():
            take_answer(exchange, content)
        case Note() if not reading.remarks:
            take_note(exchange, content)
        case Command(verb) if verb in _CORRECTIONS:
            _CORRECTIONS[verb](exchange, content)
        case Command():  # Kept from before its sender was admitted, and too old to obey.
            keep_unread(exchange, worth_a_look=content.verb is Verb.CRITICAL)
