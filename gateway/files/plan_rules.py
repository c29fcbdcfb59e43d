"""The rules that tie one part of a plan to another."""

from collections import Counter
from collections.abc import Iterator, Sequence

from phonenumbers import SUPPORTED_REGIONS

from gateway.frozen import frozen
from gateway.parsers import meanings
from gateway.plan import SHIP, Feed, Place, Plan, Role, Unit, UnitKind, name_key
from gateway.state.phones import international


@frozen
class Mistake:
    key: tuple[str | int, ...]
    cause: str
    given: str = ""
    choices: Sequence[str] = ()


def mistakes_in(plan: Plan) -> Iterator[Mistake]:
    yield from _shared_names(plan)
    yield from _unknown_references(plan)
    yield from _unknown_meanings(plan)
    yield from _press_feeds(plan)
    yield from _repeated_checklists(plan)
    country = plan.incident.country
    if country in SUPPORTED_REGIONS:
        yield from _bad_addresses(plan)
    else:
        cause = f'"{country}" is not a two-letter country code such as "US"'
        yield Mistake(("incident", "country"), cause, country, sorted(SUPPORTED_REGIONS))


def _shared_names(plan: Plan) -> Iterator[Mistake]:
    """A name that means two things would be a silent misread."""
    owners = {SHIP: "the scene"}
    tables: dict[str, Sequence[Place | Unit]] = {"places": plan.places, "units": plan.units}
    for table, entries in tables.items():
        for index, entry in enumerate(entries):
            owner = f"{table}[{index + 1}] ({entry.id})"
            names = [("id", entry.id), ("name", entry.name), *(("aliases", each) for each in entry.aliases)]
            for key, name in names:
                if name and (other := owners.setdefault(name_key(name), owner)) != owner:
                    yield Mistake((table, index, key), f'"{name}" already names {other}; choose another')


def _unknown_references(plan: Plan) -> Iterator[Mistake]:
    places = [SHIP, *(place.id for place in plan.places)]
    units = [unit.id for unit in plan.units]
    for index, unit in enumerate(plan.units):
        yield from _unknown(("units", index, "from"), unit.home, places)
        if unit.home and unit.kind is not UnitKind.VEHICLE:
            yield Mistake(("units", index, "from"), "only a vehicle has one; the rest start from SHIP")
    for index, person in enumerate(plan.people):
        yield from _unknown(("people", index, "post"), person.post, places)
        yield from _unknown(("people", index, "unit"), person.unit, units)


def _unknown(key: tuple[str | int, ...], given: str | None, known: list[str]) -> Iterator[Mistake]:
    if given is not None and given not in known:
        yield Mistake(key, f'"{given}" is not in the plan', given, known)


def _unknown_meanings(plan: Plan) -> Iterator[Mistake]:
    for meaning in plan.words:
        if meaning not in meanings():
            yield Mistake(("words", meaning), "unknown key", meaning, sorted(meanings()))


def _press_feeds(plan: Plan) -> Iterator[Mistake]:
    cause = "pio gets only the releases that uc approves"
    for feed in Feed:
        if Role.PIO in getattr(plan.subscriptions, feed):
            yield Mistake(("subscriptions", feed), cause)
    if Role.PIO in plan.alerts.escalate_to:
        yield Mistake(("alerts", "escalate_to"), cause)
    for index, person in enumerate(plan.people):
        if person.follow and set(person.roles) == {Role.PIO}:
            yield Mistake(("people", index, "follow"), cause)


def _repeated_checklists(plan: Plan) -> Iterator[Mistake]:
    for name, count in Counter(checklist.id for checklist in plan.checklists).items():
        if count > 1:
            yield Mistake(("incident", "checklists"), f'two checklists have the id "{name}"')


def _bad_addresses(plan: Plan) -> Iterator[Mistake]:
    owners: dict[str | int, int] = {}
    for index, person in enumerate(plan.people):
        handles: dict[str, str | int] = {"id": person.id.casefold()}
        if person.aprs:
            handles["aprs"] = person.aprs
        if person.telegram is not None:
            handles["telegram"] = person.telegram
        for key, written in (("sms", person.sms), ("whatsapp", person.whatsapp)):
            if written is None:
                continue
            if number := international(written, plan.incident.country):
                handles[key] = number
            else:
                yield Mistake(
                    ("people", index, key), f'"{written}" is not a phone number like "+17875550100"'
                )
        for key, handle in handles.items():
            if (owner := owners.setdefault(handle, index)) != index:
                cause = f"people[{owner + 1}] ({plan.people[owner].id}) has the same; each needs their own"
                yield Mistake(("people", index, key), cause)
