"""What a text says besides counts: the state of things, needs, tasks, and who is safe."""

from dataclasses import field
from enum import StrEnum, auto
from typing import Final

from gateway.frozen import frozen
from gateway.ledger.colours import NO_COLOURS, Colours
from gateway.plan import Unit


class Topic(StrEnum):
    RECORD = auto()
    SCENE = auto()
    PHASE = auto()
    BEDS = auto()
    RESPONDER = auto()
    CONDITION = auto()
    NEED = auto()
    MET = auto()
    DONE = auto()
    STORM = auto()
    ROLL_CALL = auto()
    SAFE = auto()
    HURT = auto()
    TELL = auto()
    PRESS = auto()
    APPROVAL = auto()
    LESSON = auto()
    SIGHTING = auto()
    TAGS = auto()
    SETTLED = auto()
    """A coordinator's RESOLVE of a query on names or tags."""

    # Only ever asked about.
    WHERE = auto()
    MISSING = auto()
    CASUALTIES = auto()
    START = auto()
    UNITS = auto()
    TASKS = auto()


class Detail(StrEnum):
    """The parts of the incident record. The first seven are METHANE's, in its order."""

    MAJOR = auto()
    POSITION = auto()
    SITUATION = auto()
    HAZARDS = auto()
    ACCESS = auto()
    CASUALTIES = auto()
    SERVICES = auto()
    WEATHER = auto()
    INTENT = auto()


class Condition(StrEnum):
    STABLE = auto()
    UNSTABLE = auto()

    OPEN = auto()
    CLOSED = auto()
    FULL = auto()
    CONGESTED = auto()

    BROKEN_DOWN = auto()
    AVAILABLE = auto()
    STAGING = auto()
    RETURNING = auto()
    EMPTY = auto()


OF_PLACES: Final = frozenset({Condition.OPEN, Condition.CLOSED, Condition.FULL, Condition.CONGESTED})


class Seen(StrEnum):
    """What is said of a named or tagged person."""

    IN = auto()
    OUT = auto()
    CLEARED = auto()
    ADMITTED = auto()
    DEAD = auto()
    ABOARD = auto()
    NEVER_SAILED = auto()
    TAGGED = auto()


@frozen
class Mention:
    """One person, by whichever of these the text gave."""

    name: str = ""
    cabin: str | None = None
    tag: int | None = None
    colour: str | None = None


@frozen
class Remark:
    topic: Topic
    asks: bool = False
    subject: str | None = None
    """The unit or place that it names."""
    condition: Condition | None = None
    count: int | None = None
    colours: Colours = NO_COLOURS
    text: str = ""
    """The rest, as typed."""
    details: dict[Detail, str] = field(default_factory=dict)
    is_methane: bool = False
    seen: Seen | None = None
    mentions: tuple[Mention, ...] = ()
    ranges: tuple[tuple[int, int], ...] = ()
    new_units: tuple[Unit, ...] = ()
