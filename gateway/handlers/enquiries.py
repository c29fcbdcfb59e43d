"""STATUS, QUERIES and `?`."""

from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.guide import forms_for
from gateway.briefing.response import Response
from gateway.briefing.sitreps import MOST_SEGMENTS, queries_by_sms
from gateway.briefing.situation import Situation
from gateway.briefing.status import status_of
from gateway.briefing.terms import quoted
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.review import review
from gateway.parsers.reading import Command
from gateway.plan import SHIP
from gateway.state.directory import BRIEFED
from gateway.state.text import Text, join, lines, listed, say, sentence

QUERIES_IN_A_PAGE: Final = 12


def status(exchange: Exchange, command: Command) -> None:
    situation = situation_for(exchange)
    roster = exchange.incident.roster
    if command.subject in (SHIP, *roster.places, *roster.units):
        assert command.subject is not None
        exchange.reply(_status_of(command.subject, situation))
    elif command.text.strip():
        raise Refused(say("{name} is no place or unit that I know.", name=quoted(command.text, 30)))
    else:
        whereabouts = situation.whereabouts(*situation.by_kind_of_place())
        wordings = [join(situation.headline(), queries, whereabouts) for queries in queries_by_sms(situation)]
        exchange.reply(Draft(wordings, segments=2))


def _status_of(subject: str, situation: Situation) -> Text:
    refs = [f"Q{query.ref}" for query in situation.incident.queries.values() if query.subject == subject]
    has_patients = subject in situation.survey.triage_by_place
    return join(
        sentence(status_of(subject, situation)),
        Response(situation).about(subject),
        say("Triage: {patients}.", patients=situation.triage_at(subject)) if has_patients else None,
        say("Open: {queries}.", queries=listed(*refs)) if refs else None,
    )


def queries(exchange: Exchange, command: Command) -> None:
    """`QUERIES Q13` goes on from there."""
    situation = situation_for(exchange)
    first = command.number or 0
    brief = {ref: text for ref, text in situation.open_queries().items() if ref >= first}
    if not brief:
        exchange.reply(
            say("No query is open from Q{ref} on.", ref=first) if first else say("No query is open.")
        )
        return
    full = lines(*(text for ref, text in situation.open_queries(in_full=True).items() if ref >= first))
    later = list(brief)[QUERIES_IN_A_PAGE:]
    more = say("{count} more: send QUERIES Q{ref}.", count=len(later), ref=later[0]) if later else None
    exchange.reply(Draft([full, lines(*list(brief.values())[:QUERIES_IN_A_PAGE], more)], MOST_SEGMENTS))


def guide(exchange: Exchange, _: Command) -> None:
    forms = forms_for(exchange.sender, exchange.turn.state.roster)
    exchange.reply(
        Draft([lines(say("Send, for example:"), *forms[:count]) for count in range(len(forms), 0, -1)])
    )


def situation_for(exchange: Exchange) -> Situation:
    exchange.require(BRIEFED)
    exchange.require_open_incident()
    review(exchange.turn)
    return Situation(exchange.incident, exchange.turn.now)
