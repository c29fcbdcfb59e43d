"""`gateway demo`: a seeded evacuation through the real service, with a stand-in for the phone network."""

import asyncio
from collections import Counter
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from rich.console import Console, Group
from rich.live import Live
from rich.rule import Rule

from gateway.briefing.terms import clock
from gateway.channels.base import Channel, Parcel
from gateway.cli.views import draw_picture, draw_summary, traffic_line
from gateway.messages import Address, Incoming, Medium, Outgoing, Purpose
from gateway.service.runtime import Service, open_service
from gateway.simulator.responders import START, Conditions, Mishap, Responders, Sms

CONDITIONS: Final = Conditions(
    on_board=2400, staged={(0, "ARR"): Mishap.MISCOUNTED, (1, "DEP"): Mishap.RELAYED}
)
_CAPTIONS: Final = {
    Mishap.MISCOUNTED: "The pier counts two fewer than left the ship",
    Mishap.RELAYED: "Someone relays a report that is already in: it must not count twice",
}
_TEXTS_SHOWN_IN_FULL: Final = 24
_SECONDS_FOR_A_CAPTION: Final = 1.8
_SECONDS_FOR_EARLY_TEXTS: Final = 0.25
_SECONDS_FOR_LATER_TEXTS: Final = 0.02


class Handsets(Channel):
    name, medium = "Demo", Medium.SMS

    def __init__(self) -> None:
        self.received: list[Outgoing] = []

    async def send(self, parcel: Parcel) -> None:
        self.received.append(parcel.message)


class Demo:
    def __init__(self, seed: int, console: Console) -> None:
        self._responders = Responders(seed, CONDITIONS)
        self._plan = self._responders.truth.plan
        self._phones = {person.id: Address(Medium.SMS, person.sms or "") for person in self._plan.people}
        self._console = console
        self._handsets = Handsets()
        self._now = START
        self._traffic: Counter[str] = Counter()

    async def play(self, database: Path) -> None:
        async with open_service(self._plan, database, [self._handsets], clock=lambda: self._now) as service:
            with Live(console=self._console, transient=True) as live:
                await self._caption(
                    f"{CONDITIONS.on_board} people leave the ship. > is a text in, < a text out"
                )
                for sms in self._responders:
                    await self._deliver(service, sms)
                    picture = await service.picture()
                    live.update(Group("", draw_summary(picture)))
                    if picture["balanced"]:
                        break
            self._console.print("", draw_picture(await service.picture()))
        self._console.print(
            f"\n{self._traffic['in']} texts in and {self._traffic['out']} out, all through the real service.",
            "To try it yourself: gateway init",
            sep="\n",
            highlight=False,
        )

    async def _deliver(self, service: Service, sms: Sms) -> None:
        while (next_minute := self._now.replace(second=0) + timedelta(minutes=1)) <= sms.time:
            self._now = next_minute
            await service.tick()
            await self._show_sent(service, sms)
        self._now = sms.time
        await self._introduce(sms)
        self._traffic["in"] += 1
        if self._is_shown(sms):
            self._console.print(traffic_line(self._clock(), sms.sender, "in", sms.text))
        await service.submit(Incoming(sms.id, self._phones[sms.sender], sms.text, sms.time))
        await self._show_sent(service, sms)
        await self._pause(_SECONDS_FOR_EARLY_TEXTS if self._is_early else _SECONDS_FOR_LATER_TEXTS)

    async def _show_sent(self, service: Service, cause: Sms) -> None:
        await service.drain()
        sent, self._handsets.received = self._handsets.received, []
        self._responders.read(sent, cause)
        self._traffic["out"] += len(sent)
        for message in sent:
            is_reply = message.purpose is Purpose.REPLY
            asks_for_a_count = "COUNT" in message.text
            is_shown = self._is_early or asks_for_a_count or message.person == "uc"
            if self._is_shown(cause) if is_reply else (is_shown and message.person != "smc"):
                self._console.print(
                    traffic_line(self._clock(), message.person or "", message.purpose, message.text)
                )

    async def _introduce(self, sms: Sms) -> None:
        if sms.mishap in _CAPTIONS:
            await self._caption(_CAPTIONS[sms.mishap])
        elif sms.text.startswith("CORR"):
            await self._caption("A recount puts it right")
        elif self._traffic["in"] == _TEXTS_SHOWN_IN_FULL:
            await self._caption("From here on, only the boats and what Command hears are shown")
        elif " COUNT " in sms.text and not self._traffic["counts"]:
            self._traffic["counts"] += 1
            await self._caption("The totals agree, but there is no balance until heads are counted")

    @property
    def _is_early(self) -> bool:
        return self._traffic["in"] <= _TEXTS_SHOWN_IN_FULL

    def _is_shown(self, sms: Sms) -> bool:
        return self._is_early or not sms.text.startswith("BUS")

    def _clock(self) -> str:
        return clock(self._now, self._plan.incident.timezone)

    async def _caption(self, text: str) -> None:
        self._console.print(Rule(text, style="dim"))
        await self._pause(_SECONDS_FOR_A_CAPTION)

    async def _pause(self, seconds: float) -> None:
        if self._console.is_terminal:
            await asyncio.sleep(seconds)


def run(seed: int) -> None:
    with TemporaryDirectory() as folder:
        asyncio.run(Demo(seed, Console()).play(Path(folder, "demo.db")))
