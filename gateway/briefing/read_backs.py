"""The reply that proves what was understood: the report's number, its figures, and what was assumed."""

from collections.abc import Iterator

from gateway.briefing import problems
from gateway.briefing.airwaves import read_back_on_air
from gateway.briefing.drafts import Draft, with_extras
from gateway.briefing.entries import gist
from gateway.briefing.names import against_sob
from gateway.ledger.entries import (
    Entry,
    HeadCount,
    Movement,
    Release,
    SceneFigure,
    TripRuling,
)
from gateway.ledger.history import Fit
from gateway.ledger.kinds import STOP_KINDS, Kind
from gateway.ledger.legs import Received
from gateway.ledger.problems import Problem, ProblemKind
from gateway.ledger.survey import Survey
from gateway.ledger.trips import Trip
from gateway.plan import SHIP, PlaceKind
from gateway.state.incident import Incident
from gateway.state.text import Text, join, listed, say, sentence


def read_back(
    entry: Entry, incident: Incident, survey: Survey, *remarks: Text | None, by_radio: bool = False
) -> Draft:
    """Queries are told in full where one segment has room, and by number where it has not."""
    queried = [(incident.queries[each.key].ref, each) for each in _problems_of(entry, incident, survey)]
    what = join(f"#{entry.number}", gist(entry, incident))
    core = sentence(join(what, _reading(entry, incident)))
    core = join(core, *remarks, _over_capacity(entry, incident))
    told = join(core, *(problems.for_the_reporter(*each) for each in queried))
    draft = with_extras(told, *_extras(entry, incident, [problem for _, problem in queried]))
    air = read_back_on_air(entry, incident, queried) if by_radio else None
    if not queried:
        return Draft(draft.wordings, air=air)
    numbered = join(core, say("Open: {queries}.", queries=listed(*(f"Q{ref}" for ref, _ in queried))))
    return Draft([*draft.wordings, join(core, problems.for_the_reporter(*queried[-1])), numbered], air=air)


def _reading(entry: Entry, incident: Incident) -> Text | None:
    ledger = incident.ledger
    if isinstance(entry, Release) and (original := ledger.releases[entry.place].repeats.get(entry.number)):
        return say("(same as #{number}; NEW if more)", number=original)
    if not isinstance(entry, Movement):
        return None
    match = ledger.fleet.matches[entry.number]
    if match.trip is None:
        return say("(no trip: nobody moved)")
    trip = match.trip.number
    match match.fit:
        case Fit.REPEAT if entry.kind is Kind.PICKUP:
            return say("(same as #{number}; NEW if more)", number=match.same_as or 0)
        case Fit.REPEAT:
            return say("(same as #{number}; NEW if another trip)", number=match.same_as or 0)
        case Fit.UNDER_WAY if entry.kind is Kind.DEPARTURE:
            return say("(still trip {trip}; NEW if another)", trip=trip)
        case Fit.NEW_TRIP if trip - 1 in ledger.fleet.histories[entry.unit.id].open_trips:
            return say(
                "(trip {trip}; trip {last} has not arrived: SAME if it is that one)", trip=trip, last=trip - 1
            )
        case Fit.SAME_TRIP if entry.kind is Kind.PICKUP and _may_be_its_transfers(entry, match.trip):
            return say("(trip {trip}; SAME if a repeat)", trip=trip)
        case Fit.NEW_TRIP if _may_be_a_repeat(entry, incident, trip):
            return say("(trip {trip}; SAME if a repeat)", trip=trip)
        case _:
            return say("(trip {trip})", trip=trip)


def _may_be_a_repeat(report: Movement, incident: Incident, trip: int) -> bool:
    if trip == 1 or report.insistence:
        return False
    previous = incident.ledger.fleet.histories[report.unit.id].trips[trip - 2]
    return any(report.count in leg.counts for leg in previous.trip.legs)


