"""Building XML and HTML, in which a plain string is always text."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from generator.text.html import text_html

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class Markup(str):
    """A string that is markup already."""

    __slots__ = ()


def escaped(text: str) -> str:
    return text if isinstance(text, Markup) else text_html(text)


def joined(pieces: Iterable[str]) -> Markup:
    return Markup("".join(map(escaped, pieces)))


@lru_cache(maxsize=1024, typed=True)  # Most are the same in every variant.
def tag(name: str, /, *children: str, **attributes: str) -> Markup:
    start = _start(name, attributes) if attributes else name
    if not children:
        return Markup(f"<{start}/>")
    return Markup(f"<{start}>{''.join(map(escaped, children))}</{name}>")


def streamed(name: str, children: Iterable[str], /, **attributes: str) -> Iterator[Markup]:
    """An element piece by piece, so that a whole class's variants are never in memory."""
    yield Markup(f"<{_start(name, attributes)}>\n")
    for child in children:
        yield Markup(f"{escaped(child).rstrip()}\n")
    yield Markup(f"</{name}>\n")


def as_text(markup: str) -> Markup:
    """HTML as the text of an XML element. Quotation marks need no escape there."""
    return Markup(markup.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))


def _start(name: str, attributes: dict[str, str]) -> str:
    return name + "".join([f' {key}="{escaped(value)}"' for key, value in attributes.items()])
