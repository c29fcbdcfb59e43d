"""Give the units and places of a clause their parts: who moves, where from and where to."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from gateway.ledger.kinds import PLACE_KINDS, STOP_KINDS, Kind
from gateway.parsers.clauses.clues import Clues
from gateway.parsers.reading import Doubt, Slot
from gateway.parsers.senses import OBJECT_ROLES, S
from gateway.parsers.tokens import Name, Token
from gateway.parsers.words.roster import THE_SHIP
from gateway.plan import SHIP, PlaceKind, Unit, UnitKind


@dataclass(slots=True)
class Route:
    """The names that claim each slot. A slot is filled only if they agree on one that is known."""

    claims: dict[Slot, list[Token]] = field(default_factory=dict)
    subject: Token | None = None
    """The unit that the clause speaks of, which for `received` is not the one that gives."""

    other_party: Slot = Slot.DESTINATION
    """In a transfer, the slot of the unit that is not the subject."""

    def claim(self, slot: Slot, name: Token) -> None:
        self.claims.setdefault(slot, []).append(name)

    def one(self, slot: Slot) -> Token | None:
        names = self._rivals(slot)
        return names[0] if len(names) == 1 and names[0].name and names[0].name.id else None

    def id(self, slot: Slot) -> str | None:
        return name.key if (name := self.one(slot)) else None

    @property
    def is_anchored(self) -> bool:
        """It has one of the plan's own names, which `the ship` and `the hospital` are not."""
        names = (token.name for claims in self.claims.values() for token in claims)
        return any(name and name.kind and not name.vague for name in names)

    def doubts(self, text: str) -> list[Doubt]:
        return [_doubt(slot, self._rivals(slot), text) for slot in self.claims if self.one(slot) is None]

    def new_units(self) -> tuple[Unit, ...]:
        names = (self.one(slot) for slot in self.claims)
        return tuple(token.name.new for token in names if token and token.name and token.name.new)

    def _rivals(self, slot: Slot) -> list[Token]:
        """A vague name gives way to an exact one: `the bus, BUS7`."""
        names = self.claims.get(slot, [])
        exact = [token for token in names if token.name and not token.name.vague]
        return list({token.key: token for token in exact or names}.values())


def _doubt(slot: Slot, rivals: Sequence[Token], text: str) -> Doubt:
    names = [token.name for token in rivals if token.name]
    options = (option for name in names for option in ((name.id,) if name.id else name.options))
    return Doubt(
        slot, " ".join(text[token.start : token.end] for token in rivals), tuple(dict.fromkeys(options))
    )


def route_of(clues: Clues, kind: Kind | None, earlier: Route) -> Route:
    """`earlier` is the route of the clause before, whose subject this one may share."""
    route = Route()
    if kind in {Kind.ON_BOARD, Kind.WATER}:
        return route
    if kind in PLACE_KINDS:
        _claim_place(route, clues, kind, earlier)
    elif kind is Kind.TRANSFER:
        _claim_both_units(route, clues, earlier)
    else:
        _claim_unit(route, clues, earlier)
        _claim_ends(route, clues, kind)
    return route


def _claim_place(route: Route, clues: Clues, kind: Kind | None, earlier: Route) -> None:
    places = [place for place in clues.places if not (kind is Kind.RELEASE and place.role is S.TO)]
    ashore = [place for place in places if not (place.key == SHIP and place.role is S.FROM)]
    for place in ashore or places or earlier.claims.get(Slot.PLACE) or ():
        route.claim(Slot.PLACE, place)
    if not route.claims and clues.has(S.REMAIN) and (clues.says_aboard or clues.has(S.ON_BOARD, S.UNIT)):
        route.claim(Slot.PLACE, Token(S.PLACE, SHIP, 0, 0, name=THE_SHIP))
    elif not route.claims and (stop := earlier.one(Slot.DESTINATION)) and stop.sense is S.PLACE:
        route.claims[Slot.PLACE] = [stop._replace(name=Name(None, options=(stop.key,)))]


