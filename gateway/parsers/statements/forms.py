"""What may follow each topic's keyword. A text that does not fit is left to be read otherwise."""

import re
from collections.abc import Callable
from typing import Final

from gateway.parsers.remarks import Condition, Detail, Remark, Seen, Topic
from gateway.parsers.senses import PREPOSITIONS, PUNCTUATION, S, Sense
from gateway.parsers.statements.casualties import read_responder
from gateway.parsers.statements.first_notice import read_methane
from gateway.parsers.statements.opening import Opening, Read, keyword_of
from gateway.parsers.statements.people import read_sighting, read_where
from gateway.parsers.tokens import first
from gateway.parsers.vocabulary import arguments, key_of
from gateway.parsers.words.normalise import fold
from gateway.plan import UnitKind

Form = Callable[[Opening, Read], Remark | None]

_ACTS_ALONE: Final = frozenset(
    {Topic.ROLL_CALL, Topic.SAFE, Topic.HURT, Topic.MET, Topic.DONE, Topic.PRESS, Topic.APPROVAL}
)
_ASKED_AS: Final[dict[str, Topic]] = {
    "methane": Topic.RECORD,
    **dict.fromkeys(Detail, Topic.RECORD),
    "casualties": Topic.CASUALTIES,
}
_AFTER_AN_ANSWER: Final = {
    Topic.SAFE: PUNCTUATION | PREPOSITIONS | {S.FILLER, S.AND, S.WITH, S.NOW, S.HOME, S.SOMEWHERE, S.BUT},
    Topic.HURT: frozenset(Sense) - {S.PEOPLE, S.PASSENGERS},
}
"""`Safe travels` and `hurt people here` answer no roll call."""
_HOURS: Final = re.compile(
    r"(?:[^\W\d_]+ ){0,2}(\d{1,4}) ?(?:h|hrs?|hours?|horas?|heures?)?(?: [^\W\d_]+){0,2}"
)


def read_form(opening: Opening, read: Read) -> Remark | None:
    heading, rest = opening.heading, opening.rest
    if heading == "status":
        named = keyword_of(rest, "topics")
        return _question(named[0]) if named and not rest[named[1] :].strip("?. ") else None
    is_asked = rest == "?" or (not rest and heading not in {*_ACTS_ALONE, Topic.START})
    if is_asked and opening.is_first:
        return _question(heading)
    form = _FORMS.get(heading)
    return form(opening, read) if form else None


def _question(heading: str) -> Remark | None:
    if heading in {*Seen, Topic.WHERE, "status"}:
        return None
    return Remark(_ASKED_AS.get(heading) or Topic(heading), asks=True)


def _methane(opening: Opening, _: Read) -> Remark | None:
    return Remark(Topic.RECORD, details=read_methane(opening.rest), is_methane=True) if opening.rest else None


def _detail(opening: Opening, read: Read) -> Remark | None:
    """A unit's position is not the incident's."""
    is_of_the_scene = opening.is_first or (opening.name is not None and opening.name.kind is None)
    is_a_units = opening.heading == Detail.POSITION and first(read(opening.rest), {S.UNIT})
    if not (opening.rest and is_of_the_scene) or is_a_units or opening.rest.endswith("?"):
        return None
    return Remark(Topic.RECORD, details={Detail(opening.heading): opening.rest})


def _scene(opening: Opening, _: Read) -> Remark | None:
    words = opening.rest.split()
    for start, length in ((0, 2), (1, 2), (0, 1), (1, 1), (2, 1)):
        state = arguments("stable", "unstable").get(key_of(" ".join(words[start : start + length])))
        if (
            state
            and all(key_of(word) in arguments("is") for word in words[:start])
            and "?" not in opening.rest
        ):
            return Remark(Topic.SCENE, condition=Condition(state), text=" ".join(words[start + length :]))
    return None


