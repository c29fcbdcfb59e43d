"""Refuses an oversized request before any route sees it. Starlette's own limit would not say what it is."""

from http import HTTPStatus
from typing import Final

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST_BYTES: Final = 64 * 1024


class RequestLimit:
    def __init__(self, app: ASGIApp, exempt: str) -> None:
        """The route at `exempt` takes a file, and sets its own limit once it knows the sender."""
        self._app = app
        self._exempt = exempt

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"] == self._exempt:
            return await self._app(scope, receive, send)
        try:
            body = await body_within(Request(scope, receive), MAX_REQUEST_BYTES)
        except ClientDisconnect:
            return None
        if body is None:
            reason = f"The request is over {MAX_REQUEST_BYTES // 1024} KiB. Nothing was counted."
            refusal = JSONResponse({"detail": reason}, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
            return await refusal(scope, receive, send)
        unread: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, replay, send)


async def body_within(request: Request, limit_bytes: int) -> bytes | None:
    if int(request.headers.get("content-length", 0)) > limit_bytes:
        return None
    body = bytearray()
    async for chunk in request.stream():  # A chunked request declares no length.
        body += chunk
        if len(body) > limit_bytes:
            return None
    return bytes(body)
