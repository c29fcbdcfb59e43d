"""The messages as they were stored. The journal holds what they meant; these hold what they said."""

from datetime import datetime

from gateway.frozen import frozen
from gateway.messages import Incoming, Purpose


@frozen
class Received:
    message: Incoming
    person: str | None
    """None for a stranger."""
    reply: str

    @property
    def time(self) -> datetime:
        return self.message.received_at


@frozen
class Sent:
    time: datetime
    person: str | None
    purpose: Purpose
    text: str
    address: str | None
    """Where it went, or was to go."""
    delivery: str
    """How far it got: waiting, sent, delivered, failed, unrouted or withdrawn."""


@frozen
class Traffic:
    received: tuple[Received, ...] = ()
    sent: tuple[Sent, ...] = ()
