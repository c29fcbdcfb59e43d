"""Keeps to a `Pace`, by the generic cell rate algorithm: each send books time, and a burst may book ahead."""

from collections.abc import Callable
from typing import Generic, TypeVar

from gateway.channels.base import Pace

Key = TypeVar("Key")


class Pacer(Generic[Key]):
    def __init__(self, pace_of: Callable[[Key], Pace]) -> None:
        self._pace_of = pace_of
        self._booked_until: dict[Key, float] = {}

    def spend(self, key: Key, now: float, cost: int = 1) -> None:
        start = max(now, self._booked_until.get(key, now))
        self._booked_until[key] = start + cost * self._pace_of(key).seconds

    def hold(self, key: Key, until: float) -> None:
        """Makes the key wait until then and no longer, whatever it had booked."""
        self._booked_until[key] = until + self._lead_seconds(key)

    def waits(self, now: float) -> dict[Key, float]:
        """The seconds left for each key that has to wait."""
        self._booked_until = {key: until for key, until in self._booked_until.items() if until > now}
        waits = {key: until - self._lead_seconds(key) - now for key, until in self._booked_until.items()}
        return {key: seconds for key, seconds in waits.items() if seconds > 0}

    def _lead_seconds(self, key: Key) -> float:
        pace = self._pace_of(key)
        return (pace.burst - 1) * pace.seconds
