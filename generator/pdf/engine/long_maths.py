"""Breaking a formula into lines at its full size, however deep its widest part lies."""

from collections.abc import Callable
from dataclasses import replace

from generator.frozen import frozen
from generator.pdf.engine.boxes import Box, fitted
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.maths import math_box, math_lines
from generator.text import maths
from generator.text.maths import Fenced, Node, Row, Scripts, Token, row

LEAST_SCALE = 0.95
"""A line that nearly fits is squeezed. Its inner fractions are smaller already."""

_BREAKS = (maths.RELATIONS | {",", ";"}, frozenset("+−±∓"), frozenset("×·÷/^"))
"""The signs that a line may begin with, loosest first."""
_MOST_LINES_IN_FRACTION = 5
# In ems.
_FRACTION_MARGIN = 0.8
_LEAST_WIDTH = 8

_OPERAND = Row(())
"""Before a sign that begins a line, so that it is spaced as one between two operands."""


def formula_lines(node: Node, style: Style, room: int, width: float) -> list[Box]:
    """The lines of a formula, no wider than `width`."""
    if not style.breaks_maths:
        return math_lines(node, style, room, width)
    if (whole := math_box(node, style, room)).width * LEAST_SCALE <= width:
        return [fitted(whole, width)]
    lines = _Breaker(style, room).lines(node, width)
    return [fitted(math_box(line, style, room), width) for line in lines]


@frozen
class _Breaker:
    style: Style
    room: int

    def lines(self, node: Node, width: float) -> list[Node]:
        if self._width(node) <= width:
            return [node]
        match node:
            case Row(items) if items:
                return self._row(items, width)
            case maths.Fraction():
                return self._fraction(node, width)
            case Fenced():
                return self._fenced(node, width)
            case Scripts(sup=sup) if sup and self._width(sup) > width / 2:
                base = replace(node, sup=None) if node.sub else node.base
                return self.lines(row(base, _sign("^"), Fenced(sup)), width)
            case Scripts(Fenced() as fenced):
                return self._fenced(fenced, width, node)
            case maths.Radical(body, index):
                power = row(Token("1", "number"), _sign("/"), index or Token("2", "number"))
                return self.lines(Scripts(Fenced(body), None, power), width)
        return [node]

    def _width(self, node: Node) -> float:
        return math_box(node, self.style, self.room).width

    def _row(self, items: tuple[Node, ...], width: float) -> list[Node]:
        """As many pieces to a line as fit. One that is too wide by itself is broken in turn."""
        first = next((i for i, item in enumerate(items) if not _leads(item)), len(items) - 1)
        if first == len(items) - 1:
            lead = self._width(Row(items)) - self._width(items[-1])
            if self._is_narrow(width - lead):
                return self._led(lambda line: row(*items[:-1], line), items[-1], width)
            top, *rest = self.lines(items[-1], width - lead)
            return [row(*items[:-1], top), *(row(self._indent(lead), line) for line in rest)]
        starts = _places_to_break(items, first)
        lines: list[Node] = []
        line: tuple[Node, ...] = ()
        for start, end in zip([0, *starts], [*starts, len(items)], strict=True):
            piece = items[start:end]
            if line and self._width(Row((*line, *piece))) <= width:
                line += piece
                continue
            lines += [Row(line)] if line else []
            line = _continued(piece) if start else piece
            if self._width(Row(line)) > width:
                # What goes on from one of several terms is set in beneath it.
                is_term = _text(piece[0]) in _BREAKS[1] and not self._is_narrow(width / 2)
                inset = self.style.size if is_term else 0.0
                top, *rest = self._row(line, width - inset)
                lines += [top, *(row(self._indent(inset), more) for more in rest)]
                line = ()
        return [*lines, Row(line)] if line else lines

    def _indent(self, width: float) -> Node:
        return maths.Space(width / self.style.size)

    def _fraction(self, node: maths.Fraction, width: float) -> list[Node]:
        """With several lines above or below its bar, or as a division if that would be tall."""
        inside = width - _FRACTION_MARGIN * self.style.size
        parts = [self.lines(part, inside) for part in (node.above, node.below)]
        stacks = (
            lines[0] if len(lines) == 1 else maths.Matrix(tuple((line,) for line in lines))
            for lines in parts
        )
        tall = maths.Fraction(*stacks)
        if sum(map(len, parts)) <= _MOST_LINES_IN_FRACTION and self._width(tall) <= width:
            return [tall]
        above, below = (Fenced(part, "[", "]") for part in (node.above, node.below))
        return self.lines(row(above, _sign("÷"), below), width)

    def _fenced(self, node: Fenced, width: float, scripts: Scripts | None = None) -> list[Node]:
        """Its brackets open on the first line, and close on the last with any `scripts`."""

        def closed(body: Node, left: str = "") -> Node:
            fenced = Fenced(body, left, node.right)
            return replace(scripts, base=fenced) if scripts else fenced

        margins = self._width(scripts or node) - self._width(node.body)
        if self._is_narrow(width - margins):
            lines = self._led(lambda line: Fenced(line, node.left, ""), node.body, width)
            if self._width(last := closed(lines[-1])) <= width:
                return [*lines[:-1], last]
            return [*lines, closed(_OPERAND)]
        first, *rest = self.lines(node.body, width - margins)
        if not rest:
            return [closed(first, node.left)]
        indent = self._indent(min(margins, self.style.size) / 2)
        inside = (*rest[:-1], closed(rest[-1]))
        return [Fenced(first, node.left, ""), *(row(indent, line) for line in inside)]

    def _is_narrow(self, width: float) -> bool:
        return width < _LEAST_WIDTH * self.style.size

    def _led(self, lead: Callable[[Node], Node], node: Node, width: float) -> list[Node]:
        """With no room to indent, a sign or bracket joins the first line only if it fits."""
        first, *rest = self.lines(node, width)
        if self._width(joined := lead(first)) <= width:
            return [joined, *rest]
        return [lead(_OPERAND), first, *rest]


def _places_to_break(items: tuple[Node, ...], first: int) -> list[int]:
    """Before its loosest signs, or with none, between any two things. `first` is an operand."""
    places = range(first + 1, len(items))
    for signs in _BREAKS:
        if starts := [i for i in places if _text(items[i]) in signs and not _leads(items[i - 1])]:
            return starts
    return [i for i in places if not _leads(items[i - 1])] or [len(items) - 1]


def _continued(piece: tuple[Node, ...]) -> tuple[Node, ...]:
    """Symbols that stood side by side need a × once they are on two lines."""
    if piece[0] is maths.THIN_SPACE:
        return (_OPERAND, _sign("×"), *piece[1:])
    return (_OPERAND, *piece) if _text(piece[0]) else piece


def _leads(node: Node) -> bool:
    """Whether it must stay with what follows."""
    base = node.base if isinstance(node, Scripts) else node
    return (
        node is _OPERAND
        or isinstance(node, maths.Space)
        or (isinstance(base, Token) and base.role in ("operator", "function"))
    )


def _text(node: Node) -> str:
    return node.text if isinstance(node, Token) and node.role == "operator" else ""


def _sign(text: str) -> Node:
    return Token(text, "operator")
