"""The manual's first drill, on the plan that `init` writes."""

import re
from pathlib import Path

from gateway.files.plan import load_plan
from tests.harness import Scene
from tests.service.manual import DOCS

ROW = re.compile(r"^ +\| `(\w+)` \| `(.+)` \| `(\w+)` \| `(.+)` \|$", re.MULTILINE)


def test_the_first_drill_goes_as_the_manual_says(gateway):
    gateway("init")
    scene = Scene(load_plan(Path("plan.toml")))
    rows = ROW.findall((DOCS / "operating.md").read_text("utf-8"))
    assert (rows[0][1].split()[0], rows[-1][1]) == ("DRILL", "CLOSE")
    for sender, text, reader, words in rows:
        scene.forget().say(sender, text)
        scene.wait_until(scene.now)
        assert any(words in told for told in scene.told(reader)), (text, scene.told(reader))
        assert all(each.text.startswith(("EXERCISE", "EJERCICIO")) for each in scene.messages())
