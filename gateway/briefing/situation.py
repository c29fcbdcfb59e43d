"""The sentences that SITREPs and status replies are made of."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime

from gateway.briefing import problems
from gateway.briefing.terms import clock, patients, patients_in_brief, with_change
from gateway.ledger.entries import HeadCount, Movement, SceneFigure
from gateway.plan import SHIP, PlaceKind
from gateway.state.incident import Incident
from gateway.state.records import Sitrep
from gateway.state.text import Text, join, listed, say


class Situation:
    """An incident at one moment, told to someone whose last SITREP was `since`."""

    def __init__(self, incident: Incident, now: datetime, since: Sitrep | None = None) -> None:
        self.incident = incident
        self.now = now
        self.ledger = incident.ledger
        self.survey = incident.survey(now)
        self.zone = incident.roster.plan.incident.timezone
        self._since = since

    def headline(self) -> Text:
        ledger, accounted = self.ledger, self.survey.accounted
        changed = with_change(accounted, self._since.accounted if self._since else None)
        if ledger.on_board is None:
            total = say("On board NOT KNOWN. Accounted for {accounted}.", accounted=changed)
        else:
            total = say("Accounted for {accounted} of {total}.", accounted=changed, total=ledger.on_board)
        unreconciled = ledger.fleet.unreconciled
        return join(
            say("NUMBERS BALANCE.") if self.incident.balances(self.survey) else None,
            total,
            say("IN THE WATER {count}.", count=ledger.water) if ledger.water else None,
            say("UNRECONCILED {count}.", count=unreconciled) if unreconciled else None,
            self._awaited(),
        )

    def _awaited(self) -> Text | None:
        places = self.incident.watch.asked_to_count
        return (
            say("No balance until heads are counted: {places}.", places=listed(*places)) if places else None
        )

    def whereabouts(self, *places: Text) -> Text:
        ledger = self.ledger
        parts = listed(
            say("in transit {count}", count=ledger.in_transit),
            *places,
            say("checked out {count}", count=ledger.released) if ledger.released else None,
        )
        off_ship = with_change(ledger.off_ship, self._since.off_ship if self._since else None)
        return join(say("Off ship {count}: {parts}.", count=off_ship, parts=parts), self._still_on_ship())

    def _still_on_ship(self) -> Text | None:
        ship, confirmed = self.ledger.ship, self.survey.confirmed_aboard
        return join(
            None if ship is None else say("Not yet off {count}.", count=ship),
            say("Confirmed on SHIP {count}.", count=confirmed) if confirmed else None,
        )

    def places_used(self) -> list[str]:
        accounts = self.ledger.accounts
        return [
            each for each in self.incident.roster.places if accounts[each].arrived or accounts[each].present
        ]

    def units_used(self) -> list[str]:
        return [unit for unit in self.incident.roster.units if self.ledger.fleet.histories[unit].trips]

    def by_place(self) -> Iterator[Text]:
        for place in self.incident.roster.places:
            present, comparison = self.ledger.accounts[place].present, self.survey.comparisons.get(place)
            if comparison and not comparison.settled:
                yield join(place, present, say("(counted {count})", count=comparison.head_count.count))
            elif present:
                yield join(place, present)

    def by_kind_of_place(self) -> Iterator[Text]:
        totals: Counter[PlaceKind] = Counter()
        for place in self.incident.roster.places.values():
            totals[place.kind] += self.ledger.accounts[place.id].present
        names = {
            PlaceKind.LANDING_SITE: say("sites"),
            PlaceKind.RECEPTION_CENTRE: say("centres"),
            PlaceKind.HOSPITAL: say("hospitals"),
            PlaceKind.MORGUE: say("morgue"),
        }
        return (join(name, totals[kind]) for kind, name in names.items() if totals[kind])

    def open_queries(self, in_full: bool = False) -> dict[int, Text]:
        """By number, in order."""
        told: dict[int, Text] = {
            ref: say("Q{ref} awaits an answer from {person}", ref=ref, person=question.source.person)
            for ref, question in self.incident.questions.items()
        }
        for ref, problem in self.incident.numbered(self.survey).items():
            told[ref] = (
                problems.in_full(ref, problem, self.zone) if in_full else problems.in_brief(ref, problem)
            )
        return dict(sorted(told.items()))

    def triage_by_place(self) -> Text | None:
        parts = [self.triage_at(place) for place in self.survey.triage_by_place]
        return say("Triage: {patients}.", patients=listed(*parts)) if parts else None

    def triage_at(self, place: str) -> Text:
        """`place` may be a unit with patients aboard."""
        colours = self.survey.triage_by_place[place]
        if place in self.incident.roster.units:
            return join(place, patients_in_brief(colours))
        account = self.ledger.accounts[place]
        report, present = account.triage_counts.latest, self.ledger.ship if place == SHIP else account.present
        return join(
            place,
            patients_in_brief(colours),
            say("at {time}", time=clock(report.time, self.zone)) if report else None,
            say("(stale)") if present is not None and colours.total > present else None,
        )

    def triage_in_all(self) -> Text | None:
        return (
            say("Triage: {patients}.", patients=patients(self.survey.triage)) if self.survey.triage else None
        )

    def unanswered_alerts(self) -> Text | None:
        numbers = list(self.incident.unanswered_alerts)
        shown = listed(*numbers[:5], f"+{len(numbers) - 5}" if len(numbers) > 5 else None)
        return say("Alerts with no ACK: {numbers}.", numbers=shown) if numbers else None

    def estimates(self) -> Text | None:
        numbers = [f"#{number}" for number in sorted(self.incident.estimates) if self._still_matters(number)]
        shown = listed(*numbers[:3], f"+{len(numbers) - 3}" if len(numbers) > 3 else None)
        return say("Includes estimates: {reports}.", reports=shown) if numbers else None

    def _still_matters(self, number: int) -> bool:
        """An estimate stops mattering once an exact figure has taken its place."""
        ledger = self.ledger
        match entry := ledger.entries[number]:
            case Movement():
                reckoning = ledger.fleet.trip_of(number)
                if reckoning is None or reckoning.is_open:
                    return reckoning is not None
                return any(all(each.estimate for each in stop.reports) for stop in reckoning.trip.stops)
            case SceneFigure():
                return entry in (ledger.on_board_figures.latest, ledger.water_figures.latest)
            case HeadCount():
                return entry is ledger.accounts[entry.place].head_counts.latest
            case _:
                return True
