"""`gateway backup`: a consistent copy of a database."""

from pathlib import Path

from gateway.store.backup import back_up


def run(db: Path, out: Path) -> None:
    back_up(db, out)
    print(f"Wrote {out}. To use it: gateway serve --db {out}")
