"""The moment that a stated time means."""

from datetime import UTC, datetime, time, timedelta
from typing import Final
from zoneinfo import ZoneInfo

from gateway.parsers.reading import ClockTime, Offset, When

_OLDEST_ETA: Final = timedelta(hours=2)
"""An ETA further in the past than this means tomorrow."""


def moment_of(when: When, said_at: datetime, zone: ZoneInfo) -> datetime:
    """On the nearest day."""
    if isinstance(when, Offset):
        return said_at + timedelta(minutes=when.minutes)
    nearest = min(_candidates(when, said_at, zone), key=lambda each: abs(each - said_at))
    # Within the current minute, the seconds keep it in order among the reports around it.
    return said_at if timedelta() <= said_at - nearest < timedelta(minutes=1) else nearest


def eta_of(when: When, said_at: datetime, zone: ZoneInfo) -> datetime:
    if isinstance(when, Offset):
        return moment_of(when, said_at, zone)
    return min(each for each in _candidates(when, said_at, zone) if each >= said_at - _OLDEST_ETA)


def _candidates(when: ClockTime, said_at: datetime, zone: ZoneInfo) -> list[datetime]:
    clock = UTC if when.utc else zone
    today = said_at.astimezone(clock).date()
    hours = (when.hour % 12, when.hour % 12 + 12) if when.either_half else (when.hour % 24,)
    return [
        # When the clocks go back an hour happens twice, which is what `fold` tells apart.
        datetime.combine(today + timedelta(days), time(hour, when.minute, fold=fold), clock).astimezone(UTC)
        for days in (-1, 0, 1)
        for hour in hours
        for fold in (0, 1)
    ]
