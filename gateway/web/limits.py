"""Refuses an oversized request before any route sees it. Starlette's own limit would not say what it is."""

from http import HTTPStatus
from typing import Final

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST_BYTES: Final = 64 * 1024


class RequestLimit:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        try:
            body = await _body_within_limit(Request(scope, receive))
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


async def _body_within_limit(request: Request) -> bytes | None:
    if int(request.headers.get("content-length", 0)) > MAX_REQUEST_BYTES:
        return None
    body = b""
    async for chunk in request.stream():  # A chunked request declares no length.
        body += chunk
        if len(body) > MAX_REQUEST_BYTES:
            return None
    return body
