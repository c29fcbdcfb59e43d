"""The guards on the board's routes: a login that still holds, and a request from the board's own page."""

import hashlib
import secrets
from http import HTTPStatus
from typing import Annotated, Final
from urllib.parse import urlsplit

from fastapi import Cookie, Depends, Header, HTTPException, Request

from gateway.state.records import Member
from gateway.web.board.host import Host
from gateway.web.board.viewer import Viewer, viewer_for

COOKIE: Final = "gateway_login"

LoginCookie = Annotated[str, Cookie(alias=COOKIE)]


async def is_wall(request: Request) -> bool:
    return bool(request.scope["path"].startswith("/wall/"))


IsWall = Annotated[bool, Depends(is_wall)]


async def viewer_if_any(host: Host, wall: IsWall, cookie: LoginCookie = "") -> Viewer | None:
    login = await host.keys.held_by(cookie) if cookie else None
    if login is None or login.is_wall != wall:
        return None
    return await host.read(lambda engine: viewer_for(login, engine.state.directory))


MaybeViewer = Annotated[Viewer | None, Depends(viewer_if_any)]


async def _viewer(viewer: MaybeViewer) -> Viewer:
    if viewer is None:
        raise HTTPException(HTTPStatus.UNAUTHORIZED, "You are not logged in. Text BOARD for a link.")
    return viewer


LoggedIn = Annotated[Viewer, Depends(_viewer)]


def csrf_token(cookie: str) -> str:
    return hashlib.sha256(f"csrf {cookie}".encode()).hexdigest()


async def require_own_page(request: Request) -> None:
    """Browsers send Sec-Fetch-Site only to HTTPS and loopback, and Origin with every POST."""
    headers = request.headers
    if site := headers.get("sec-fetch-site"):
        is_own = site == "same-origin"
    else:
        is_own = "origin" not in headers or urlsplit(headers["origin"]).netloc == headers.get("host")
    if not is_own:
        raise HTTPException(HTTPStatus.FORBIDDEN, "That came from another site. Nothing was done.")


async def _actor(
    request: Request, viewer: LoggedIn, cookie: LoginCookie = "", x_csrf_token: Annotated[str, Header()] = ""
) -> Member:
    await require_own_page(request)
    if viewer.member is None or not secrets.compare_digest(
        x_csrf_token.encode(), csrf_token(cookie).encode()
    ):
        raise HTTPException(HTTPStatus.FORBIDDEN, "This page is out of date. Nothing was done: reload it.")
    return viewer.member


Actor = Annotated[Member, Depends(_actor)]
