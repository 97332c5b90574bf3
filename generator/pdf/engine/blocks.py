"""Laying out the format-neutral record of a text, as items for the page flow."""

import math
from collections.abc import Sequence
from functools import lru_cache

from generator.pdf.engine.boxes import (
    Box,
    bar,
    beside,
    compose,
    fitted,
    indented,
    overlay,
    space,
    stacked,
    text_box,
)
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.maths import DISPLAY, math_box, math_lines
from generator.pdf.engine.paragraphs import paragraph_box, text_lines
from generator.text import document, maths
from generator.text.document import Block, Blocks, Inlines

BODY_SIZE = 11.0

_UNBROKEN_LINES = 5


def lay_out(blocks: Blocks, style: Style, width: float, indent: float = 0.0) -> list[Item]:
    """The blocks, between `indent` and `width`."""
    return [item for block in blocks for item in _items(block, style, width, indent)]


def hanging(label: Box, items: Sequence[Item], at: float) -> list[Item]:
    """Put a label, such as a bullet or "(a)", at the position `at` beside the first line."""
    if not items:
        return [Item(label, indent=at)]
    first = items[0]
    rise = first.box.ascent - label.ascent if first.box.ascent > 4 * label.ascent else 0.0
    box = overlay([(at - first.indent, rise, label), (0, 0, first.box)], first.box.width)
    return [first._replace(box=box), *items[1:]]


@lru_cache(maxsize=2048)
def _items(block: Block, style: Style, width: float, indent: float) -> Sequence[Item]:
    em, room = style.size, width - indent
    match block:
        case document.Paragraph(inlines):
            return _unstranded(text_lines(inlines, style, room), 0.45 * em, indent)
        case document.Display(node):
            box = stacked(math_lines(node, style, DISPLAY, room - 2 * em), 0.4 * em)
            return [Item(_padded(box, style), 0.4 * em, indent=indent + 2 * em)]
        case document.Equation():
            box = _equation(block, style, room - 2 * em)
            return [Item(_padded(box, style), 0.35 * em, indent=indent + 2 * em)]
        case document.ItemList():
            return _list(block, style, width, indent)
        case document.Table(head, rows):
            lines = table_rows([head, *rows], style.scaled(0.95), room)
            shift = indent + (room - lines[0].width) / 2
            whole = _unstranded(lines, 0.9 * em, shift, unbroken=20)
            return [*whole[:-1], whole[-1]._replace(box=_padded(whole[-1].box, style))]
        case document.Figure():
            from generator.pdf.engine.figures import figure_box

            box = figure_box(block, style, room, em / BODY_SIZE)
            return [Item(_padded(box, style), 0.7 * em, indent=indent + (room - box.width) / 2)]


def table_rows(rows: Sequence[Sequence[Inlines]], style: Style, room: float) -> list[Box]:
    """A table's rows, with rules above and below it and under its heading."""
    em, padding = style.size, 0.7 * style.size
    natural = [
        max(paragraph_box(cell, style, math.inf).width for cell in cells) + 0.1
        for cells in zip(*rows, strict=True)
    ]
    # Maths cannot wrap, so only words give way. If that is not enough, the whole table shrinks.
    least = [
        max(
            [
                3 * em,
                *(
                    math_box(i.node, style).width + 0.1
                    for cell in cells
                    for i in cell
                    if isinstance(i, document.Math)
                ),
            ]
        )
        for cells in zip(*rows, strict=True)
    ]
    cap, widths = max(natural), natural
    while sum(widths) + 2 * padding * len(widths) > room and cap > em:
        cap, padding = 0.95 * cap, max(0.97 * padding, 0.35 * em)
        widths = [min(width, max(cap, floor)) for width, floor in zip(natural, least, strict=True)]
    total = sum(widths) + 2 * padding * len(widths)
    boxes = []
    for number, cells in enumerate(rows):
        placed = []
        for position, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            box = paragraph_box(cell, style, width)
            is_words = any(isinstance(inline, document.Words) for inline in rows[-1][position])
            start = sum(widths[:position]) + (2 * position + 1) * padding
            placed.append((start + (0 if is_words else (width - box.width) / 2), 0.0, box))
        pieces = [overlay(placed, total)]
        if number == 0:
            pieces = [
                bar(total, 0.8),
                space(0, 2),
                *pieces,
                space(0, 1),
                bar(total, 0.4),
                space(0, 2),
            ]
        if number == len(rows) - 1:
            pieces += [space(0, 1), bar(total, 0.8)]
        boxes.append(fitted(stacked(pieces), room))
    return boxes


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
        first, *rest = hanging(label, body, indent + 1.2 * em - label.width)
        items += [first._replace(gap=0.2 * em), *rest]
    return items


def _equation(equation: document.Equation, style: Style, width: float) -> Box:
    """As many sides to a line as fit, with the lines aligned on their equals signs."""
    left = math_box(equation.left, style, DISPLAY)
    equals = _equals(style)
    room = width - left.width
    lines: list[list[Box]] = [[]]
    used = 0.0
    for side in equation.sides:
        first, *more = math_lines(side, style, DISPLAY, room - equals.width)
        if lines[-1] and used + equals.width + first.width > room:
            lines.append([])
            used = 0.0
        lines[-1] += [equals, first]
        used += equals.width + first.width
        for piece in more:
            lines.append([indented(piece, equals.width)])
            used = equals.width + piece.width
    return beside((left, stacked([beside(line) for line in lines], 0.6 * style.size)))


@lru_cache(maxsize=16)
def _equals(style: Style) -> Box:
    sign = math_box(maths.Row((maths.EQUALS,)), style, DISPLAY)
    return compose([(0, 0, sign)], sign.width, 0.7 * style.size, 0.1 * style.size)
