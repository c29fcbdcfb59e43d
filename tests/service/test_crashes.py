"""Kills a real process at random moments under load. `CRASH_ROUNDS=100` makes it a long run."""

import asyncio
import os
import random
import sqlite3
from contextlib import closing

import httpx

from .harness import HARBOUR, OSC, OSC_CHAT, SMC_CHAT, UC
from .waiting import until

ROUNDS = int(os.environ.get("CRASH_ROUNDS", "3"))
SENDERS = 4
REPORTS_EACH = 6
BOATS = [f"FERRY{100 + number}" for number in range(ROUNDS * SENDERS * REPORTS_EACH)]


class Load:
    """Each report is a departure by a boat of its own, so a lost one shows in that boat's tally."""

    def __init__(self, twilio, telegram, chance):
        self.twilio, self.telegram, self.chance = twilio, telegram, chance
        self.aboard = {}
        self.alerts = []
        self.texts = set()
        self.acknowledged = set()
        self.cut_off = []

    async def report(self):
        for _ in range(REPORTS_EACH):
            boat = BOATS[len(self.aboard)]
            self.aboard[boat] = self.chance.randint(1, 9)
            if not await self._send(f"{boat} DEP {self.aboard[boat]} POB TO LS1"):
                return

    async def raise_alert(self):
        self.alerts.append(f"fire in cabin {7000 + len(self.alerts)}")
        await self._send(f"CRIT {self.alerts[-1]}")

    async def _send(self, text):
        self.texts.add(text)
        if self.chance.random() < 0.2:
            self.telegram.say(OSC_CHAT, text)
            return True
        form = self.twilio.accept(OSC, text)
        try:
            (await self.twilio.webhook(form)).raise_for_status()
        except httpx.TransportError:
            self.cut_off.append(form)
            return False
        self.acknowledged.add(text)
        return True


def column(server, query):
    uri = f"{(server.folder / 'gateway.db').as_uri()}?mode=ro"
    with closing(sqlite3.connect(uri, uri=True)) as connection:
        return [value for (value,) in connection.execute(query)]


async def crash_under_load(server, load):
    await server.start()
    await server.picture()
    fatal = len(load.texts) + load.chance.randint(1, SENDERS * (REPORTS_EACH - 1))
    senders = asyncio.gather(load.raise_alert(), *(load.report() for _ in range(SENDERS)))
    await until(lambda: len(load.texts) >= fatal)
    await asyncio.sleep(load.chance.uniform(0, 0.01))
    await server.kill()
    await senders


async def test_no_acknowledged_report_is_lost_or_doubled_and_every_alert_is_delivered(
    server, twilio, telegram
):
    server.plan = server.folder / "plan.toml"
    fleet = "".join(f'[[units]]\nid = "{boat}"\nkind = "boat"\n' for boat in BOATS)
    server.plan.write_text(HARBOUR.read_text("utf-8") + fleet, "utf-8")
    load = Load(twilio, telegram, random.Random(ROUNDS))

    for _ in range(ROUNDS):
        await crash_under_load(server, load)
        # Read from the file, because a restart would catch up from Twilio's list and so hide a loss.
        assert load.acknowledged <= set(column(server, "SELECT text FROM inbox"))

    await server.start()
    for form in load.cut_off[::2]:  # Twilio retries some, and the rest are left to catching up.
        (await twilio.webhook(form)).raise_for_status()
    await until(lambda: load.texts == set(column(server, "SELECT text FROM inbox")))

    units = (await server.picture())["units"]
    assert {boat: units[boat]["aboard"] for boat in load.aboard} == load.aboard
    # The engine would take a doubled report for a repeat, but would answer it again.
    assert column(server, "SELECT count(*) FROM outbox WHERE purpose = 'reply'") == [len(load.texts)]
    assert column(server, "PRAGMA integrity_check") == ["ok"]
    for alert in load.alerts:
        await twilio.receives(UC, alert)
        await telegram.receives(SMC_CHAT, alert)
    print(f"{ROUNDS} kills, {len(load.aboard)} reports, {len(load.cut_off)} requests cut off")
