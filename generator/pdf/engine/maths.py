"""Laying out maths. Glyphs are drawn as text, in reading order, so a PDF can be searched."""

from collections.abc import Sequence
from functools import lru_cache

from generator.pdf.engine.boxes import (
    NOTHING,
    Box,
    Placed,
    bar,
    beside,
    compose,
    fitted,
    overlay,
    scaled,
    space,
    text_box,
)
from generator.pdf.engine.fonts import Style, runs
from generator.text import maths
from generator.text.maths import Node, Token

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
_DIGITS = frozenset("0123456789.,")
_SMALLEST_SIZE = 5.5
_LARGE_OPERATORS = {"∫": 1.7, "∬": 1.7, "∮": 1.7, "∑": 1.25, "∏": 1.25}


def math_box(node: Node, style: Style, room: int = INLINE) -> Box:
    return _in_row(node, style, room)[0]


def _laid_out(node: Node, style: Style, room: int) -> Box:
    match node:
        case Token():
            return _token(node.text, node.role, node.bold, style, room)
        case maths.Row():
            return beside(_spaced(node.items, style, room)) if node.items else NOTHING
        case maths.Fraction():
            return _fraction(node.above, node.below, style, room)
        case maths.Scripts():
            return _scripts(node, style, room)
        case maths.Fenced(body, left, right):
            inner = math_box(body, style, room)
            reach = round(
                max(inner.ascent / style.size - _AXIS, inner.descent / style.size + _AXIS), 1
            )
            return beside((_fence(left, reach, style), inner, _fence(right, reach, style)))
        case maths.Radical(body, index):
            return _radical(body, index, style, room)
        case maths.Accent(base, accent):
            return _accent(base, accent, style, room)
        case maths.Matrix(rows):
            return _grid(rows, style)
        case maths.Space(ems):
            return space(ems * style.size)
    raise AssertionError("a slot was left unfilled")


def math_lines(node: Node, style: Style, room: int, width: float) -> list[Box]:
    """A formula that is too wide breaks before its operators, and shrinks only if it must."""
    whole = math_box(node, style, room)
    if whole.width <= width * 1.12 or not isinstance(node, maths.Row):
        return [fitted(whole, width)]
    starts = [0]
    for signs in (maths.RELATIONS | {"+", "−"}, maths.RELATIONS | maths.BINARY_OPERATORS):
        starts = [0, *(i for i, item in enumerate(node.items) if i and _sign(item) in signs)]
        spans = list(zip(starts, [*starts[1:], len(node.items)], strict=True))
        pieces = [beside(_spaced(node.items[a:b], style, room, continued=a > 0)) for a, b in spans]
        if max(piece.width for piece in pieces) <= width * 1.12:
            break
    lines: list[list[Box]] = [[]]
    for piece in pieces:
        if lines[-1] and sum(box.width for box in lines[-1]) + piece.width > width:
            lines.append([])
        lines[-1].append(piece)
    return [fitted(beside(line), width) for line in lines]


@lru_cache(maxsize=16384)
def _token(text: str, role: maths.Role, bold: bool, style: Style, room: int) -> Box:
    style = _shaped(style, bold, role == "variable")
    box = text_box(text, style)
    if role == "number" and text and _DIGITS.issuperset(text):  # Most new tokens are these.
        return Box(box.width, *_reach(frozenset(text), style), box.ops, box.needs)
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
        return box._replace(
            width=box.width * max(1, inks[0][2] * style.size / text_box(text, style).width)
        )
    return box


@lru_cache(maxsize=256)
def _shaped(style: Style, bold: bool, italic: bool) -> Style:
    return style.shaped(bold, italic)


@lru_cache(maxsize=8192)
def _reach(digits: frozenset[str], style: Style) -> tuple[float, float]:
    """How far their ink goes above and below the baseline."""
    inks = [runs(digit, style)[0][0].ink(digit) for digit in digits]
    return max(ink[3] for ink in inks) * style.size, -min(ink[1] for ink in inks) * style.size


def _sign(node: Node) -> str:
    return node.text if isinstance(node, Token) and node.role == "operator" else ""


def _is_function(node: Node) -> bool:
    while isinstance(node, maths.Row) and node.items:
        node = node.items[0]
    base = node.base if isinstance(node, maths.Scripts) else node
    return isinstance(base, Token) and (base.role == "function" or base.text in _LARGE_OPERATORS)


def _spaced(items: Sequence[Node], style: Style, room: int, continued: bool = False) -> list[Box]:
    boxes: list[Box] = []
    after_operand, follows = continued, ""
    for item in items:
        box, kind = _in_row(item, style, room)
        if kind == "operand" and follows != "function":  # Most are these.
            boxes.append(box)
        elif kind == "relation" or (kind == "binary" and after_operand):
            gap = space((_RELATION_SPACE if kind == "relation" else _BINARY_SPACE) * style.size)
            boxes += (box,) if room == SCRIPT else (gap, box, gap)
        elif kind == "comma" and room != SCRIPT:
            boxes += box, space(_THIN_SPACE * style.size)
        else:
            is_argument = follows == "function" and kind in ("operand", "function")
            if is_argument or (kind == "function" and after_operand and follows != "space"):
                boxes.append(space(_THIN_SPACE * style.size))
            boxes.append(box)
        after_operand, follows = kind in _OPERAND_KINDS, kind
    return boxes


