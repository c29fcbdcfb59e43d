"""What someone must act on: alerts that nobody has taken, and open queries."""

from collections.abc import Iterator
from datetime import datetime

from gateway.briefing import problems
from gateway.briefing.situation import Situation
from gateway.briefing.terms import quoted
from gateway.frozen import frozen
from gateway.state.records import Alert
from gateway.state.text import Text, join


@frozen
class Concern:
    text: Text
    alert: Alert | None = None
    """Until it is acknowledged. A query and the alert that it raised are one concern."""
    ref: int | None = None
    size: int = 0
    since: datetime | None = None


def concerns(situation: Situation) -> list[Concern]:
    """Those with an alert first, the newest at the top."""
    queries = [*_problems(situation), *_questions(situation)]
    shown = {each.alert.number for each in queries if each.alert}
    alerts = [
        Concern(alert.text, alert, since=alert.time)
        for alert in situation.incident.unanswered_alerts.values()
        if alert.number not in shown
    ]
    return sorted(
        [*alerts, *queries], key=lambda each: (-each.alert.number if each.alert else 0, each.ref or 0)
    )


def _problems(situation: Situation) -> Iterator[Concern]:
    incident = situation.incident
    for ref, problem in incident.numbered(situation.survey).items():
        query = incident.queries.get(problem.key)
        alert = incident.unanswered_alerts.get(query.alerts[-1]) if query and query.alerts else None
        text = problems.in_full(ref, problem, situation.zone)
        yield Concern(text, alert, ref, problem.size, alert.time if alert else None)


def _questions(situation: Situation) -> Iterator[Concern]:
    for ref, question in situation.incident.questions.items():
        text = join("Not counted until", question.source.person, "answers:", quoted(question.text))
        yield Concern(text, ref=ref, size=question.size, since=question.asked_at)
