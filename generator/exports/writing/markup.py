"""Building XML and HTML, in which a plain string is always text."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from generator.text.html import text_html

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


class Markup(str):
    """A string that is markup already."""

    __slots__ = ()


def escaped(text: str) -> str:
    return text if isinstance(text, Markup) else text_html(text)


def joined(pieces: Iterable[str]) -> Markup:
    return Markup("".join(map(escaped, pieces)))


def own_tag(name: str, /, *children: str, **attributes: str) -> Markup:
    """For an element with one variant's long text, which would only burden the cache of `tag`."""
    start = _start(name, attributes) if attributes else name
    if not children:
        return Markup(f"<{start}/>")
    return Markup(f"<{start}>{''.join(map(escaped, children))}</{name}>")


tag = lru_cache(maxsize=1024, typed=True)(own_tag)  # Most are the same in every variant.


def streamed(name: str, children: Iterable[bytes], /, **attributes: str) -> Iterator[bytes]:
    """An element piece by piece, so that a whole class's variants are never in memory."""
    yield as_line(Markup(f"<{_start(name, attributes)}>"))
    yield from children
    yield as_line(Markup(f"</{name}>"))


def as_line(element: Markup) -> bytes:
    """As it stands in a file. From a worker, bytes reach the file with no further copying."""
    return element.encode() + b"\n"


def as_text(markup: str) -> Markup:
    """HTML as the text of an XML element. Quotation marks need no escape there."""
    return Markup(markup.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))


def _start(name: str, attributes: dict[str, str]) -> str:
    return name + "".join([f' {key}="{escaped(value)}"' for key, value in attributes.items()])
