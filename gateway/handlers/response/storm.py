"""STORM sets the time to landfall. The levels then follow by the clock."""

from typing import Final

from gateway.briefing.situation import Situation
from gateway.briefing.statements import storm_in_words
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import read_back, state
from gateway.parsers.remarks import Remark
from gateway.state.text import Text, say

MOST_HOURS: Final = 336


def take_storm(exchange: Exchange, remark: Remark) -> None:
    """With no count, the storm is called off."""
    if (remark.count or 0) > MOST_HOURS:
        raise Refused(
            say(
                "Nothing changed. Give the hours until the storm lands, up to {most}: STORM 50H.",
                most=MOST_HOURS,
            )
        )
    if remark.count is None:
        exchange.require_open_incident()
        exchange.turn.corrects = True
    statement = state(exchange, remark)
    read_back(exchange, statement, storm_in_words(exchange.incident, exchange.turn.now))


def tell_storm(situation: Situation) -> Text:
    return storm_in_words(situation.incident, situation.now) or say("No storm is expected.")
