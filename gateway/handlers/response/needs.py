"""NEED goes to logistics, and stays in the SITREP until MET."""

from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.terms import quoted
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.opening import ensure_open
from gateway.handlers.response.stating import others, read_back, state
from gateway.parsers.remarks import Remark
from gateway.plan import Feed
from gateway.state import response
from gateway.state.facts import Statement
from gateway.state.text import Text, join, listed, say


def take_need(exchange: Exchange, remark: Remark) -> None:
    ensure_open(exchange)
    turn, sender = exchange.turn, exchange.sender
    where = remark.subject or sender.post or sender.unit
    text = remark.text if remark.subject or not where else f"{remark.text} ({where})"
    if same := next((each for each in response.unmet_needs(turn.incident) if each.text == text), None):
        raise Refused(say("That is need {name} already, and still open.", name=same.subject))
    logistics = others(exchange, turn.directory.followers(Feed.NEEDS) or turn.directory.coordinators())
    name = f"N{turn.incident.facts.needs_raised + 1}"
    statement = state(exchange, remark, told=logistics, subject=name, text=text)
    turn.notify(
        logistics,
        say(
            "{who} needs {text}. When it is met: MET {name}", who=sender.id, text=quoted(text, 400), name=name
        ),
    )
    read_back(
        exchange, statement, say("Sent to {people}.", people=listed(*statement.told)) if logistics else None
    )


def take_met(exchange: Exchange, remark: Remark) -> None:
    turn, unmet = exchange.turn, response.unmet_needs(exchange.incident)
    meant = [need for need in unmet if _is_meant(need, remark)] if turn.incident.is_open else []
    if len(meant) != 1:
        raise Refused(
            join(
                say("Nothing changed. Send MET and the need's number."),
                tell_needs(Situation(turn.incident, turn.now)),
            )
        )
    (need,) = meant
    told = others(exchange, turn.members([need.reporter, *need.told]))
    statement = state(exchange, remark, told=told, subject=need.subject, text=need.text)
    turn.notify(
        told,
        say(
            "{who} says need {name} is met: {text}",
            who=exchange.sender.id,
            name=need.subject,
            text=quoted(need.text),
        ),
    )
    read_back(exchange, statement)


def _is_meant(need: Statement, remark: Remark) -> bool:
    if remark.count is not None:
        return need.subject == f"N{remark.count}"
    return remark.text.casefold() in need.text.casefold()


def tell_needs(situation: Situation) -> Text:
    return Response(situation).needs(60) or say("No need is open.")
