"""What does not add up. A problem is a value: it exists for as long as the entries produce it."""

from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from gateway.frozen import frozen


class ProblemKind(StrEnum):
    SHORT = "short"
    OVER = "over"
    CONFLICT = "conflict"
    UNCOUNTED = "uncounted"
    OVERDUE = "overdue"
    OVERDRAWN = "overdrawn"
    HEAD_COUNT = "head_count"


class Clash(StrEnum):
    """The conflicts that come from names and tags. Their claims give report numbers, not counts."""

    TWO_PLACES = "two_places"
    SHARED_TAG = "shared_tag"
    BLOCK = "block"
    CONTRADICTION = "contradiction"


@frozen
class Claim:
    """What one reporter says."""

    reporter: str
    count: int | None
    place: str | None = None


class TripRef(NamedTuple):
    unit: str
    number: int


@frozen(kw_only=True)
class Problem:
    kind: ProblemKind
    subject: str | int
    """The place, or the number of the report, that it hangs on. This outlasts changes to its size."""
    size: int
    """How many people are in doubt."""
    trip: TripRef | None = None
    place: str | None = None
    expected: int = 0
    found: int = 0
    claims: tuple[Claim, ...] = ()
    time: datetime | None = None
    clash: Clash | None = None

    @property
    def key(self) -> str:
        # The unit is part of it because a transfer's report is on the trips of both its units.
        return f"{self.kind}:{self.trip.unit if self.trip else ''}:{self.subject}"

    @property
    def about(self) -> str:
        """The unit, or else the place."""
        return self.trip.unit if self.trip else self.place or ""
