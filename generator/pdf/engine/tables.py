"""Laying out a table."""

import math
from collections.abc import Sequence
from functools import lru_cache

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import Box, fitted, overlay, rule, space, stacked, text_box
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.maths import math_box
from generator.pdf.engine.paragraphs import paragraph_box
from generator.text import document
from generator.text.document import Blocks, Inlines

Rows = Sequence[Sequence[Inlines]]

_LEAST_PADDING = 0.35  # In ems.


def table_rows(rows: Rows, style: Style, room: float) -> list[Box]:
    """A table's rows, with rules above and below it and under its heading."""
    em, padding = style.size, 0.7 * style.size
    unwrapped = [[_unwrapped(cell, style) for cell in cells] for cells in rows]
    natural = [max(box.width for box in column) + 0.1 for column in zip(*unwrapped, strict=True)]
    # Maths cannot wrap, so only words give way. If that is not enough, the whole table shrinks.
    cap, widths, least = max(natural), natural, list[float]()
    while sum(widths) + 2 * padding * len(widths) > room and cap > em:
        least = least or _least_widths(rows, style)
        cap, padding = 0.95 * cap, max(0.97 * padding, _LEAST_PADDING * em)
        widths = [min(width, max(cap, floor)) for width, floor in zip(natural, least, strict=True)]
    total = sum(widths) + 2 * padding * len(widths)
    boxes = []
    for number, cells in enumerate(rows):
        placed = []
        for position, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            if (box := unwrapped[number][position]).width + 0.1 > width:
                box = paragraph_box(cell, style, width)
            is_words = any(isinstance(inline, document.Words) for inline in rows[-1][position])
            start = sum(widths[:position]) + (2 * position + 1) * padding
            box = tags.element("TD" if number else tags.COLUMN_HEADING, box)
            placed.append((start + (0 if is_words else (width - box.width) / 2), 0.0, box))
        pieces = [tags.element("TR", overlay(placed, total))]
        if number == 0:
            pieces = [
                rule(total, 0.8),
                space(0, 2),
                *pieces,
                space(0, 1),
                rule(total, 0.4),
                space(0, 2),
            ]
        if number == len(rows) - 1:
            pieces += [space(0, 1), rule(total, 0.8)]
        boxes.append(fitted(stacked(pieces), room))
    return boxes


@lru_cache(maxsize=1024)  # Where only some cells hold a student's own numbers.
def _unwrapped(cell: Inlines, style: Style) -> Box:
    return paragraph_box(cell, style, math.inf)


def is_too_wide(rows: Rows, style: Style, room: float) -> bool:
    """Whether it would have to shrink."""
    padding = 2 * _LEAST_PADDING * style.size
    return sum(width + padding for width in _least_widths(rows, style)) > room


def row_by_row(table: document.Table) -> Blocks:
    """A table as a paragraph for each row, with a line for each cell."""

    def lines(cells: Sequence[Inlines]) -> Inlines:
        return tuple(
            inline
            for heading, cell in zip(table.head, cells, strict=True)
            for inline in (document.LineBreak(), *heading, document.Words(": "), *cell)
        )[1:]

    return tuple(document.Paragraph(lines(cells)) for cells in table.rows)


def _least_widths(rows: Rows, style: Style) -> list[float]:
    def least(inline: document.Inline) -> float:
        if isinstance(inline, document.Math):
            return math_box(inline.node, style).width + 0.1
        # Where there is another way out than shrinking, no word is split either.
        if isinstance(inline, document.Words) and style.breaks_maths:
            return max(
                (text_box(word, style).width + 0.1 for word in inline.text.split()), default=0
            )
        return 0.0

    return [
        max([3 * style.size, *(least(inline) for cell in cells for inline in cell)])
        for cells in zip(*rows, strict=True)
    ]
