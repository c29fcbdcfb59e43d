"""The channels that carry one medium, and whose turn it is.

The first is on duty, and the others stand by. One failure is enough to hand over, since an alert cannot wait
for a channel to be declared down. One that fails only in sending can clear itself only by sending, so now and
then it is given a parcel to try. If all are failing, they take turns.
"""

import asyncio
import math
from collections.abc import Sequence

from gateway.channels.base import Channel
from gateway.messages import Address, ChannelChanged
from gateway.service.health import Health


class Rota:
    def __init__(self, channels: Sequence[Channel], trial_seconds: float) -> None:
        self.health = {channel: Health() for channel in channels}
        self.announced_down: set[Channel] = set()
        self.choosing = asyncio.Lock()
        """Held while a courier picks a message, so that two never pick the same."""
        self.under_way: set[Address] = set()
        self.wakes: list[asyncio.Event] = []
        self._trial_seconds = trial_seconds
        self._last_used = dict.fromkeys(channels, -math.inf)

    def on_duty(self, now: float) -> Channel:
        ready = (channel for channel in self.health if self._is_worth_trying(channel, now))
        return next(ready, None) or min(self.health, key=self._place_in_line)

    def begin(self, channel: Channel, address: Address, now: float) -> None:
        self._last_used[channel] = now
        self.under_way.add(address)

    def end(self, address: Address) -> None:
        self.under_way.remove(address)
        for wake in self.wakes:
            wake.set()

    def news_of(self, channel: Channel) -> ChannelChanged:
        """While another channel carries the medium, the news is of this channel alone."""
        trouble = self.health[channel].trouble
        standing = [
            other for other in self.health if other is not channel and other not in self.announced_down
        ]
        if not standing:
            return ChannelChanged(channel.known_as, (channel.medium,), not trouble, trouble or "")
        reason = f"{trouble}; {standing[0].name} carries our texts" if trouble else ""
        is_the_usual_one = channel is next(iter(self.health))
        moved = channel.medium if trouble and is_the_usual_one else None
        return ChannelChanged(channel.name, (), not trouble, reason, moved)

    def _is_worth_trying(self, channel: Channel, now: float) -> bool:
        health = self.health[channel]
        is_due_a_trial = health.answers_polls and now - self._last_used[channel] >= self._trial_seconds
        return health.is_sound or is_due_a_trial

    def _place_in_line(self, channel: Channel) -> tuple[bool, float]:
        return self.health[channel].trouble is not None, self._last_used[channel]
