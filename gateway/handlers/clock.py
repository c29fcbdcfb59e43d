"""What happens by itself. Every deadline follows from the journal, so a restart loses none."""

from datetime import datetime
from itertools import chain
from typing import Final

from gateway.handlers import escalation, pieces, queries, questions, sitreps
from gateway.handlers.response import roll_call, signals, tasks
from gateway.handlers.review import review
from gateway.handlers.turn import Turn
from gateway.state.state import State

_WHILE_OPEN: Final = (queries, questions, escalation, signals, roll_call, sitreps)
_ALWAYS: Final = (pieces, tasks)


def tick(turn: Turn) -> None:
    pieces.give_up_on_stale(turn)
    if turn.incident.is_open:
        review(turn)
        questions.pass_up_unanswered(turn)
        escalation.chase(turn)
        roll_call.chase(turn)
        sitreps.send_if_due(turn)
    tasks.chase(turn)  # Those of demobilisation outlast the incident.


def next_deadline(state: State) -> datetime | None:
    keepers = _WHILE_OPEN + _ALWAYS if state.incident.is_open else _ALWAYS
    return min(chain.from_iterable(each.deadlines(state) for each in keepers), default=None)
