"""Setting a figure beside the text around it, where both stay easy to read."""

from generator.pdf.engine import boxes
from generator.pdf.engine.blocks import described_figure, lay_out
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.flow import Item, column
from generator.pdf.engine.fonts import Style
from generator.text.document import Blocks, Figure, Table, is_prose
from generator.text.plots import PlotFigure

_MOST_SHARE = 0.55
"""Of the width, for the figure."""
_LEAST_TEXT_WIDTH = 18
"""In ems. Large print has less, so there a figure stays within the text."""
_GAP = 1.2
_MOST_HEIGHT = 400.0


def lay_out_with_floats(
    blocks: Blocks, style: Style, width: float, least_scale: float
) -> list[Item]:
    """A figure stays within the text, sooner than shrink below `least_scale` or past reading."""
    for index, block in enumerate(blocks):
        figure = _narrow(block, style, width, least_scale) if isinstance(block, Figure) else None
        if figure and (around := _around(blocks, index, figure, style, width)):
            start, item, end = around
            after = lay_out_with_floats(blocks[end:], style, width, least_scale)
            return [*lay_out(blocks[:start], style, width), item, *after]
    return lay_out(blocks, style, width)


def _narrow(figure: Figure, style: Style, width: float, least_scale: float) -> Box | None:
    """None if it would be too small, or leave too little room. A plot is read, so never shrunk."""
    from generator.pdf.engine.figures import least_width

    box = described_figure(figure, style, width)
    is_plot = isinstance(figure, PlotFigure)
    least = box.width if is_plot else max(least_scale * box.width, least_width(figure))
    room = min(_MOST_SHARE * width, width - (_LEAST_TEXT_WIDTH + _GAP) * style.size)
    return boxes.fitted(box, room) if least <= room else None


def _around(
    blocks: Blocks, index: int, figure: Box, style: Style, width: float
) -> tuple[int, Item, int] | None:
    """Enough of the prose before and after the figure to fill its height, with its span."""
    room = width - figure.width - _GAP * style.size

    def text(start: int, end: int) -> Box:
        return column(lay_out(blocks[start:end], style, room), room)

    def can_take(position: int) -> bool:
        if not 0 <= position < len(blocks) or not is_prose(blocks[position]):
            return False
        is_short = text(start, index).height + text(index + 1, end).height < figure.height
        return is_short and not _precedes_table(blocks, position)

    start, end = index, index + 1
    while can_take(start - 1):
        start -= 1
    while can_take(end):
        end += 1
    above, below = text(start, index), text(index + 1, end)
    if not 0 < above.height + below.height < _MOST_HEIGHT:
        return None
    gap = 0.45 * style.size
    placed = [
        (0.0, 0.0, above),
        (width - figure.width, -figure.ascent, figure),
        (0.0, -above.height - gap if above.height else 0.0, below),
    ]
    return start, Item(boxes.overlay(placed, width), gap), end


def _precedes_table(blocks: Blocks, position: int) -> bool:
    """Then it may be the table's caption."""
    return any(isinstance(block, Table) for block in blocks[position + 1 : position + 2])