def _may_be_its_transfers(pickup: Movement, trip: Trip) -> bool:
    received = [leg.count for leg in trip.legs if isinstance(leg, Received)]
    return not pickup.insistence and pickup.count in (*received, sum(received))


def _over_capacity(entry: Entry, incident: Incident) -> Text | None:
    if not isinstance(entry, Movement):
        return None
    capacity = incident.roster.units[entry.unit.id].capacity
    if capacity is None or (entry.count or 0) <= capacity:
        return None
    return say("CHECK: it holds {capacity}.", capacity=capacity)


def _problems_of(entry: Entry, incident: Incident, survey: Survey) -> list[Problem]:
    """The gravest comes last."""
    if isinstance(entry, Movement | TripRuling):
        reckoning = incident.ledger.fleet.trip_of(entry.number)
        return reckoning.problems if reckoning else []
    if entry.kind in (Kind.TRIAGE, Kind.WATER):
        return []
    place = SHIP if isinstance(entry, SceneFigure) else entry.place
    kind = ProblemKind.HEAD_COUNT if isinstance(entry, HeadCount) else ProblemKind.OVERDRAWN
    return [each for each in survey.problems.values() if (each.kind, each.place) == (kind, place)]


def _extras(entry: Entry, incident: Incident, queried: list[Problem]) -> Iterator[Text]:
    ledger = incident.ledger
    if isinstance(entry, Movement):
        yield from _after_a_movement(entry, incident, queried)
    elif isinstance(entry, Release):
        yield say("{place} now has {count}.", place=entry.place, count=ledger.accounts[entry.place].present)
    elif isinstance(entry, HeadCount) and not queried and (entry.place != SHIP or ledger.on_board):
        yield say("It agrees with the tally.")
    elif isinstance(entry, SceneFigure) and (latest := ledger.latest_of(entry)) is not entry:
        yield say("The later #{number} stands: {count}.", number=latest.number, count=latest.count)
    elif entry.kind is Kind.ON_BOARD and ledger.ship is not None and ledger.ship >= 0:
        yield from filter(None, [against_sob(incident), _not_yet_off(ledger.ship)])


def _after_a_movement(report: Movement, incident: Incident, queried: list[Problem]) -> Iterator[Text]:
    ledger = incident.ledger
    reckoning = ledger.fleet.trip_of(report.number)
    if reckoning and (ruling := reckoning.ruling) and ruling.final and ruling.count != report.count:
        yield say("Ruled {count} in all by #{number}.", count=ruling.count, number=ruling.number)
    if report.kind is Kind.PICKUP and ledger.water:
        yield say("{count} were in the water: send PIW n.", count=ledger.water)
    is_short = any(problem.kind is ProblemKind.SHORT for problem in queried)
    if is_short and report.count and incident.roster.kind_of(report.destination) is PlaceKind.HOSPITAL:
        drop = f"{report.unit.id} DROP {report.count} {report.destination}"
        yield say("If the rest are aboard, send {form}.", form=drop)
        return
    if any(problem.kind is not ProblemKind.UNCOUNTED for problem in queried):
        yield say("Recount, then CORR n.")
        return
    if reckoning and reckoning.load and reckoning.load != report.count:
        yield say("{unit} now has {count}.", unit=report.unit.id, count=reckoning.load)
    if report.receiver:
        aboard = ledger.fleet.histories[report.receiver.id].aboard
        yield say("{unit} now has {count}.", unit=report.receiver.id, count=aboard)
    elif report.kind in STOP_KINDS and report.destination and report.destination != SHIP and not queried:
        present = ledger.accounts[report.destination].present
        yield say("{place} now has {count}.", place=report.destination, count=present)
    elif reckoning and reckoning.origin == SHIP and ledger.ship is not None and ledger.ship >= 0:
        yield _not_yet_off(ledger.ship)


def _not_yet_off(count: int) -> Text:
    return say("{count} not yet off.", count=count) if count else say("All are reported off.")
