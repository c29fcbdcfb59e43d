"""Plays messages to an engine, with the ticks that the service would have made between them."""

from datetime import datetime
from typing import Any

from gateway.engine import Engine, Outcome
from gateway.messages import Incoming, Outgoing
from gateway.plan import Plan


class Player:
    def __init__(self, plan: Plan, start: datetime, engine: Engine | None = None) -> None:
        self.engine = engine or Engine()
        self.now = start
        self.sent: list[Outgoing] = []
        self.faults: list[Exception] = []
        self._seen: set[str] = set()
        self._note(self.engine.adopt(plan, start))

    def hear(self, time: datetime, sender: str, text: str, id: str, **details: Any) -> list[Outgoing]:
        """`sender` is a person's id or an address. A message that is due with a tick goes first."""
        self._tick_before(time)
        self.now = max(self.now, time)
        if id in self._seen:
            return []
        self._seen.add(id)
        incoming = Incoming(id, self.engine.address_of(sender), text, self.now, time, **details)
        return self._note(self.engine.receive(incoming))

    def wait_until(self, time: datetime) -> None:
        self._tick_before(time)
        self.now = max(self.now, time)
        self._note(self.engine.tick(self.now))

    @property
    def picture(self) -> dict[str, Any]:
        return self.engine.picture(self.now)

    def _tick_before(self, time: datetime) -> None:
        while (due := self.engine.next_deadline()) and (due := max(due, self.now)) < time:
            self.now = due
            outcome = self.engine.tick(due)
            self._note(outcome)
            if not outcome.events:  # A tick that failed has left its deadline where it was.
                return

    def _note(self, outcome: Outcome) -> list[Outgoing]:
        self.sent += outcome.outgoing
        if outcome.fault:
            self.faults.append(outcome.fault)
        return outcome.outgoing
