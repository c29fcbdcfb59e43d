"""Patients by triage colour."""

from collections.abc import Iterator
from typing import Final

from gateway.frozen import frozen


@frozen
class Colours:
    red: int = 0
    yellow: int = 0
    green: int = 0
    black: int = 0

    def __iter__(self) -> Iterator[int]:
        return iter((self.red, self.yellow, self.green, self.black))

    def __bool__(self) -> bool:
        return bool(self.red or self.yellow or self.green or self.black)

    def __add__(self, other: "Colours") -> "Colours":
        if not other:
            return self
        return Colours(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))

    def __sub__(self, other: "Colours") -> "Colours":
        """Never below zero: patients may leave a place that had not reported them."""
        if not other:
            return self
        return Colours(*(max(mine - theirs, 0) for mine, theirs in zip(self, other, strict=True)))

    @property
    def total(self) -> int:
        return sum(self)

    def first(self, count: int) -> "Colours":
        """Up to `count` of these patients, in the order of evacuation."""
        taken: list[int] = []
        for available in self:
            taken.append(max(min(available, count - sum(taken)), 0))
        return Colours(*taken)


NO_COLOURS: Final = Colours()
