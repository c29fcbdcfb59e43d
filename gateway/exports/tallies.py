"""The ledger as tables."""

from datetime import datetime

from gateway.briefing.terms import patients_in_brief
from gateway.exports import wording
from gateway.exports.deaths import confirmed_dead
from gateway.exports.dossier import Dossier
from gateway.exports.history import QueryStory
from gateway.exports.table import Cell, Table
from gateway.ledger.history import History
from gateway.ledger.reckoning import Reckoning
from gateway.plan import Place, Unit
from gateway.state import response
from gateway.state.records import Question


def totals(dossier: Dossier) -> Table:
    ledger, survey = dossier.incident.ledger, dossier.survey
    rows: list[tuple[Cell, ...]] = [
        ("On board at the start", ledger.on_board),
        ("Accounted for", survey.accounted),
        ("Not accounted for", still_to_find(dossier)),
        ("Off the ship", ledger.off_ship),
        ("Not yet off the ship", ledger.ship),
        ("In the water", ledger.water),
        ("In transit", ledger.in_transit),
        ("Released", ledger.released),
        ("Unreconciled", ledger.fleet.unreconciled),
        ("Triage: red", survey.triage.red),
        ("Triage: yellow", survey.triage.yellow),
        ("Triage: green", survey.triage.green),
        ("Triage: black", survey.triage.black),
        ("Confirmed dead", confirmed_dead(dossier.incident, dossier.as_of)),
    ]
    known = [(label, "not known" if figure is None else figure) for label, figure in rows]
    return Table("Totals", {"Figure": 28, "People": 12}, known)


def headline(dossier: Dossier) -> dict[str, int | None]:
    ledger = dossier.incident.ledger
    return {
        "On board": ledger.on_board,
        "Off the ship": ledger.off_ship,
        "Accounted for": dossier.survey.accounted,
        "Not accounted for": still_to_find(dossier),
    }


def still_to_find(dossier: Dossier) -> int | None:
    on_board = dossier.incident.ledger.on_board
    return None if on_board is None else on_board - dossier.survey.accounted


def places(dossier: Dossier) -> Table:
    columns = {"Place": 28, "Kind": 16, "Arrived": 9, "Present": 9, "Capacity": 9, "Head count": 11}
    rows = [_place(place, dossier) for place in dossier.incident.roster.places.values()]
    return Table("Places", columns | {"Counted at": 13, "Triage": 15}, rows)


def _place(place: Place, dossier: Dossier) -> tuple[Cell, ...]:
    account, colours = (
        dossier.incident.ledger.accounts[place.id],
        dossier.survey.triage_by_place.get(place.id),
    )
    count = account.head_counts.latest
    return (
        *(_label(place), place.kind.replace("_", " "), account.arrived, account.present, place.capacity),
        *((count.count, count.time) if count else (None, None)),
        patients_in_brief(colours) if colours else None,
    )


def units(dossier: Dossier) -> Table:
    """Those that have taken part."""
    incident, rows = dossier.incident, []
    conditions = response.conditions(incident)
    for unit in incident.roster.units.values():
        history, stated = incident.ledger.fleet.histories[unit.id], conditions.get(unit.id)
        if history.trips or stated:
            condition = (stated.condition or "").replace("_", " ") if stated else None
            figures = (
                unit.capacity,
                len(history.trips),
                landed(history),
                history.delivered - landed(history),
                history.aboard,
            )
            rows.append((_label(unit), unit.kind.value, *figures, condition))
    columns = {"Unit": 28, "Kind": 16, "Capacity": 9, "Trips": 9, "Landed": 9, "Transferred": 12, "Aboard": 9}
    return Table("Units", columns | {"State": 18}, rows, "No unit has reported.")


def landed(history: History) -> int:
    """Those passed to another unit are left out: that unit lands them, and they must not count twice."""
    return sum(stop.count for trip in history.trips for stop in trip.unloadings if not stop.is_transfer)


def trips(dossier: Dossier) -> Table:
    every = (each for history in dossier.incident.ledger.fleet.histories.values() for each in history.trips)
    columns = {"Unit": 13, "Trip": 6, "From": 10, "Began": 13, "To": 22, "Ended": 13}
    figures = {"Carried": 9, "Delivered": 10, "Aboard": 9, "Unreconciled": 13, "Reports": 24}
    return Table("Trips", columns | figures, [_trip(each) for each in sorted(every, key=began)])


def _trip(reckoning: Reckoning) -> tuple[Cell, ...]:
    trip, stops = reckoning.trip, reckoning.unloadings
    numbers = sorted(
        {report.number for told in reckoning.trip.told for report in (told.first, *told.reports)}
    )
    return (
        *(trip.unit.id, trip.number, reckoning.origin, began(reckoning)),
        ", ".join(f"{stop.place} ({stop.count})" for stop in stops) or trip.destination,
        stops[-1].stop.first.time if stops and not reckoning.is_open else None,
        *(reckoning.carried, reckoning.delivered, reckoning.load, reckoning.unreconciled),
        " ".join(f"#{number}" for number in numbers),
    )


def began(reckoning: Reckoning) -> datetime:
    return min(told.first.time for told in reckoning.trip.told)


def queries(stories: list[QueryStory], dossier: Dossier) -> Table:
    rows = [
        (
            f"Q{story.ref}",
            "question" if isinstance(story.matter, Question) else story.matter.kind.replace("_", " "),
            story.matter.size,
            story.raised_at,
            wording.query(story, dossier),
            story.closed_at,
            dossier.words(story.outcome),
        )
        for story in stories
    ]
    columns = {"Query": 7, "Kind": 11, "People": 8, "Raised": 14, "Matter": 46, "Closed": 14, "Outcome": 30}
    return Table("Queries", columns, rows)


def alerts(dossier: Dossier) -> Table:
    rows = [
        (each.number, each.time, dossier.words(each.text), each.acknowledged_by, each.acknowledged_at)
        for each in dossier.incident.alerts.values()
    ]
    return Table("Alerts", {"Alert": 6, "Raised": 14, "Text": 80, "Taken by": 12, "Taken at": 14}, rows)


def _label(named: Place | Unit) -> str:
    return f"{named.id}  {named.name}" if named.name else named.id
