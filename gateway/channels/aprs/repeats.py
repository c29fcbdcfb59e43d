"""Gives every copy of a radio message the same id, and a later message that looks the same a new one.

Stations reuse their numbers, so source, number and text name a message only until it has not been heard for
a while. The times are stored, because a station goes on retrying while the gateway restarts.
"""

import hashlib
from datetime import timedelta
from typing import Final

from gateway.channels.aprs.packets import Text
from gateway.channels.base import Host

RETRY_WINDOW: Final = timedelta(minutes=30)
# A text with no number is never retried. Only digipeaters repeat it, and they are prompt.
RELAY_WINDOW: Final = timedelta(minutes=1)


async def message_id(text: Text, host: Host) -> str:
    digest = hashlib.sha256(text.text.encode()).hexdigest()[:16]
    key, now = f"aprs:{text.source}:{text.number or ''}:{digest}", host.now()
    silence = now - await host.bookmark(f"{key}:last")
    is_new = silence > (RETRY_WINDOW if text.number else RELAY_WINDOW)
    first_heard = await host.bookmark(f"{key}:first", at_least=now if is_new else None)
    await host.bookmark(f"{key}:last", at_least=now)
    return f"{key}:{first_heard.isoformat()}"