@lru_cache(maxsize=32768)  # Enough that a value is still here when another student draws it.
def _in_row(node: Node, style: Style, room: int) -> tuple[Box, str]:
    """A node's box, and the kind of thing that it is to its neighbours."""
    if type(node) is Token and node.role == "number":  # Most new nodes are these.
        return _token(node.text, node.role, node.bold, style, room), "operand"
    sign = _sign(node)
    if not sign:
        kind = "function" if _is_function(node) else _KINDS.get(type(node), "operand")
    elif sign in maths.RELATIONS or sign in maths.BINARY_OPERATORS:
        kind = "relation" if sign in maths.RELATIONS else "binary"
    elif sign in _LARGE_OPERATORS:
        kind = "function"
    else:
        kind = "comma" if sign in ",;" else "operand" if sign in ")]|!%°′∞…" else "sign"
    return _laid_out(node, style, room), kind


@lru_cache(maxsize=256)
def _smaller(style: Style, factor: float) -> Style:
    return style.scaled(max(factor, min(1.0, _SMALLEST_SIZE / style.size)))


def _fraction(above: Node, below: Node, style: Style, room: int) -> Box:
    em = style.size
    inner, inner_room = _smaller(style, _FRACTION_SCALES[room]), _FRACTION_ROOMS[room]
    top, bottom = math_box(above, inner, inner_room), math_box(below, inner, inner_room)
    rise, drop, clearance = (0.62, 0.66, 0.16) if room < INLINE else (0.42, 0.38, 0.1)
    rise = max(rise * em, (_AXIS + clearance) * em + top.descent)
    drop = max(drop * em, (clearance - _AXIS) * em + bottom.ascent)
    width = max(top.width, bottom.width) + 0.36 * em
    placed = (
        ((width - top.width) / 2, rise, top),
        (0.1 * em, (_AXIS - _RULE / 2) * em, bar(width - 0.2 * em, _RULE * em)),
        ((width - bottom.width) / 2, -drop, bottom),
    )
    return compose(placed, width, rise + top.ascent, drop + bottom.descent)


def _scripts(node: maths.Scripts, style: Style, room: int) -> Box:
    em, small = style.size, _smaller(style, 0.72)
    base = math_box(node.base, style, room)
    placed: list[Placed] = [(0, 0, base)]
    if node.sub is not None:
        sub = math_box(node.sub, small, SCRIPT)
        drop = max(
            (0.26 if node.sup else 0.18) * em, base.descent - 0.12 * em, sub.ascent - 0.38 * em
        )
        placed.append((base.width - _lean(node.base) * em, -drop, sub))
    if node.sup is not None:
        sup = math_box(node.sup, small, SCRIPT)
        rise = max(0.4 * em, base.ascent - 0.34 * em, sup.descent + 0.2 * em)
        placed.append((base.width + 0.02 * em, rise, sup))
    return overlay(placed, max(x + box.width for x, _, box in placed) + 0.04 * em)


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


def _radical(body: Node, index: Node | None, style: Style, room: int) -> Box:
    em, inner = style.size, math_box(body, style, room)
    top = max(inner.ascent, 0.62 * em) + 0.16 * em
    bottom = -max(inner.descent, 0.08 * em) - 0.04 * em
    hook = bottom + min(0.45 * (top - bottom), 0.75 * em)
    foot, head = 0.3 * em, min(0.56 * em + 0.04 * (top - bottom), 0.75 * em)
    end = head + inner.width + 0.14 * em
    knee = f"{0.14 * em:.2f} {hook:.2f}"
    thin = f"0 {hook - 0.08 * em:.2f} m {knee} l {foot:.2f} {bottom:.2f} l {head:.2f} {top:.2f} l"
    thick = f"{knee} m {foot - 0.01 * em:.2f} {bottom + 0.05 * em:.2f} l"
    ops = f"q 1 j {_RULE * em:.2f} w {thin} {end:.2f} {top:.2f} l S {0.08 * em:.2f} w {thick} S Q\n"
    degree = math_box(index, _smaller(style, 0.55), SCRIPT) if index else NOTHING
    start = max(0.04 * em, degree.width - foot)
    placed = [
        (start + foot - degree.width, hook + 0.12 * em, degree),
        (start, 0.0, Box(end, top + _RULE * em, -bottom, ops)),
        (start + head + 0.07 * em, 0.0, inner),
    ]
    return overlay(placed, start + end + 0.06 * em)


def _accent(base: Node, accent: str, style: Style, room: int) -> Box:
    em, body = style.size, math_box(base, style, room)
    slant = 0.07 * em if isinstance(base, Token) and base.role == "variable" else 0.0
    if accent == "¯":
        sign = bar(max(body.width - 0.1 * em, 0.3 * em), _RULE * em)
    else:
        sign = _token(accent, "name", False, style.scaled(0.6) if accent == "→" else style, INLINE)
    lift = body.ascent + 0.12 * em + sign.descent
    return overlay([(0, 0, body), ((body.width - sign.width) / 2 + slant, lift, sign)], body.width)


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
