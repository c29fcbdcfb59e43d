"""Attach the small words to what they govern: `to LS1`, `including 2 red`, `this is TENDER3`."""

from dataclasses import replace
from typing import Final

from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import BREAKS, MOVES, NAMES, PREPOSITIONS, S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table

read_roles: Final = Rules()
read_idioms: Final = Rules()

_WHEREABOUTS: Final = frozenset({S.WITHIN, S.SOMEWHERE, S.ABOARD})
_BEFORE_A_LOAD: Final = frozenset({S.WITH, S.AT, S.AT_OR_TO, S.PLACE})
_JOINTS: Final = BREAKS | {S.AND, S.NOW, S.HAVE}
_OF_A_LOAD: Final = frozenset({S.FIGURE, S.NOW, S.HAVE})
_VAGUE: Final = frozenset({S.SOMEWHERE, S.PIER, S.HOME})


@read_roles.on(S.NOBODY)
def _nobody(word: Token) -> list[Token]:
    return [replace(word, sense=S.FIGURE, key="0", role=S.NOBODY)]


@read_roles.on(S.SEVERAL, unless=S.FIGURE)
def _several(word: Token) -> list[Token]:
    return [word.meaning(S.ODD_NUMBER)]


@read_roles.on(S.UNIT, S.AUXILIARY, _WHEREABOUTS, {*_BEFORE_A_LOAD, *BREAKS})
@read_roles.on(S.UNIT, _WHEREABOUTS, _BEFORE_A_LOAD)
def _is_here(*words: Token) -> list[Token] | None:
    """`BUS7 is here` and `BUS7 in with 44`, but not `BUS7 here, 44 aboard`, which says who is speaking."""
    *subject, where, following = words
    return [*subject, where.meaning(S.PRESENCE), following] if where.key in table("presence") else None


@read_roles.on(S.UNIT, S.UNIT, _OF_A_LOAD)
@read_roles.on(S.UNIT, S.COMMA, S.UNIT, _OF_A_LOAD)
def _then_its_own_load(*words: Token) -> list[Token] | None:
    """In `to CUTTER1, CUTTER1 POB 143` the second name opens a report, so the two stay apart."""
    is_a_load = words[-1].sense is not S.FIGURE or words[-1].aboard
    return list(words) if words[0].role and not words[0].is_vague and is_a_load else None


@read_roles.on(NAMES, NAMES)
@read_roles.on(NAMES, S.COMMA, NAMES)
def _said_twice(name: Token, *rest: Token) -> list[Token] | None:
    """`TENDER3, TENDER3`; also `the cutter Resolute` and `LS2 Pier 4`."""
    again = rest[-1]
    if name.name is None or again.name is None:
        return None
    if name.name.id and name.name.id == again.name.id and again.role in {None, name.role}:
        return [again.over(name, again).in_role(name.role)]
    if name.name.vague and len(rest) == 1 and name.name.kind == again.name.kind:
        return [again.over(name, again).in_role(name.role)]
    return None


@read_roles.on(PREPOSITIONS, {*PREPOSITIONS, S.COLON})
def _one_preposition(one: Token, other: Token) -> list[Token]:
    kept = one if other.sense in {S.COLON, S.AT_OR_TO} else other
    return [kept.over(one, other)]


@read_roles.on(PREPOSITIONS, _VAGUE - {S.HOME}, PREPOSITIONS - {S.TO}, S.PLACE)
def _part_of_a_place(preposition: Token, _part: Token, _joint: Token, place: Token) -> list[Token]:
    return [preposition, place]


@read_roles.on(PREPOSITIONS, {S.REMARK, S.UNKNOWN}, NAMES)
@read_roles.on(PREPOSITIONS, S.REMARK, S.FROM, NAMES)
def _described(preposition: Token, word: Token, *rest: Token) -> list[Token] | None:
    """`From an overturned raft`, `from the port side of the ship`."""
    name = rest[-1]
    is_adjective = word.sense is S.REMARK or (name.sense is S.UNIT and name.is_vague)
    return [preposition, name] if is_adjective else None


@read_roles.on({*PREPOSITIONS, S.ABOARD}, S.UNIT)
@read_roles.on(PREPOSITIONS, {S.PLACE, S.UNKNOWN, *_VAGUE})
def _governed(preposition: Token, name: Token) -> list[Token]:
    role = S.AT if preposition.sense is S.WITHIN else preposition.sense
    return [name.over(preposition, name).in_role(role)]


@read_roles.on({S.INCLUDING, S.OF_THEM, S.PLUS, S.EXCEPT}, S.COLON)
def _list_follows(word: Token, colon: Token) -> list[Token]:
    return [word.over(word, colon)]


@read_roles.on({S.INCLUDING, S.OF_THEM, S.PLUS, S.EXCEPT, S.OR}, S.FIGURE)
def _qualified(word: Token, figure: Token) -> list[Token]:
    role = S.INCLUDING if word.sense is S.OF_THEM else word.sense
    return [replace(figure.over(word, figure), role=role, lead=figure.start - word.start)]


@read_roles.on(S.FIGURE, {S.FROM, S.TO}, S.FIGURE)
def _range(low: Token, _: Token, high: Token) -> list[Token]:
    return [low, high.in_role(S.OR)]


@read_roles.on(S.FIGURE, S.AUXILIARY, S.FIGURE)
@read_roles.on(S.FIGURE, S.COMMA, S.AUXILIARY, S.FIGURE)
def _and_before(figure: Token, *rest: Token) -> list[Token] | None:
    was, old = rest[-2:]
    return [figure, old.meaning(S.DETAIL).over(was, old)] if was.key in table("former") else None


