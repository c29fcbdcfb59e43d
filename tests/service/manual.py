import re
import textwrap
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def example(page: str, language: str) -> str:
    """The one block of code in this language on a page of the manual."""
    [block] = re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)
    return textwrap.dedent(block)
