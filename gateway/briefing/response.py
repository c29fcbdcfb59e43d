"""The rest of the response in sentences. Each is None until someone has used that part."""

import math
from statistics import median_low
from typing import Final

from gateway.briefing import names
from gateway.briefing.situation import Situation
from gateway.briefing.statements import condition_in_words, details_in_words, storm_in_words
from gateway.briefing.terms import clock, quoted
from gateway.parsers.remarks import Condition, Detail, Topic
from gateway.plan import PlaceKind, UnitKind
from gateway.state import response
from gateway.state.text import Text, join, lines, listed, say, sentence

SEATS_PERCENT: Final = 120
COTS_PERCENT: Final = (5, 10)
STAFF_PERCENT: Final = 4
USUAL_BUS_SEATS: Final = 45
FEWEST_BUS_SEATS: Final = 15


class Response:
    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self._incident = situation.incident
        self._conditions = response.conditions(situation.incident)

    def in_figures(self) -> Text:
        needs, troubles = response.unmet_needs(self._incident), self._troubles()
        return join(
            self.scene(),
            self.phase(),
            say("Closed, full or broken down: {count}.", count=len(troubles)) if troubles else None,
            say("Needs not met: {count}.", count=len(needs)) if needs else None,
            self.responders(),
            self.roll_call(),
            names.in_summary(self._incident, by_centre=False),
        )

    def in_brief(self) -> Text:
        where: dict[Detail, str] = {
            name: text for name, text in response.record(self._incident).items() if name is Detail.POSITION
        }
        return join(
            sentence(details_in_words(where, 30)) if where else None,
            *self._states(reason_characters=0),
            self.needs(24),
            *self._progress(),
        )

    def in_full(self) -> Text:
        facts = self._incident.facts
        lessons, release = facts.every(Topic.LESSON), response.approved_release(self._incident)
        return lines(
            self.record(),
            *self._states(reason_characters=200),
            self.checked_empty(),
            *map(self.beds, facts.current(Topic.BEDS)),
            self.needs(200),
            *self._progress(),
            say("Last release: #{number}.", number=release.number) if release else None,
            say("Lessons kept: {count}.", count=len(lessons)) if lessons else None,
        )

    def _states(self, reason_characters: int) -> list[Text | None]:
        troubles = [
            condition_in_words(self._conditions[name], reason_characters) for name in self._troubles()
        ]
        return [
            self.scene(),
            self.phase(),
            self.medevacs(),
            self.responders(),
            sentence(listed(*troubles)) if troubles else None,
        ]

    def _progress(self) -> list[Text | None]:
        return [
            names.in_summary(self._incident, by_centre=True),
            self.storm(),
            self.tasks(),
            self.roll_call(),
        ]

    def _troubles(self) -> list[str]:
        return [name for name, each in self._conditions.items() if each.condition in response.TROUBLE]

    def record(self) -> Text:
        return lines(
            *(details_in_words({name: text}, 300) for name, text in response.record(self._incident).items())
        )

    def still_missing(self) -> Text | None:
        record = response.record(self._incident)
        missing: dict[Detail, str] = {
            detail: "" for detail in Detail if detail not in record and detail is not Detail.MAJOR
        }
        wanted = listed(
            "SOB" if self._incident.ledger.on_board is None else None, details_in_words(missing, 0)
        )
        return say("Still missing: {details}.", details=wanted) if wanted.parts else None

    def scene(self) -> Text | None:
        statement = self._incident.facts.latest(Topic.SCENE)
        return sentence(condition_in_words(statement)) if statement else None

    def phase(self) -> Text | None:
        phase = response.phase(self._incident, self._situation.survey, self._situation.now)
        return say("Phase {phase}.", phase=phase) if phase else None

    def medevacs(self) -> Text | None:
        count = response.medevacs(self._incident)
        return say("Medevac {count}.", count=count) if count else None

    def responders(self) -> Text | None:
        count = response.responders_hurt(self._incident)
        return sentence(say("Responders hurt: {count}", count=count)) if count else None

    def storm(self) -> Text | None:
        return storm_in_words(self._incident, self._situation.now)

    def checked_empty(self) -> Text | None:
        empty = [name for name, each in self._conditions.items() if each.condition is Condition.EMPTY]
        return say("Checked empty: {units}.", units=listed(*empty)) if empty else None

    def needs(self, limit_characters: int) -> Text | None:
        needs = [
            f"{each.subject} {quoted(each.text, limit_characters)}"
            for each in response.unmet_needs(self._incident)
        ]
        return say("Needs: {needs}.", needs=listed(*needs)) if needs else None

    def tasks(self) -> Text | None:
        tasks = response.open_tasks(self._incident)
        late = sum(task.due_at is not None and task.due_at <= self._situation.now for task in tasks)
        return say("Tasks open {count}, late {late}.", count=len(tasks), late=late) if tasks else None

    def roll_call(self) -> Text | None:
        call = self._incident.facts.latest(Topic.ROLL_CALL)
        if call is None:
            return None
        answered = len(call.told) - len(response.silent(self._incident))
        time = clock(call.time, self._situation.zone)
        return say(
            "Roll call of {time}: {count} of {total} answered.",
            time=time,
            count=answered,
            total=len(call.told),
        )

    def beds(self, hospital: str) -> Text:
        present, beds = (
            self._incident.ledger.accounts[hospital].present,
            response.beds(self._incident, hospital),
        )
        return sentence(
            listed(
                say("{place}: patients {count}", place=hospital, count=present),
                say("beds free {count}", count=beds.free) if beds else say("beds not known"),
                say("for red {count}", count=beds.free_for_red)
                if beds and beds.free_for_red is not None
                else None,
            )
        )

    def about(self, subject: str) -> Text:
        """What the status of one place or unit adds to its tally."""
        stated, place = self._conditions.get(subject), self._incident.roster.places.get(subject)
        match place.kind if place else None:
            case PlaceKind.RECEPTION_CENTRE:
                wants = self._centre_needs(subject)
            case PlaceKind.LANDING_SITE:
                wants = self._buses_to_clear(subject)
            case PlaceKind.HOSPITAL if response.beds(self._incident, subject):
                wants = self.beds(subject)
            case _:
                wants = None
        return join(sentence(condition_in_words(stated, 60)) if stated else None, wants)

    def _centre_needs(self, centre: str) -> Text | None:
        inbound = sum(each.load for each in response.inbound_to(self._incident, centre))
        people = self._incident.ledger.accounts[centre].present + inbound
        seats, fewest, most, staff = (
            -(-people * part // 100) for part in (SEATS_PERCENT, *COTS_PERCENT, STAFF_PERCENT)
        )
        needs = say(
            "Needs {seats} seats, {cots} cots, {staff} staff.",
            seats=seats,
            cots=join(fewest, most, by="-"),
            staff=staff,
        )
        return needs if people > 0 else None

    def _buses_to_clear(self, site: str) -> Text | None:
        vehicles = (unit for unit in self._incident.roster.units.values() if unit.kind is UnitKind.VEHICLE)
        buses = [unit.capacity for unit in vehicles if unit.capacity and unit.capacity >= FEWEST_BUS_SEATS]
        seats, waiting = median_low(buses or [USUAL_BUS_SEATS]), self._incident.ledger.accounts[site].present
        needed = say("Buses of {seats} to clear it: {count}.", seats=seats, count=math.ceil(waiting / seats))
        return needed if waiting > 0 else None
