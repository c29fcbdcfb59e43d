"""Empties the outbox into one channel, most urgent first, no faster than the channel really sends.

The next message is chosen only when the channel is free to take it. The queue thus stays here, where an alert
can overtake, and not at the provider, where it cannot. Each address has at most one send under way, which
keeps its messages in order and lets a slow one hold up nobody else.
"""

import asyncio
import logging
import time
from contextlib import suppress
from typing import Final

from gateway.channels.base import Channel, ChannelError, Failure, Parcel
from gateway.messages import Address, Purpose
from gateway.service.pacing import Pacer
from gateway.service.parcels import pack, room_beside
from gateway.service.retries import Patience
from gateway.service.tracking import Accepted, Result, Tracker
from gateway.store.errors import StorageError
from gateway.store.outbox import Outbox

logger = logging.getLogger(__name__)

SHUTDOWN_GRACE_SECONDS: Final = 3


class Courier:
    def __init__(
        self, channel: Channel, outbox: Outbox, tracker: Tracker, patience: Patience, wake: asyncio.Event
    ) -> None:
        self._channel = channel
        self._outbox = outbox
        self._tracker = tracker
        self._patience = patience
        self._wake = wake
        self._line = Pacer[Channel](lambda channel: channel.pace)
        self._addresses = Pacer(channel.pace_to)
        self._alerts = Pacer[Address](lambda _: channel.alert_pace)
        self._sends: set[asyncio.Task[None]] = set()
        self._latest: Parcel | None = None
        self._rota = tracker.rotas[channel.medium]
        self._rota.wakes.append(wake)

    async def run(self) -> None:
        while True:
            self._wake.clear()
            try:
                async with self._rota.choosing:
                    idle_seconds = await self._dispatch_next(time.monotonic())
            except Exception:
                logger.exception("%s: cannot read the outbox", self._channel.name)
                idle_seconds = self._patience.delay_seconds(1)
            with suppress(TimeoutError):
                async with asyncio.timeout(idle_seconds):
                    await self._wake.wait()

    async def finish(self) -> None:
        """Lets sends under way be recorded, so that a clean restart repeats nothing."""
        if sends := list(self._sends):
            await asyncio.wait(sends, timeout=SHUTDOWN_GRACE_SECONDS)
            for send in sends:
                send.cancel()
            await asyncio.wait(sends)

    async def _dispatch_next(self, now: float) -> float | None:
        """Returns how long there will be nothing to do, unless something changes."""
        if self._rota.on_duty(now) is not self._channel:
            return self._patience.delay_seconds(1)
        if busy_seconds := self._line.waits(now).get(self._channel):
            return busy_seconds
        medium, resting, alerted = self._channel.medium, self._addresses.waits(now), self._alerts.waits(now)
        if first := await self._outbox.most_urgent(medium, now, {*resting, *self._rota.under_way}, alerted):
            followers = await self._outbox.followers(first, now, room_beside(first))
            self._dispatch(pack(self._channel, first, followers))
            return 0
        due = await self._outbox.next_due(medium, now)
        return min([*resting.values(), *alerted.values(), *([due - now] if due else [])], default=None)

    def _dispatch(self, parcel: Parcel) -> None:
        now = time.monotonic()
        self._line.spend(self._channel, now, self._channel.cost(parcel.message))
        self._addresses.spend(parcel.to, now)
        if parcel.message.purpose is Purpose.ALERT:
            self._alerts.spend(parcel.to, now)
        self._latest = parcel
        self._rota.begin(self._channel, parcel.to, now)
        send = asyncio.create_task(self._deliver(parcel))
        self._sends.add(send)
        send.add_done_callback(self._sends.remove)

    async def _deliver(self, parcel: Parcel) -> None:
        result = await self._send(parcel)
        if isinstance(result, ChannelError):
            self._adjust_pace(parcel, result)
        # Until the result is stored the entry looks unsent, so its address stays closed.
        while not await self._record(parcel, result):  # noqa: ASYNC110 - a disk sends no event when it frees up
            await asyncio.sleep(self._patience.delay_seconds(1))
        self._rota.end(parcel.to)

    def _adjust_pace(self, parcel: Parcel, error: ChannelError) -> None:
        now = time.monotonic()
        if error.retry_seconds:
            self._addresses.hold(parcel.to, until=now + error.retry_seconds)
        # What was not taken has not used the line, and retries for one person must not crowd out the rest.
        if error.failure is not Failure.BUSY and parcel is self._latest:
            self._line.hold(self._channel, until=now)

    async def _send(self, parcel: Parcel) -> Result:
        try:
            async with asyncio.timeout(
                None if self._channel.times_itself else self._patience.timeout_seconds
            ):
                return Accepted(await self._channel.send(parcel))
        except ChannelError as error:
            return error
        except TimeoutError:
            return ChannelError(Failure.OUTAGE, "no answer in time")
        except Exception:
            logger.exception("%s: unexpected fault in sending", self._channel.name)
            return ChannelError(Failure.OUTAGE, "a fault in the gateway")

    async def _record(self, parcel: Parcel, result: Result) -> bool:
        try:
            await self._tracker.sent(parcel, result)
        except StorageError:
            return False
        except Exception:
            logger.exception("%s: unexpected fault in recording a send", self._channel.name)
            return False
        return True
