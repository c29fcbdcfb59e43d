"""The after-action report: what was planned, what happened, why, and what to do next time."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime
from statistics import median_low

from gateway.exports import chronology, tallies, times, wording
from gateway.exports.chart import progress_chart
from gateway.exports.deaths import confirmed_dead
from gateway.exports.dossier import Dossier
from gateway.exports.history import History, history_of
from gateway.exports.pdf import form
from gateway.exports.pdf.typesetting import Typesetter
from gateway.exports.table import Table
from gateway.parsers.remarks import Detail, Topic
from gateway.state import response


def write(dossier: Dossier, typesetter: Typesetter) -> bytes:
    history = history_of(dossier)
    parts = (
        *_summary(dossier, history),
        *_planned(dossier),
        *_happened(dossier, history),
        *_why(dossier, history),
        *_next_time(dossier),
    )
    title = "After-action report" if dossier.incident.closing else "After-action report (draft: still open)"
    return form.typeset("AAR", title, parts, dossier, typesetter)


def _summary(dossier: Dossier, history: History) -> Iterator[form.Part]:
    record = {"Situation": Detail.SITUATION, "Position": Detail.POSITION, "Weather": Detail.WEATHER}
    given = {label: words for label, name in record.items() if (words := wording.detail(name, dossier))}
    yield form.boxes(
        {"Incident": dossier.incident.name, "Period": form.operational_period(dossier)},
        *([given] if given else []),
        {"Outcome": wording.standing(dossier)},
    )
    dead = confirmed_dead(dossier.incident, dossier.as_of)
    yield form.figures(tallies.headline(dossier) | {"Confirmed dead": dead})
    if any(step.on_board or step.off_ship for step in history.progress):
        yield progress_chart(history.progress, dossier)
    yield form.boxes(_pace(dossier, history), _workload(dossier, history))


def _pace(dossier: Dossier, history: History) -> dict[str, str]:
    def after(time: datetime | None) -> str:
        return f"after {times.duration(time - dossier.opening.time)}" if time else "not reached"

    return {
        "Half off the ship": after(chronology.reached(50, "off_ship", dossier, history)),
        "All off the ship": after(chronology.reached(100, "off_ship", dossier, history)),
        "Half accounted for": after(chronology.reached(50, "accounted", dossier, history)),
        "All accounted for": after(chronology.reached(100, "accounted", dossier, history)),
    }


def _workload(dossier: Dossier, history: History) -> dict[str, str]:
    incident = dossier.incident
    waits = [each.acknowledged_at - each.time for each in incident.alerts.values() if each.acknowledged_at]
    typical = f"\nmedian wait {times.duration(median_low(waits))}" if waits else ""
    trips = [len(each.trips) for each in incident.ledger.fleet.histories.values() if each.trips]
    return {
        "Messages": f"{len(dossier.received)} in, {len(dossier.sent)} out",
        "Trips": f"{sum(trips)}, by {len(trips)} of {len(incident.roster.units)} units",
        "Queries": f"{len(history.queries)} raised, {len(history.open_queries)} left open",
        "Alerts": f"{len(incident.alerts)} raised, {len(waits)} taken{typical}",
    }


def _planned(dossier: Dossier) -> Iterator[form.Part]:
    plan, settings = dossier.plan, dossier.plan.incident
    yield form.heading("1. What was planned")
    yield form.boxes(
        {
            "Places": _counted(place.kind for place in plan.places),
            "Units": _counted(unit.kind for unit in plan.units),
            "Roles": _counted(role for person in plan.people for role in person.roles),
        },
        {
            "SITREPs": f"every {settings.sitrep_minutes} min",
            "A trip is overdue": f"after {settings.overdue_minutes} min",
            "An alert is repeated": f"after {plan.alerts.repeat_minutes} min",
        },
    )
    if dossier.incident.tasks:
        yield form.table(_tasks(dossier), dossier)


def _counted(kinds: Iterable[str]) -> str:
    return (
        ", ".join(
            f"{kind.replace('_', ' ')}\N{NO-BREAK SPACE}({count})" for kind, count in Counter(kinds).items()
        )
        or "none"
    )


def _tasks(dossier: Dossier) -> Table:
    done, rows = dossier.incident.facts.current(Topic.DONE), []
    for task in dossier.incident.tasks.values():
        report = done.get(str(task.number))
        outcome = (report.time, report.reporter) if report else ("not done", None)
        rows.append((task.number, dossier.words(task.text), task.role.value, task.due_at, *outcome))
    return Table("Tasks", {"No.": 5, "Task": 62, "Role": 15, "Due": 14, "Done": 14, "By": 12}, rows)


def _happened(dossier: Dossier, history: History) -> Iterator[form.Part]:
    yield form.heading("2. What happened")
    for table in (chronology.table(dossier, history), tallies.places(dossier), tallies.units(dossier)):
        yield form.table(table, dossier)


def _why(dossier: Dossier, history: History) -> Iterator[form.Part]:
    yield form.heading("3. Where it differed, and why")
    yield form.table(tallies.queries(list(history.queries.values()), dossier), dossier)
    if response.unmet_needs(dossier.incident):
        yield form.boxes({"Needs that were not met": "\n".join(wording.needs(dossier))})


def _next_time(dossier: Dossier) -> Iterator[form.Part]:
    lessons = [
        (dossier.who(each.reporter), dossier.words(each.text))
        for each in dossier.incident.facts.every(Topic.LESSON)
    ]
    yield form.heading("4. What to do next time")
    none = "None yet. Anyone can text AAR followed by a lesson, also after the incident has closed."
    yield form.table(Table("Lessons from responders", {"From": 24, "Lesson": 103}, lessons, none), dossier)
    yield form.boxes(*[{"Improvement agreed": "", "Owner and date due": ""}] * 3)
    yield form.signature("Approved by")
