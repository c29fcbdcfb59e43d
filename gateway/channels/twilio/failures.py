"""What each of Twilio's error codes means for a message."""

from http import HTTPStatus
from typing import Final

from gateway.channels.base import ChannelError, Failure

_CODES: Final = {
    Failure.BUSY: (14107, 20429, 21611, 30001, 30022),
    Failure.MISSED: (30003, 30008, 30036),
    Failure.BAD_ADDRESS: (21211, 21614, 30004, 30005, 30006, 63003, 63016),
    Failure.OPTED_OUT: (21610,),
    Failure.BAD_TEXT: (21617, 30007),
    Failure.REFUSED: (20003, 21408, 21606, 21608, 21612, 21659, 30002, 30032, 30034, 63007),
}
_FAILURES: Final = {code: failure for failure, codes in _CODES.items() for code in codes}
_LOOP_GUARD: Final = 14107
_LOOP_GUARD_SECONDS: Final = 30


def classify(code: int | None, status: int = HTTPStatus.OK) -> ChannelError:
    """Twilio's own wording is left out, because it quotes phone numbers."""
    failure = _FAILURES.get(code or 0) or _by_status(status)
    reason = f"Twilio error {code}" if code else "Twilio gave no reason"
    return ChannelError(failure, reason, _LOOP_GUARD_SECONDS if code == _LOOP_GUARD else 0)


def _by_status(status: int) -> Failure:
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return Failure.OUTAGE
    if status == HTTPStatus.TOO_MANY_REQUESTS:
        return Failure.BUSY
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND):
        return Failure.REFUSED
    return Failure.MISSED
