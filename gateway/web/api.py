"""The routes behind the bearer token."""

import json
import secrets
import uuid
from collections.abc import Awaitable, Callable
from datetime import datetime
from http import HTTPStatus
from typing import Annotated, Any, Final, Self

from fastapi import APIRouter, Depends, HTTPException, Query, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from prometheus_client import CONTENT_TYPE_LATEST
from pydantic import BaseModel, ConfigDict, Field, SecretStr

from gateway.messages import MAX_TEXT_CHARACTERS, Address, Incoming, Medium, Purpose
from gateway.store.outbox import Entry
from gateway.web.backend import Backend

FEED_PAGE: Final = 200
FEED_RECENT: Final = 10

Label = Annotated[str, Field(min_length=1, max_length=200)]
Bearer = Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))]


class Submission(BaseModel):
    # A misspelt `id` that was ignored would let a retry count twice.
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    sender: Label = Field(alias="from")
    text: str
    id: Label | None = None

    def incoming(self, now: datetime) -> Incoming:
        """Ids are kept apart by sender, so that two scripts which both count from 1 lose nothing."""
        key = json.dumps([self.sender, self.id]) if self.id else uuid.uuid4()
        return Incoming(f"api:{key}", Address(Medium.API, self.sender), self.text, now)


class Reply(BaseModel):
    reply: str


class FeedMessage(BaseModel):
    id: int
    time: datetime
    kind: Purpose
    text: str
    full_text: str

    @classmethod
    def of(cls, entry: Entry) -> Self:
        said = entry.message
        return cls(id=entry.id, time=said.time, kind=said.purpose, text=said.text, full_text=said.full_text)


class Feed(BaseModel):
    messages: list[FeedMessage]


def api_router(backend: Backend, token: SecretStr | None) -> APIRouter:
    router = APIRouter(dependencies=[Depends(_guard(token))])

    @router.post("/api/messages")
    async def submit(submission: Submission) -> Reply:
        """Takes a message as if it had been texted."""
        if len(submission.text) > MAX_TEXT_CHARACTERS:
            reason = f"The text is over {MAX_TEXT_CHARACTERS:,} characters. Nothing was counted."
            raise HTTPException(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)
        return Reply(reply=await backend.submit(submission.incoming(backend.now())))

    @router.get("/api/messages")
    async def feed(to: Label, after: Annotated[int | None, Query(ge=0, lt=2**63)] = None) -> Feed:
        """What was addressed to a person, oldest first: after the given id, or else the latest few."""
        person = await backend.identify(Address(Medium.API, to))
        if person is None:
            raise HTTPException(HTTPStatus.NOT_FOUND, "Nobody has that id or address.")
        if after is None:
            entries = await backend.outbox.latest_to(person, FEED_RECENT)
        else:
            entries = await backend.outbox.addressed_to(person, after, FEED_PAGE)
        return Feed(messages=[FeedMessage.of(entry) for entry in entries])

    @router.get("/api/picture")
    async def picture() -> dict[str, Any]:
        """The tallies and open queries."""
        return await backend.picture()

    @router.get("/metrics")
    async def metrics() -> Response:
        return Response(await backend.exposition(), media_type=CONTENT_TYPE_LATEST)

    return router


def _guard(token: SecretStr | None) -> Callable[[Bearer], Awaitable[None]]:
    async def require_token(bearer: Bearer) -> None:
        if token is None:
            reason = "The API is off, because the service has no GATEWAY_API_TOKEN."
        elif bearer and secrets.compare_digest(
            bearer.credentials.encode(), token.get_secret_value().encode()
        ):
            return
        else:
            reason = "The bearer token is missing or wrong."
        raise HTTPException(HTTPStatus.UNAUTHORIZED, reason, {"WWW-Authenticate": "Bearer"})

    return require_token
