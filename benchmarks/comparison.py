"""Messages a second and latency, for the gateway, RapidSMS and the floor under the same texts."""

import statistics
from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager, AsyncExitStack
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Final

from benchmarks import servers
from benchmarks.evacuation import LANES, OPENING, Evacuation, Text, check_tally
from benchmarks.load import Timing, send
from benchmarks.results import Row
from benchmarks.servers import DATABASE, Server, select
from gateway.engine import Engine
from gateway.store.journal import read_journal
from tests.service.twilio_stand_in import TwilioStandIn

ROUNDS: Final = 5
TEXTS_TO_WARM_UP: Final = 192
TEXTS_FROM_ONE: Final = 160
TEXTS_FROM_MANY: Final = 1024


@dataclass
class Entrant:
    name: str
    start: Callable[[Path], AbstractAsyncContextManager[Server]]
    stores: Sequence[str]
    """Each of these must end with a row for every text."""
    url: str = ""
    alone: list[Timing] = field(default_factory=list)
    crowded: list[Timing] = field(default_factory=list)


async def measure(folder: Path) -> list[Row]:
    async with TwilioStandIn() as twilio, AsyncExitStack() as running:
        entrants = ours, peer, _ = (
            Entrant(
                "gateway",
                partial(servers.gateway, twilio=twilio),
                ["inbox", "outbox WHERE purpose = 'reply' AND text LIKE '#%'"],
            ),
            Entrant("RapidSMS", servers.rapidsms, ["reports_report", "database_backendmessage"]),
            Entrant("floor", servers.floor, ["inbox"]),
        )
        for entrant in entrants:
            (folder / entrant.name).mkdir()
            entrant.url = (await running.enter_async_context(entrant.start(folder / entrant.name))).url
        await send(ours.url, [OPENING])
        sent = await _race(entrants)
    for entrant in entrants:
        _check_stored(folder / entrant.name / DATABASE, entrant.stores, len(sent))
    check_tally(Engine(read_journal(folder / ours.name / DATABASE)).picture(datetime.now(UTC)), sent)
    return [*_verdicts(ours, peer), *map(_figures, entrants)]


async def _race(entrants: Sequence[Entrant]) -> list[Text]:
    """The servers take turns in short rounds, so that a slow spell of the machine falls on all alike."""
    evacuation = Evacuation()
    sent = evacuation.in_turn(TEXTS_TO_WARM_UP)
    for entrant in entrants:
        await send(entrant.url, sent)
    for _ in range(ROUNDS):
        one, many = evacuation.in_turn(TEXTS_FROM_ONE), evacuation.by_lane(TEXTS_FROM_MANY)
        for entrant in entrants:
            entrant.alone.append(await send(entrant.url, one))
            entrant.crowded.append(await send(entrant.url, *many))
        sent += chain(one, *many)
    return sent


def _check_stored(database: Path, stores: Sequence[str], texts: int) -> None:
    for store in stores:
        [(rows,)] = select(database, f"SELECT count(*) FROM {store}")
        if rows < texts:
            raise RuntimeError(f"{database.parent.name} has {rows} rows for {texts} texts in {store}")


def _typical(rounds: Sequence[Timing]) -> Timing:
    return Timing(*map(statistics.median, zip(*rounds, strict=True)))


def _verdicts(ours: Entrant, peer: Entrant) -> list[Row]:
    rate = _typical(ours.crowded).per_second / _typical(peer.crowded).per_second
    wait = _typical(ours.alone).median_ms / _typical(peer.alone).median_ms
    return [
        Row(f"Messages a second, {LANES} clients", f"{rate:.1f} x RapidSMS", "at least 5 x", rate >= 5),
        Row("Median latency, 1 client", f"{wait:.2f} x RapidSMS", "at most 0.5 x", wait <= 0.5),
    ]


def _figures(entrant: Entrant) -> Row:
    figures = (
        f"{clients}: {timing.per_second:,.0f}/s, median {timing.median_ms:.2f} ms, p99 {timing.p99_ms:.1f} ms"
        for clients, timing in {
            "1 client": _typical(entrant.alone),
            f"{LANES} clients": _typical(entrant.crowded),
        }.items()
    )
    return Row(f"- {entrant.name}", "\n".join(figures))
