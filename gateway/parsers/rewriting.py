"""Rules that replace a few neighbouring tokens by what they mean together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TypeVar

from gateway.parsers.senses import Sense
from gateway.parsers.tokens import Token

Action = Callable[..., Sequence[Token] | None]
_Action = TypeVar("_Action", bound=Action)
Senses = Sense | Collection[Sense]


@dataclass(frozen=True, slots=True)
class _Rule:
    pattern: tuple[frozenset[Sense], ...]
    unless: frozenset[Sense]
    action: Action

    def fits(self, ahead: list[Token]) -> bool:
        size = len(self.pattern)
        if len(ahead) < size:
            return False
        for depth in range(1, size):
            if ahead[-1 - depth].sense not in self.pattern[depth]:
                return False
        return len(ahead) == size or ahead[-1 - size].sense not in self.unless


class Rules:
    """One pass from left to right, in which the first rule that fits is applied.

    A replacement is looked at again only if it is shorter than what it replaced, so a pass takes linear time.
    """

    def __init__(self) -> None:
        self._by_first_sense: dict[Sense, list[_Rule]] = defaultdict(list)

    def on(self, *pattern: Senses, unless: Senses = ()) -> Callable[[_Action], _Action]:
        """Pass tokens that fit `pattern`, and are not followed by `unless`, to the decorated function.

        It returns their replacement, or None to decline.
        """

        def register(action: _Action) -> _Action:
            rule = _Rule(tuple(map(_as_set, pattern)), _as_set(unless), action)
            for sense in rule.pattern[0]:
                self._by_first_sense[sense].append(rule)
            return action

        return register

    def __call__(self, tokens: Sequence[Token]) -> list[Token]:
        done: list[Token] = []
        ahead = list(reversed(tokens))
        while ahead:
            rules = self._by_first_sense.get(ahead[-1].sense)
            if not (rules and _shorten(ahead, rules)):
                done.append(ahead.pop())
        return done


def _shorten(ahead: list[Token], rules: list[_Rule]) -> bool:
    """Apply one rule to the top of the stack, and say whether that left fewer tokens."""
    for rule in rules:
        if rule.fits(ahead):
            size = len(rule.pattern)
            replacement = rule.action(*reversed(ahead[-size:]))
            if replacement is not None:
                ahead[-size:] = reversed(replacement)
                return len(replacement) < size
    return False


def _as_set(senses: Senses) -> frozenset[Sense]:
    return frozenset({senses} if isinstance(senses, Sense) else senses)
