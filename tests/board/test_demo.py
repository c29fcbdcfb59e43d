"""The demo as a visitor at a terminal meets it."""

import asyncio
import io
import re

import httpx
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput
from rich.console import Console

from gateway.cli.demo import Demo
from gateway.cli.listening import listen

from .harness import code_in


async def printed(screen, pattern):
    async with asyncio.timeout(60):
        while not (found := re.search(pattern, screen.getvalue())):  # noqa: ASYNC110 - a file gives no signal
            await asyncio.sleep(0.02)
    return found[0]


async def test_a_visitor_takes_a_role_sends_a_text_and_sees_it_on_the_board(tmp_path):
    screen = io.StringIO()
    with (
        create_pipe_input() as keys,
        create_app_session(keys, DummyOutput()),
        listen("127.0.0.1", 0) as listener,
    ):
        demo = Demo(1, Console(file=screen, width=200), is_attended=True)
        playing = asyncio.create_task(demo.run(tmp_path / "demo.db", listener))
        link = await printed(screen, r"http\S+")
        keys.send_text("/master\nPIW 7\n")
        await printed(screen, r"master < #\d+ 7 in the water")
        async with httpx.AsyncClient(trust_env=False, follow_redirects=True, timeout=60) as http:
            assert "7 in the water" in (await http.post(link, data=code_in(link))).text.lower()
        keys.send_text("\x04")
        await playing
    assert "gateway init" in screen.getvalue()
