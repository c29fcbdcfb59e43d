"""The web application. Every refusal is JSON with a `detail` in plain words."""

from collections.abc import Sequence
from http import HTTPStatus

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import SecretStr
from starlette.routing import Route

from gateway.store.errors import StorageError
from gateway.web.api import api_router
from gateway.web.backend import Backend
from gateway.web.limits import RequestLimit


def create_app(backend: Backend, webhooks: Sequence[Route], token: SecretStr | None) -> FastAPI:
    app = FastAPI(
        title="MRO gateway",
        routes=list(webhooks),
        openapi_url=None,
        exception_handlers={StorageError: _not_stored, RequestValidationError: _malformed},
    )
    app.add_middleware(RequestLimit)
    app.include_router(api_router(backend, token))
    app.add_api_route("/healthz", _alive, methods=["GET", "HEAD"])
    return app


async def _alive() -> dict[str, str]:
    return {"status": "ok"}


async def _not_stored(_: Request, error: StorageError) -> JSONResponse:
    reason = "The database cannot be written. Nothing was counted: send it again."
    return JSONResponse({"detail": reason}, HTTPStatus.SERVICE_UNAVAILABLE)


async def _malformed(_: Request, error: RequestValidationError) -> JSONResponse:
    """The default handler echoes the input, and itself fails on one that is not valid Unicode."""
    causes = [f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors()]
    if isinstance(error.body, bytes):
        causes = ["Send JSON, with Content-Type: application/json"]
    reason = "; ".join(causes).encode(errors="replace").decode()
    return JSONResponse({"detail": f"{reason}."}, HTTPStatus.UNPROCESSABLE_ENTITY)
