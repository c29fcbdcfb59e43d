"""One page of the reports behind a figure, the newest first."""

from collections.abc import Sequence
from datetime import datetime
from itertools import islice
from typing import Final
from zoneinfo import ZoneInfo

from gateway.briefing.gists import gist
from gateway.briefing.situation import Situation
from gateway.briefing.terms import clock
from gateway.exports.traffic import Received
from gateway.frozen import frozen
from gateway.state.events import Numbered
from gateway.state.incident import Incident
from gateway.state.state import State
from gateway.state.text import Text
from gateway.web.board.sources import figure_named

REPORTS_IN_A_PAGE: Final = 40


@frozen
class Row:
    entry: Numbered
    gist: Text
    repeats: int | None
    """The report that already counted these people."""
    message_ids: tuple[str, ...]


@frozen
class Evidence:
    figure: str
    title: str
    rows: list[Row]
    has_older: bool
    held_ids: tuple[str, ...]
    zone: ZoneInfo

    @property
    def message_ids(self) -> set[str]:
        return {*self.held_ids, *(id for row in self.rows for id in row.message_ids)}

    def clock(self, time: datetime) -> str:
        return clock(time, self.zone)

    @staticmethod
    def among(messages: Sequence[Received], ids: Sequence[str]) -> list[Received]:
        return [each for each in messages if each.message.id in ids or each.message.edits in ids]


def find_evidence(state: State, now: datetime, name: str, before: int | None) -> Evidence | None:
    incident = state.incident
    situation = Situation(incident, now)
    figure = figure_named(name, situation)
    if figure is None:
        return None
    numbers = (each for each in sorted(incident.entries, reverse=True) if before is None or each < before)
    entries = filter(figure.rests_on, map(incident.entries.__getitem__, numbers))
    rows = [_row(entry, incident) for entry in islice(entries, REPORTS_IN_A_PAGE)]
    held = (figure.held_message,) if figure.held_message else ()
    return Evidence(name, figure.title, rows, next(entries, None) is not None, held, situation.zone)


def _row(entry: Numbered, incident: Incident) -> Row:
    ledger, number = incident.ledger, entry.number
    match = ledger.fleet.matches.get(number)
    check_outs = (each.repeats[number] for each in ledger.releases.values() if number in each.repeats)
    repeats = match.same_as if match else next(check_outs, None)
    return Row(entry, gist(entry, incident), repeats, tuple(incident.messages_of[number]))
