"""Logs that hold no secret, address, name or message text.

Our own messages are written to be safe. An exception's text and a library's arguments can quote anything, so
of an exception only its type and frames are shown, and of a library's message only the template.
"""

import logging
import time
import traceback


class DiscreetFormatter(logging.Formatter):
    converter = staticmethod(time.gmtime)

    def format(self, record: logging.LogRecord) -> str:
        ours = record.name.startswith("gateway.")
        message = record.getMessage() if ours else f"{record.name}: {record.msg}".partition("\n")[0]
        line = f"{self.formatTime(record, '%Y-%m-%dT%H:%M:%SZ')} {record.levelname} {message}"
        if record.exc_info and (error := record.exc_info[1]):
            frames = "".join(traceback.format_tb(error.__traceback__))
            return f"{line}\n{frames}{type(error).__qualname__}"
        return line


def configure_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(DiscreetFormatter())
    # Below WARNING, httpx logs the bot's token and the Twilio SDK logs phone numbers.
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("gateway").setLevel(logging.INFO)
    logging.getLogger("apscheduler.scheduler").setLevel(logging.ERROR)  # It warns of each tick that it skips.
