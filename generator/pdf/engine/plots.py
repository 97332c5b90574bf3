"""Plots. Each student's is different, so they are written straight as PDF operators."""

import math
from functools import lru_cache

from generator.pdf.engine.boxes import Box, Placed, compose, fitted
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import text_lines
from generator.text.document import Inlines
from generator.text.plots import Path, Pen, Sketch, lay_out_plot

_MAX_HEIGHT = 520.0
_LABEL_SIZE = 0.92
"""Of the text's, in large print too."""


def plot_box(sketch: Sketch, style: Style, width: float, magnified: float) -> Box:
    style = style.smaller(_LABEL_SIZE)

    def set_in_type(text: Inlines) -> Box:
        return text_lines(text, style, math.inf)[0]

    room = (width, _MAX_HEIGHT)
    layout = lay_out_plot(sketch, style.size, lambda t: set_in_type(t).width, room, magnified)
    shapes = "".join(_paths(pen, tuple(paths)) for pen, paths in layout.lines)
    placed: list[Placed] = [(0, 0, Box(0, 0, 0, shapes))]
    for label in layout.labels:
        box = set_in_type(label.text)
        if label.anchor == 0.5:  # A long title must stay within the figure.
            middle, end = (label.y, layout.height) if label.is_upright else (label.x, layout.width)
            box = fitted(box, 2 * min(middle, end - middle))
        before = label.anchor * box.width
        if label.is_upright:
            box = box.with_ops(f"q 0 1 -1 0 0 0 cm\n{box.ops}Q\n")
            placed.append((label.x, label.y - before, box))
        else:
            placed.append((label.x - before, label.y, box))
    return fitted(compose(placed, layout.width, layout.height, 0), width)


@lru_cache(maxsize=256)
def _paths(pen: Pen, paths: tuple[Path, ...]) -> str:
    state = f"{pen.width:g} w {pen.grey:g} G 1 j [{' '.join(map(str, pen.dashes))}] 0 d"
    fill, paint = ("", "S") if pen.fill is None else (f" {pen.fill:g} g", "b")
    drawn = (
        f"{x:.2f} {y:.2f} m {''.join(f'{x:.2f} {y:.2f} l ' for x, y in rest)}{paint}\n"
        for (x, y), *rest in paths
    )
    return f"q {state}{fill}\n{''.join(drawn)}Q\n"
