"""Measures the gateway against its targets. A missed target is shown; only a wrong tally is an error."""

import argparse
import asyncio
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from rich.console import Console

from benchmarks import comparison, growth, operation
from benchmarks.results import table_of
from benchmarks.servers import ROOT

MEASURES: Final = {
    "comparison": comparison.measure,
    "growth": growth.measure,
    "alert": operation.alert,
    "restart": operation.restart,
    "memory": operation.memory,
    "help": operation.help_text,
    "segments": operation.demo_segments,
}
# These print figures of their own, which have no targets.
SCRIPTS: Final = {"parse": ["benchmarks.parse"], "names": ["benchmarks.names", "--seeds", "1"]}


def main() -> None:
    names = [*MEASURES, *SCRIPTS]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names, metavar="NAME", help="%(choices)s")
    console, rows = Console(width=130), []
    for name in parser.parse_args().only:
        console.print(f"Measuring: {name}", style="bold")
        if name in SCRIPTS:
            subprocess.run([sys.executable, "-m", *SCRIPTS[name]], cwd=ROOT, check=True)
            continue
        # Not in /tmp, which on many systems is memory, where a sync costs nothing.
        with TemporaryDirectory(prefix="bench-", dir=ROOT / ".venv") as folder:
            rows += asyncio.run(MEASURES[name](Path(folder)))
    if rows:
        console.print(table_of(rows))


if __name__ == "__main__":
    main()
