"""The examples in the manual's tables are read as it says."""

import re
from pathlib import Path

import pytest

from gateway.parsers import meanings
from tests.parsers.harbour import outcome

MANUAL = (Path(__file__).parents[2] / "docs" / "reading.md").read_text("utf-8")
EXAMPLES = re.findall(r"^\| `([^`]+)` \| `([^`]+)` \|", MANUAL, re.MULTILINE)


@pytest.mark.parametrize(("text", "expected"), EXAMPLES)
def test_example(text, expected):
    assert outcome(text) == expected


def test_the_keys_it_lists_exist():
    keys = re.findall(r"`(\w+)`", "".join(re.findall(r"^\| [A-Z].* \| (`.*) \|$", MANUAL, re.MULTILINE)))
    assert EXAMPLES
    assert keys
    assert set(keys) <= set(meanings())
