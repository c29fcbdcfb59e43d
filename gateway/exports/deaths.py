"""The dead are counted only from exact reports, and never twice."""

from datetime import datetime

from gateway.ledger.ledger import Ledger
from gateway.ledger.survey import Survey
from gateway.parsers.remarks import Seen
from gateway.plan import PlaceKind
from gateway.state.incident import Incident


def confirmed_dead(incident: Incident, now: datetime) -> int:
    """Triage, the morgue and the names may all tell of the same people, so it is the largest of the three."""
    exact, roster, register = Ledger(), incident.roster, incident.register
    for entry in sorted(incident.ledger.entries.values(), key=lambda entry: entry.number):
        if not entry.estimate:
            exact.book(entry)
    morgues = [place.id for place in roster.places.values() if place.kind is PlaceKind.MORGUE]
    in_morgues = sum(
        min(exact.accounts[place].arrived, incident.ledger.accounts[place].arrived) for place in morgues
    )
    triaged = Survey(exact, roster.places, roster.overdue_after, now).triage.black
    named = sum(
        any(trace.sighting.seen is Seen.DEAD for trace in register.traces(("person", person)))
        for person in register.people
    )
    return max(min(triaged, incident.survey(now).triage.black), in_morgues, named)
