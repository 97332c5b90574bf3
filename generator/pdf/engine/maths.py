"""Laying out maths. Glyphs are drawn as text, in reading order, so a PDF can be searched."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from generator.pdf.engine.boxes import (
    NOTHING,
    Box,
    Placed,
    bar,
    beside,
    compose,
    fitted,
    overlay,
    run_box,
    scaled,
    space,
    text_box,
)
from generator.pdf.engine.fonts import Style, runs
from generator.text import maths
from generator.text.maths import Node, Token
from generator.text.nodes import cached_on_node
from generator.text.quantities import UNIT_NODES, UnitRow, UnitScripts, UnitToken

# How much room a formula has. Fractions shrink in running text, and all spacing goes in scripts.
DISPLAY, IN_FRACTION, INLINE, SCRIPT = range(4)

# In ems.
_AXIS = 0.25
_RULE = 0.05
_RELATION_SPACE = 0.28
_BINARY_SPACE = 0.2
_THIN_SPACE = 0.15

_FRACTION_SCALES = {DISPLAY: 1.0, IN_FRACTION: 0.9, INLINE: 0.8, SCRIPT: 0.8}
_FRACTION_ROOMS = {DISPLAY: IN_FRACTION, IN_FRACTION: INLINE, INLINE: SCRIPT, SCRIPT: SCRIPT}
_OPERAND_KINDS = frozenset({"operand", "bracket", "function", "space"})
_KINDS: dict[type, str] = {maths.Space: "space", maths.Fenced: "bracket"}
_IN_NUMBERS = "0123456789.,−"
_SMALLEST_SIZE = 5.5
_LARGE_OPERATORS = {"∫": 1.7, "∬": 1.7, "∮": 1.7, "∑": 1.25, "∏": 1.25}


def math_box(node: Node, style: Style, room: int = INLINE) -> Box:
    return _setter(style, room).box(node)


def math_lines(node: Node, style: Style, room: int, width: float) -> list[Box]:
    """A formula that is too wide breaks before its operators, and shrinks only if it must."""
    setter = _setter(style, room)
    whole = setter.box(node)
    if whole.width <= width * 1.12 or not isinstance(node, maths.Row):
        return [fitted(whole, width)]
    starts = [0]
    for signs in (maths.RELATIONS | {"+", "−"}, maths.RELATIONS | maths.BINARY_OPERATORS):
        starts = [0, *(i for i, item in enumerate(node.items) if i and _sign(item) in signs)]
        spans = list(zip(starts, [*starts[1:], len(node.items)], strict=True))
        pieces = [beside(setter.spaced(node.items[a:b], continued=a > 0)) for a, b in spans]
        if max(piece.width for piece in pieces) <= width * 1.12:
            break
    lines: list[list[Box]] = [[]]
    for piece in pieces:
        if lines[-1] and sum(box.width for box in lines[-1]) + piece.width > width:
            lines.append([])
        lines[-1].append(piece)
    return [fitted(beside(line), width) for line in lines]


class _Setter:
    """Sets maths in one style, with so much room."""

    def __init__(self, style: Style, room: int) -> None:
        self._style, self._em, self._room = style, style.size, room
        self._face = runs(_IN_NUMBERS, style.shaped())[0][0]
        inks = {sign: self._face.ink(sign) for sign in _IN_NUMBERS}
        self._ascents = {sign: ink[3] * style.size for sign, ink in inks.items()}
        self._descents = {sign: -ink[1] * style.size for sign, ink in inks.items()}
        # A table, because `match` would take longer than many nodes' layout does.
        self._ways: dict[type, Callable[[Any], Box]] = {
            **dict.fromkeys((Token, UnitToken), self._token),
            **dict.fromkeys((maths.Row, UnitRow), lambda row: beside(self.spaced(row.items))),
            **dict.fromkeys((maths.Scripts, UnitScripts), self._scripts),
            maths.Fraction: self._fraction,
            maths.Fenced: self._fenced,
            maths.Radical: self._radical,
            maths.Accent: self._accent,
            maths.Matrix: lambda matrix: _grid(matrix.rows, style),
            maths.Space: lambda gap: space(gap.ems * style.size),
        }
        self._in_row = cached_on_node(self._box_and_kind)

    def box(self, node: Node) -> Box:
        return self._in_row(node)[0]

    def spaced(self, items: Sequence[Node], continued: bool = False) -> list[Box]:
        boxes: list[Box] = []
        after_operand, follows = continued, ""
        for item in items:
            box, kind = self._in_row(item)
            if kind == "operand" and follows != "function":  # Most are these.
                boxes.append(box)
            elif kind == "relation" or (kind == "binary" and after_operand):
                gap = space((_RELATION_SPACE if kind == "relation" else _BINARY_SPACE) * self._em)
                boxes += (box,) if self._room == SCRIPT else (gap, box, gap)
            elif kind == "comma" and self._room != SCRIPT:
                boxes += box, space(_THIN_SPACE * self._em)
            else:
                is_argument = follows == "function" and kind in ("operand", "function")
                if is_argument or (kind == "function" and after_operand and follows != "space"):
                    boxes.append(space(_THIN_SPACE * self._em))
                boxes.append(box)
            after_operand, follows = kind in _OPERAND_KINDS, kind
        return boxes

    def _box_and_kind(self, node: Node) -> tuple[Box, str]:
        """Most new nodes are numbers, with or without a unit, so those go the shortest way."""
        if type(node) is Token and node.role == "number":
            return self._number(node), "operand"
        if type(node) is maths.Row and len(node.items) == 2:
            number, unit = node.items
            if type(unit) in UNIT_NODES and type(number) is Token and number.role == "number":
                if self._room != INLINE:  # It is the same in any room, and often stands in several.
                    return self._inline._in_row(node)
                return beside((self._number(number), self.box(unit))), "operand"
        return self._ways[type(node)](node), _kind(node)

    @cached_property
    def _inline(self) -> "_Setter":
        return _setter(self._style, INLINE)

    @cached_property
    def _in_fraction(self) -> "_Setter":
        return self._smaller(_FRACTION_SCALES[self._room], _FRACTION_ROOMS[self._room])

    @cached_property
    def _in_script(self) -> "_Setter":
        return self._smaller(0.72, SCRIPT)

    def _smaller(self, factor: float, room: int) -> "_Setter":
        return _setter(self._style.scaled(max(factor, min(1.0, _SMALLEST_SIZE / self._em))), room)

    def _number(self, token: Token) -> Box:
        digits = token.text
        if token.bold or not digits or digits.strip(_IN_NUMBERS):
            return self._token(token)
        ascent = max(map(self._ascents.__getitem__, digits))
        descent = max(map(self._descents.__getitem__, digits))
        return run_box(digits, self._face, self._em, ascent, descent)

    def _token(self, token: Token) -> Box:
        return _token(token.text, token.role, token.bold, self._style, self._room)

    def _fenced(self, node: maths.Fenced) -> Box:
        inner, style = self.box(node.body), self._style
        reach = round(max(inner.ascent / self._em - _AXIS, inner.descent / self._em + _AXIS), 1)
        return beside((_fence(node.left, reach, style), inner, _fence(node.right, reach, style)))

    def _fraction(self, node: maths.Fraction) -> Box:
        em, inner = self._em, self._in_fraction
        top, bottom = inner.box(node.above), inner.box(node.below)
        rise, drop, clearance = (0.62, 0.66, 0.16) if self._room < INLINE else (0.42, 0.38, 0.1)
        rise = max(rise * em, (_AXIS + clearance) * em + top.descent)
        drop = max(drop * em, (clearance - _AXIS) * em + bottom.ascent)
        width = max(top.width, bottom.width) + 0.36 * em
        placed = (
            ((width - top.width) / 2, rise, top),
            (0.1 * em, (_AXIS - _RULE / 2) * em, bar(width - 0.2 * em, _RULE * em)),
            ((width - bottom.width) / 2, -drop, bottom),
        )
        return compose(placed, width, rise + top.ascent, drop + bottom.descent)

    def _scripts(self, node: maths.Scripts) -> Box:
        em, base = self._em, self.box(node.base)
        placed: list[Placed] = [(0, 0, base)]
        if node.sub is not None:
            sub = self._in_script.box(node.sub)
            drop = max(
                (0.26 if node.sup else 0.18) * em, base.descent - 0.12 * em, sub.ascent - 0.38 * em
            )
            placed.append((base.width - _lean(node.base) * em, -drop, sub))
        if node.sup is not None:
            sup = self._in_script.box(node.sup)
            rise = max(0.4 * em, base.ascent - 0.34 * em, sup.descent + 0.2 * em)
            placed.append((base.width + 0.02 * em, rise, sup))
        return overlay(placed, max(x + box.width for x, _, box in placed) + 0.04 * em)

    def _radical(self, node: maths.Radical) -> Box:
        em, inner = self._em, self.box(node.body)
        top = max(inner.ascent, 0.62 * em) + 0.16 * em
        bottom = -max(inner.descent, 0.08 * em) - 0.04 * em
        hook = bottom + min(0.45 * (top - bottom), 0.75 * em)
        foot, head = 0.3 * em, min(0.56 * em + 0.04 * (top - bottom), 0.75 * em)
        end = head + inner.width + 0.14 * em
        knee = f"{0.14 * em:.2f} {hook:.2f}"
        thin = (
            f"0 {hook - 0.08 * em:.2f} m {knee} l {foot:.2f} {bottom:.2f} l {head:.2f} {top:.2f} l"
        )
        thick = f"{knee} m {foot - 0.01 * em:.2f} {bottom + 0.05 * em:.2f} l"
        over = f"{end:.2f} {top:.2f} l"
        ops = f"q 1 j {_RULE * em:.2f} w {thin} {over} S {0.08 * em:.2f} w {thick} S Q\n"
        degree = self._smaller(0.55, SCRIPT).box(node.index) if node.index else NOTHING
        start = max(0.04 * em, degree.width - foot)
        placed = [
            (start + foot - degree.width, hook + 0.12 * em, degree),
            (start, 0.0, Box(end, top + _RULE * em, -bottom, ops)),
            (start + head + 0.07 * em, 0.0, inner),
        ]
        return overlay(placed, start + end + 0.06 * em)

    def _accent(self, node: maths.Accent) -> Box:
        base, accent, style = node.base, node.accent, self._style
        em, body = self._em, self.box(base)
        slant = 0.07 * em if isinstance(base, Token) and base.role == "variable" else 0.0
        if accent == "¯":
            sign = bar(max(body.width - 0.1 * em, 0.3 * em), _RULE * em)
        else:
            sign = _token(
                accent, "name", False, style.scaled(0.6) if accent == "→" else style, INLINE
            )
        lift = body.ascent + 0.12 * em + sign.descent
        return overlay(
            [(0, 0, body), ((body.width - sign.width) / 2 + slant, lift, sign)], body.width
        )


_setter = lru_cache(maxsize=256)(_Setter)


@lru_cache(maxsize=4096)
def _token(text: str, role: maths.Role, bold: bool, style: Style, room: int) -> Box:
    style = style.shaped(bold, role == "variable")
    box = text_box(text, style)
    inks = [face.ink(character) for face, run in runs(text, style) for character in run]
    if not inks:
        return NOTHING
    ascent = max(ink[3] for ink in inks) * style.size
    descent = -min(ink[1] for ink in inks) * style.size
    if role == "variable":  # An italic letter leans out of its cell, and would touch the next.
        before = max(0.01, -inks[0][0] * 0.9) * style.size
        width = (
            max(box.width, inks[-1][2] * style.size if len(text) == 1 else 0) + 0.02 * style.size
        )
        return compose([(before, 0, box)], before + width, ascent, descent)
    box = Box(box.width, ascent, descent, box.ops, box.needs)
    if text in _LARGE_OPERATORS and room == DISPLAY:
        box = _on_axis(scaled(box, _LARGE_OPERATORS[text]), style)
    if text in _LARGE_OPERATORS:
        return replace(
            box, width=box.width * max(1, inks[0][2] * style.size / text_box(text, style).width)
        )
    return box


def _sign(node: Node) -> str:
    return node.text if isinstance(node, Token) and node.role == "operator" else ""


def _kind(node: Node) -> str:
    """What it is to its neighbours."""
    if sign := _sign(node):
        if sign in maths.RELATIONS or sign in maths.BINARY_OPERATORS:
            return "relation" if sign in maths.RELATIONS else "binary"
        if sign in _LARGE_OPERATORS:
            return "function"
        return "comma" if sign in ",;" else "operand" if sign in ")]|!%°′∞…" else "sign"
    return "function" if _is_function(node) else _KINDS.get(type(node), "operand")


def _is_function(node: Node) -> bool:
    while isinstance(node, maths.Row) and node.items:
        node = node.items[0]
    base = node.base if isinstance(node, maths.Scripts) else node
    return isinstance(base, Token) and (base.role == "function" or base.text in _LARGE_OPERATORS)


def _lean(base: Node) -> float:
    """How far a subscript tucks in under a letter that overhangs."""
    if isinstance(base, Token) and base.role == "variable" and base.text in "TVWYPFf":
        return 0.12
    return 0.3 if isinstance(base, Token) and base.text in "∫∬∮" else 0.0


@lru_cache(maxsize=1024)
def _fence(sign: str, reach: float, style: Style) -> Box:
    """A bracket that covers `reach` ems above and below the axis."""
    glyph = _token(sign, "operator", False, style, INLINE)
    if not sign or reach <= 0.6:
        return glyph
    stretch = (2 * reach + 0.1) * style.size / glyph.height
    return _on_axis(scaled(glyph, min(1.45, stretch**0.35), stretch), style)


def _on_axis(box: Box, style: Style) -> Box:
    return overlay([(0, _AXIS * style.size - (box.ascent - box.descent) / 2, box)], box.width)


def _grid(rows: Sequence[Sequence[Node]], style: Style) -> Box:
    em = style.size
    lines = [[math_box(cell, style, DISPLAY) for cell in cells] for cells in rows if cells]
    widths = [
        max(line[column].width for line in lines if column < len(line)) + 0.4 * em
        for column in range(max(map(len, lines), default=0))
    ]
    placed: list[Placed] = [(0, 0, NOTHING)]
    y = 0.0
    for line in lines:
        y -= max(0.7 * em, *(box.ascent for box in line))
        placed += [(sum(widths[:column]), y, box) for column, box in enumerate(line)]
        y -= max(0.2 * em, *(box.descent for box in line)) + 0.35 * em
    return _on_axis(overlay(placed, sum(widths)), style)
