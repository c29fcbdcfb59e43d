"""The files in config/, which the wheel carries inside the package."""

from pathlib import Path

import gateway


def shipped(name: str) -> Path:
    package = Path(gateway.__file__).parent
    installed = package / "config" / name
    return installed if installed.exists() else package.parent / "config" / name
