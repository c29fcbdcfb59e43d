"""ICS 214, the activity log: what one person reported, ordered and took charge of."""

from collections import defaultdict
from collections.abc import Iterator

from gateway.exports import communications
from gateway.exports.dossier import Dossier, Unavailable
from gateway.exports.pdf import form
from gateway.exports.pdf.typesetting import Typesetter
from gateway.exports.table import Cell, Table
from gateway.exports.traffic import Received
from gateway.state.events import MemberSaved
from gateway.state.records import Member


def write(dossier: Dossier, typesetter: Typesetter, person: str | None) -> bytes:
    """With no person named, a log for each who sent anything."""
    members = {each.member.id: each.member for each in dossier.journal if isinstance(each, MemberSaved)}
    members |= dossier.state.directory.members
    messages: defaultdict[str, list[Received]] = defaultdict(list)
    for each in dossier.received:
        if each.person:
            messages[each.person].append(each)
    parts: list[form.Part] = []
    for id in [_named(person, {*members, *messages})] if person else list(messages):
        parts += _log(members.get(id) or Member(id=id, roles=()), messages[id], dossier)
    return form.typeset("ICS 214", "Activity log", parts, dossier, typesetter)


def _named(person: str, ids: set[str]) -> str:
    for id in ids:
        if id.casefold() == person.casefold():
            return id
    raise Unavailable(f'"{person}" is nobody in this incident. Choose from: {", ".join(sorted(ids))}')


def _log(member: Member, messages: list[Received], dossier: Dossier) -> Iterator[form.Part]:
    yield form.new_page()
    yield form.boxes(
        {
            "1. Incident name": dossier.incident.name,
            "2. Operational period": form.operational_period(dossier),
        },
        {
            "3. Name": dossier.who(member.id),
            "4. ICS position": ", ".join(member.roles),
            "5. Home agency": "",
            "6. Post or unit assigned": ", ".join(filter(None, (member.post, member.unit))),
        },
    )
    columns = {"Time": 13, "Notable activity": 52, "Recorded as": 62}
    rows = [_activity(each, dossier) for each in messages]
    yield form.table(Table(f"7. Activity log of {member.id}", columns, rows, "No messages."), dossier)
    yield form.signature("8. Prepared by")


def _activity(received: Received, dossier: Dossier) -> tuple[Cell, ...]:
    """A message beside its read-back, which says what came of it."""
    said, speaker = communications.text_of(received, dossier), received.message.said_by
    return (
        received.time,
        f"By radio from {speaker}: {said}" if speaker else said,
        dossier.words(received.reply),
    )
