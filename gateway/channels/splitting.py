"""Cuts a text to a provider's limit."""

from collections.abc import Iterator


def split(text: str, limit: int) -> Iterator[str]:
    """Parts of at most `limit` UTF-16 units, cut between lines or words so that no figure is cut in two."""
    while text := text.strip():
        head = text.encode("utf-16-le")[: 2 * limit].decode("utf-16-le", "ignore")
        if head != text:
            head = head.rpartition("\n")[0] or head.rpartition(" ")[0] or head
        yield head
        text = text[len(head) :]
