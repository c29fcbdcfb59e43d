"""Pocket cards: for each role and language, the number to text and the five messages that the role needs."""

import re
from typing import Final

from gateway.briefing.guide import form_of
from gateway.briefing.languages import render
from gateway.exports.dossier import Dossier
from gateway.exports.pdf.typesetting import Typesetter
from gateway.frozen import frozen
from gateway.ledger.kinds import Kind
from gateway.parsers.reading import Verb
from gateway.plan import Language, Role
from gateway.state.records import Member
from gateway.state.state import State
from gateway.state.text import Text, say

Message = Kind | Verb | str
"""A plain string is the same for everyone. The others are shown with a unit and a place from the plan."""

_MEANINGS: Final[dict[Message, Text]] = {
    Kind.DEPARTURE: say("Leaving, with how many aboard"),
    Kind.ARRIVAL: say("Arrived, and how many got off"),
    Kind.PICKUP: say("Took more people aboard"),
    Kind.DROP: say("Some got off; the rest stay aboard"),
    Kind.HEAD_COUNT: say("Heads counted there now"),
    Kind.RELEASE: say("Checked out, to home or a hotel"),
    Kind.ON_BOARD: say("Passengers and crew at the start"),
    Kind.WATER: say("People in the water now"),
    Kind.TRIAGE: say("Patients there now: red, yellow, green, black"),
    Verb.CORRECT: say("Correct your last count"),
    Verb.UNDO: say("Withdraw your last report"),
    Verb.CRITICAL: say("Alert command at once"),
    Verb.SITREP: say("Get the full situation report"),
    Verb.STATUS: say("Get the main figures"),
    Verb.QUERIES: say("List what does not add up"),
    Verb.ACKNOWLEDGE: say("Take charge of an alert"),
    Verb.RESOLVE: say("Settle a query with the true figure"),
    Verb.UNREAD: say("List the texts that counted nobody"),
    Verb.FOLLOW: say("Start getting situation reports"),
    Verb.MUTE: say("Stop getting situation reports"),
    "PRESS": say("Draft a release for command to approve"),
    "STATUS": say("Get the last approved release"),
    "SAFE": say("Answer a roll call"),
    "LANG ES": say("Change language: EN, ES or FR"),
}
_COMMANDING: Final = (Verb.SITREP, Verb.ACKNOWLEDGE, Verb.QUERIES, Verb.RESOLVE, Kind.ON_BOARD)
_CARDS: Final[dict[Role, tuple[Text, tuple[Message, ...]]]] = {
    Role.UC: (say("Unified Command"), _COMMANDING),
    Role.SMC: (say("Mission coordinator"), _COMMANDING),
    Role.OSC: (
        say("On-scene coordinator"),
        (Kind.DEPARTURE, Kind.PICKUP, Kind.WATER, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.MASTER: (
        say("Ship's master"),
        (Kind.ON_BOARD, Kind.DEPARTURE, Kind.HEAD_COUNT, Kind.WATER, Verb.CRITICAL),
    ),
    Role.CRAFT: (
        say("Rescue craft"),
        (Kind.DEPARTURE, Kind.ARRIVAL, Kind.PICKUP, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.LANDING: (
        say("Landing site"),
        (Kind.ARRIVAL, Kind.DEPARTURE, Kind.TRIAGE, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.TRANSPORT: (
        say("Bus or ambulance"),
        (Kind.DEPARTURE, Kind.ARRIVAL, Kind.DROP, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.RECEPTION: (
        say("Reception centre"),
        (Kind.ARRIVAL, Kind.HEAD_COUNT, Kind.RELEASE, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.TRIAGE: (
        say("Triage officer"),
        (Kind.TRIAGE, Kind.DEPARTURE, Verb.CORRECT, Verb.UNDO, Verb.CRITICAL),
    ),
    Role.MEDICAL: (
        say("Medical officer"),
        (Kind.ARRIVAL, Kind.HEAD_COUNT, Kind.TRIAGE, Verb.CORRECT, Verb.CRITICAL),
    ),
    Role.ACCOUNTABILITY: (
        say("Accountability officer"),
        (Verb.SITREP, Verb.QUERIES, Verb.RESOLVE, Kind.HEAD_COUNT, Verb.UNREAD),
    ),
    Role.PIO: (say("Press officer"), ("PRESS", "STATUS", "SAFE", "LANG ES", Verb.CRITICAL)),
    Role.OBSERVER: (say("Observer"), (Verb.STATUS, Verb.SITREP, Verb.FOLLOW, Verb.MUTE, Verb.CRITICAL)),
}
_WORDS: Final[dict[str, Text]] = {
    "text_to": say("Send texts to"),
    "advice": say("Use your own unit, place and count. Check the reply. No reply? Use the radio."),
    "more": say("Send ? for more."),
    "exercise": say("EXERCISE"),
}


@frozen
class Card:
    role: Role
    language: Language
    title: str
    messages: list[tuple[str, str]]
    """Each as it is typed, and what it means."""
    words: dict[str, str]


def write(dossier: Dossier, typesetter: Typesetter) -> bytes:
    state, contact = dossier.state, dossier.state.plan.contact
    content = {
        "title": "Pocket cards",
        "incident": state.incident.name if state.incident.is_open else state.plan.incident.name,
        "exercise": state.incident.is_open and state.incident.is_drill,
        "phone": contact.phone,
        "telegram": contact.telegram_bot and f"@{contact.telegram_bot.lstrip('@')}",
        "cards": cards_for(state),
    }
    return typesetter.typeset("cards", content, state.plan)


def cards_for(state: State) -> list[Card]:
    """Every role has cards, since people can be invited into one that the plan left empty."""
    return [_card(role, language, state) for role in Role for language in Language]


def _card(role: Role, language: Language, state: State) -> Card:
    title, messages = _CARDS[role]
    return Card(
        role,
        language,
        render(title, language),
        [(_form(each, role, language, state), render(_MEANINGS[each], language)) for each in messages],
        {name: render(text, language) for name, text in _WORDS.items()},
    )


def _form(message: Message, role: Role, language: Language, state: State) -> str:
    if not isinstance(message, Kind | Verb):
        return message
    # A landing site sees boats arrive and buses leave.
    sender = Role.TRANSPORT if (role, message) == (Role.LANDING, Kind.DEPARTURE) else role
    form = form_of(message, Member(id=role, roles=(sender,)), state.roster)
    return form if language is Language.EN else re.sub(r"<\w+>", "...", form)
