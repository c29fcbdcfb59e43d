"""The part of the page that changes, drawn for one viewer at one moment."""

from datetime import datetime
from functools import partial
from heapq import nlargest
from typing import Final

from gateway.briefing import names
from gateway.briefing.gists import gist
from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.terms import clock
from gateway.state import response
from gateway.state.state import State
from gateway.web.board.attention import concerns
from gateway.web.board.drawing import draw
from gateway.web.board.flow import TITLES, flow
from gateway.web.board.progress import chart
from gateway.web.board.viewer import Viewer

LATEST_REPORTS: Final = 16


def draw_overview(state: State, viewer: Viewer, now: datetime, channels_up: dict[str, bool]) -> str:
    incident = state.incident
    situation = Situation(incident, now)
    latest = map(incident.entries.__getitem__, nlargest(LATEST_REPORTS, incident.entries))
    return draw(
        "overview.html",
        viewer=viewer,
        now=now.astimezone(situation.zone),
        clock=partial(clock, zone=situation.zone),
        incident=incident,
        situation=situation,
        ledger=incident.ledger,
        survey=situation.survey,
        balanced=incident.balances(situation.survey),
        concerns=concerns(situation),
        columns=flow(situation),
        titles=TITLES,
        chart=chart(situation),
        latest=[(entry, gist(entry, incident)) for entry in latest],
        response=Response(situation),
        names=names.in_summary(incident, by_centre=False),
        needs=response.unmet_needs(incident),
        channels_up=channels_up,
        unreachable=[member for member in state.directory if member.is_unreachable],
        strangers=list(state.door.strangers.values()),
        unread=sum(each.worth_a_look for each in state.tray.unread.values()),
    )
