"""A plot as a figure: what it shows, and where each line and label goes at any size of type."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import field
from itertools import pairwise
from typing import NamedTuple

from generator.frozen import frozen
from generator.text.document import Figure, Inlines
from generator.text.nodes import tree_node

MM = 72 / 25.4

Point = tuple[float, float]
Path = tuple[Point, ...]
Numbering = tuple[tuple[float, Inlines], ...]
Measure = Callable[[Inlines], float]
"""A label's width in points."""


@frozen(eq=False)
class Ruler:
    """An axis. Its places are in mm."""

    length: float
    title: Inlines
    grid: tuple[tuple[float, ...], ...]
    """The places of its lines, by weight: the faintest first."""
    numberings: tuple[Numbering, ...]
    """The fullest first. The first that has room is printed."""


class Entry(NamedTuple):
    """A curve's unbroken pieces, or one path through a set of points."""

    label: Inlines
    paths: tuple[Path, ...]


@frozen(eq=False)
class Sketch:
    x: Ruler
    y: Ruler
    curves: tuple[Entry, ...]
    points: tuple[Entry, ...]
    guides: tuple[Path, ...] = ()
    """What a reader would pencil in."""
    marks: tuple[Point, ...] = ()
    size: float = 1.0
    """Less than 1 for one that is only to be looked at, and not read."""


@tree_node
class PlotFigure(Figure):
    """Its content is SVG. A PDF draws the sketch instead, which is far quicker."""

    sketch: Sketch = field(kw_only=True)


class Pen(NamedTuple):
    width: float
    grey: float = 0.0
    """0 is black."""
    dashes: tuple[float, ...] = ()
    fill: float | None = None
    """The grey inside, for closed shapes."""


class Label(NamedTuple):
    text: Inlines
    x: float
    y: float
    anchor: float
    """The share of its length that lies before that place."""
    is_upright: bool = False


class Layout(NamedTuple):
    """In points, from the lower left corner."""

    width: float
    height: float
    lines: tuple[tuple[Pen, Sequence[Path]], ...]
    labels: tuple[Label, ...]


_GRID = (Pen(0.3, 0.72), Pen(0.5, 0.45), Pen(0.7, 0.25))
_FRAME, _GUIDE = Pen(0.9), Pen(0.9, 0.15, (3, 2))
_CURVES = tuple(
    Pen(1.3, 0.0, dashes)
    for dashes in ((), (8, 2.5), (1.5, 2), (9, 2, 1.5, 2), (4, 2.5), (9, 2, 1.5, 2, 1.5, 2))
)
_DISC = tuple(
    (x * a, y * b)
    for a, b, turn in ((1, 1, 1), (-1, 1, -1), (-1, -1, 1), (1, -1, -1))
    for x, y in ((2.3, 0.45), (1.95, 1.3), (1.3, 1.95), (0.45, 2.3))[::turn]
)
_MARKERS = (
    (Pen(0.8, fill=0.0), _DISC),
    (Pen(0.8, fill=1.0), ((-2.3, -2.3), (2.3, -2.3), (2.3, 2.3), (-2.3, 2.3))),
    (Pen(0.8, fill=0.0), ((-2.8, -1.6), (2.8, -1.6), (0, 3.2))),
    (Pen(0.8, fill=1.0), ((-3.2, 0), (0, -3.2), (3.2, 0), (0, 3.2))),
)
_SAMPLE = 30.0
"""The length of a line in the legend, which shows each pattern of dashes whole."""
_LINE_HEIGHT = 1.35


