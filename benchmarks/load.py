"""The load client. Every server gets the same signed webhooks, over connections that it may keep alive."""

import asyncio
import statistics
import time
import uuid
from collections.abc import Sequence
from typing import Final, NamedTuple
from urllib.parse import urlencode

import aiohttp

from benchmarks.evacuation import PHONES, Text
from tests.service.twilio_stand_in import ACCOUNT_SID, OUR_NUMBER, PUBLIC_URL, signature

PATH: Final = "/twilio/sms"
GIVE_UP: Final = aiohttp.ClientTimeout(total=30)
_CONSTANT_FIELDS: Final = {
    "AccountSid": ACCOUNT_SID,
    "ApiVersion": "2010-04-01",
    "SmsStatus": "received",
    "To": OUR_NUMBER,
    "NumMedia": "0",
    "NumSegments": "1",
    **{end + part: "" for end in ("From", "To") for part in ("City", "State", "Zip", "Country")},
}


class Webhook(NamedTuple):
    body: bytes
    headers: dict[str, str]


class Timing(NamedTuple):
    per_second: float
    median_ms: float
    p99_ms: float


def webhook(text: Text) -> Webhook:
    """With as many fields as Twilio sends, since each is decoded and signed."""
    sid = f"SM{uuid.uuid4().hex}"
    form = _CONSTANT_FIELDS | dict.fromkeys(("MessageSid", "SmsMessageSid", "SmsSid"), sid)
    form |= {"From": PHONES[text.sender], "Body": text.body}
    headers = {
        "Content-Type": "application/x-www-form-urlencoded",
        "X-Twilio-Signature": signature(PUBLIC_URL + PATH, form),
    }
    return Webhook(urlencode(form).encode(), headers)


async def send(url: str, *clients: Sequence[Text]) -> Timing:
    """Each client sends its next text as soon as the last is answered. They are signed beforehand."""
    prepared = [[webhook(text) for text in texts] for texts in clients]
    async with aiohttp.ClientSession(url, timeout=GIVE_UP) as session:
        start = time.perf_counter()
        answered = await asyncio.gather(*(_one_by_one(session, webhooks) for webhooks in prepared))
        elapsed = time.perf_counter() - start
    waits = sorted(1000 * seconds for client in answered for seconds in client)
    return Timing(len(waits) / elapsed, statistics.median(waits), waits[len(waits) * 99 // 100])


async def _one_by_one(session: aiohttp.ClientSession, webhooks: Sequence[Webhook]) -> list[float]:
    waits = []
    for body, headers in webhooks:
        start = time.perf_counter()
        async with session.post(PATH, data=body, headers=headers, raise_for_status=True) as response:
            await response.read()
        waits.append(time.perf_counter() - start)
    return waits
