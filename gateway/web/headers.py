"""Headers on every response: a page runs only our own files, is never framed, and is never cached."""

from typing import Final

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS: Final = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",  # Under no-referrer a form's Origin is "null".
    "X-Content-Type-Options": "nosniff",
}
_ENCODED: Final = {name.lower().encode(): value.encode() for name, value in _HEADERS.items()}


class SafetyHeaders:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                own = [header for header in message.get("headers", ()) if header[0] not in _ENCODED]
                message["headers"] = [*own, *_ENCODED.items()]
            await send(message)

        await self._app(scope, receive, send_with_headers)