def lay_out_plot(
    sketch: Sketch, em: float, measure: Measure, room: Point, magnified: float = 1.0
) -> Layout:
    """Labels keep their size, and the grid takes what is left of `room`, up to `magnified`."""
    x, y = sketch.x, sketch.y
    left = 2.1 * em + max(measure(text) for _, text in y.numberings[0])
    right, bottom = measure(x.numberings[0][-1][1]) / 2 + 1, 3 * em
    per_mm = min(MM * magnified * sketch.size, (room[0] - left - right) / x.length)
    rows = _legend_rows(sketch, em, measure, per_mm * x.length + right)
    top = (0.6 + _LINE_HEIGHT * len(rows)) * em
    per_mm = max(min(per_mm, (room[1] - bottom - top) / y.length), MM / 4)
    width, height = per_mm * x.length, per_mm * y.length
    weight = max(1.0, min(magnified, 1.6))

    def placed(path: Path) -> Path:
        return tuple([(left + across * per_mm, bottom + up * per_mm) for across, up in path])

    lines: list[tuple[Pen, Sequence[Path]]] = []
    for pen, across, up in list(zip(_GRID, x.grid, y.grid, strict=True))[sketch.size < 1 :]:
        upright = [placed(((at, 0), (at, y.length))) for at in across]
        lines.append((pen, upright + [placed(((0, at), (x.length, at))) for at in up]))
    corners = ((0, 0), (x.length, 0), (x.length, y.length), (0, y.length), (0, 0), (1, 0))
    lines += [(_FRAME, [placed(corners)]), (_GUIDE, list(map(placed, sketch.guides)))]
    for pen, curve in zip(_CURVES, sketch.curves, strict=False):
        lines.append((pen, list(map(placed, curve.paths))))
    for index, each in enumerate(sketch.points):
        lines.append(_markers(index, placed(each.paths[0]), weight))
    lines.append(_markers(0, placed(sketch.marks), 1.2 * weight))

    labels = [
        Label(x.title, left + width / 2, 0.4 * em, 0.5),
        Label(y.title, em, bottom + height / 2, 0.5, is_upright=True),
    ]
    for at, text in _numbering(x, per_mm, lambda text: measure(text) + 0.6 * em):
        labels.append(Label(text, left + at * per_mm, bottom - 1.2 * em, 0.5))
    for at, text in _numbering(y, per_mm, lambda text: 1.25 * em):
        labels.append(Label(text, left - 0.4 * em, bottom + at * per_mm - 0.3 * em, 1.0))
    whole = left + width + right
    for number, row in enumerate(reversed(rows)):
        level = bottom + height + (1 + _LINE_HEIGHT * number) * em
        for start, index, text in row:
            at = left + start
            if index < len(sketch.curves):
                lines.append((_CURVES[index], [((at, level), (at + _SAMPLE, level))]))
            else:
                middle = ((at + _SAMPLE - 6, level),)
                lines.append(_markers(index - len(sketch.curves), middle, weight))
            labels.append(Label(text, at + _SAMPLE + 0.4 * em, level - 0.3 * em, 0.0))
            whole = max(whole, labels[-1].x + measure(text))
    heavier = ((pen._replace(width=pen.width * weight), paths) for pen, paths in lines if paths)
    return Layout(whole, bottom + height + top, tuple(heavier), tuple(labels))


def _markers(kind: int, centres: Path, size: float) -> tuple[Pen, list[Path]]:
    pen, outline = _MARKERS[kind]
    return pen, [tuple((x + size * a, y + size * b) for a, b in outline) for x, y in centres]


def _numbering(ruler: Ruler, per_mm: float, room_for: Measure) -> Numbering:
    def is_clear(numbering: Numbering) -> bool:
        sized = pairwise((at * per_mm, room_for(text)) for at, text in numbering)
        return all(second - first >= (a + b) / 2 for (first, a), (second, b) in sized)

    return next(filter(is_clear, ruler.numberings), ruler.numberings[-1])


def _legend_rows(
    sketch: Sketch, em: float, measure: Measure, width: float
) -> list[list[tuple[float, int, Inlines]]]:
    """Each entry's start and its place among the curves and points. It never hides a curve."""

    def entries() -> Iterator[tuple[int, Inlines]]:
        return ((n, e.label) for n, e in enumerate((*sketch.curves, *sketch.points)) if e.label)

    rows: list[list[tuple[float, int, Inlines]]] = []
    used = 0.0
    for index, label in entries():
        length = _SAMPLE + 0.4 * em + measure(label)
        if not rows or used + length > width:
            rows.append([])
            used = 0.0
        rows[-1].append((used, index, label))
        used += length + 1.2 * em
    return rows
