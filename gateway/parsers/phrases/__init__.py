"""From words to phrases: figures with their nouns, times, and names with their prepositions."""

from collections.abc import Callable, Sequence
from typing import Final

from gateway.parsers.phrases import context, corrections, details, figures, lengths, roles, times
from gateway.parsers.tokens import Token

# The order matters: each number is claimed by the first stage that can explain it, and counts come last.
_STAGES: Final[tuple[Callable[[Sequence[Token]], Sequence[Token]], ...]] = (
    context.read_initials,
    context.read_triage_terms,
    context.read_in_context,
    context.read_split_verbs,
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


def read_phrases(tokens: Sequence[Token]) -> Sequence[Token]:
    for stage in _STAGES:
        tokens = stage(tokens)
    return tokens
