"""The situation report in the full form of the IAMSAR Manual, as plain text for a message system."""

import textwrap
from collections.abc import Iterable, Iterator
from typing import Final

from gateway.briefing import names
from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.status import status_of
from gateway.briefing.terms import date_time_group
from gateway.exports import times, wording
from gateway.exports.deaths import confirmed_dead
from gateway.exports.dossier import Dossier
from gateway.exports.history import history_of
from gateway.parsers.remarks import Detail
from gateway.plan import Feed, Role
from gateway.state.text import Text

LINE_CHARACTERS: Final = 69
"""The width of a telex line, which maritime message systems still assume."""


def write(dossier: Dossier) -> bytes:
    body = (
        line for title, parts in _paragraphs(dossier).items() for line in _paragraph(title, parts, dossier)
    )
    marking = ["EXERCISE EXERCISE EXERCISE"] if dossier.incident.is_drill else []
    return "\n".join([*marking, *_heading(dossier), "", *body, *marking, ""]).encode()


def _heading(dossier: Dossier) -> Iterator[str]:
    incident = dossier.incident
    readers = ", ".join(member.id for member in dossier.state.directory.followers(Feed.SITREP))
    number = incident.last_sitrep_number
    yield _priority(dossier)
    yield date_time_group(dossier.as_of)
    yield from _wrapped(f"FROM: {wording.holders(Role.SMC, dossier) or 'MRO gateway'}")
    yield from _wrapped(f"TO: {readers or 'Unified Command'}")
    yield f"SAR SITREP {number} AND FINAL" if incident.closing else f"SAR SITREP {number + 1}"


def _priority(dossier: Dossier) -> str:
    incident, ledger = dossier.incident, dossier.incident.ledger
    if incident.closing or incident.balances(dossier.survey):
        return "ROUTINE"
    all_are_off = ledger.ship is not None and ledger.ship <= dossier.survey.confirmed_aboard
    return "URGENCY" if all_are_off and not (ledger.water or ledger.fleet.unreconciled) else "DISTRESS"


def _paragraphs(dossier: Dossier) -> dict[str, Iterable[Text | None]]:
    situation = Situation(dossier.incident, dossier.as_of)
    response = Response(situation)

    def detail(name: Detail, label: str = "") -> str:
        words = wording.detail(name, dossier)
        return f"{label}: {words}" if words and label else words

    return {
        "A. IDENTITY OF CASUALTY": [dossier.incident.name],
        "B. POSITION": [detail(Detail.POSITION)],
        "C. SITUATION": [
            detail(Detail.SITUATION),
            detail(Detail.HAZARDS, "Hazards"),
            response.scene(),
            f"Incident opened {date_time_group(dossier.opening.time)}.",
        ],
        "D. NUMBER OF PERSONS": [
            *_persons(dossier, situation, response),
            detail(Detail.CASUALTIES, "As first reported"),
        ],
        "E. ASSISTANCE REQUIRED": [detail(Detail.SERVICES), *wording.needs(dossier)],
        "F. COORDINATING CENTRE": [
            f"{role.upper()}: {holders}"
            for role in (Role.SMC, Role.OSC, Role.UC)
            if (holders := wording.holders(role, dossier))
        ],
        "G. DESCRIPTION OF CASUALTY": [],
        "H. WEATHER ON SCENE": [detail(Detail.WEATHER), response.storm()],
        "J. ACTIONS TAKEN": [
            status_of(each, situation) for each in (*situation.places_used(), *situation.units_used())
        ],
        "K. SEARCH AREA": [response.checked_empty()],
        "L. COORDINATING INSTRUCTIONS": [detail(Detail.ACCESS, "Access"), *wording.troubles(dossier)],
        "M. FUTURE PLANS": [detail(Detail.INTENT, "Master's intentions")],
        "N. ADDITIONAL INFORMATION": _additional(dossier, situation, response),
    }


def _persons(dossier: Dossier, situation: Situation, response: Response) -> Iterator[Text | None]:
    yield situation.headline()
    yield situation.whereabouts(*situation.by_kind_of_place())
    yield situation.triage_by_place()
    yield f"Confirmed dead {dead}." if (dead := confirmed_dead(dossier.incident, dossier.as_of)) else None
    yield from (response.medevacs(), response.responders(), situation.estimates())


def _additional(dossier: Dossier, situation: Situation, response: Response) -> Iterator[Text | None]:
    yield wording.standing(dossier)
    yield from (
        f"Q{story.ref}: {wording.query(story, dossier)}" for story in history_of(dossier).open_queries
    )
    yield names.in_summary(dossier.incident, by_centre=True)
    yield from (response.phase(), response.roll_call(), response.tasks(), situation.unanswered_alerts())
    yield f"Times without Z are {times.zone_name(dossier.as_of, dossier.zone)}."


def _paragraph(title: str, parts: Iterable[Text | None], dossier: Dossier) -> Iterator[str]:
    said = [words for part in parts if (words := dossier.words(part))]
    yield f"{title}:" if said else f"{title}: NOT REPORTED"
    for words in said:
        yield from _wrapped(words, indent="   ")


def _wrapped(words: str, indent: str = "") -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in words)
    return textwrap.wrap(printable, LINE_CHARACTERS, initial_indent=indent, subsequent_indent=f"{indent}  ")
