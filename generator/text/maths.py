"""Typeset maths as a small tree, which the PDF, HTML and plain-text writers all render.

Nodes compare by identity, so writers can cache the layout of a shared node at no cost.
"""

from typing import Literal

from generator.text.nodes import Rendered, tree_node

Brackets = Literal["never", "if negative", "unless plain", "always"]
Role = Literal["variable", "name", "function", "number", "operator", "text"]
"""A variable is italic. A name is upright: a unit, a subscript such as "in", or Re."""


@tree_node
class Token(Rendered):
    text: str
    role: Role
    bold: bool = False


@tree_node
class Row(Rendered):
    items: tuple["Node", ...]


@tree_node
class Fraction(Rendered):
    above: "Node"
    below: "Node"


@tree_node
class Radical(Rendered):
    body: "Node"
    index: "Node | None" = None


@tree_node
class Scripts(Rendered):
    base: "Node"
    sub: "Node | None" = None
    sup: "Node | None" = None


@tree_node
class Fenced(Rendered):
    body: "Node"
    left: str = "("
    right: str = ")"


@tree_node
class Accent(Rendered):
    base: "Node"
    accent: str
    """One of ACCENTS."""


@tree_node
class Space(Rendered):
    ems: float


@tree_node
class Matrix(Rendered):
    rows: tuple[tuple["Node", ...], ...]


@tree_node
class Slot(Rendered):
    """Where a drawn value will go. None is left in a variant's text."""

    index: int
    brackets: Brackets = "never"
    """When a number needs them here, lest it be misread with its neighbours."""


Node = Token | Row | Fraction | Radical | Scripts | Fenced | Accent | Space | Matrix | Slot

ACCENTS = {"˙": "\u0307", "¨": "\u0308", "¯": "\u0304", "ˆ": "\u0302", "˜": "\u0303", "→": "\u20d7"}
"""Each accent, with its combining form for plain text."""
RELATIONS = frozenset("=<>≤≥≈≠≡∝∼≃≅≪≫→←⇒⇐⇔↔∈:")
BINARY_OPERATORS = frozenset("+−±∓×·÷∗")

THIN_SPACE = Space(0.17)
EQUALS = Token("=", "operator")

FIRST_SLOT = 0xE000
"""While a text is parsed, slots are characters of Unicode's private area, from this one."""
SLOT_CHARACTERS = "\ue000-\uf8ff"


def bracketed(value: Node, when: Brackets) -> Node:
    """A slot's value as it must stand there. Words, units and symbols need no brackets."""
    first = value
    while isinstance(first, Row) and first.items:
        first = first.items[0]
    if when == "never" or not isinstance(first, Token) or first.role != "number":
        return value
    is_needed = when == "always" or first.text.startswith("−")
    return Fenced(value) if is_needed or (when == "unless plain" and first is not value) else value


def row(*items: Node) -> Node:
    return items[0] if len(items) == 1 else Row(items)
