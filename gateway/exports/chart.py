"""The count over time. Positions are fractions of the plot, from its bottom left corner."""

from collections.abc import Iterator
from datetime import timedelta
from itertools import count
from typing import Final

from gateway.briefing.terms import clock
from gateway.exports import times
from gateway.exports.dossier import Dossier
from gateway.exports.history import Progress
from gateway.exports.pdf.form import Part
from gateway.exports.ticks import ticks

MOST_TICKS: Final = 8
_SERIES: Final = {"On board": "on_board", "Off the ship": "off_ship", "Accounted for": "accounted"}
_SHORTEST: Final = timedelta(minutes=10)


def progress_chart(progress: list[Progress], dossier: Dossier) -> Part:
    start, zone = dossier.opening.time, dossier.zone
    length = max(progress[-1].time - start, _SHORTEST) * 1.03
    highest = max(1, *(getattr(step, name) or 0 for step in progress for name in _SERIES.values()))
    step = _round_step(highest)
    top = highest * 1.06
    label = clock if length < timedelta(days=1) else times.in_brief

    def line(name: str) -> list[tuple[float, float]]:
        values = ((each.time, getattr(each, name)) for each in progress)
        return _stairs(
            [((time - start) / length, max(value, 0) / top) for time, value in values if value is not None]
        )

    return {
        "kind": "chart",
        "series": [{"label": title, "points": line(name)} for title, name in _SERIES.items()],
        "levels": [(level / top, str(level)) for level in range(0, int(top) + 1, step)],
        "ticks": [(at, label(time, zone)) for at, time in ticks(start, length, zone, MOST_TICKS)],
    }


def _stairs(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A figure stands until the next report changes it."""
    stairs = points[:1]
    for across, up in points[1:]:
        if up != stairs[-1][1]:
            stairs += [(across, stairs[-1][1]), (across, up)]
    return [*stairs, (1, stairs[-1][1])] if stairs else []


def _round_step(highest: int) -> int:
    steps: Iterator[int] = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return next(step for step in steps if highest / step < MOST_TICKS)
