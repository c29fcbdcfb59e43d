"""Consistent copies of a live database. Copying the file itself would miss what is still in its WAL."""

import glob
import sqlite3
import tempfile
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput
from gateway.store.schema import reading

BACKUPS_KEPT: Final = 12


def back_up(database: Path, out: Path) -> None:
    """Writes one self-contained file, which appears whole or not at all."""
    if out.exists():
        raise BadInput(f"{out}: already exists. A backup overwrites nothing.")
    with reading(database) as source:
        try:
            with tempfile.TemporaryDirectory(dir=out.parent, prefix=".backup-") as folder:
                _copy(source, Path(folder, out.name)).rename(out)
        except (OSError, sqlite3.Error) as error:
            raise BadInput(f"{out}: cannot be written: {getattr(error, 'strerror', error)}.") from None


def back_up_into(database: Path, folder: Path, now: datetime) -> None:
    """Adds a dated backup to the folder, and only then deletes the oldest."""
    latest = folder / f"{database.stem}-{now:%Y%m%dT%H%M%SZ}.db"
    back_up(database, latest)
    # The latest is set apart because a clock that has been put back makes it look the oldest.
    others = sorted(set(folder.glob(f"{glob.escape(database.stem)}-????????T??????Z.db")) - {latest})
    for old in others[: 1 - BACKUPS_KEPT]:
        old.unlink()


def _copy(source: sqlite3.Connection, path: Path) -> Path:
    path.touch(mode=0o600)
    with closing(sqlite3.connect(path)) as copy:
        source.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")
    return path
