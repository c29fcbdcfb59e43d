"""AAR keeps a lesson for the after-action review."""

from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.terms import quoted
from gateway.handlers.exchange import Exchange
from gateway.handlers.response.stating import read_back, state
from gateway.handlers.turn import Turn
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import Role
from gateway.state.directory import COORDINATORS, holds
from gateway.state.text import lines, say

LESSONS_SHOWN: Final = 5


def take_lesson(exchange: Exchange, remark: Remark) -> None:
    read_back(exchange, state(exchange, remark))


def tell_lessons(exchange: Exchange, _: Remark) -> None:
    """A coordinator sees everyone's, and anyone else their own."""
    sees_all = holds(exchange.sender, COORDINATORS) and not exchange.in_group
    every = exchange.incident.facts.every(Topic.LESSON)
    lessons = [each for each in every if sees_all or each.reporter == exchange.sender.id]
    heading = say("Lessons kept: {count}.", count=len(lessons))
    wordings = [
        lines(
            heading,
            *(
                f"#{each.number} {each.reporter} {quoted(each.text, limit)}"
                for each in lessons[-LESSONS_SHOWN:]
            ),
        )
        for limit in (600, 80)
    ]
    exchange.reply(Draft(wordings, segments=4))


def ask_everyone(turn: Turn) -> None:
    questions = say(
        "{name} is closed. What was planned? What happened? Why? What should we do next time? "
        "Reply AAR <text>",
        name=turn.incident.name,
    )
    turn.notify(turn.directory.holding(frozenset(Role) - {Role.OBSERVER}), questions)
