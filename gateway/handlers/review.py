"""After anything changes, look over the ledger for what someone must be told."""

from gateway.handlers.queries import review_queries
from gateway.handlers.response.signals import review_signals
from gateway.handlers.response.tasks import review_checklists
from gateway.handlers.turn import Turn
from gateway.handlers.watch import review_figures
from gateway.ledger.survey import Survey


def review(turn: Turn) -> Survey:
    if turn.reviewed:
        return turn.reviewed
    survey = turn.incident.survey(turn.now)
    if turn.incident.is_open:
        review_queries(turn, survey.problems)
        review_figures(turn, survey)
        if turn.incident.facts.entries or turn.incident.signals or survey.triage:
            review_signals(turn, survey)
        review_checklists(turn, survey)
    turn.reviewed = survey
    return survey
