"""The kinds of report."""

from enum import StrEnum
from typing import Final


class Kind(StrEnum):
    DEPARTURE = "departure"
    ARRIVAL = "arrival"
    PICKUP = "pickup"
    ABOARD = "aboard"
    DROP = "drop"
    TRANSFER = "transfer"
    ETA = "eta"
    HEAD_COUNT = "head_count"
    RELEASE = "release"
    ON_BOARD = "on_board"
    WATER = "water"
    TRIAGE = "triage"


STOP_KINDS: Final = frozenset({Kind.ARRIVAL, Kind.DROP, Kind.TRANSFER})
UNIT_KINDS: Final = STOP_KINDS | {Kind.DEPARTURE, Kind.PICKUP, Kind.ABOARD, Kind.ETA}
PLACE_KINDS: Final = frozenset({Kind.HEAD_COUNT, Kind.RELEASE, Kind.TRIAGE})
