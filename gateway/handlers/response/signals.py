"""Announces a change in the state of things, whether a report, its UNDO or the clock brought it about."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Final

from gateway.briefing.statements import condition_in_words, order_of_evacuation, storm_in_words
from gateway.handlers.alerts import alerted, raise_alert, supersede
from gateway.handlers.response.destinations import warn_units_heading_to
from gateway.handlers.turn import Turn
from gateway.ledger.survey import Survey
from gateway.parsers.remarks import Topic
from gateway.plan import Role
from gateway.state import response
from gateway.state.events import Signalled
from gateway.state.state import State
from gateway.state.text import Text, join, listed, say

_TOLD_THE_ORDER: Final = frozenset({Role.OSC, Role.CRAFT, Role.TRIAGE})


def deadlines(state: State) -> Iterator[datetime]:
    incident = state.incident
    yield from response.storm_steps(incident)[max(int(incident.signals.get("storm", 0)) - 1, 0) :]
    if incident.opening and 0 < int(incident.signals.get("phase", 0)) < response.LONG_PHASE:
        yield incident.opening.time + response.LONG_PHASE_AFTER


def review_signals(turn: Turn, survey: Survey) -> None:
    before, now = turn.incident.signals, _signals(turn, survey)
    for name in before | now:
        if before.get(name) != now.get(name):
            turn.record(Signalled(name, now.get(name)))
            kind, _, subject = name.partition(" ")
            _ANNOUNCERS[kind](turn, subject, before.get(name, ""), now.get(name, ""))


def _signals(turn: Turn, survey: Survey) -> dict[str, str]:
    incident = turn.incident
    scene, call = incident.facts.latest(Topic.SCENE), incident.facts.latest(Topic.ROLL_CALL)
    troubles = (each for each in response.conditions(incident).values() if each.condition in response.TROUBLE)
    found = {
        "scene": scene.condition if scene else None,
        "phase": response.phase(incident, survey, turn.now),
        "storm": response.storm_level(incident, turn.now),
        "all_clear": call.number if call and not response.silent(incident) else None,
        **{f"trouble {each.subject}": each.condition for each in troubles},
    }
    return {name: str(value) for name, value in found.items() if value}


def _scene(turn: Turn, _subject: str, _old: str, _new: str) -> None:
    statement = turn.incident.facts.latest(Topic.SCENE)
    if statement and statement.condition:
        text: Text = join(
            condition_in_words(statement, 100), order_of_evacuation(statement.condition), by=". "
        )
    else:
        text = say("The report on the scene's stability is withdrawn.")
    alert = raise_alert(turn, text, topic="scene")
    told = {*alert.recipients, turn.outcome.person}
    turn.notify((each for each in turn.directory.holding(_TOLD_THE_ORDER) if each.id not in told), text)


def _phase(turn: Turn, _subject: str, old: str, new: str) -> None:
    if int(new or 0) > max(int(old or 0), _highest_quiet_phase(turn)):
        raise_alert(turn, join(say("Mass-casualty PHASE {phase}.", phase=new), turn.cause), topic="phase")
    elif int(new or 0) < int(old or 0):
        supersede(turn, "phase")


def _highest_quiet_phase(turn: Turn) -> int:
    """The first patient is no rise. Nor are up to 50 in yellow and green, to someone who only counts."""
    incident = turn.incident
    only_counts = not (incident.facts.entries or incident.tasks or incident.watch.red or incident.watch.black)
    return 3 if only_counts else 1


def _storm(turn: Turn, _subject: str, _old: str, _new: str) -> None:
    raise_alert(
        turn, storm_in_words(turn.incident, turn.now) or say("The storm is called off."), topic="storm"
    )


def _trouble(turn: Turn, subject: str, _old: str, new: str) -> None:
    incident, topic = turn.incident, f"trouble {subject}"
    if not new:
        supersede(turn, topic)
        turn.notify(alerted(turn), join(say("{name} is back in use.", name=subject), turn.cause))
        return
    statement = response.conditions(incident)[subject]
    if subject in incident.roster.units:
        effect: Text | None = say("Aboard: {count}.", count=incident.ledger.fleet.histories[subject].aboard)
    else:
        warned = warn_units_heading_to(turn, subject)
        effect = say("Warned: {units}.", units=listed(*warned)) if warned else None
    stated = join(condition_in_words(statement, 200), f"({statement.reporter}).")
    raise_alert(
        turn, join(stated, effect), topic=topic, air=join(condition_in_words(statement), effect, by=". ")
    )


def _all_clear(turn: Turn, _subject: str, old: str, new: str) -> None:
    incident = turn.incident
    call = incident.facts.latest(Topic.ROLL_CALL)
    if call is None or (not new and old != str(call.number)):
        return
    hurt = sum(each.topic is Topic.HURT for each in response.answers_to_roll_call(incident).values())
    clear = join(
        say("ALL CLEAR: all {count} have answered the roll call.", count=len(call.told)),
        say("HURT: {count}.", count=hurt) if hurt else None,
    )
    everyone = turn.members([call.reporter, *call.told])
    turn.notify(everyone, clear if new else say("NOT all clear after all: an answer was withdrawn."))


_ANNOUNCERS: Final[dict[str, Callable[[Turn, str, str, str], None]]] = {
    "scene": _scene,
    "phase": _phase,
    "storm": _storm,
    "trouble": _trouble,
    "all_clear": _all_clear,
}
