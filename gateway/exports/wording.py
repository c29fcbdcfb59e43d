"""Sentences that several documents share."""

from gateway.briefing import problems
from gateway.briefing.statements import condition_in_words
from gateway.briefing.terms import quoted
from gateway.exports import times
from gateway.exports.dossier import Dossier
from gateway.exports.history import QueryStory
from gateway.parsers.remarks import Detail
from gateway.plan import Role
from gateway.state import response
from gateway.state.records import Question


def query(story: QueryStory, dossier: Dossier) -> str:
    """Without its number."""
    matter = story.matter
    if isinstance(matter, Question):
        return dossier.words(f"Held until {matter.source.person} answers: {quoted(matter.text)}.")
    told = dossier.words(problems.in_full(story.ref, matter, dossier.zone))
    return told.replace(f" (Q{story.ref})", "")


def detail(name: Detail, dossier: Dossier) -> str:
    """One part of the incident record, in its reporter's words and on one line."""
    return " ".join(dossier.words(response.record(dossier.incident).get(name)).split())


def needs(dossier: Dossier) -> list[str]:
    return [
        dossier.words(f"{need.subject}: {' '.join(need.text.split())}")
        for need in response.unmet_needs(dossier.incident)
    ]


def holders(role: Role, dossier: Dossier) -> str:
    return ", ".join(dossier.who(member.id) for member in dossier.state.directory.holding({role}))


def standing(dossier: Dossier) -> str:
    """The gateway says that the numbers balance; only a person says that everyone is safe."""
    incident = dossier.incident
    balances = incident.balances(dossier.survey)
    if (closing := incident.closing) is None:
        return "The numbers balance." if balances else "The numbers do not balance yet."
    closed = f"Closed {times.in_full(closing.time, dossier.zone)} by {dossier.who(closing.by)}."
    reason = f" Override: {dossier.words(closing.override_reason)}" if closing.override_reason else ""
    return f"{closed} {'The numbers balanced.' if balances else 'The numbers did NOT balance.'}{reason}"


def troubles(dossier: Dossier) -> list[str]:
    """The places and units that are closed, full, congested or broken down."""
    stated = response.conditions(dossier.incident).values()
    return [
        dossier.words(condition_in_words(each, 200)) for each in stated if each.condition in response.TROUBLE
    ]
