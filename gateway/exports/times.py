"""Times as the forms write them, whatever the machine's locale."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from babel.dates import format_datetime


def in_full(time: datetime, zone: ZoneInfo) -> str:
    """`14 Mar 2027 1402`."""
    return format_datetime(time, "d MMM yyyy HHmm", zone, "en")


def in_brief(time: datetime, zone: ZoneInfo) -> str:
    """`14 Mar 1402`."""
    return format_datetime(time, "d MMM HHmm", zone, "en")


def zone_name(time: datetime, zone: ZoneInfo) -> str:
    """`America/Puerto_Rico (UTC-04:00)`."""
    offset = format_datetime(time, "xxx", zone, "en")
    return "UTC" if zone.key == "UTC" else f"{zone.key} (UTC{offset})"


def duration(length: timedelta) -> str:
    hours, minutes = divmod(round(length / timedelta(minutes=1)), 60)
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min"
