"""Figures. ReportLab draws the shapes once, and each student's labels are set on top."""

import io
import logging
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from lxml import etree

from generator.errors import InputError
from generator.frozen import frozen
from generator.pdf.engine import tags
from generator.pdf.engine.boxes import Box, Colour, coloured, compose, scaled
from generator.pdf.engine.fonts import LEAST_SIZE, Style
from generator.pdf.engine.forms import drawing_as_box
from generator.pdf.engine.paragraphs import text_lines
from generator.pdf.engine.plots import plot_box
from generator.text.document import Figure, label_marker
from generator.text.plots import PlotFigure
from generator.text.svg import SVG, inherited

MAX_HEIGHT = 360.0

_POINTS_PER_PIXEL = 0.75
_ANCHORS = {"middle": 0.5, "end": 1.0}
_BASELINES = {"middle": 0.25, "central": 0.3, "hanging": 0.7, "text-before-edge": 0.8}
_Matrix = tuple[float, float, float, float, float, float]


@frozen
class _LabelPlace:
    index: int
    matrix: str
    size: float
    colour: Colour
    anchor: float
    drop: float
    printed_size: float
    """With its matrix applied."""


class _Undrawable(Exception):
    """With the cause."""


class _Drawing(NamedTuple):
    shapes: Box
    labels: tuple[_LabelPlace, ...] = ()
    omissions: tuple[str, ...] = ()
    """What the converter says that it left out."""


@lru_cache(maxsize=256)
def figure_box(figure: Figure, style: Style, width: float, magnified: float) -> Box:
    if isinstance(figure, PlotFigure):
        # Small type does not shrink a plot, as its tolerance rests on how well it can be read.
        return tags.unmarked(plot_box(figure.sketch, style, width, max(1.0, magnified)))
    drawing, places, omissions = _converted(figure)
    if omissions and figure.is_limited:
        raise InputError(
            f"Shapes would be left out of the figure '{figure.alt}' ({omissions[0]}). "
            "Simplify its SVG, or use a PNG."
        )
    placed = [(0.0, 0.0, drawing)]
    for place in places:
        label = text_lines(figure.labels[place.index], style._replace(size=place.size), math.inf)[0]
        offset = (-place.anchor * label.width, -place.drop * place.size, label)
        label = coloured(compose([offset], 0, 0, 0), place.colour)
        placed.append((0.0, 0.0, label.with_ops(f"q {place.matrix} cm\n{label.ops}Q\n")))
    whole = tags.unmarked(compose(placed, drawing.width, drawing.height, 0))
    magnified = max(magnified, least_width(figure) / whole.width)
    return scaled(whole, min(magnified, width / whole.width, MAX_HEIGHT / whole.height))


def least_width(figure: Figure) -> float:
    """At which its labels are still easy to read. If they are small as drawn, its own width."""
    drawing, places, _ = _converted(figure)
    smallest = min((place.printed_size for place in places), default=math.inf)
    return drawing.width * LEAST_SIZE / max(smallest, LEAST_SIZE)


def _converted(figure: Figure) -> _Drawing:
    try:
        return (_drawing if figure.media_type == "image/svg+xml" else _picture)(figure.content)
    except _Undrawable as error:
        raise InputError(
            f"Cannot draw the figure '{figure.alt}' ({error}). Simplify its SVG, or use a PNG."
        ) from error


@lru_cache(maxsize=256)
def _drawing(svg: bytes) -> _Drawing:
    from reportlab.graphics import renderPDF
    from svglib.svglib import svg2rlg

    root = etree.fromstring(svg)
    alignments = {}
    for index, text in enumerate(root.iter(f"{{{SVG}}}text")):
        anchor = _ANCHORS.get(inherited(text, "text-anchor") or "", 0.0)
        drop = _BASELINES.get(inherited(text, "dominant-baseline") or "", 0.0)
        alignments[text.text] = (index, anchor, drop)
        # We align labels ourselves, and a known font keeps svglib from searching the system.
        extra = "text-anchor:start;font-family:Helvetica;dominant-baseline:auto"
        text.set("style", f"{text.get('style', '')};{extra}")
    assert list(alignments) == [label_marker(index) for index in range(len(alignments))]
    source = io.BytesIO(etree.tostring(root))
    with _noting_omissions() as omissions, _converting():
        drawing: Any = svg2rlg(source)
    if drawing is None or not drawing.width > 0 < drawing.height:
        raise _Undrawable("it has no size")
    places = tuple(
        _LabelPlace(
            index,
            " ".join(f"{n:.4f}" for n in matrix),
            label.fontSize,
            label.fillColor.rgb(),
            anchor,
            drop,
            label.fontSize * math.hypot(*matrix[2:4]),
        )
        for label, matrix in _take_labels(drawing, (1, 0, 0, 1, 0, 0))
        if label.fillColor is not None
        for index, anchor, drop in [alignments[label.text.strip()]]
    )
    canvas, pdf = _canvas(drawing.width, drawing.height)
    with _converting():
        renderPDF.draw(drawing, canvas, 0, 0)
        canvas.save()
    return _Drawing(drawing_as_box(pdf.getvalue()), places, tuple(omissions))


@contextmanager
def _converting() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # The converter has no error class of its own.
        raise _Undrawable(error) from error


@contextmanager
def _noting_omissions() -> Iterator[list[str]]:
    """svglib tells only its log when it leaves something out."""
    omissions: list[str] = []

    def passes(record: logging.LogRecord) -> bool:
        is_omission = re.search("skipping|Ignoring an image", record.getMessage())
        if is_omission:
            omissions.append(record.getMessage().rstrip("."))
        return not is_omission

    logger = logging.getLogger("svglib.svglib")
    logger.addFilter(passes)
    try:
        yield omissions
    finally:
        logger.removeFilter(passes)


def _take_labels(group: Any, outer: _Matrix) -> Iterator[tuple[Any, _Matrix]]:
    """Remove the text from a drawing, yielding each piece with its transformation."""
    from reportlab.graphics.shapes import Group, String, mmult, translate

    matrix = mmult(outer, group.transform)
    for shape in list(group.contents):
        if isinstance(shape, String):
            group.contents.remove(shape)
            yield shape, mmult(matrix, translate(shape.x, shape.y))
        elif isinstance(shape, Group):
            yield from _take_labels(shape, matrix)


@lru_cache(maxsize=64)
def _picture(content: bytes) -> _Drawing:
    from reportlab.lib.utils import ImageReader

    image = ImageReader(io.BytesIO(content))
    width, height = (pixels * _POINTS_PER_PIXEL for pixels in image.getSize())
    canvas, pdf = _canvas(width, height)
    canvas.drawImage(image, 0, 0, width, height, mask="auto")
    canvas.save()
    return _Drawing(drawing_as_box(pdf.getvalue()))


def _canvas(width: float, height: float) -> tuple[Any, io.BytesIO]:
    from reportlab.pdfgen.canvas import Canvas

    pdf = io.BytesIO()
    return Canvas(pdf, pagesize=(width, height), invariant=1, pageCompression=0), pdf
