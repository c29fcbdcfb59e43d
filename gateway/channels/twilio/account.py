"""What Twilio's channels share: the REST client, and the check of a webhook's signature."""

import hmac
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

import aiohttp
from multidict import MultiDict
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from twilio.base.exceptions import TwilioException, TwilioRestException, TwilioServiceException
from twilio.http.async_http_client import AsyncTwilioHttpClient
from twilio.request_validator import RequestValidator
from twilio.rest import Client
from twilio.twiml import TwiML

from gateway.channels.base import ChannelError, Failure
from gateway.channels.twilio.failures import classify

logger = logging.getLogger(__name__)


class Account:
    """Build it inside the running loop, which its HTTP session binds to."""

    def __init__(self, sid: str, auth_token: str, public_url: str, api_url: str | None = None) -> None:
        self._public_url = public_url
        self._warned = False
        self._validator = RequestValidator(auth_token)
        # `max_retries` stays unset, because it would post a message twice.
        self._client = Client(sid, auth_token, http_client=AsyncTwilioHttpClient())
        if api_url:
            self._client.api.base_url = api_url
            self._client.edge = self._client.region = None

    @contextmanager
    def api(self) -> Iterator[Any]:
        """The REST client, with its failures raised as `ChannelError`."""
        try:
            yield self._client
        except (TwilioRestException, TwilioServiceException) as error:
            raise classify(error.code, error.status) from None
        except TwilioException:  # All that the SDK says when a page of a list fails.
            raise ChannelError(Failure.OUTAGE, "Twilio did not list our messages") from None
        except (aiohttp.ClientError, OSError):
            raise ChannelError(Failure.OUTAGE, "no answer from Twilio") from None

    def callback_url(self, path: str, **query: str) -> str:
        return f"{self._public_url}{path}?{urlencode(query, quote_via=quote)}"

    async def signed_form(self, request: Request, *required: str) -> MultiDict[str]:
        """The webhook's fields. The signature covers the public URL, whatever host a proxy names."""
        form = MultiDict(parse_qsl((await request.body()).decode("latin-1"), keep_blank_values=True))
        query = request.scope["query_string"].decode("latin-1")
        url = self._public_url + request.scope["path"] + (f"?{query}" if query else "")
        if not self._is_signed(url, form, request.headers.get("X-Twilio-Signature", "")):
            self._warn_once()
            raise HTTPException(HTTPStatus.FORBIDDEN, "The Twilio signature is missing or wrong.")
        if missing := [field for field in required if not form.get(field)]:
            raise HTTPException(HTTPStatus.BAD_REQUEST, f"Missing: {', '.join(missing)}.")
        return form

    async def close(self) -> None:
        await self._client.http_client.close()

    def _is_signed(self, url: str, form: MultiDict[str], signature: str) -> bool:
        """`validate` always signs twice, with the port and without, so the URL as it is gets a try first."""
        if hmac.compare_digest(self._validator.compute_signature(url, form).encode(), signature.encode()):
            return True
        return bool(self._validator.validate(url, form, signature))

    def _warn_once(self) -> None:
        """Once, because anyone who can reach the public address could otherwise fill the log."""
        if not self._warned:
            self._warned = True
            logger.warning("Refused a webhook's signature: check GATEWAY_PUBLIC_URL and TWILIO_AUTH_TOKEN")


def twiml_response(document: TwiML | str) -> Response:
    return Response(str(document), media_type="text/xml")
