"""Paperwork from a database, for the command line and the board. It only reads, and it blocks."""

import re
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Final

from gateway.exports import aar, cap, cards, ics209, ics214, ics309, log, sitrep, tags, workbook
from gateway.exports.dossier import Dossier, Unavailable
from gateway.exports.paper import DEFAULT_TAG_COUNT, Paper
from gateway.exports.pdf.typesetting import Typesetter
from gateway.files.errors import BadInput
from gateway.frozen import frozen
from gateway.store.traffic import read_everything


@frozen
class _Job:
    dossier: Dossier
    typesetter: Typesetter
    person: str | None
    tags: range


@frozen
class _Kind:
    description: str
    suffix: str
    write: Callable[[_Job], bytes]
    quotes_messages: bool = False


_KINDS: Final = {
    "sitrep": _Kind("IAMSAR situation report (text)", "txt", lambda job: sitrep.write(job.dossier)),
    "ics209": _Kind(
        "ICS 209 status summary (PDF)", "pdf", lambda job: ics209.write(job.dossier, job.typesetter)
    ),
    "ics309": _Kind(
        "ICS 309 communications log (PDF)",
        "pdf",
        lambda job: ics309.write(job.dossier, job.typesetter),
        quotes_messages=True,
    ),
    "ics214": _Kind(
        "ICS 214 activity logs (PDF)",
        "pdf",
        lambda job: ics214.write(job.dossier, job.typesetter, job.person),
        quotes_messages=True,
    ),
    "aar": _Kind("After-action report (PDF)", "pdf", lambda job: aar.write(job.dossier, job.typesetter)),
    "workbook": _Kind(
        "Tallies, trips, queries, names and tags (XLSX)", "xlsx", lambda job: workbook.write(job.dossier)
    ),
    "log": _Kind(
        "The messages received, for replay (CSV)",
        "csv",
        lambda job: log.write(job.dossier),
        quotes_messages=True,
    ),
    "cap": _Kind("The latest alert as CAP 1.2 (XML)", "xml", lambda job: cap.write(job.dossier)),
    "cards": _Kind(
        "Pocket cards for each role and language (PDF)",
        "pdf",
        lambda job: cards.write(job.dossier, job.typesetter),
    ),
    "tags": _Kind(
        "Numbered tags with barcodes (PDF)",
        "pdf",
        lambda job: tags.write(job.dossier, job.typesetter, job.tags),
    ),
}
_MEDIA_TYPES: Final = {
    "txt": "text/plain; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "xml": cap.MEDIA_TYPE,
}

KINDS: Final = {name: kind.description for name, kind in _KINDS.items()}
KINDS_WITHOUT_NAMES: Final = frozenset(name for name, kind in _KINDS.items() if not kind.quotes_messages)
"""Those that can be had with `names=False`."""


def export(
    kind: str,
    db: Path,
    *,
    incident: int | None = None,
    names: bool = True,
    person: str | None = None,
    first: int = 1,
    count: int = DEFAULT_TAG_COUNT,
    font: Path | None = None,
    now: datetime | None = None,
) -> Paper:
    """Of the latest incident, unless one is named. Without `names`, nothing that anyone typed is in it."""
    if kind not in _KINDS:
        raise BadInput(f'"{kind}" is not a kind of export. Choose from: {", ".join(KINDS)}.')
    if not names and kind not in KINDS_WITHOUT_NAMES:
        raise BadInput(f"{kind} is made of people's own messages, so it cannot be had without names.")
    chosen, typesetter = _KINDS[kind], Typesetter(font)
    try:
        dossier = _dossier(db, incident, names, now)
        content = chosen.write(_Job(dossier, typesetter, person, range(first, first + count)))
    except Unavailable as error:
        raise BadInput(f"{db}: no {kind}: {error}.") from None
    filename = f"{_stem(dossier)}-{kind}.{chosen.suffix}"
    return Paper(filename, _MEDIA_TYPES[chosen.suffix], content, _warnings(typesetter))


def cap_feed(db: Path, *, names: bool = True) -> bytes:
    """The latest incident's alerts as an Atom feed, with each entry holding one in CAP."""
    return cap.feed(_dossier(db, None, names, None))


def _dossier(db: Path, incident: int | None, names: bool, now: datetime | None) -> Dossier:
    journal, traffic = read_everything(db)
    if not journal:
        raise BadInput(f"{db}: holds nothing yet.")
    return Dossier.of(journal, traffic, incident, now or datetime.now(UTC), names)


def _stem(dossier: Dossier) -> str:
    """In ASCII, so that it can go in an HTTP header as it is."""
    name = "-".join(re.findall(r"[a-z0-9]+", dossier.incident.name.lower())) or "incident"
    return f"EXERCISE-{name}" if dossier.incident.is_drill else name


def _warnings(typesetter: Typesetter) -> tuple[str, ...]:
    if not (unprinted := sorted(typesetter.unprinted)):
        return ()
    return (
        f"no font here has {len(unprinted)} of the characters, such as {''.join(unprinted[:5])}, so they are "
        "printed as code points. Install a font for that script, or give one with --font.",
    )
