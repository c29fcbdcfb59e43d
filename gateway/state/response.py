"""What follows from the statements and the ledger together. Nothing here is stored."""

from datetime import datetime, timedelta
from typing import Final

from gateway.frozen import frozen
from gateway.ledger.colours import NO_COLOURS, Colours
from gateway.ledger.reckoning import Reckoning
from gateway.ledger.survey import Survey
from gateway.parsers.remarks import Condition, Detail, Topic
from gateway.state.facts import Statement
from gateway.state.incident import Incident
from gateway.state.records import Task

MOST_PATIENTS_BY_PHASE: Final = (0, 10, 30, 50, 200)
"""For phases 0 to 4. More is phase 5."""
LONG_PHASE: Final = 6
LONG_PHASE_AFTER: Final = timedelta(hours=24)
HOURS_TO_LANDFALL_BY_LEVEL: Final = (100, 80, 60, 48, 36)
"""When levels II to VI begin."""
TROUBLE: Final = frozenset({Condition.CLOSED, Condition.FULL, Condition.CONGESTED, Condition.BROKEN_DOWN})


def record(incident: Incident) -> dict[Detail, str]:
    given = {name: text for each in incident.facts.every(Topic.RECORD) for name, text in each.details.items()}
    return {detail: given[detail] for detail in Detail if detail in given}


def phase(incident: Incident, survey: Survey, now: datetime) -> int:
    """The higher of the declared phase and the one that the living patients call for; 0 for none."""
    patients = survey.triage.total - survey.triage.black
    declared = incident.facts.latest(Topic.PHASE)
    found = max(
        sum(patients > most for most in MOST_PATIENTS_BY_PHASE), declared.count or 0 if declared else 0
    )
    has_lasted = incident.opening is not None and now >= incident.opening.time + LONG_PHASE_AFTER
    return LONG_PHASE if found and has_lasted else found


def landfall(incident: Incident) -> datetime | None:
    storm = incident.facts.latest(Topic.STORM)
    return storm.time + timedelta(hours=storm.count) if storm and storm.count is not None else None


def storm_steps(incident: Incident) -> list[datetime]:
    """When levels II to VI begin, and then landfall."""
    expected = landfall(incident)
    return (
        [expected - timedelta(hours=hours) for hours in (*HOURS_TO_LANDFALL_BY_LEVEL, 0)] if expected else []
    )


def storm_level(incident: Incident, now: datetime) -> int:
    """0 with no storm, 1 to 6 before landfall, and 7 after it."""
    steps = storm_steps(incident)
    return 1 + sum(step <= now for step in steps) if steps else 0


def conditions(incident: Incident) -> dict[str, Statement]:
    """By place or unit. A unit's lapses when it next leaves with a load."""

    def has_lapsed(statement: Statement) -> bool:
        history = incident.ledger.fleet.histories.get(statement.subject)
        departure = history.last.trip.departure if history and history.last else None
        return departure is not None and departure.order > statement.order

    return {
        name: each for name, each in incident.facts.current(Topic.CONDITION).items() if not has_lapsed(each)
    }


def inbound_to(incident: Incident, place: str) -> list[Reckoning]:
    trips = incident.ledger.fleet.open_trips.values()
    return [each for each in trips if each.load and each.trip.destination == place]


@frozen
class Beds:
    free: int
    free_for_red: int | None
    """None where the hospital gave no colours."""

    def have_room_for(self, count: int, colours: Colours) -> bool:
        return count <= self.free and (self.free_for_red is None or colours.red <= self.free_for_red)


def beds(incident: Incident, hospital: str, apart_from: Reckoning | None = None) -> Beds | None:
    """What the hospital last offered, or else its capacity, less who has come since or is on the way."""
    offer, account = incident.facts.latest(Topic.BEDS, hospital), incident.ledger.accounts[hospital]
    coming = [each for each in inbound_to(incident, hospital) if each is not apart_from]
    count, colours = sum(each.load for each in coming), sum((each.colours for each in coming), NO_COLOURS)
    if offer is None:
        capacity = incident.roster.places[hospital].capacity
        return None if capacity is None else Beds(max(capacity - account.present - count, 0), None)
    for arrival in account.arrivals_after(offer.order):
        count, colours = count + arrival.change, colours + arrival.colours
    free = max((offer.count or 0) - count, 0)
    return Beds(free, min((offer.colours - colours).red, free) if offer.colours else None)


def medevacs(incident: Incident) -> int:
    """How many have left on trips that were reported as medevacs."""
    trips = filter(None, map(incident.ledger.fleet.trip_of, incident.medevac_reports))
    return sum({each.ref: each.carried for each in trips}.values())


def responders_hurt(incident: Incident) -> int:
    reported = sum(each.count or 0 for each in incident.facts.every(Topic.RESPONDER))
    return reported + sum(each.topic is Topic.HURT for each in answers_to_roll_call(incident).values())


def unmet_needs(incident: Incident) -> list[Statement]:
    met = incident.facts.current(Topic.MET)
    return [need for name, need in incident.facts.current(Topic.NEED).items() if name not in met]


def open_tasks(incident: Incident) -> list[Task]:
    done = incident.facts.current(Topic.DONE)
    return [task for task in incident.tasks.values() if str(task.number) not in done]


def answers_to_roll_call(incident: Incident) -> dict[str, Statement]:
    """Each person's latest. SAFE counts only if said since the roll was called; HURT always does."""
    facts = incident.facts
    call = facts.latest(Topic.ROLL_CALL)
    said = sorted(
        [*facts.current(Topic.SAFE).values(), *facts.current(Topic.HURT).values()], key=lambda s: s.order
    )
    latest = {each.subject: each for each in said}
    return {
        person: each
        for person, each in latest.items()
        if each.topic is Topic.HURT or (call is not None and each.order > call.order)
    }


def silent(incident: Incident) -> list[str]:
    """Those who have not answered the roll call. Leaving the gateway is no answer."""
    call = incident.facts.latest(Topic.ROLL_CALL)
    if call is None:
        return []
    answers = answers_to_roll_call(incident)
    return [person for person in call.told if person not in answers or answers[person].order < call.order]


def approved_release(incident: Incident) -> Statement | None:
    facts = incident.facts
    drafts = (facts.entries.get(int(approval.subject)) for approval in reversed(facts.every(Topic.APPROVAL)))
    return next(filter(None, drafts), None)
