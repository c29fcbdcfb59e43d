"""Times the parser, shows how its time grows with the text, and can fuzz it for as long as asked.

Run from the repository's root: python -m benchmarks.parse [--fuzz SECONDS]
"""

import argparse
import time
import timeit
from collections.abc import Callable
from functools import partial
from random import Random

from gateway.parsers import Parser
from tests.parsers.fuzzing import check_reading, random_text
from tests.parsers.harbour import PARSER, PLAN

MESSAGES = (
    "TENDER3 DEP 112 POB",
    "BUS7 ARR RC1 44",
    "110",
    "Tender three has left the ship with 112 people, heading to Pier 4, ETA 1430",
)
REPEATED = (
    "TENDER3 DEP 112 POB; ",
    "1 ",
    "12 red ",
    "LS1 RC1 ",
    "one ",
    "tender ",
    "departid qwertyu ",
    "will not, ",
    "correction 4 ",
    "dep arr ",
    "RC1 count ",
    "1,",
    "9",
    "a",
    "é\u200b",
    "> ",
    "LS2 fermé, ",
    "IN Chinwe Okafor\n",
    "METHANE E ",
    "TAGS 1-2 ",
    "beds 4 red ",
)
LONGEST_TEXT = 4096


def milliseconds(action: Callable[[], object], number: int, rounds: int = 2000) -> float:
    """The best of many short rounds, which is the one that other work on the machine disturbed least."""
    return 1000 * min(timeit.repeat(action, repeat=rounds, number=number)) / number


def time_messages() -> None:
    print(f"build a parser: {milliseconds(partial(Parser, PLAN.places, PLAN.units), 1):.2f} ms")
    for text in MESSAGES:
        print(f"{milliseconds(partial(PARSER.read, text), 5):.3f} ms  {text}")


def time_growth() -> None:
    print(f"at {LONGEST_TEXT} characters, and as a multiple of the time at a quarter of that (4 is linear):")
    for piece in REPEATED:
        text = (piece * LONGEST_TEXT)[:LONGEST_TEXT]
        whole, quarter = (
            milliseconds(partial(PARSER.read, each), 1, 15) for each in (text, text[: len(text) // 4])
        )
        print(f"{whole:6.1f} ms  x{whole / quarter:.1f}  {piece!r}")


def fuzz(seconds: float) -> None:
    end = time.monotonic() + seconds
    seed = 0
    while time.monotonic() < end:
        check_reading(random_text(Random(seed)))
        seed += 1
    print(f"fuzzed {seed:,} texts in {seconds:.0f} s without a fault")


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--fuzz", type=float, metavar="SECONDS")
    if seconds := options.parse_args().fuzz:
        fuzz(seconds)
    else:
        time_messages()
        time_growth()
