"""The whole state, and the one way in which it changes."""

from gateway.plan import IncidentSettings, Plan
from gateway.state import events
from gateway.state.directory import Directory
from gateway.state.door import Door
from gateway.state.incident import Incident
from gateway.state.register import Register
from gateway.state.roster import Roster
from gateway.state.tray import Tray


class State:
    def __init__(self) -> None:
        self.plan = Plan(incident=IncidentSettings(name="No plan yet"))
        self.directory = Directory(self.plan)
        self.door = Door()
        self.tray = Tray()
        self.register = Register()
        """The open incident's, or else the next one's: a manifest may come before any report."""
        self.incident = Incident(self.plan, self.register)
        """The open incident, or else the latest."""
        self._standby_roster = Roster.of(self.plan)
        self._earlier_closing: events.IncidentClosed | None = None

    @property
    def last_closing(self) -> events.IncidentClosed | None:
        return self.incident.closing or self._earlier_closing

    @property
    def roster(self) -> Roster:
        """What the next report can name."""
        return self.incident.roster if self.incident.is_open else self._standby_roster

    def apply(self, event: events.Event) -> None:
        match event:
            case events.PlanAdopted(plan):
                self._adopt(plan)
            case events.IncidentOpened():
                self._earlier_closing = self.incident.closing
                self.incident = Incident(self.plan, self.register, event)
            case events.IncidentClosed():
                self.incident.apply(event)
                self.register = Register()
            case events.ManifestLoaded(people):
                self.register.load(people)
            case events.MemberSaved(member):
                self.directory.save(member)
            case events.MemberRemoved(member_id):
                self.directory.remove(member_id)
            case _ if isinstance(event, events.IncidentEvent):
                self.incident.apply(event)
            case _ if isinstance(event, events.DoorEvent):
                self.door.apply(event)
            case _:
                self.tray.apply(event)

    def _adopt(self, plan: Plan) -> None:
        self.plan = plan
        self._standby_roster = Roster.of(plan)
        self.directory.adopt(plan)
        if not self.incident.closing:
            self.incident.adopt(plan)
