"""Numbered tags, one for each survivor, with the number also as a Code 39 barcode."""

from typing import Final

from barcode import Code39

from gateway.exports.dossier import Dossier, Unavailable
from gateway.exports.pdf.typesetting import Typesetter

PREFIX: Final = "CG"
HIGHEST_NUMBER: Final = 99_999
MOST_IN_A_FILE: Final = 10_000


def tag_label(number: int) -> str:
    return f"{PREFIX}{number:05}"


def write(dossier: Dossier, typesetter: Typesetter, numbers: range) -> bytes:
    if not 1 <= len(numbers) <= MOST_IN_A_FILE:
        raise Unavailable(f"a file holds from 1 to {MOST_IN_A_FILE:,}")
    if numbers[0] < 1 or numbers[-1] > HIGHEST_NUMBER:
        raise Unavailable(f"their numbers run from 1 to {HIGHEST_NUMBER:,}")
    labels = list(map(tag_label, numbers))
    content = {
        "title": f"Tags {labels[0]} to {labels[-1]}",
        "exercise": dossier.incident.is_open and dossier.incident.is_drill,
        # A scanner types a check character unless it has been set not to, so there is none.
        "tags": [{"label": label, "bars": Code39(label, add_checksum=False).build()[0]} for label in labels],
    }
    return typesetter.typeset("tags", content, dossier.state.plan)
