"""Runs the worked examples in cases/.

# Title
1402 osc: TENDER3 DEP 112       time, sender, optionally a provider's id (SM1), text
= ship 2288, LS1.present 0      figures of the final picture; `open` lists kinds, `doubt` sums sizes
> uc alert TENDER3 112          a message of this kind (or `any`) with these words went to this person
! ls2 notice                    no such message did
"""

import json
import re
from pathlib import Path

import pytest

from gateway.briefing.gsm import segments
from tests.harness import Scene

ROW = re.compile(r"(\d{4}) (.+?)(?: (SM\w+))?: (.*)")
SERIAL = re.compile(r"(ALERT|ACK|SITREP) ?\d+|#\d+", re.IGNORECASE)


def cases():
    for path in sorted(Path(__file__).with_name("cases").glob("*.txt")):
        for block in re.split(r"^# ", path.read_text("utf-8"), flags=re.MULTILINE)[1:]:
            title, *lines = (line for line in block.splitlines() if line and not line.startswith(";"))
            yield pytest.param(lines, id=title)


def play(lines, restarting=False):
    scene = Scene(start=lines[0][:4])
    for line in lines:
        if row := ROW.fullmatch(line):
            time, sender, id, text = row.groups()
            scene.say(sender, text, id, scene.moment(time))
            if restarting:
                scene.restart()
    scene.wait_until(scene.now)
    return scene


def figure(scene, key):
    if key == "open":
        return " ".join(scene.open) or "none"
    if key == "doubt":
        return str(sum(query["size"] for query in scene.picture["open"]))
    return json.dumps(scene.figure(key))


def was_sent(scene, person, kind, *words):
    texts = (SERIAL.sub("", text) for text in scene.told(person, None if kind == "any" else kind))
    return any(all(re.search(rf"\b{word}(?!\d)", text, re.IGNORECASE) for word in words) for text in texts)


@pytest.mark.parametrize("lines", list(cases()))
def test_worked_example(lines):
    scene = play(lines)
    claims = [(line[0], line[1:]) for line in lines if not ROW.fullmatch(line)]
    assert claims
    for mark, claim in claims:
        if mark == "=":
            wanted = {key: " ".join(sorted(rest)) for key, *rest in map(str.split, claim.split(","))}
            assert {key: figure(scene, key) for key in wanted} == wanted
        else:
            assert was_sent(scene, *claim.split()) == {">": True, "!": False}[mark], claim

    read_backs = [each.text for each in scene.messages(purpose="reply") if each.text.startswith("#")]
    assert [text for text in read_backs for line in text.split("\n") if segments(line) > 1] == []


@pytest.mark.parametrize("lines", list(cases())[::3])
def test_a_restart_after_every_message_changes_nothing(lines):
    steady, restarted = play(lines), play(lines, restarting=True)
    assert restarted.picture == steady.picture
    assert restarted.sent == steady.sent
