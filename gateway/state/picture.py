"""The picture as JSON. Its keys are public: add to them, but never rename one."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from gateway.ledger.survey import Survey
from gateway.state.incident import Incident


def picture_of(incident: Incident, now: datetime) -> dict[str, Any]:
    ledger, survey = incident.ledger, incident.survey(now)
    return {
        "incident": _heading(incident),
        "on_board": ledger.on_board,
        "off_ship": ledger.off_ship,
        "ship": ledger.ship,
        "water": ledger.water,
        "in_transit": ledger.in_transit,
        "released": ledger.released,
        "unreconciled": ledger.fleet.unreconciled,
        "accounted": survey.accounted,
        "balanced": incident.balances(survey),
        "places": {
            place: {"present": ledger.accounts[place].present, "arrived": ledger.accounts[place].arrived}
            for place in incident.roster.places
        },
        "units": {unit: _unit(incident, unit) for unit in incident.roster.units},
        "triage": asdict(survey.triage),
        "names": _names(incident),
        "open": _open(incident, survey),
    }


def _heading(incident: Incident) -> dict[str, Any] | None:
    if incident.opening is None:
        return None
    return {
        "name": incident.name,
        "drill": incident.is_drill,
        "opened_at": incident.opening.time.isoformat(),
        "closed_at": incident.closing.time.isoformat() if incident.closing else None,
    }


def _names(incident: Incident) -> dict[str, int]:
    register = incident.register
    listed = len(register.manifest)
    return {"listed": listed, "checked": listed - len(register.missing), "unlisted": len(register.unlisted)}


def _unit(incident: Incident, unit: str) -> dict[str, int]:
    history = incident.ledger.fleet.histories[unit]
    return {"aboard": history.aboard, "delivered": history.delivered, "trips": len(history.trips)}


def _open(incident: Incident, survey: Survey) -> list[dict[str, Any]]:
    rows = [(ref, "question", each.size, each.source.person) for ref, each in incident.questions.items()]
    rows += [(ref, each.kind.value, each.size, each.about) for ref, each in incident.numbered(survey).items()]
    return [
        {"ref": f"Q{ref}", "kind": kind, "size": size, "about": about}
        for ref, kind, size, about in sorted(rows)
    ]