@read_roles.on(S.AUXILIARY, S.FIGURE, S.NOW, S.FIGURE)
@read_roles.on(S.AUXILIARY, S.FIGURE, S.COMMA, S.NOW, S.FIGURE)
def _and_now(was: Token, old: Token, *rest: Token) -> list[Token] | None:
    return [old.meaning(S.DETAIL).over(was, old), rest[-1]] if was.key in table("former") else None


@read_roles.on(S.TO, S.FIGURE)
def _meant_for(word: Token, figure: Token) -> list[Token]:
    """`To LS1 for 45` names people who are not aboard yet."""
    return [figure.over(word, figure).in_role(S.TO)]


@read_roles.on(S.FIGURE, {S.TOTAL, S.OR_SO})
def _qualified_after(figure: Token, word: Token) -> list[Token]:
    figure = figure.over(figure, word)
    return [figure.in_role(S.TOTAL) if word.sense is S.TOTAL else replace(figure, estimate=True)]


@read_roles.on(S.OUT, S.FIGURE)
def _checked_out(out: Token, figure: Token) -> list[Token]:
    return [out.meaning(S.RELEASE), figure]


@read_roles.on(S.DEPARTURE, S.WATER)
def _went_overboard(went: Token, water: Token) -> list[Token]:
    return [water.over(went, water)]


@read_idioms.on(S.PICKUP, S.FIGURE, S.WATER, S.FIGURE)
@read_idioms.on(S.PICKUP, S.FIGURE, S.WATER, _JOINTS, S.FIGURE)
@read_idioms.on(S.PICKUP, S.FIGURE, S.WATER, _JOINTS, _JOINTS, S.FIGURE)
def _recovered(verb: Token, count: Token, water: Token, *rest: Token) -> list[Token] | None:
    """In `recovered 2 PIW, now 9 POB` the water is only where the 2 came from."""
    is_a_load = rest[-1].aboard or (rest[-1].role is S.TOTAL and len(rest) > 1)
    return [verb, count, water.meaning(S.SEA), *rest] if is_a_load else None


@read_roles.on({S.WITH, S.HAVE}, S.FIGURE, S.PICKUP, unless={S.FIGURE, *PREPOSITIONS, *NAMES})
def _embarked(joint: Token, figure: Token, participle: Token) -> list[Token] | None:
    """`With 365 embarked` is a load, not a pickup."""
    if joint.sense is S.HAVE and participle.key not in table("laden"):
        return None
    return [joint, replace(figure.over(figure, participle), aboard=True)]


@read_roles.on(S.REMAIN, S.ARRIVAL)
def _still_there(still: Token, verb: Token) -> list[Token]:
    """`Still alongside` is no new arrival."""
    return [still.meaning(S.PENDING).over(still, verb)]


@read_roles.on(S.PENDING, S.AND)
def _no_longer_pending(word: Token, joint: Token) -> list[Token]:
    """`Finished loading and left with 44`."""
    return [word.meaning(S.REMARK), joint]


@read_roles.on(S.LEFT, {S.ABOARD, S.WATER})
def _left_aboard(left: Token, where: Token) -> list[Token]:
    return [left.meaning(S.REMAIN), where]


@read_roles.on(S.TO, MOVES)
def _in_order_to(word: Token, verb: Token) -> list[Token]:
    return [word.meaning(S.FUTURE), verb]


@read_idioms.on(NAMES, S.THIS_IS, NAMES)
@read_idioms.on(NAMES, {S.COMMA, S.STOP}, S.THIS_IS, NAMES)
def _radio_call(called: Token, *rest: Token) -> list[Token] | None:
    """In `LS1, this is TENDER3` the first name is only who is being called."""
    return [called.meaning(S.DETAIL), *rest[-2:]] if called.role is None else None


@read_idioms.on({S.DETAIL, S.DURATION, S.TIME}, S.PLACE)
@read_idioms.on(S.DETAIL, {S.OUT, S.REMARK, S.DEPARTURE, S.AND}, S.PLACE)
def _distance_from(distance: Token, *rest: Token) -> list[Token] | None:
    """`2 miles from LS2` and `5 min out from LS2` give no origin."""
    is_distance = distance.role is S.WITHIN if distance.sense is S.TIME else distance.key[:1].isdecimal()
    return [distance.over(distance, rest[-1])] if is_distance and rest[-1].role is S.FROM else None


@read_idioms.on(S.THIS_IS, S.PLACE)
def _speaking_from(word: Token, place: Token) -> list[Token]:
    return [place.over(word, place).in_role(S.THIS_IS)]


@read_idioms.on({S.HEADING, S.RETURNING, S.ETA}, {S.PLACE, S.UNKNOWN})
def _bound_for(heading: Token, place: Token) -> list[Token] | None:
    if place.role not in {None, S.AT, S.AT_OR_TO, S.TO}:
        return None
    return [heading, place.in_role(S.TO)]


@read_idioms.on({S.LEAVE, S.LEFT}, {S.PLACE, S.UNKNOWN, S.UNIT})
def _left_from(verb: Token, place: Token) -> list[Token] | None:
    is_subject = place.sense is S.UNIT and not place.is_vague
    return None if place.role or is_subject else [verb, place.in_role(S.FROM)]


@read_idioms.on({S.FIGURE, *NAMES}, S.COMMA, S.DENIAL, S.COMMA, {S.FIGURE, *NAMES})
def _no_rather(wrong: Token, _before: Token, no: Token, _after: Token, right: Token) -> list[Token] | None:
    """`121, no, 112`."""
    return [wrong, no.meaning(S.CORRECTION), right] if wrong.sense is right.sense else None