def _numbered(opening: Opening, _: Read) -> Remark | None:
    """`PHASE 4`, `APPROVE 31`, `MISSING 2`; or the keyword alone."""
    found = re.fullmatch(r"#?(\d{1,6})?[. ]*", opening.rest)
    if (
        found is None
        or not opening.is_first
        or (opening.heading == Topic.MISSING and not opening.is_deliberate)
    ):
        return None
    topic = Topic(opening.heading)
    return Remark(topic, asks=topic is Topic.MISSING, count=int(found[1]) if found[1] else None)


def _alone(opening: Opening, _: Read) -> Remark | None:
    return Remark(Topic(opening.heading)) if opening.is_first and not opening.rest else None


def _free_text(opening: Opening, _: Read) -> Remark | None:
    return Remark(Topic(opening.heading), text=opening.rest) if opening.is_first and opening.rest else None


def _need(opening: Opening, _: Read) -> Remark | None:
    is_a_wish = key_of(opening.rest).partition(" ")[0] in arguments("not_a_need")
    if not opening.rest or is_a_wish or opening.rest.endswith("?"):
        return None
    where = f" ({opening.subject})" if opening.subject else ""
    return Remark(
        Topic.NEED, subject=None if opening.new_units else opening.subject, text=opening.rest + where
    )


def _met(opening: Opening, _: Read) -> Remark | None:
    number = re.fullmatch(r"[n#]? ?(\d{1,6})\.?", fold(opening.rest))
    if not opening.is_first or not (number or opening.is_deliberate or not opening.rest):
        return None
    return Remark(Topic.MET, count=int(number[1])) if number else Remark(Topic.MET, text=opening.rest)


def _done(opening: Opening, _: Read) -> Remark | None:
    fits = re.fullmatch(r"[\d ,#.]*", opening.rest) and (opening.rest or opening.is_deliberate)
    return (
        Remark(Topic.DONE, text=" ".join(re.findall(r"\d{1,6}", opening.rest)[:20]))
        if fits and opening.is_first
        else None
    )


def _storm(opening: Opening, _: Read) -> Remark | None:
    key = key_of(opening.rest) if opening.is_first else ""
    if key in arguments("off"):
        return Remark(Topic.STORM)
    hours = _HOURS.fullmatch(key)
    words = re.findall(r"[^\W\d_]+", key)
    return (
        Remark(Topic.STORM, count=int(hours[1])) if hours and set(words) <= set(arguments("hours")) else None
    )


def _answer_to_roll_call(opening: Opening, read: Read) -> Remark | None:
    """`SAFE`, `SAFE at home`, `HURT left ankle`, `SAFE FOR driver7`."""
    topic, (word, _, rest) = Topic(opening.heading), opening.rest.partition(" ")
    if key_of(word) in arguments("for") and rest:
        person, _, rest = rest.partition(" ")
        return Remark(topic, subject=person.strip(",.:"), text=rest) if opening.is_first else None
    words = read(opening.rest)
    if "?" in opening.rest or (words[1].sense is S.NUMBER and not opening.is_deliberate):
        return None
    if not opening.is_deliberate and words[1].sense not in _AFTER_AN_ANSWER[topic]:
        return None
    is_own = opening.name is None or isinstance(opening.name.kind, UnitKind)
    if not is_own or (topic is Topic.HURT and opening.name):
        return None
    return Remark(topic, text=opening.rest)


_FORMS: Final[dict[str, Form]] = {
    "methane": _methane,
    **dict.fromkeys(Detail, _detail),
    **dict.fromkeys(Seen, read_sighting),
    **dict.fromkeys((Topic.PHASE, Topic.APPROVAL, Topic.MISSING), _numbered),
    **dict.fromkeys((Topic.ROLL_CALL, Topic.PRESS), _alone),
    **dict.fromkeys((Topic.TELL, Topic.LESSON), _free_text),
    **dict.fromkeys((Topic.SAFE, Topic.HURT), _answer_to_roll_call),
    Topic.SCENE: _scene,
    Topic.NEED: _need,
    Topic.MET: _met,
    Topic.DONE: _done,
    Topic.STORM: _storm,
    Topic.RESPONDER: read_responder,
    Topic.WHERE: read_where,
}