def _claim_both_units(route: Route, clues: Clues, earlier: Route) -> None:
    receives = clues.verb is not None and clues.verb.sense in {S.RECEIVE, S.PICKUP}
    subject, other = (Slot.DESTINATION, Slot.UNIT) if receives else (Slot.UNIT, Slot.DESTINATION)
    for unit in sorted(clues.units, key=lambda unit: unit.role is None):
        if unit.role is None:
            route.claim(other if subject in route.claims else subject, unit)
        else:
            route.claim(Slot.UNIT if unit.role is S.FROM else Slot.DESTINATION, unit)
    if subject not in route.claims and earlier.subject:
        route.claim(subject, earlier.subject)
    route.subject, route.other_party = route.one(subject), other
    if route.id(Slot.UNIT) and route.id(Slot.UNIT) == route.id(Slot.DESTINATION):
        route.claims[other] = [route.claims[other][0]._replace(name=Name(None))]


def _claim_unit(route: Route, clues: Clues, earlier: Route) -> None:
    subjects = [unit for unit in clues.units if unit.role not in OBJECT_ROLES]
    if not subjects and (shared := earlier.subject):
        subjects = [shared]
    for unit in subjects or clues.units:
        route.claim(Slot.UNIT, unit)
    route.subject = route.one(Slot.UNIT)
    for unit in clues.units if subjects else ():
        if unit.role in {S.TO, S.AT_OR_TO} and unit.key != subjects[0].key:
            route.claim(Slot.DESTINATION, unit._replace(name=Name(None)))


def _claim_ends(route: Route, clues: Clues, kind: Kind | None) -> None:
    unit = route.one(Slot.UNIT)
    carrier = unit.name.kind if unit and unit.name else None
    unplaced: list[Token] = []
    for place in clues.places:
        if place.role is S.ETA and kind in STOP_KINDS:
            continue
        if slot := _stated_end(place, kind):
            route.claim(slot, place)
        elif place.role is not S.VIA and (place.role is not S.THIS_IS or carrier in {None, UnitKind.VEHICLE}):
            unplaced.append(place)
    for place in unplaced:
        route.claim(
            _implied_end(place, route, carrier, kind, is_first_of_two=_first_of_two(place, unplaced)), place
        )


def _first_of_two(place: Token, places: Sequence[Token]) -> bool:
    return len(places) == 2 and place is places[0] and place.key != places[1].key


def _stated_end(place: Token, kind: Kind | None) -> Slot | None:
    if place.role is S.FROM:
        return Slot.ORIGIN
    if kind in {Kind.ARRIVAL, Kind.DROP}:
        return None if place.role is S.VIA else Slot.DESTINATION
    if place.role in {S.TO, S.ETA}:
        return Slot.DESTINATION
    if kind is Kind.PICKUP or place.key == SHIP:
        return Slot.ORIGIN
    return Slot.DESTINATION if place.role is S.AT_OR_TO or kind is Kind.ETA else None


def _implied_end(
    place: Token, route: Route, carrier: object, kind: Kind | None, *, is_first_of_two: bool
) -> Slot:
    """A bare place in a departure is the end that is still free; failing that, the usual one for the unit."""
    if kind is not Kind.DEPARTURE:
        return Slot.PLACE
    free = [slot for slot in (Slot.ORIGIN, Slot.DESTINATION) if route.id(slot) in {None, place.key}]
    if len(free) == 1:
        return free[0]
    if is_first_of_two or place.role is S.THIS_IS:
        return Slot.ORIGIN
    if place.name is None or place.name.kind is not PlaceKind.LANDING_SITE:
        return Slot.DESTINATION
    if carrier is None:
        return Slot.PLACE
    return Slot.ORIGIN if carrier is UnitKind.VEHICLE else Slot.DESTINATION
