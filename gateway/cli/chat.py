"""`gateway chat`: a terminal stands in for one person's handset."""

import sys
import threading
from contextlib import suppress
from http import HTTPStatus
from queue import Empty, SimpleQueue
from typing import Any, Final

import httpx

from gateway.files.errors import BadInput
from gateway.service.settings import load_settings

REFRESH_SECONDS: Final = 0.5


class Conversation:
    """Replies are shown from the feed like all else, so each message appears once and in order."""

    def __init__(self, client: httpx.Client, person: str) -> None:
        self._client = client
        self._person = person
        self._after: int | None = None

    def say(self, text: str) -> None:
        response = self._request("POST", json={"from": self._person, "text": text})
        if response.is_error:
            print(_detail(response), file=sys.stderr)

    def news(self) -> list[dict[str, Any]]:
        """What has come since the last call; the first time, the latest few messages."""
        after = {} if self._after is None else {"after": self._after}
        response = self._request("GET", params={"to": self._person, **after})
        try:
            messages: list[dict[str, Any]] = response.json()["messages"]
        except (ValueError, LookupError, TypeError):
            raise BadInput(
                f"Cannot chat as {self._person} at {self._client.base_url}: {_detail(response)}"
            ) from None
        self._after = messages[-1]["id"] if messages else self._after or 0
        return messages

    def _request(self, method: str, **arguments: Any) -> httpx.Response:
        url = self._client.base_url
        try:
            response = self._client.request(method, "/api/messages", **arguments)
        except httpx.TransportError:
            raise BadInput(f"No gateway answers at {url}. Start `gateway serve`, or give --url.") from None
        if response.status_code == HTTPStatus.UNAUTHORIZED:
            raise BadInput(f"GATEWAY_API_TOKEN: refused by {url}. {_detail(response)}")
        return response


def run(person: str, url: str) -> None:
    with _client(url) as client:
        conversation = Conversation(client, person)
        recent = conversation.news()
        if sys.stdin.isatty():
            print(f"You are {person}. Type a message, or ? for help. Ctrl-D ends the chat.")
            _show(recent)
        _converse(conversation, _typed_lines())


def _client(url: str) -> httpx.Client:
    token = load_settings().gateway_api_token
    if token is None:
        raise BadInput("GATEWAY_API_TOKEN: not set. Run this beside the .env file that `gateway init` wrote.")
    headers = {"Authorization": f"Bearer {token.get_secret_value()}"}
    with suppress(httpx.InvalidURL):
        if httpx.URL(url).scheme in ("http", "https"):
            # A proxy named in the environment would be handed the token, and cannot reach this machine.
            return httpx.Client(base_url=url, headers=headers, timeout=15, trust_env=False)
    raise BadInput(f"--url: write it as http://host:port, not {url}.")


def _converse(conversation: Conversation, lines: SimpleQueue[str | None]) -> None:
    while True:
        try:
            line = lines.get(timeout=REFRESH_SECONDS)
        except Empty:
            line = ""
        if line is None:
            return
        if line:
            conversation.say(line)
        _show(conversation.news())


def _typed_lines() -> SimpleQueue[str | None]:
    """Ends with None. A thread reads them, so that messages can arrive while nobody types."""
    lines: SimpleQueue[str | None] = SimpleQueue()

    def read() -> None:
        # Not `sys.stdin`, whose lock a blocked thread would still hold when the interpreter exits.
        with open(sys.stdin.fileno(), encoding=sys.stdin.encoding, errors="replace", closefd=False) as stream:
            for line in stream:
                lines.put(line.strip())
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    return lines


def _show(messages: list[dict[str, Any]]) -> None:
    for message in messages:
        # Other people's words are quoted in alerts, and must not drive the terminal.
        text = "".join(each for each in message["text"] if each.isprintable() or each == "\n")
        print(f"{message['kind']:<6} < {text}", flush=True)


def _detail(response: httpx.Response) -> str:
    try:
        return str(response.json()["detail"])
    except (ValueError, LookupError, TypeError):
        return f"It answered {response.status_code}, and does not seem to be a gateway."
