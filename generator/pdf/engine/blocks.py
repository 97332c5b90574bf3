"""Laying out the format-neutral record of a text, as items for the page flow."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import (
    Box,
    beside,
    compose,
    overlay,
    space,
    stacked,
    text_box,
)
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.long_maths import formula_lines
from generator.pdf.engine.maths import DISPLAY, math_box
from generator.pdf.engine.paragraphs import text_lines
from generator.pdf.engine.tables import is_too_wide, row_by_row, table_rows
from generator.text import document, maths
from generator.text.descriptions import description
from generator.text.document import Block, Blocks
from generator.text.nodes import cached_on_node
from generator.text.spoken import spoken_math

BODY_SIZE = 11.0

_UNBROKEN_LINES = 5
_NARROW = 22
"""In ems. With less room than this, as in large print, working is not indented."""


def lay_out(blocks: Blocks, style: Style, width: float, indent: float = 0.0) -> list[Item]:
    """The blocks, between `indent` and `width`."""
    items: list[Item] = []
    items_of, before = _layout(style, width, indent), None
    for block in blocks:
        if isinstance(block, document.Table) and _is_caption(before):
            items[-1] = replace(items[-1], keep=True)
        items += items_of(block)
        before = block
    return items


def _is_caption(block: Block | None) -> bool:
    first = block.inlines[:1] if isinstance(block, document.Paragraph) else ()
    return any(isinstance(inline, document.Words) and inline.bold for inline in first)


def hanging(label: Box, items: Sequence[Item], at: float) -> list[Item]:
    """Put a label, such as a bullet or "(a)", at the position `at` beside the first line."""
    if not items:
        return [Item(label, indent=at)]
    first = items[0]
    rise = first.box.ascent - label.ascent if first.box.ascent > 4 * label.ascent else 0.0
    box = overlay([(at - first.indent, rise, label), (0, 0, first.box)], first.box.width)
    return [first.with_box(box), *items[1:]]


def list_entry(label: Box, body: Sequence[Item], at: float) -> list[Item]:
    """One of a list's, with its bullet, number or letter at the position `at`."""
    return tags.enclosed("LI", hanging(tags.whole("Lbl", label), tags.enclosed("LBody", body), at))


def described_figure(figure: document.Figure, style: Style, room: float) -> Box:
    from generator.pdf.engine.figures import figure_box

    box = figure_box(figure, style, room, style.size / BODY_SIZE)
    return tags.whole(tags.figure(description(figure, style.locale)), box)


@lru_cache(maxsize=256)
def _layout(style: Style, width: float, indent: float) -> Callable[[Block], Sequence[Item]]:
    return cached_on_node(lambda block: _items(block, style, width, indent))


def _items(block: Block, style: Style, width: float, indent: float) -> Sequence[Item]:
    em, room = style.size, width - indent
    lines: Sequence[Box]
    inset = 0.0 if style.breaks_maths and room < _NARROW * em else 2 * em
    match block:
        case document.Paragraph(inlines):
            lines = text_lines(inlines, style, room)
            return tags.enclosed("P", _unstranded(lines, 0.45 * em, indent))
        case document.Display(node):
            lines = formula_lines(node, style, DISPLAY, room - inset)
            spoken = spoken_math(node, style.locale)
            return _displayed(lines, spoken, style, 0.4 * em, 0.4 * em, indent + inset)
        case document.Equation():
            lines = _equation(block, style, room - inset)
            sides = [piece for side in block.sides for piece in (maths.EQUALS, side)]
            spoken = spoken_math(maths.Row((block.left, *sides)), style.locale)
            return _displayed(lines, spoken, style, 0.35 * em, 0.6 * em, indent + inset)
        case document.ItemList():
            return _list(block, style, width, indent)
        case document.Table(head, rows):
            smaller = style.smaller(0.95)
            if style.breaks_maths and is_too_wide([head, *rows], smaller, room):
                return lay_out(row_by_row(block), style, width, indent)
            lines = table_rows([head, *rows], smaller, room)
            shift = indent + (room - lines[0].width) / 2
            whole = tags.enclosed("Table", _unstranded(lines, 0.9 * em, shift, unbroken=20))
            return [*whole[:-1], whole[-1].with_box(_padded(whole[-1].box, style))]
        case document.Figure():
            box = described_figure(block, style, room)
            return [Item(_padded(box, style), 0.7 * em, indent=indent + (room - box.width) / 2)]


def _displayed(
    lines: Sequence[Box], spoken: str, style: Style, gap: float, between: float, indent: float
) -> list[Item]:
    """Lines of working are kept together, but apart enough to go on if no page can hold them."""
    tag = tags.formula(spoken, is_apart=True)
    if len(lines) == 1 or not style.breaks_maths:
        return [Item(_padded(tags.whole(tag, stacked(lines, between)), style), gap, indent=indent)]
    first, *middle, last = tags.whole_in_pieces(tag, lines)
    return [
        Item(first, gap, True, indent),
        *(Item(line, between, True, indent) for line in middle),
        Item(_padded(last, style), between, False, indent),
    ]


def _padded(box: Box, style: Style) -> Box:
    ascent = max(box.ascent, 0.8 * style.size)
    return Box(box.width, ascent, box.descent + 0.35 * style.size, box.ops, box.needs)


def _unstranded(
    lines: Sequence[Box], gap: float, indent: float, unbroken: int = _UNBROKEN_LINES
) -> list[Item]:
    """A short run of lines stays whole, and a long one never leaves a single line behind."""
    if len(lines) <= unbroken:
        return [Item(stacked(lines), gap, indent=indent)]
    return [
        Item(line, 0.0 if index else gap, index in (0, len(lines) - 2), indent)
        for index, line in enumerate(lines)
    ]


def _list(block: document.ItemList, style: Style, width: float, indent: float) -> list[Item]:
    em, items = style.size, []
    for position, blocks in enumerate(block.items):
        sign = "•" if block.first_number is None else f"{block.first_number + position}."
        label = text_box(sign, style)
        body = lay_out(blocks, style, width, indent + 1.7 * em)
        first, *rest = list_entry(label, body, indent + 1.2 * em - label.width)
        items += [replace(first, gap=0.2 * em), *rest]
    return tags.enclosed(tags.BULLETS if block.first_number is None else tags.NUMBERED, items)


def _equation(equation: document.Equation, style: Style, width: float) -> list[Box]:
    """As many sides to a line as fit, with the lines aligned on their equals signs."""
    left = math_box(equation.left, style, DISPLAY)
    equals = _equals(style)
    # A long symbol in a narrow column would leave no room beneath it.
    margin = left.width if left.width < width / 5 else 0.0
    room = width - margin
    lines: list[list[Box]] = [[left]]
    used = left.width - margin
    for side in equation.sides:
        first, *more = formula_lines(side, style, DISPLAY, room - equals.width)
        # A side that is broken has its lines to itself.
        is_apart = more and len(lines[-1]) > 1
        if used and (is_apart or used + equals.width + first.width > room):
            lines.append([space(margin)])
            used = 0.0
        lines[-1] += [equals, first]
        used += equals.width + first.width
        for piece in more:
            lines.append([space(margin + equals.width), piece])
            used = room
    return [beside(line) for line in lines]


@lru_cache(maxsize=16)
def _equals(style: Style) -> Box:
    sign = math_box(maths.Row((maths.EQUALS,)), style, DISPLAY)
    return compose([(0, 0, sign)], sign.width, 0.7 * style.size, 0.1 * style.size)
