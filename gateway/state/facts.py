"""What command must know besides the counts. A statement is numbered and undone like any other report."""

from collections import defaultdict
from dataclasses import field
from datetime import datetime
from operator import attrgetter
from typing import Final, Literal

from gateway.frozen import frozen
from gateway.ledger.colours import NO_COLOURS, Colours
from gateway.ledger.entries import Order
from gateway.ledger.timeline import Timeline
from gateway.parsers.remarks import Condition, Topic

OUTLAST_THE_INCIDENT: Final = frozenset({Topic.DONE, Topic.LESSON, Topic.PRESS, Topic.APPROVAL})
"""These may be said of an incident after it has closed."""


@frozen(kw_only=True)
class Statement:
    kind: Literal["statement"] = "statement"
    number: int
    time: datetime
    reporter: str
    topic: Topic
    subject: str = ""
    """A later statement on the same topic and subject takes the place of an earlier one."""
    condition: Condition | None = None
    count: int | None = None
    colours: Colours = NO_COLOURS
    text: str = ""
    details: dict[str, str] = field(default_factory=dict)
    told: tuple[str, ...] = ()
    """Who heard of it, and so must hear if it is withdrawn."""

    @property
    def order(self) -> Order:
        return self.time, self.number


class Facts:
    def __init__(self) -> None:
        self.entries: dict[int, Statement] = {}
        self.needs_raised = 0
        self._timelines: defaultdict[Topic, defaultdict[str, Timeline[Statement]]] = defaultdict(
            lambda: defaultdict(Timeline)
        )

    def book(self, statement: Statement) -> None:
        self.entries[statement.number] = statement
        self._timelines[statement.topic][statement.subject].add(statement)
        self.needs_raised += statement.topic is Topic.NEED

    def withdraw(self, number: int) -> None:
        statement = self.entries.pop(number)
        self._timelines[statement.topic][statement.subject].remove(statement)

    def latest(self, topic: Topic, subject: str = "") -> Statement | None:
        timeline = self._timelines[topic].get(subject)
        return timeline.latest if timeline else None

    def current(self, topic: Topic) -> dict[str, Statement]:
        """The latest on each subject."""
        return {subject: each.latest for subject, each in self._timelines[topic].items() if each.latest}

    def every(self, topic: Topic) -> list[Statement]:
        """In order of time."""
        statements = (each for timeline in self._timelines[topic].values() for each in timeline.after(None))
        return sorted(statements, key=attrgetter("order"))
