"""What a message costs with 100,000 in the log, against 10,000.

Both logs are served by this process, on made-up clocks, and take each text in turn. The cost is processor
time from `submit` to the end of the commit. Waiting for the disk, and HTTP, would only dilute a difference.
"""

import statistics
import time
from collections import defaultdict, deque
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Final

from benchmarks.evacuation import PHONES, Evacuation, Text, check_tally, write_plan
from benchmarks.results import Row
from gateway.channels.base import Channel, Pace, Parcel
from gateway.files.plan import load_plan
from gateway.messages import Address, Incoming, Medium
from gateway.service.runtime import Service, open_service

SHORT: Final = 10_000
LONG: Final = 100_000
TEXTS_TIMED: Final = 2_000
BETWEEN_TEXTS: Final = timedelta(seconds=5)
LATE_BY: Final = timedelta(minutes=30)
ONE_DEPARTURE_IN: Final = 5
"""So many are late, and as many are undone and sent again."""


class LongCode(Channel):
    name, medium, pace = "Long code", Medium.SMS, Pace(seconds=1)

    async def send(self, parcel: Parcel) -> None:
        pass


class Log:
    service: Service

    def __init__(self) -> None:
        self.now = datetime(2027, 3, 14, tzinfo=UTC)
        self.sent: list[Text] = []
        self.costs_ms: defaultdict[str, list[float]] = defaultdict(list)
        self._evacuation = Evacuation()
        self._ids = map(str, count())

    async def fill(self, texts: int) -> None:
        while len(self.sent) < texts:
            await self.service.submit_backlog([self._incoming(text) for text in self._next(128)])

    def trials(self) -> Iterator[tuple[str, Incoming]]:
        departures = count()
        delayed = deque[Incoming]()
        for text in self._next(TEXTS_TIMED):
            message = self._incoming(text)
            lot = next(departures) % ONE_DEPARTURE_IN if text.sender.startswith(("tender", "bus")) else None
            if lot == 0:
                delayed.append(message)
                continue
            yield "a report", message
            if lot == 1:
                yield "an UNDO", self._incoming(Text(text.sender, "UNDO"))
                yield "a report", self._incoming(text)
            if delayed and self.now - delayed[0].received_at >= LATE_BY:
                yield "a late report", self._arriving_now(delayed.popleft())
        yield from (("a late report", self._arriving_now(message)) for message in delayed)

    async def time(self, kind: str, message: Incoming) -> None:
        start = time.process_time()
        await self.service.submit(message)
        self.costs_ms[kind].append(1000 * (time.process_time() - start))

    def _next(self, texts: int) -> list[Text]:
        self.sent += (batch := self._evacuation.in_turn(texts))
        return batch

    def _incoming(self, text: Text) -> Incoming:
        self.now += BETWEEN_TEXTS
        return Incoming(next(self._ids), Address(Medium.SMS, PHONES[text.sender]), text.body, self.now)

    def _arriving_now(self, message: Incoming) -> Incoming:
        return replace(message, sent_at=message.received_at, received_at=self.now)


@asynccontextmanager
async def _log_of(texts: int, folder: Path) -> AsyncIterator[Log]:
    log, plan = Log(), load_plan(write_plan(folder))
    async with open_service(plan, folder / f"{texts}.db", [LongCode()], lambda: log.now) as log.service:
        await log.fill(texts)
        yield log
        check_tally(await log.service.picture(), log.sent)


async def measure(folder: Path) -> list[Row]:
    async with _log_of(SHORT, folder) as short, _log_of(LONG, folder) as long:
        trials = [(log, log.trials()) for log in (short, long)]
        while due := [(log, trial) for log, left in trials if (trial := next(left, None))]:
            for log, trial in due:
                await log.time(*trial)
    return [_row(kind, short, long) for kind in short.costs_ms]


def _row(kind: str, short: Log, long: Log) -> Row:
    early, late = (statistics.median(log.costs_ms[kind]) for log in (short, long))
    result = f"{late / early:.2f} x ({late:.2f} ms against {early:.2f})"
    return Row(f"Cost of {kind} at {LONG:,} against {SHORT:,}", result, "at most 1.2 x", late / early <= 1.2)
