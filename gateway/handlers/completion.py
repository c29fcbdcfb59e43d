"""Fills in what a report leaves out from who sent it, and turns what is still missing into a doubt."""

from dataclasses import replace
from typing import Any

from gateway.handlers.requests import requests_to, usual_places
from gateway.handlers.turn import Turn
from gateway.ledger.entries import WINDOWS_IN_LONG_WINDOW
from gateway.ledger.kinds import PLACE_KINDS, STOP_KINDS, UNIT_KINDS, Kind
from gateway.parsers.reading import Doubt, Report, Slot
from gateway.plan import SHIP, PlaceKind, Role, UnitKind
from gateway.state.directory import holds
from gateway.state.records import Member


def complete(turn: Turn, report: Report, sender: Member) -> Report:
    if report.doubts:
        return report
    if report.kind in UNIT_KINDS:
        report = _Movement(turn, report, sender).completed()
    elif report.kind in PLACE_KINDS:
        report = _at_a_place(turn, report, sender)
    if report.count is None and report.kind not in (Kind.ARRIVAL, Kind.ETA, Kind.TRIAGE):
        report = _doubting(report, Slot.COUNT, [])
    return report


def _doubting(report: Report, slot: Slot, options: list[str]) -> Report:
    emptied: dict[str, Any] = {slot.value: None}
    return replace(report, **emptied, doubts=(*report.doubts, Doubt(slot, options=tuple(options))))


def _at_a_place(turn: Turn, report: Report, sender: Member) -> Report:
    places = list(turn.incident.roster.places)
    own = sender.post or (SHIP if holds(sender, {Role.MASTER}) else None)
    place = report.place or report.destination or report.origin or own
    if place in places or (place == SHIP and report.kind is not Kind.RELEASE):
        return replace(report, place=place)
    return _doubting(report, Slot.PLACE, places)


class _Movement:
    def __init__(self, turn: Turn, report: Report, sender: Member) -> None:
        self._turn, self._report, self._sender = turn, report, sender
        self._roster = turn.incident.roster
        self._units = self._roster.units | {unit.id: unit for unit in report.new_units}
        self._post = sender.post if sender.post in self._roster.places else None

    def completed(self) -> Report:
        report = self._report
        own = self._sender.unit if self._sender.unit != report.destination else None
        report = report if report.unit else replace(report, unit=own)
        if report.unit not in self._units:
            if report.kind is Kind.ARRIVAL and not (report.destination or report.place or report.origin):
                report = replace(report, destination=self._post)  # The sender may move before answering.
            return _doubting(report, Slot.UNIT, self._likely_units())
        kind = self._units[report.unit].kind
        report = self._with_bare_place(report, kind)
        if report.kind is Kind.PICKUP and report.origin in self._units:
            report = replace(
                report, kind=Kind.TRANSFER, unit=report.origin, origin=None, destination=report.unit
            )
        if report.origin not in (None, SHIP, *self._roster.places):
            return _doubting(report, Slot.ORIGIN, [SHIP, *self._roster.places])
        return self._with_place_of_stop(report, kind) if report.kind in STOP_KINDS else report

    def _likely_units(self) -> list[str]:
        report, requests = self._report, requests_to(self._turn, self._sender)
        inbound = [request.unit for request in requests if request.unit and report.kind in STOP_KINDS]
        return inbound or list(self._units)

    def _with_bare_place(self, report: Report, kind: UnitKind) -> Report:
        if report.place is None:
            return report
        known = self._roster.places.get(report.place)
        loads_there = known is None or (kind is UnitKind.VEHICLE and known.kind is PlaceKind.LANDING_SITE)
        if report.kind is Kind.PICKUP or (report.kind in (Kind.DEPARTURE, Kind.ABOARD) and loads_there):
            return replace(report, origin=report.origin or report.place, place=None)
        return replace(report, destination=report.destination or report.place, place=None)

    def _with_place_of_stop(self, report: Report, kind: UnitKind) -> Report:
        is_transfer = report.kind is Kind.TRANSFER
        place = report.destination or (self._receiver(report) if is_transfer else self._place(report, kind))
        if place in self._units and place != report.unit:
            return replace(report, kind=Kind.TRANSFER, destination=place)
        if place == SHIP or place in self._roster.places:
            return replace(report, kind=Kind.DROP if is_transfer else report.kind, destination=place)
        others = [unit for unit in self._units if unit != report.unit]
        places = list(dict.fromkeys([*usual_places(kind, self._roster), *self._roster.places]))
        return _doubting(report, Slot.DESTINATION, others if is_transfer else places)

    def _receiver(self, report: Report) -> str | None:
        return self._sender.unit if self._sender.unit not in (None, report.unit) else self._post

    def _place(self, report: Report, kind: UnitKind) -> str | None:
        usual = usual_places(kind, self._roster)
        post = self._post if self._post != report.origin else None
        return post or self._destination_of_trip(report) or (usual[0] if len(usual) == 1 else None)

    def _destination_of_trip(self, report: Report) -> str | None:
        assert report.unit is not None
        history = self._turn.incident.ledger.fleet.histories[report.unit]
        reckoning = history.open_with(report.count) or history.last
        if reckoning is None:
            return None
        trip = reckoning.trip
        recent = self._turn.now - trip.last_report.time <= trip.unit.window * WINDOWS_IN_LONG_WINDOW
        return trip.destination if reckoning.is_open or recent else None
