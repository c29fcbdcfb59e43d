"""Follows each parcel to its end, and tells the engine who cannot be reached and which channels are down.

The answer to a send and a later receipt are settled alike. A failure ends its attempt, and news of an
attempt that has ended is ignored, so that receipts may be repeated or come in any order.
"""

import logging
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Final

from gateway.channels.base import Channel, ChannelError, Failure, Parcel
from gateway.channels.references import attempts_in, channel_in
from gateway.engine import Engine
from gateway.frozen import frozen
from gateway.messages import Address, ChannelChanged, Medium, NetworkNews, Outgoing, Unreachable
from gateway.service.health import Stage
from gateway.service.metrics import Metrics
from gateway.service.retries import Patience, after_failure, is_unreachable
from gateway.service.rota import Rota
from gateway.service.writer import Writer
from gateway.store.database import Tables
from gateway.store.errors import StorageError
from gateway.store.outbox import Entry, State

logger = logging.getLogger(__name__)

_OPEN: Final = (State.WAITING, State.SENT)


@frozen
class Accepted:
    provider_id: str | None


@frozen
class Delivered:
    pass


Result = Accepted | Delivered | ChannelError


class Tracker:
    def __init__(
        self,
        channels: Sequence[Channel],
        engine: Engine,
        writer: Writer,
        metrics: Metrics,
        patience: Patience,
        clock: Callable[[], datetime],
    ) -> None:
        self.rotas = {
            medium: Rota([each for each in channels if each.medium is medium], patience.trial_seconds)
            for medium in {channel.medium for channel in channels}
        }
        self._channels = {channel.name: channel for channel in channels}
        self._engine = engine
        self._writer = writer
        self._metrics = metrics
        self._patience = patience
        self._clock = clock
        metrics.watch(channels)

    async def resume(self) -> None:
        """After a restart all that waits is due, by a route that is still switched on if it has one."""

        def resumed(entry: Entry) -> Entry:
            routes = sorted(entry.message.routes, key=lambda route: route.medium not in self.rotas)
            return replace(entry, message=replace(entry.message, routes=tuple(routes)))

        async def work(tables: Tables) -> None:
            tables.outbox.save([resumed(each) for each in await tables.outbox.waiting(except_for=self.rotas)])
            tables.outbox.hurry(list(Medium))

        await self._writer.run(work)

    async def sent(self, parcel: Parcel, result: Result) -> None:
        await self._writer.run(partial(self._settle, parcel.reference, result))
        await self._note(Stage.SENDING, result, parcel.reference, parcel.to)

    async def receipt(self, reference: str, result: Result) -> None:
        if address := await self._writer.run(partial(self._settle, reference, result)):
            await self._note(Stage.DELIVERY, result, reference, address)

    async def polled(self, channel: Channel, error: ChannelError | None) -> None:
        self.rotas[channel.medium].health[channel].note(Stage.POLLING, error)
        await self._announce(channel)

    async def _settle(self, reference: str, result: Result, tables: Tables) -> Address | None:
        """Returns the address that the attempt was for, unless the news is stale."""
        attempts = attempts_in(reference)
        entries = [each for each in await tables.outbox.get(attempts) if each.state in _OPEN]
        current = [entry for entry in entries if entry.attempts == attempts[entry.id]]
        match result:
            case Delivered():  # Also for an attempt that we had given up on, which spares a repeat.
                tables.outbox.save([replace(entry, state=State.DELIVERED) for entry in entries])
            case Accepted(provider_id):
                tables.outbox.save(
                    [replace(entry, state=State.SENT, provider_id=provider_id) for entry in current]
                )
            case ChannelError() if current:
                await self._retry(current, result, tables)
        return current[0].message.routes[0] if current else None

    async def _retry(self, entries: Sequence[Entry], error: ChannelError, tables: Tables) -> None:
        merged, now = len(entries) > 1, time.monotonic()
        failed = [after_failure(self._carried(each), error, merged, self._patience, now) for each in entries]
        tables.outbox.save(failed)
        for entry in failed:
            fate = "given up" if entry.state is State.FAILED else "will try again"
            logger.warning("Outbox %d (%s): %s; %s", entry.id, entry.message.purpose, error.reason, fate)
        if any(is_unreachable(entry, error, self._patience) for entry in failed):
            await self._tell(_unreachable(entries[0].message, error), tables)

    def _carried(self, entry: Entry) -> Entry:
        """Without spare routes that were switched off at a restart, where it would wait for ever."""
        tried, *others = entry.message.routes
        routes = (tried, *(route for route in others if route.medium in self.rotas))
        return replace(entry, message=replace(entry.message, routes=routes))

    async def _note(self, stage: Stage, result: Result, reference: str, address: Address) -> None:
        if channel := self._channels.get(channel_in(reference)):
            error = result if isinstance(result, ChannelError) else None
            self._metrics.sends.labels(channel.name, _label(result)).inc()
            self.rotas[channel.medium].health[channel].note(stage, error, address)
            await self._announce(channel)

    async def _announce(self, channel: Channel) -> None:
        rota = self.rotas[channel.medium]
        news = rota.news_of(channel)
        self._metrics.channel_up.labels(channel.name).set(news.up)
        if news.up == (channel not in rota.announced_down):
            return
        logger.warning("%s is %s", channel.name, "back" if news.up else f"down: {news.reason}")
        rota.announced_down ^= {channel}
        try:
            await self._writer.run(partial(self._tell, news))
        except StorageError:
            rota.announced_down ^= {channel}  # The next result brings it up again.

    async def _tell(self, news: NetworkNews, tables: Tables) -> None:
        self._writer.record(tables, self._engine.notify(news, self._clock()))
        if isinstance(news, ChannelChanged) and news.up:
            tables.outbox.hurry(news.media)


def _unreachable(message: Outgoing, error: ChannelError) -> Unreachable:
    is_refused = error.failure is Failure.BAD_TEXT
    reason = (
        f"{message.purpose} not delivered, refused as written: {error.reason}" if is_refused else error.reason
    )
    return Unreachable(message.routes[0], error.failure is Failure.OPTED_OUT, reason)


def _label(result: Result) -> str:
    return result.failure if isinstance(result, ChannelError) else type(result).__name__.lower()
