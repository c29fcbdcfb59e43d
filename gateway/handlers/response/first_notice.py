"""METHANE and single facts fill the incident record."""

from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.statements import details_in_words
from gateway.handlers.alerts import alerted, raise_alert, who_says
from gateway.handlers.exchange import Exchange
from gateway.handlers.response.stating import read_back, state
from gateway.parsers.remarks import Remark
from gateway.state.text import Text, join, lines, say


def take_details(exchange: Exchange, remark: Remark) -> None:
    turn = exchange.turn
    statement = state(exchange, remark, told=alerted(turn) if remark.is_methane else ())
    if remark.is_methane:
        details = details_in_words(statement.details, 200)
        raise_alert(
            turn, join(who_says(exchange), "METHANE:", details), topic=f"#{statement.number}", as_typed=True
        )
    missing = Response(Situation(turn.incident, turn.now)).still_missing()
    read_back(exchange, statement, missing or say("The record is complete."))


def tell_record(situation: Situation) -> Text:
    response = Response(situation)
    return lines(response.record(), response.still_missing())
