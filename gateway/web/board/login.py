"""Exchanging a code for a cookie."""

from datetime import timedelta
from http import HTTPStatus
from typing import Annotated, Final

from fastapi import APIRouter, Depends, Form, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from gateway.store.logins import CODE_MINUTES
from gateway.web.board.access import COOKIE, IsWall, require_own_page
from gateway.web.board.drawing import draw
from gateway.web.board.host import Host

PERSON_LIFETIME: Final = timedelta(hours=24)
WALL_LIFETIME: Final = timedelta(days=30)

router = APIRouter()


@router.get("/login")
async def ask(code: str = "") -> Response:
    """Chat apps fetch a link to preview it, so only the button on this page uses the code up."""
    return HTMLResponse(draw("login.html", code=code, minutes=CODE_MINUTES, refused=False))


@router.post("/login", dependencies=[Depends(require_own_page)])
async def log_in(request: Request, host: Host, wall: IsWall, code: Annotated[str, Form()] = "") -> Response:
    login = await host.keys.offered(code)
    if login and login.is_wall != wall:
        return RedirectResponse("../wall/login" if login.is_wall else "../board/login")
    seconds = int((WALL_LIFETIME if wall else PERSON_LIFETIME).total_seconds())
    cookie = await host.keys.redeem(code, seconds) if login else None
    if cookie is None:
        page = draw("login.html", code="", minutes=CODE_MINUTES, refused=True)
        return HTMLResponse(page, HTTPStatus.UNAUTHORIZED)
    response = RedirectResponse("./", HTTPStatus.SEE_OTHER)
    # With no path a cookie keeps to this folder, so one browser can hold both a desk's and a wall's.
    response.set_cookie(COOKIE, cookie, seconds, path=None, secure=_is_https(request), httponly=True)
    return response


def _is_https(request: Request) -> bool:
    """Behind a proxy, only the browser knows."""
    return request.headers.get("origin", str(request.url)).startswith("https:")
