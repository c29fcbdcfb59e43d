"""The messages as they were stored. The journal holds what they meant; these hold what they said."""

from dataclasses import dataclass
from datetime import datetime

from gateway.messages import Incoming, Purpose


@dataclass(frozen=True, slots=True)
class Received:
    message: Incoming
    person: str | None
    """None for a stranger."""
    reply: str

    @property
    def time(self) -> datetime:
        return self.message.received_at


@dataclass(frozen=True, slots=True)
class Sent:
    time: datetime
    person: str | None
    purpose: Purpose
    text: str
    address: str | None
    """Where it went, or was to go."""
    delivery: str
    """How far it got: waiting, sent, delivered, failed, unrouted or withdrawn."""


@dataclass(frozen=True, slots=True)
class Traffic:
    received: tuple[Received, ...] = ()
    sent: tuple[Sent, ...] = ()
