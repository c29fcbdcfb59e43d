"""Keeps asking a channel for what its provider holds, whatever goes wrong."""

import asyncio
import logging
from typing import Final

from gateway.channels.base import Channel, ChannelError, Failure, Host
from gateway.service.retries import Patience
from gateway.service.tracking import Tracker
from gateway.store.errors import StorageError

logger = logging.getLogger(__name__)

# Reports are waiting, and a poll costs nothing, so the delay grows less far than for sending.
_MOST_FAILURES_COUNTED: Final = 3


async def keep_polling(channel: Channel, host: Host, tracker: Tracker, patience: Patience) -> None:
    failures = 0
    while channel.poll_seconds is not None:
        try:
            error = await _poll(channel, host)
            await tracker.polled(channel, error)
        except StorageError:  # Not the channel's fault, and the provider still has the messages.
            error = ChannelError(Failure.BUSY, "the database cannot be written")
        failures = min(failures + 1, _MOST_FAILURES_COUNTED) if error else 0
        delay_seconds = max(error.retry_seconds, patience.delay_seconds(failures)) if error else 0
        await asyncio.sleep(delay_seconds or channel.poll_seconds)


async def _poll(channel: Channel, host: Host) -> ChannelError | None:
    try:
        await channel.poll(host)
    except ChannelError as error:
        return error
    except StorageError:
        raise
    except Exception:
        logger.exception("%s: unexpected fault in polling", channel.name)
        return ChannelError(Failure.OUTAGE, "a fault in the gateway")
    return None
