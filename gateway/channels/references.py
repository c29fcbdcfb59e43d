"""A parcel's reference, such as `Kannel-12.0-13.2`: its channel, then each outbox entry's id and attempt.

So nothing has to be stored before sending, and a receipt makes sense even if it beats the provider's answer
or follows a restart.
"""

import re
from collections.abc import Iterable

from gateway.store.outbox import Entry


def reference_to(channel_name: str, entries: Iterable[Entry]) -> str:
    return "-".join([channel_name, *(f"{entry.id}.{entry.attempts}" for entry in entries)])


def channel_in(reference: str) -> str:
    return reference.partition("-")[0]


def attempts_in(reference: str) -> dict[int, int]:
    """The number of the attempt, by entry id."""
    pairs = re.findall(r"\b([0-9]{1,18})\.([0-9]{1,18})\b", reference)
    return {int(entry_id): int(attempt) for entry_id, attempt in pairs}
