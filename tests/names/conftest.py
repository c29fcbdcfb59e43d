from collections.abc import Callable
from pathlib import Path
from textwrap import dedent
from typing import Any

import pytest

from gateway.files.manifest import Manifest, read_manifest

Read = Callable[..., Manifest]


@pytest.fixture
def read(tmp_path: Path) -> Read:
    """Reads text as the file `list.csv`, with any overrides."""

    def read_text(text: str, *overrides: str, **options: Any) -> Manifest:
        path = tmp_path / "list.csv"
        path.write_text(dedent(text).removeprefix("\n"), encoding="utf-8")
        return read_manifest(path, overrides, **options)

    return read_text
