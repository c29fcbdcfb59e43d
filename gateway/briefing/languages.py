"""Puts a text into words, through the gettext catalogue of the reader's language."""

from functools import cache
from importlib.resources import files

from gateway.plan import Language
from gateway.state.text import Phrase, Series, Text, Translated


def render(text: Text, language: Language) -> str:
    match text:
        case Phrase(template, values):
            words = {name: render(value, language) for name, value in values.items()}
            return catalogue(language).get(template, template).format(**words)
        case Series(parts, separator):
            return separator.join(render(part, language) for part in parts)
        case Translated(by_language):
            return by_language.get(language, by_language[Language.EN])
        case _:
            return str(text)


@cache
def catalogue(language: Language) -> dict[str, str]:
    """Read from the .po file itself, so that no compiled copy can fall out of date."""
    if language is Language.EN:
        return {}
    from babel.messages.pofile import read_po

    with files("gateway.briefing").joinpath("locale", f"{language}.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
