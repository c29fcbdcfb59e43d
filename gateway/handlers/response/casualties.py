"""The scene's stability, the phase, hospital beds, and responders who are hurt."""

from typing import Final

from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.statements import gist, order_of_evacuation
from gateway.briefing.terms import quoted
from gateway.handlers.alerts import alerted, raise_alert, who_says
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import read_back, state
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import PlaceKind
from gateway.state import response
from gateway.state.text import Text, join, lines, say, sentence

START_STEPS: Final = say(
    "START, in order. 1 Walks: GREEN. 2 Not breathing with airway opened: BLACK. "
    "Breathes only then, or over 30 a minute: RED. 3 No wrist pulse, or refill over 2 s: RED. "
    "4 Cannot obey a simple command: RED. 5 Otherwise YELLOW."
)


def take_scene(exchange: Exchange, remark: Remark) -> None:
    assert remark.condition is not None
    read_back(exchange, state(exchange, remark), order_of_evacuation(remark.condition))


def take_phase(exchange: Exchange, remark: Remark) -> None:
    if remark.count not in range(1, response.LONG_PHASE + 1):
        raise Refused(say("Nothing changed. The phases are 1 to 6: PHASE 4."))
    turn, statement = exchange.turn, state(exchange, remark)
    phase = response.phase(turn.incident, turn.incident.survey(turn.now), turn.now)
    higher = say("The patients make it phase {phase}, which stands.", phase=phase)
    read_back(exchange, statement, higher if phase != remark.count else None)


def take_beds(exchange: Exchange, remark: Remark) -> None:
    hospitals = exchange.turn.state.roster.places_of(PlaceKind.HOSPITAL)
    own = exchange.sender.post if exchange.sender.post in hospitals else None
    hospital = remark.subject or own or (hospitals[0] if len(hospitals) == 1 else None)
    if hospital not in hospitals or remark.count is None:
        example = f"{hospitals[0] if hospitals else 'HOSP1'} BEDS 4 RED 10 YELLOW"
        raise Refused(
            join(
                say("Nothing changed. Name a hospital and its free beds."),
                say("Example: {form}", form=example),
            )
        )
    read_back(exchange, state(exchange, remark, subject=hospital))


def take_responder(exchange: Exchange, remark: Remark) -> None:
    turn, count = exchange.turn, 1 if remark.count is None else remark.count
    statement = state(exchange, remark, told=alerted(turn) if count else (), count=count, subject="")
    if count:
        text = join(who_says(exchange), sentence(gist(statement, turn.incident)), quoted(exchange.text, 300))
        raise_alert(turn, text, topic=f"#{statement.number}")
    total = response.responders_hurt(turn.incident)
    read_back(exchange, statement, say("In all {count}, apart from evacuees.", count=total))


def tell_scene(situation: Situation) -> Text:
    statement = situation.incident.facts.latest(Topic.SCENE)
    if statement is None or statement.condition is None:
        return say("Nobody has sent SCENE STABLE or SCENE UNSTABLE.")
    return join(Response(situation).scene(), order_of_evacuation(statement.condition))


def tell_casualties(situation: Situation) -> Text:
    told = Response(situation)
    hospitals = map(told.beds, situation.incident.roster.places_of(PlaceKind.HOSPITAL))
    triage = situation.triage_by_place() or say("No triage has been reported.")
    return lines(join(told.phase(), triage, told.medevacs(), told.responders()), *hospitals)
