"""Each kind of statement in words, for its read-back and for those who are told of it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Final
from zoneinfo import ZoneInfo

from gateway.briefing.terms import clock, patients_in_brief, quoted
from gateway.parsers.remarks import Condition, Detail, Topic
from gateway.state import response
from gateway.state.facts import Statement
from gateway.state.incident import Incident
from gateway.state.text import Text, join, listed, say

CONDITIONS: Final[dict[Condition, Text]] = {
    Condition.STABLE: say("STABLE"),
    Condition.UNSTABLE: say("UNSTABLE"),
    Condition.OPEN: say("OPEN"),
    Condition.CLOSED: say("CLOSED"),
    Condition.FULL: say("FULL"),
    Condition.CONGESTED: say("CONGESTED"),
    Condition.BROKEN_DOWN: say("BROKEN DOWN"),
    Condition.AVAILABLE: say("AVAILABLE"),
    Condition.STAGING: say("STAGING"),
    Condition.RETURNING: say("RETURNING TO BASE"),
    Condition.EMPTY: say("CHECKED EMPTY"),
}
DETAILS: Final[dict[str, Text]] = {
    Detail.MAJOR: say("MAJOR INCIDENT"),
    Detail.POSITION: say("POSITION"),
    Detail.SITUATION: say("SITUATION"),
    Detail.HAZARDS: say("HAZARDS"),
    Detail.ACCESS: say("ACCESS"),
    Detail.CASUALTIES: say("CASUALTIES"),
    Detail.SERVICES: say("SERVICES"),
    Detail.WEATHER: say("WX"),
    Detail.INTENT: say("INTENT"),
}
_LEVELS: Final = ("I", "II", "III", "IV", "V", "VI")


def gist(statement: Statement, incident: Incident) -> Text:  # noqa: C901 - one case for each topic
    """Without a full stop."""
    subject, count, words = statement.subject, statement.count or 0, quoted(statement.text, 50)
    colours = f"({patients_in_brief(statement.colours)})" if statement.colours else None
    match statement.topic:
        case Topic.RECORD:
            return details_in_words(statement.details, 60 if len(statement.details) == 1 else 0)
        case Topic.SCENE | Topic.CONDITION:
            return condition_in_words(statement, 50)
        case Topic.PHASE:
            return say("Phase {phase} declared", phase=count)
        case Topic.BEDS:
            return join(say("{place} has {count} beds", place=subject, count=count), colours)
        case Topic.RESPONDER:
            return join(say("Responders hurt: {count}", count=count), colours)
        case Topic.NEED:
            return say("Need {name}: {text}", name=subject, text=words)
        case Topic.MET:
            return say("Need {name} is met: {text}", name=subject, text=words)
        case Topic.DONE:
            return say("Task {number} done", number=subject)
        case Topic.STORM if statement.count is None:
            return say("Storm called off")
        case Topic.STORM:
            return say("Storm due in {hours} h", hours=count)
        case Topic.ROLL_CALL:
            return say("Roll call of {count}", count=len(statement.told))
        case Topic.SAFE:
            return join(say("{who} is SAFE", who=subject), words if statement.text else None)
        case Topic.HURT:
            return say("{who} is HURT", who=subject)
        case Topic.TELL:
            return say("Message to {audience}: {text}", audience=subject, text=words)
        case Topic.PRESS:
            return say("Draft release")
        case Topic.APPROVAL:
            return say("Release #{number} approved", number=subject)
        case Topic.SETTLED:
            return join(say("Q{ref} resolved", ref=count), words if statement.text else None)
        case _:
            return say("Lesson kept: {text}", text=words)


def details_in_words(details: Mapping[Detail, str] | Mapping[str, str], limit_characters: int) -> Text:
    """With a limit of 0, only which details were given."""
    return listed(
        *(
            join(DETAILS[name], quoted(text, limit_characters) if limit_characters else None)
            for name, text in details.items()
        )
    )


def condition_in_words(statement: Statement, limit_characters: int = 0) -> Text:
    assert statement.condition is not None
    reason = quoted(statement.text, limit_characters) if statement.text and limit_characters else None
    return join(statement.subject or say("Scene"), CONDITIONS[statement.condition], reason)


def order_of_evacuation(scene: Condition) -> Text:
    if scene is Condition.STABLE:
        return say("Evacuate red, yellow, green, white. The dead go last, on the coroner's word.")
    return say("Evacuate white, green, yellow, red. The dead stay.")


def storm_in_words(incident: Incident, now: datetime) -> Text | None:
    level, expected = response.storm_level(incident, now), response.landfall(incident)
    if expected is None:
        return None
    time = day_and_time(expected, incident.roster.plan.incident.timezone)
    if level > len(_LEVELS):
        return say("Storm landfall was due {time}.", time=time)
    return say("Storm level {level}, landfall {time}.", level=_LEVELS[level - 1], time=time)


def day_and_time(time: datetime, zone: ZoneInfo) -> Text:
    return say("on day {day} at {time}", day=time.astimezone(zone).day, time=clock(time, zone))


def release_in_words(draft: Statement, incident: Incident) -> Text:
    """Figures only, as they stood when it was drafted, so that no name can slip into it."""
    figures = draft.details
    return join(
        say(
            "{name} at {time}:",
            name=incident.name,
            time=clock(draft.time, incident.roster.plan.incident.timezone),
        ),
        say("{count} were on board.", count=figures["on_board"]) if "on_board" in figures else None,
        say("{count} are accounted for.", count=figures["accounted"]),
        say("In hospital: {count}.", count=figures["in_hospital"]) if "in_hospital" in figures else None,
    )


def last_release(incident: Incident) -> Text:
    draft = response.approved_release(incident)
    if draft is None:
        return say("No release has been approved yet.")
    return join(say("Approved for release."), release_in_words(draft, incident))
