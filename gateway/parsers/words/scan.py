"""Cut a folded text into runs of letters, runs of digits and marks. Emoji and quotes fall away."""

import re
from typing import Final

from gateway.parsers.reading import ClockTime
from gateway.parsers.senses import S, Sense
from gateway.parsers.tokens import Token

# Every repeat that can fail is bounded, which keeps the scan linear.
_SHAPES: Final = re.compile(
    r"""(?![ ])(?:
      (?P<plain_word>[a-z]{2,}+(?=[ ]|$) | [a-z]{3,}+(?=\d{1,3}[ ]))  # Most are, and are spared the rest.
    | (?P<detail>
          (?:https?://|www\.)\S+
        | (?<![\w.])[\w.]{1,40}+@[a-z]{2,30}\.[a-z]{2,10}\b
        | (?<!\w)(?=[-+(nsew]?\d)(?:
              \+\d{8,15} | \d{10,11}(?!\d)                                            # telephone
            | (?:\+?1[-. ]?)?(?:\(\d{3}\)[ ]?|[2-9]\d\d[-. ])[2-9]\d\d[-. ]\d{4}(?!\d)
            | [2-9]\d\d-\d{4}(?!\d)
            | \d{4}-\d\d-\d\d(?:t(?=\d))? | \d\d?/\d\d?/(?:20)?\d\d(?![\d/])          # date
            | \d{6}z\b | \d{4,6}(?:\.\d{1,3})?[ns][ ,/]{0,2}\d{4,7}(?:\.\d{1,3})?[ew]\b
            | [nsew]?\d{1,3}[ ]?°(?:[ ]?\d\d?(?:[.,]\d{1,4})?['\u2032])?                     # position
              (?:[ ]?\d\d?(?:\.\d{1,4})?(?:"|''))?(?:[ ]?[nsewocf]\b)?
            | \d{1,3}[-° ]\d\d?(?:\.\d{1,4})?[nsew]\b | \d{1,3}[-° ]\d\d\.\d{1,4}[ ][nsew]\b
            | [ns]\d\d?[- ]\d\d(?:\.\d{1,4})?[ ,/]{1,2}[ew]\d{2,3}[- ]\d\d(?:\.\d{1,4})?(?!\d)
            | \d\d?[ ]\d\d[ ][ns],?[ ]\d{2,3}[ ]\d\d[ ][ew]\b
            | \d{1,5}\.\d{1,8}[ ]?[nsew]\b | -?\d{1,3}\.\d{4,10}
            | \d\d?\.\d{1,3},?[ ]?-\d{2,3}\.\d{1,3}
            | (?:24/7|10-4)(?![\d-])
          )
        | [$€£][ ]?\d{1,9}(?:[.,]\d{1,3})?
      )
    | (?P<clock>(?:(?<![^\W_])\d|[01]\d|2[0-3])[:h][0-5]\d(?::[0-5]\d)?(?!\d))
    | (?P<ordinal>(?<![^\W_])\d{1,3}(?:st|nd|rd|th|er|ere|re|e|eme|ieme|do|da|ro|ra)\b)
    | (?P<lettered>\d{1,3}o{1,2}\d{1,2}(?!\d) | \d{1,3}o{1,3}\b)
    | (?P<odd_number>\d{1,3}[li]{1,2}\d{1,2} | \d{1,3}[li]\b(?!') | \b[lio]{1,2}\d{1,3})
    | (?P<number>\d+)
    | (?P<initials>\b(?:[a-z]\.){1,4}[a-z](?![a-z])\.? | \b[a-z]/[a-z](?![a-z/]))
    | (?P<word>[^\W\d_]+ | [#@&+~>¿%°±])
    | (?P<joiner>(?<=[^\W\d])-(?=\w) | (?<=\d)-(?=[^\W\d]) | (?<=\bw)/)
    | (?P<question_mark>\?+)
    | (?P<stop>[.;!\n|]+)
    | (?P<colon>[:=])
    | (?P<comma>-+(?![->]) | [,/()\[\]•])
    )""",
    re.VERBOSE,
)
_LONGEST_NUMBER: Final = 9


def scan(folded: str) -> list[Token]:
    return [_token(match) for match in _SHAPES.finditer(folded) if match.lastgroup != "joiner"]


def _token(match: re.Match[str]) -> Token:
    key = match[0]
    start, end = match.span()
    match match.lastgroup:
        case "plain_word" | "word":
            return Token(S.UNKNOWN, key, start, end)
        case "number" if len(key) <= _LONGEST_NUMBER:
            return Token(S.NUMBER, key, start, end, int(key))
        case "number":
            return Token(S.ODD_NUMBER, key, start, end)
        case "lettered":
            return Token(S.NUMBER, key, start, end, int(key.replace("o", "0")))
        case "initials":
            return Token(S.UNKNOWN, key.replace(".", ""), start, end)
        case "clock":
            return Token(S.CLOCK, key, start, end, when=_clock(key))
        case shape:
            return Token(Sense(str(shape)), key, start, end)


def _clock(key: str) -> ClockTime:
    hour, minute = re.split("[:h]", key)[:2]
    either_half = ":" in key and not hour.startswith("0") and int(hour) <= 12
    return ClockTime(int(hour), int(minute), either_half)
