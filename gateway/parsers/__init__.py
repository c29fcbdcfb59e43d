"""Text in, reading out: offline, deterministic and linear in the length of the text.

`words` gives every word a sense from the `vocabulary` and the plan, `phrases` joins neighbours, and `clauses`
makes reports of those. A report is booked only if every number in it is explained and no word beside it could
change its meaning. Otherwise it carries a doubt, and its sender is asked.
"""

from gateway.parsers.parser import Parser, meanings
from gateway.parsers.pieces import piece_of

__all__ = ["Parser", "meanings", "piece_of"]
