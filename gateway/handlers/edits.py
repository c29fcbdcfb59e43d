"""An edited message takes the place of its original, unless it cannot be read or would undo a correction."""

from gateway.handlers import corrections, questions
from gateway.handlers.answers import take_answer
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.reports import submit
from gateway.handlers.unread import keep_unread, take_note
from gateway.parsers import piece_of
from gateway.parsers.reading import Answer, Note, Reading
from gateway.state.events import Numbered, UnreadRestated
from gateway.state.text import listed, say


def take_edit(exchange: Exchange, reading: Reading, original: str) -> None:
    """Its remarks are left for the caller to take afresh."""
    incident, content = exchange.incident, reading.content
    earlier = incident.reports_in(original) if incident.is_open else []
    if piece_of(exchange.text) or (incident.is_open and incident.was_amended(original)):
        raise Refused(say("Nothing changed by that edit. Send it as a new message."))
    if isinstance(content, tuple) or reading.remarks:
        _replace(exchange, reading, original, earlier)
    elif isinstance(content, Answer) and content.count is not None and len(earlier) == 1:
        corrections.recount(exchange, earlier[0], content)
    elif earlier:
        keep_unread(exchange, worth_a_look=True)
        numbers = listed(*(f"#{entry.number}" for entry in earlier))
        raise Refused(say("Edit not read, so {reports} stands. UNDO withdraws a report.", reports=numbers))
    elif isinstance(content, Answer) and content.count is not None and _close_questions(exchange, original):
        take_answer(exchange, content)
    elif isinstance(content, Note):
        take_note(exchange, content)
    else:
        raise Refused(say("Nothing changed by that edit. Send it as a new message."))


def _replace(exchange: Exchange, reading: Reading, original: str, earlier: list[Numbered]) -> None:
    turn, reports = exchange.turn, reading.content if isinstance(reading.content, tuple) else ()
    if all(remark.asks for remark in reading.remarks) and not reports:
        return
    _close_questions(exchange, original)
    for unread in [each for each in turn.state.tray.unread.values() if each.source.message_id == original]:
        turn.record(UnreadRestated(unread.number, exchange.sender.id))
    counts = [entry.number for entry in earlier if reports and entry.number in turn.incident.ledger.entries]
    for entry in earlier:
        if entry.number not in counts:
            corrections.withdraw(exchange, entry)
    if reports:
        submit(exchange, reports, replacing=counts)


def _close_questions(exchange: Exchange, original: str) -> bool:
    held = [each for each in exchange.incident.questions.values() if each.source.message_id == original]
    for question in held:
        questions.close(exchange.turn, question)
    return bool(held)
