"""Text as a format-neutral record: paragraphs, maths, lists, tables and figures."""

from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from functools import lru_cache
from typing import Any, ParamSpec, Protocol, TypeVar, cast

from generator.text import maths
from generator.text.nodes import Rendered, tree_node


@tree_node
class Words(Rendered):
    text: str
    bold: bool = False
    italic: bool = False


@tree_node
class Math(Rendered):
    node: maths.Node
    is_large: bool = False
    """With fractions at full size, where the line can grow to hold them."""


@tree_node
class LineBreak(Rendered):
    pass


Inline = Words | Math | LineBreak
Inlines = tuple[Inline, ...]


@tree_node
class Paragraph(Rendered):
    inlines: Inlines


@tree_node
class Display(Rendered):
    """Maths on a line of its own."""

    node: maths.Node


@tree_node
class Equation(Rendered):
    """A line of working: `left` = one side = the next, ending with the result."""

    left: maths.Node
    sides: tuple[maths.Node, ...]


@tree_node
class ItemList(Rendered):
    items: tuple["Blocks", ...]
    first_number: int | None = None
    """None for bullets."""


@tree_node
class Table(Rendered):
    head: tuple[Inlines, ...]
    rows: tuple[tuple[Inlines, ...], ...]


@tree_node
class Figure(Rendered):
    alt: str
    media_type: str
    content: bytes
    """A PNG or JPEG file, or SVG in which each text element holds `label_marker(i)`."""
    labels: tuple[Inlines, ...] = ()
    is_limited: bool = True
    """False in a built exam, whose figures are drawn as they were printed, even if not whole."""


TextBlock = Paragraph | Display | Equation | Table
"""One that holds no figure."""
Block = TextBlock | ItemList | Figure
Blocks = tuple[Block, ...]

_Part = TypeVar("_Part")
_Members = ParamSpec("_Members")


def is_prose(block: Block) -> bool:
    """Whether it can be set in a narrower column without being shrunk."""
    if isinstance(block, ItemList):
        return all(is_prose(inner) for item in block.items for inner in item)
    return isinstance(block, Paragraph)


def label_marker(index: int) -> str:
    return f"label-{index}"


def plain_paragraph(text: str, *, bold: bool = False, italic: bool = False) -> Paragraph:
    """Users' text as it is: nothing in it is markup."""
    return shared(Paragraph, (shared(Words, text, bold, italic),))


def fill(part: _Part, value_of: Callable[[int], maths.Node]) -> _Part:
    """Put values into the slots.

    Whatever has none stays the same object, and so stays cached. So, as a rule, does whatever has
    one and gets the same value again: many students share the D of a D².
    """
    filler = _filler(part)
    return part if filler is None else cast(_Part, filler(value_of))


@lru_cache(maxsize=4096)
def _filler(part: Any) -> Callable[[Callable[[int], maths.Node]], Any] | None:
    if isinstance(part, maths.Slot):
        index, brackets = part.index, part.brackets
        if brackets == "never":
            return lambda value_of: value_of(index)
        return lambda value_of: maths.bracketed(value_of(index), brackets)
    members = _members(part)
    fillers = [(i, filler) for i, member in enumerate(members) if (filler := _filler(member))]
    if not fillers:
        return None
    # With several slots, it would seldom be the same for two students.
    is_shared = _slots_in(part) == 1
    kind: Any = type(part)

    def rebuild(value_of: Callable[[int], maths.Node]) -> Any:
        filled = [*members]
        for position, filler in fillers:
            filled[position] = filler(value_of)
        if kind is tuple:
            return tuple(filled)
        return _made(kind, *filled) if is_shared else kind(*filled)

    return rebuild


def _members(part: Any) -> Sequence[Any]:
    if is_dataclass(part):
        return [getattr(part, each.name) for each in fields(part)]
    return part if isinstance(part, tuple) else ()


def _slots_in(part: Any) -> int:
    return 1 if isinstance(part, maths.Slot) else sum(map(_slots_in, _members(part)))


@lru_cache(maxsize=8192)
def _made(kind: Any, /, *members: Any, **named: Any) -> Any:
    return kind(*members, **named)


class _Sharing(Protocol):
    def __call__(
        self, kind: Callable[_Members, _Part], /, *members: _Members.args, **named: _Members.kwargs
    ) -> _Part: ...


shared = cast(_Sharing, _made)
"""`shared(Words, "and")` is the same object for every student, so it is laid out only once."""
