"""A column of dates and times, in ISO 8601 or as a spreadsheet has respelled them."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Final
from zoneinfo import ZoneInfo

_NUMERIC_DATE: Final = re.compile(r"(?<![\d:/.-])(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d\d)(?!\d)")
_YEAR_FIRST: Final = re.compile(r"\d{4}[/.-]")
_EXAMPLE: Final = "2027-03-14T14:02"


class MomentReader:
    def __init__(self, column: Iterable[str], zone: ZoneInfo) -> None:
        """Whether the day or the month comes first is decided by the column as a whole."""
        pairs = [(int(found[1]), int(found[2])) for found in map(_NUMERIC_DATE.search, column) if found]
        self._day_first = any(first > 12 for first, _ in pairs)
        self._month_first = any(second > 12 for _, second in pairs)
        self._zone = zone

    def read(self, written: str, not_before: datetime | None) -> datetime:
        """In UTC. Raises ValueError with the cause."""
        if not re.search(r"\d:\d\d|\dT\d", written, re.IGNORECASE):
            raise ValueError(f'"{written}" needs both a date and a time, like {_EXAMPLE}')
        try:
            moment = datetime.fromisoformat(written.upper())
        except ValueError:
            moment = self._respelled(written)
        if not 1900 <= moment.year <= 2200:
            raise ValueError(f'"{written}" has the year {moment.year}')
        if moment.tzinfo:
            return moment.astimezone(UTC)
        # When the clocks go back an hour happens twice, and the order of the rows tells which is meant.
        first, second = (moment.replace(tzinfo=self._zone, fold=fold).astimezone(UTC) for fold in (0, 1))
        return second if not_before and first < not_before <= second else first

    def _respelled(self, written: str) -> datetime:
        from dateutil import parser

        found = _NUMERIC_DATE.search(written)
        if found and int(found[1]) != int(found[2]) and self._day_first == self._month_first:
            raise ValueError(f'"{written}" could be day first or month first; write it like {_EXAMPLE}')
        day_first = self._day_first and not _YEAR_FIRST.match(written)
        try:
            # The library fills in whatever is left out, which shows as a difference between two defaults.
            one, other = (
                parser.parse(written, default=default, dayfirst=day_first, tzinfos=_no_named_zones)
                for default in map(datetime.fromisoformat, ("2000-01-01", "2004-03-03"))
            )
        except (ValueError, OverflowError):
            raise ValueError(f'"{written}" is not a date and time like {_EXAMPLE}') from None
        if one != other:
            raise ValueError(f'"{written}" needs a whole date, like {_EXAMPLE}')
        return one


def _no_named_zones(name: str | None, offset_seconds: int | None) -> int | None:
    """Names such as AST mean different zones in different places."""
    if name and offset_seconds is None:
        raise ValueError(name)
    return offset_seconds
