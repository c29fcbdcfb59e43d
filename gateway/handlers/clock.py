"""What happens by itself. Every deadline follows from the journal, so a restart loses none."""

from datetime import datetime
from itertools import chain

from gateway.handlers import escalation, pieces, queries, questions, sitreps
from gateway.handlers.review import review
from gateway.handlers.turn import Turn
from gateway.state.state import State


def tick(turn: Turn) -> None:
    pieces.give_up_on_stale(turn)
    if turn.incident.is_open:
        review(turn)
        questions.pass_up_unanswered(turn)
        escalation.chase(turn)
        sitreps.send_if_due(turn)


def next_deadline(state: State) -> datetime | None:
    keepers = (queries, questions, escalation, sitreps) if state.incident.is_open else ()
    return min(chain(pieces.deadlines(state), *(each.deadlines(state) for each in keepers)), default=None)
