"""The tables, and how a file written by an earlier version is brought up to date.

`PRAGMA user_version` counts the migrations that a file has had. To change the schema, append a migration;
never edit one that has been released. Reading a database needs only the journal, so it migrates nothing.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput

APPLICATION_ID: Final = int.from_bytes(b"MROG")

MIGRATIONS: Final[tuple[str, ...]] = (
    """
    CREATE TABLE journal (
        position INTEGER PRIMARY KEY,
        event TEXT NOT NULL
    );

    CREATE TABLE inbox (
        position INTEGER PRIMARY KEY,
        id TEXT NOT NULL UNIQUE,
        received_at TEXT NOT NULL,
        sent_at TEXT,
        sender TEXT NOT NULL,
        group_chat TEXT,
        edits TEXT,
        about TEXT,
        said_by TEXT,
        person TEXT,
        text TEXT NOT NULL,
        reply TEXT NOT NULL
    );
    CREATE INDEX inbox_by_original ON inbox (edits) WHERE edits IS NOT NULL;

    CREATE TABLE outbox (
        id INTEGER PRIMARY KEY,
        time TEXT NOT NULL,
        person TEXT,
        purpose TEXT NOT NULL,
        priority INTEGER NOT NULL,
        text TEXT NOT NULL,
        full_text TEXT NOT NULL,
        brief TEXT NOT NULL DEFAULT '',
        buttons TEXT NOT NULL,
        about TEXT,
        tag TEXT,
        language TEXT NOT NULL,
        routes TEXT NOT NULL,
        medium TEXT,
        address TEXT,
        state TEXT NOT NULL,
        obsolete INTEGER NOT NULL DEFAULT 0,
        attempts INTEGER NOT NULL DEFAULT 0,
        misses INTEGER NOT NULL DEFAULT 0,
        alone INTEGER NOT NULL DEFAULT 0,
        due REAL NOT NULL DEFAULT 0,
        provider_id TEXT
    );
    CREATE INDEX outbox_queue ON outbox (medium, priority, id, address, due)
        WHERE state = 'waiting' AND NOT obsolete;
    CREATE INDEX outbox_by_tag ON outbox (tag) WHERE tag IS NOT NULL AND NOT obsolete;
    CREATE INDEX outbox_by_person ON outbox (person);
    CREATE INDEX outbox_by_provider_id ON outbox (provider_id) WHERE provider_id IS NOT NULL;

    CREATE TABLE bookmarks (
        channel TEXT PRIMARY KEY,
        time TEXT NOT NULL
    );

    CREATE TABLE logins (
        code TEXT PRIMARY KEY,
        cookie TEXT UNIQUE,
        person TEXT NOT NULL,
        roles TEXT NOT NULL,
        is_wall INTEGER NOT NULL,
        expires REAL NOT NULL
    );

    CREATE TABLE imports (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        request TEXT,
        account TEXT,
        refusal TEXT
    );
    """,
)


def prepare(path: Path) -> None:
    """Creates or migrates the database. A file that is not ours, or is newer, is refused untouched."""
    if not path.exists():
        path.touch(mode=0o600)
    with _connected(path, "ro") as connection:
        version = _version(connection, path)
    with _connected(path, "rw") as connection:
        connection.execute("PRAGMA journal_mode = WAL")
        for number, script in enumerate(MIGRATIONS[version:], start=version + 1):
            stamp = f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {number};"
            connection.executescript(f"BEGIN IMMEDIATE; {script} {stamp} COMMIT;")


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """A read-only connection to an existing database, which may be in use."""
    if not path.is_file():
        raise BadInput(f"{path}: no such database. `gateway serve` creates it.")
    with _connected(path, "ro") as connection:
        if _version(connection, path) == 0:
            raise BadInput(f"{path}: not a gateway database: it is empty.")
        yield connection


@contextmanager
def writing(path: Path) -> Iterator[sqlite3.Connection]:
    """One transaction on an existing database, from outside the service."""
    with reading(path):
        prepare(path)
    with _connected(path, "rw") as connection, connection:
        connection.execute("PRAGMA synchronous = FULL")
        yield connection


def uri(path: Path, mode: str) -> str:
    return f"{path.resolve().as_uri()}?mode={mode}"


@contextmanager
def _connected(path: Path, mode: str) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(uri(path, mode), uri=True)) as connection:
            yield connection
    except sqlite3.Error as error:
        foreign = error.sqlite_errorcode == sqlite3.SQLITE_NOTADB
        raise BadInput(f"{path}: {'not a gateway database' if foreign else error}.") from None


def _version(connection: sqlite3.Connection, path: Path) -> int:
    application_id, version, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if application_id != APPLICATION_ID and (application_id or version or tables):
        raise BadInput(f"{path}: not a gateway database: it belongs to another program.")
    if version > len(MIGRATIONS):
        raise BadInput(
            f"{path}: written by a newer version of the gateway (format {version}; this one reads up to "
            f"{len(MIGRATIONS)}). Upgrade to open it."
        )
    return int(version)
