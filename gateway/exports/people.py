"""The register as tables: names, and the deployment and record sheets for tags."""

from gateway.briefing import names
from gateway.exports.dossier import Dossier
from gateway.exports.table import Cell, Table
from gateway.exports.tags import tag_label
from gateway.state.crosscheck import trip_of
from gateway.state.register import Register, Sighting, Subject, TagBlock, Trace


def roll(dossier: Dossier) -> Table:
    """Those who have not been seen come first."""
    register = dossier.incident.register
    people = sorted((*register.manifest, *register.unlisted), key=lambda id: bool(register.last_seen(id)))
    columns = {"Name": 34, "Cabin": 9, "Born": 12, "Listed as": 14, "Status": 20, "Where": 12}
    more = {"Last seen": 13, "Tag": 10, "Triage": 9, "Report": 8}
    return Table("Names", columns | more, [_person(person, dossier) for person in people])


def _person(person: int, dossier: Dossier) -> tuple[Cell, ...]:
    register = dossier.incident.register
    listed, trace = register.people[person], register.last_seen(person)
    traces = list(register.traces(("person", person)))
    tag = next((each.spotted.tag for each in traces if each.spotted.tag is not None), listed.tag)
    kind = "not on the list" if person not in register.manifest else "crew" if listed.crew else "passenger"
    return (
        *(listed.name, listed.cabin, listed.born, kind),
        dossier.words(names.SEEN[trace.sighting.seen]) if trace else "NOT SEEN",
        register.whereabouts(person),
        trace.sighting.time if trace else None,
        None if tag is None else tag_label(tag),
        _colour(traces),
        f"#{trace.sighting.number}" if trace else None,
    )


def deployment(dossier: Dossier) -> Table:
    """Which blocks of tags left on which unit and trip."""
    rows = [
        (tag_label(first), tag_label(last), last - first + 1, block.unit, *_trip(block, dossier))
        for block in dossier.incident.register.blocks.values()
        for first, last in block.ranges
    ]
    columns = {"First tag": 10, "Last tag": 10, "Tags": 7, "Unit": 13, "Trip": 6, "Carried": 9, "To": 18}
    return Table("Tag deployment", columns | {"Reported": 13, "By": 12, "Report": 8}, rows)


def _trip(block: TagBlock, dossier: Dossier) -> tuple[Cell, ...]:
    reported = block.time, block.reporter, f"#{block.number}"
    if (reckoning := trip_of(block, dossier.incident.ledger.fleet)) is None:
        return None, None, None, *reported
    places = ", ".join(each.place for each in reckoning.unloadings) or reckoning.trip.destination
    return reckoning.trip.number, reckoning.carried, places, *reported


def record(dossier: Dossier) -> Table:
    """A row for each tag that has been issued or seen."""
    register = dossier.incident.register
    carriers = {tag: block.unit for block in register.blocks.values() for tag in block.tags}
    seen = (entry for entry in dossier.incident.entries.values() if isinstance(entry, Sighting))
    tags = {each.tag for sighting in seen for each in sighting.people if each.tag is not None}
    rows = [_tag(tag, carriers.get(tag), register) for tag in sorted(tags | carriers.keys())]
    columns = {"Tag": 10, "Name": 34, "Born": 12, "Carried by": 13, "Received at": 13, "Received by": 13}
    return Table("Tag record", columns | {"Last seen": 13, "Triage": 9}, rows)


def _tag(tag: int, carrier: str | None, register: Register) -> tuple[Cell, ...]:
    bearer = register.bearer_of(tag)
    subjects: list[Subject] = [("tag", tag), ("person", bearer)] if bearer else [("tag", tag)]
    found = (trace for subject in subjects for trace in register.traces(subject))
    traces = sorted(found, key=lambda trace: trace.order, reverse=True)
    placed = next((each.sighting for each in traces if each.sighting.where), None)
    listed = register.people[bearer] if bearer else None
    return (
        tag_label(tag),
        *((listed.name, listed.born) if listed else (None, None)),
        carrier,
        *((placed.where, placed.reporter) if placed else (None, None)),
        traces[0].sighting.time if traces else None,
        _colour(traces),
    )


def _colour(traces: list[Trace]) -> str | None:
    return next((each.spotted.colour for each in traces if each.spotted.colour), None)
