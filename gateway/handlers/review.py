"""After anything changes, look over the ledger for what someone must be told."""

from collections.abc import Iterator
from datetime import datetime

from gateway.handlers import queries
from gateway.handlers.response import signals
from gateway.handlers.response.tasks import review_checklists
from gateway.handlers.turn import Turn
from gateway.handlers.watch import review_figures
from gateway.ledger.survey import Survey
from gateway.state.state import State


def deadlines(state: State) -> Iterator[datetime]:
    yield from queries.deadlines(state)
    yield from signals.deadlines(state)


def review(turn: Turn) -> Survey:
    if turn.reviewed:
        return turn.reviewed
    survey = turn.incident.survey(turn.now)
    if turn.incident.is_open:
        queries.review_queries(turn, survey.problems)
        review_figures(turn, survey)
        if turn.incident.facts.entries or turn.incident.signals or survey.triage:
            signals.review_signals(turn, survey)
        review_checklists(turn, survey)
    turn.reviewed = survey
    return survey
