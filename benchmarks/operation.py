"""What an operator notices: how soon an alert leaves, how soon it starts, and how much it holds and sends."""

import asyncio
import csv
import re
import statistics
import sys
import time
from collections import Counter
from datetime import UTC, datetime
from io import StringIO
from itertools import chain
from pathlib import Path
from random import Random
from typing import Final

from rich.console import Console

from benchmarks import servers
from benchmarks.evacuation import CENTRES, LANES, OPENING, Evacuation, Text, check_tally
from benchmarks.load import send
from benchmarks.results import Row
from benchmarks.servers import DATABASE, run, select
from gateway.briefing.gsm import segments
from gateway.cli.demo import Demo
from gateway.cli.listening import listen
from gateway.engine import Engine
from gateway.messages import Purpose
from gateway.store.journal import read_journal
from tests.names.population import company
from tests.service.stand_in import Sent
from tests.service.twilio_stand_in import TwilioStandIn

GATEWAY: Final = Path(sys.executable).with_name("gateway")
REPEATS: Final = 5
MESSAGES_STORED: Final = 10_000
PEOPLE: Final = 10_000
TEXTS_TO_MOVE_THEM: Final = 5_600
DEMO_SEED: Final = 1
SHORT_CODE_PACE: Final = 100
"""Segments a second. On a long code the line would still be busy with the last read-back."""


async def alert(folder: Path) -> list[Row]:
    """A handset gets only a few alerts in a row, so each is raised in a gateway that has just started."""
    waits_ms = []
    for number in range(REPEATS):
        (own := folder / str(number)).mkdir()
        waits_ms.append(await _time_alert(own))
    median, worst = statistics.median(waits_ms), max(waits_ms)
    result = f"median {median:.1f} ms, worst {worst:.1f} ms"
    return [Row("Webhook to alert at the provider, idle", result, "under 50 ms", worst < 50)]


async def _time_alert(folder: Path) -> float:
    arrivals = asyncio.Queue[float]()

    async def note(sent: Sent) -> None:
        if sent.text.startswith("ALERT"):
            arrivals.put_nowait(time.perf_counter())

    async with TwilioStandIn() as twilio, servers.gateway(folder, twilio, SHORT_CODE_PACE) as server:
        twilio.before_answering = note
        await send(server.url, [OPENING])
        await asyncio.sleep(0.5)
        start = time.perf_counter()
        await send(server.url, [Text("ls1", "CRIT fire on the pier")])
        return 1000 * (await asyncio.wait_for(arrivals.get(), 10) - start)


async def restart(folder: Path) -> list[Row]:
    """Until the first webhook is answered. Nearly every read-back is still waiting to be sent."""
    evacuation, seconds = Evacuation(), []
    async with TwilioStandIn() as twilio:
        async with servers.gateway(folder, twilio) as server:
            await send(server.url, *(lanes := evacuation.by_lane(MESSAGES_STORED)))
        for text in (more := evacuation.in_turn(LANES)[:REPEATS]):
            start = time.perf_counter()
            async with servers.gateway(folder, twilio) as server:
                await send(server.url, [text])
                seconds.append(time.perf_counter() - start)
    check_tally(_reopened(folder).picture(datetime.now(UTC)), chain(*lanes, more))
    median = statistics.median(seconds)
    return [Row(f"Restart with {MESSAGES_STORED:,} messages", f"{median:.2f} s", "under 2 s", median < 2)]


async def memory(folder: Path) -> list[Row]:
    """The peak, from Linux's /proc, with all listed, nearly all moved, and a list of them all checked in."""
    with (folder / "list.csv").open("w", newline="") as file:
        rows = ((each.family, each.given, each.cabin, each.born) for each in company(PEOPLE, Random(1)))
        csv.writer(file).writerows([("Family name", "Given names", "Cabin", "Date of birth"), *rows])
    load = [GATEWAY, "manifest", "import", "list.csv", "--db", DATABASE]
    async with TwilioStandIn() as twilio, servers.gateway(folder, twilio) as server:
        await send(server.url, [Text("smc", f"SOB {PEOPLE}")])
        await run(load, folder)
        await send(server.url, *Evacuation().by_lane(TEXTS_TO_MOVE_THEM))
        await run([*load, "--at", CENTRES[0]], folder)
        megabytes = _peak_bytes(server.pid) / 1e6
    return [Row(f"Memory with {PEOPLE:,} names", f"{megabytes:.0f} MB", "under 200 MB", megabytes < 200)]


def _peak_bytes(pid: int) -> int:
    [kibibytes] = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return 1024 * int(kibibytes)


async def help_text(folder: Path) -> list[Row]:
    seconds = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        await run([GATEWAY, "--help"], folder)
        seconds.append(time.perf_counter() - start)
    median = statistics.median(seconds)
    return [Row("gateway --help", f"{median:.2f} s", "under 0.3 s", median < 0.3)]


async def demo_segments(folder: Path) -> list[Row]:
    with listen(servers.HOST, 0) as listener:
        await Demo(DEMO_SEED, Console(file=StringIO()), is_attended=False).run(folder / DATABASE, listener)
    sent = select(folder / DATABASE, "SELECT purpose, text FROM outbox WHERE state != 'waiting'")
    totals = Counter[str]()
    for purpose, text in sent:
        totals[purpose] += segments(text)
    shares = ", ".join(f"{purpose} {total}" for purpose, total in totals.most_common())
    read_backs = [segments(text) for purpose, text in sent if purpose == Purpose.REPLY and text[0] == "#"]
    long = sum(each > 1 for each in read_backs)
    return [
        Row("SMS segments in the demo", f"{totals.total()} in {len(sent)} texts ({shares})"),
        Row("Read-backs over one segment", f"{long} of {len(read_backs)}", "none", not long),
    ]


def _reopened(folder: Path) -> Engine:
    return Engine(read_journal(folder / DATABASE))
