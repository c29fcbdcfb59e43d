"""Decides when a channel counts as down. That is only ever announced: sending never stops trying.

Polling, sending and delivery are judged apart, because one can work while another does not: Twilio accepts
texts from an unregistered number and fails each of them afterwards.
"""

from collections import defaultdict
from enum import Enum, auto
from typing import Final

from gateway.channels.base import ChannelError, Failure
from gateway.messages import Address

STRIKES_TO_GO_DOWN: Final = 3
_STRIKES: Final = {Failure.OUTAGE: 1, Failure.REFUSED: STRIKES_TO_GO_DOWN}


class Stage(Enum):
    POLLING = auto()
    SENDING = auto()
    DELIVERY = auto()


class _Record:
    def __init__(self) -> None:
        self.strikes = 0
        self.reason = ""
        self._failing: set[Address] = set()
        self._excused: set[Address] = set()

    def fail(self, error: ChannelError, address: Address | None) -> None:
        if error.failure in _STRIKES and address not in self._excused:
            self.strikes += _STRIKES[error.failure]
            self.reason = error.reason
            self._failing.update([address] if address else [])

    def succeed(self, address: Address | None) -> None:
        """An address that fails while others work is excused, or its retries would make the channel flap."""
        self._excused = (self._excused | self._failing) - {address}
        self.reset()

    def reset(self) -> None:
        self.strikes = 0
        self._failing.clear()


class Health:
    def __init__(self) -> None:
        self._records: defaultdict[Stage, _Record] = defaultdict(_Record)

    @property
    def trouble(self) -> str | None:
        """Why the channel is down, or None if it is up."""
        down = (record.reason for record in self._records.values() if record.strikes >= STRIKES_TO_GO_DOWN)
        return next(down, None)

    @property
    def is_sound(self) -> bool:
        return not any(record.strikes for record in self._records.values())

    @property
    def answers_polls(self) -> bool:
        return not self._records[Stage.POLLING].strikes

    def note(self, stage: Stage, error: ChannelError | None, address: Address | None = None) -> None:
        record = self._records[stage]
        if error:
            record.fail(error, address)
            return
        if stage is Stage.POLLING and record.strikes:
            # The provider is back. What failed to go may have gone another way, leaving no send to show it.
            self._records[Stage.SENDING].reset()
        record.succeed(address)
