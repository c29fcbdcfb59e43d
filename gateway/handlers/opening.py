"""The first report opens an incident, if nobody has."""

from gateway.handlers.exchange import Exchange
from gateway.state.directory import COMMAND
from gateway.state.events import IncidentOpened
from gateway.state.text import say


def ensure_open(exchange: Exchange) -> None:
    turn, sender = exchange.turn, exchange.sender.id
    if turn.incident.is_open:
        return
    turn.record(IncidentOpened(turn.state.plan.incident.name, turn.now, sender))
    if turn.state.last_closing:  # It may be a straggler from the last one, so this must not pass unnoticed.
        exchange.reply(say("The last incident was closed. This opens a NEW one."))
        others = (member for member in turn.directory.holding(COMMAND) if member.id != sender)
        turn.notify(others, say("A message from {who} has opened a NEW incident.", who=sender))
