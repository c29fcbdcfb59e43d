"""What each of the Bot API's errors means for a message."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Final

from telegram.error import BadRequest, Conflict, Forbidden, InvalidToken, RetryAfter, TelegramError

from gateway.channels.base import ChannelError, Failure

# Telegram gives these the same status as a fault in the text, though no other text would fare better.
_SHUT_CHAT: Final = ("rights", "deactivated", "peer_id_invalid")


@contextmanager
def classified() -> Iterator[None]:
    """The library's own wording is left out, because it can quote the token."""
    try:
        yield
    except RetryAfter as error:
        wait = error.retry_after
        seconds = wait.total_seconds() if isinstance(wait, timedelta) else wait
        raise ChannelError(Failure.BUSY, "Telegram's flood limit", seconds) from None
    except TelegramError as error:
        raise ChannelError(*_meaning(error)) from None


def _meaning(error: TelegramError) -> tuple[Failure, str]:
    match error:
        case InvalidToken():
            return Failure.REFUSED, "Telegram refuses the bot's token"
        case Conflict():
            return Failure.REFUSED, "another program or a webhook is using this bot"
        case Forbidden():
            return Failure.BAD_ADDRESS, "the bot is blocked, or was never started"
        case BadRequest() if "not found" in error.message.lower():
            return Failure.BAD_ADDRESS, "the bot was never started"
        case BadRequest() if any(words in error.message.lower() for words in _SHUT_CHAT):
            return Failure.BAD_ADDRESS, "the bot may not write to this chat"
        case BadRequest():
            return Failure.BAD_TEXT, "Telegram refuses this message"
        case _:
            return Failure.OUTAGE, "no answer from Telegram"
