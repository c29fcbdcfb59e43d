"""Recognise text that no responder wrote: the gateway's own, forwarded or quoted back, and robots' replies."""

import re
from typing import Final

from gateway.parsers.vocabulary import table

_WRAPPING: Final = re.compile(
    r"""(?:
          [^\w#]{1,20}
        | (?:fwd?|re|rv|tr)[ ]?:
        | (?:forwarded|mensaje|message)[ ](?:message|reenviado|transfere|from[ ][^:\n]{1,40})
        | (?:exercise|ejercicio|exercice)\b
    ){0,8}+""",
    re.VERBOSE,
)
_REACTION: Final = re.compile(
    r"""\W{0,4}(?:
          (?:dis)?liked | loved | laughed[ ]at | emphasi[sz]ed | questioned | (?:reacted|removed)[ ][^"“«]{1,30}
        | (?:no[ ])?(?:le|me)[ ](?:gust|encant)\w{1,2} | a[ ](?:aime|adore|reagi[^"“«]{1,20}) | j?'?aime
        | (?<=[^\w\s])[ ]?to
    )[ ]?:?[ ]?["“«]""",
    re.VERBOSE,
)
_OWN_OPENING: Final = re.compile(r"mro:|(?:alert[ae]?|sitrep)[ ]\d{1,6}(?::|[ ]\S)")
_NUMBERED_OPENING: Final = re.compile(r"#\d{1,6}[ ]|q\d{1,6}\b")
_PERSONAL_WORDS: Final = 4


def is_automatic(folded: str) -> bool:
    wrapping = _WRAPPING.match(folded)
    body = folded[wrapping.end() if wrapping else 0 :]
    if _REACTION.match(folded) or _OWN_OPENING.match(body):
        return True
    if _NUMBERED_OPENING.match(body):
        return not _is_personal(body)
    return _has_telltale(folded)


def refers_to(folded: str) -> str | None:
    """The `#` or `q` that a person's own remark on a report or query opens with."""
    return folded.lstrip()[0] if _NUMBERED_OPENING.match(folded.lstrip()) else None


def _is_personal(body: str) -> bool:
    return len(body.split()) <= _PERSONAL_WORDS + 1 and not _has_telltale(body)


def _has_telltale(folded: str) -> bool:
    if len(folded) < 12:
        return False
    words = f" {' '.join(re.findall(r'[a-z]+', folded))} "
    return any(f" {phrase} " in words for phrase in table("automatic"))
