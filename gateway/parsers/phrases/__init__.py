"""From words to phrases: figures with their nouns, times, and names with their prepositions."""

from collections.abc import Callable, Sequence
from typing import Final

from gateway.parsers.phrases import context, corrections, details, figures, lengths, offsets, roles, times
from gateway.parsers.senses import EVERYONE, NAMES, VERBS, S
from gateway.parsers.tokens import Token

# The order matters: each number is claimed by the first stage that can explain it, and counts come last.
_STAGES: Final[tuple[Callable[[Sequence[Token]], Sequence[Token]], ...]] = (
    context.read_initials,
    context.read_triage_terms,
    context.read_in_context,
    context.read_split_verbs,
    offsets.read_offsets,
    context.without_fillers,
    details.read_details,
    lengths.read_lengths,
    times.expect_arrivals,
    times.read_times,
    figures.read_qualifiers,
    figures.read_figures,
    roles.read_roles,
    roles.read_idioms,
    corrections.apply_corrections,
)


# A text of these senses alone, such as `TENDER3 DEP 112 POB`, gives some stages nothing to do.
_CORE: Final = frozenset({S.STOP, S.NUMBER, *NAMES, *VERBS, *EVERYONE})
_IDLE_FOR_CORE: Final = (
    context.read_initials,
    context.read_triage_terms,
    offsets.read_offsets,
    context.without_fillers,
    lengths.read_lengths,
    corrections.apply_corrections,
)
_CORE_STAGES: Final = tuple(stage for stage in _STAGES if stage not in _IDLE_FOR_CORE)


def read_phrases(tokens: Sequence[Token]) -> Sequence[Token]:
    for stage in _CORE_STAGES if _CORE.issuperset([token.sense for token in tokens]) else _STAGES:
        tokens = stage(tokens)
    return tokens
