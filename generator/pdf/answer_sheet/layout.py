"""Where everything is on an answer sheet. The printer and the scanner both work from this.

Lengths are in points from the top left. Printed sheets outlive the program, so a change to any
position needs a new version in `code`, and the old one must still be read. Version 2 is for large
print: two grids fit across, and the instructions come before.
"""

from collections.abc import Sequence
from functools import cache
from math import floor
from string import ascii_uppercase, digits
from typing import Literal, NamedTuple

from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.frozen import frozen
from generator.pdf.engine.fonts import LARGE_PRINT
from generator.quantities.units import Unit
from generator.questions.answer_types import NO_LETTER, Essay, Line, OneOf, SeveralOf
from generator.questions.part import Part

MARGIN = 48.0
CORNER_SIZE = 15.0
CODE_SIZE = 60.0
RADIUS = 5.2
PITCH = 12.6
TITLE_HEIGHT = 15.0
ID_COLUMNS = 12
POINT, MINUS = ".", "-"

_PAGE_SIZES = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}
_CORNER_INSET = 34.0
_HEADER = (30.0, 74.0)  # Its top and its height.
_FOOTER_HEIGHT = 50.0
_GAP = 12.0
_CELL_HEIGHT = 18.0
_FIRST_ROW = TITLE_HEIGHT + _CELL_HEIGHT + 3.5 + PITCH / 2
_LEAST_DRAWING_CM = 5.0
_BETWEEN_GRIDS = 14.0
_BOX_WIDTH = 155.0
_FORMULA_WIDTH = 327.0  # Two of the narrowest grids' columns.
_TWO_ACROSS = 1.52
"""The zoom at which a measurement's two grids just fit across a page."""

ShapeKind = Literal["number", "measurement", "choice", "select", "id", "box", "rubric"]
ColumnRole = Literal["sign", "digit", "power sign", "power", "letter"]


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def corners(self) -> list[tuple[float, float]]:
        """Clockwise from the top left."""
        right, bottom = self.x + self.width, self.y + self.height
        return [(self.x, self.y), (right, self.y), (right, bottom), (self.x, bottom)]

    def grown(self, by: float) -> "Rect":
        return Rect(self.x - by, self.y - by, self.width + 2 * by, self.height + 2 * by)

    def moved(self, right: float, down: float) -> "Rect":
        return self._replace(x=self.x + right, y=self.y + down)


class Bubble(NamedTuple):
    symbol: str
    x: float
    y: float


class BubbleColumn(NamedTuple):
    """A cell to write in, and bubbles of which at most one is filled. A box has no bubbles."""

    role: ColumnRole
    cell: Rect
    bubbles: tuple[Bubble, ...] = ()


@frozen(eq=False)
class Shape:
    """A grid or a box at the usual size, measured from its own top left. Each is made once."""

    kind: ShapeKind
    width: float
    height: float
    columns: tuple[BubbleColumn, ...]

    @property
    def is_wide(self) -> bool:
        """Whether it spans several columns of the page."""
        is_wide_box = self.kind == "box" and self.width > _BOX_WIDTH
        return is_wide_box or self.kind in ("measurement", "rubric")


class Field(NamedTuple):
    label: str
    """The part's, or empty for the student's id."""
    shape: Shape
    x: float
    y: float

    def area(self, zoom: float) -> Rect:
        return Rect(self.x, self.y, self.shape.width * zoom, self.shape.height * zoom)


@frozen
class Frame:
    """What all pages that can be scanned have in common."""

    width: float
    height: float

    @staticmethod
    def of(exam: Exam) -> "Frame":
        return Frame(*_PAGE_SIZES[exam.spec.paper])

    @property
    def corner_marks(self) -> list[tuple[float, float]]:
        """Their centres."""
        inset = _CORNER_INSET
        return Rect(inset, inset, self.width - 2 * inset, self.height - 2 * inset).corners

    @property
    def code(self) -> Rect:
        return Rect(self.width - MARGIN - 6 - CODE_SIZE, _HEADER[0] + 4, CODE_SIZE, CODE_SIZE)

    @property
    def pale_bar(self) -> Rect:
        """Under a question page's code. A scan that loses it would lose light pencil too."""
        return Rect(self.code.x, self.code.y + CODE_SIZE + 7, CODE_SIZE, 5)


@frozen
class Layout(Frame):
    version: int
    zoom: float
    """Fields are this much larger than their shapes, for large print."""
    guide: Rect | None
    """The instructions, if they are on the first page."""
    pages: tuple[tuple[Field, ...], ...]

    @property
    def header(self) -> Rect:
        """The title and the student's name."""
        return Rect(MARGIN, _HEADER[0], self.code.x - MARGIN - _GAP, _HEADER[1])


def lay_out_sheet(
    exam: Exam, paper: Paper, font_size: int, figures: int, version: int | None = None
) -> Layout:
    """`figures` is how many digits a number's grid holds. `version` is that of a printed sheet."""
    version = version or (2 if font_size > LARGE_PRINT and exam.files.edition > 1 else 1)
    width, height = _PAGE_SIZES[exam.spec.paper]
    top, room = sum(_HEADER) + _GAP, width - 2 * MARGIN
    has_bubbles = exam.spec.answer_sheet == "bubbles"
    # Version 1's limits are the most at which two grids fit across a page, and two down it.
    most = _TWO_ACROSS if version > 1 else 1.55 if font_size <= 18 else 1.75
    if has_bubbles and any(_is_measurement(asked.part) for asked in paper.parts()):
        most = min(most, floor(100 * room / _measurement_grids(figures).width) / 100)
    zoom = min(most, max(1.0, round(font_size / 11, 2)))
    guide = None if version > 1 else Rect(MARGIN, top, room, (114 if has_bubbles else 52) * zoom**2)
    # On every page, since the pages of a version may reach the scanner in any order.
    repeated = [] if paper.identity.owner else [("", id_grid())]
    shapes = [
        (asked.label, _shape(asked.part, has_bubbles, figures, room / zoom, zoom))
        for asked in paper.parts()
    ]
    # Drawings take a whole row, so they come last and leave no gaps among the grids.
    shapes.sort(key=lambda labelled: labelled[1].kind == "rubric")
    pages: list[tuple[Field, ...]] = []
    while shapes:
        start = top if pages or not guide else top + guide.height + _GAP
        area = Rect(MARGIN, start, room, height - _FOOTER_HEIGHT - start)
        pages.append(_fill([*repeated, *shapes], area, zoom))
        shapes = shapes[sum(bool(field.label) for field in pages[-1]) :]
    return Layout(width, height, version, zoom, guide, tuple(pages))


@cache
def number_grid(figures: int) -> Shape:
    """A sign, the digits with a column to spare for the point, and a power of ten."""
    power = 3 + (figures + 2) * PITCH + 15
    columns = (
        _column("sign", 0, MINUS),
        *(_column("digit", 3 + n * PITCH, POINT + digits) for n in range(1, figures + 2)),
        _column("power sign", power, MINUS),
        *(_column("power", power + n * PITCH, digits, first_row=1) for n in (1, 2)),
    )
    return Shape("number", power + 3 * PITCH, _FIRST_ROW + 10.5 * PITCH, columns)


@cache
def _measurement_grids(figures: int) -> Shape:
    """Two equal grids: the value's, then the uncertainty's."""
    grid = number_grid(figures)
    shift = grid.width + _BETWEEN_GRIDS
    second = (
        BubbleColumn(
            role, cell._replace(x=cell.x + shift), tuple(b._replace(x=b.x + shift) for b in bubbles)
        )
        for role, cell, bubbles in grid.columns
    )
    return Shape("measurement", shift + grid.width, grid.height, (*grid.columns, *second))


@cache
def id_grid(count: int = ID_COLUMNS) -> Shape:
    """With few columns it is for a question's number, and is still as wide as that word."""
    columns = tuple(_column("digit", n * PITCH, digits) for n in range(count))
    return Shape("id", max(count, 4) * PITCH, _FIRST_ROW + 9.5 * PITCH, columns)


@cache
def _choice_row(options: int) -> Shape:
    cell = Rect(0, TITLE_HEIGHT, _CELL_HEIGHT, _CELL_HEIGHT)
    bubbles = tuple(
        Bubble(letter, cell.width + (n + 0.8) * PITCH, cell.y + cell.height / 2)
        for n, letter in enumerate(ascii_uppercase[:options])
    )
    column = BubbleColumn("letter", cell, bubbles)
    return Shape("choice", ID_COLUMNS * PITCH, cell.y + cell.height, (column,))


@cache
def _select_row(options: int) -> Shape:
    """Each bubble has its own cell, so that a blot on one cannot pass for a further choice."""
    symbols = ascii_uppercase[:options] + NO_LETTER
    columns = tuple(_column("letter", n * PITCH, symbol) for n, symbol in enumerate(symbols))
    return Shape("select", ID_COLUMNS * PITCH, _FIRST_ROW + 2.3 * PITCH, columns)


@cache
def box_shape(kind: ShapeKind, width: float, height: float) -> Shape:
    column = BubbleColumn("letter", Rect(0, TITLE_HEIGHT, width, height))
    return Shape(kind, width, TITLE_HEIGHT + height, (column,))


def _column(role: ColumnRole, x: float, symbols: str, first_row: int = 0) -> BubbleColumn:
    bubbles = tuple(
        Bubble(symbol, x + PITCH / 2, _FIRST_ROW + row * PITCH)
        for row, symbol in enumerate(symbols, start=first_row)
    )
    return BubbleColumn(role, Rect(x, TITLE_HEIGHT, PITCH, _CELL_HEIGHT), bubbles)


def _is_measurement(part: Part) -> bool:
    return isinstance(part.answer_type, Line) and part.answer_type.measured_in is not None


def _shape(part: Part, has_bubbles: bool, figures: int, room: float, zoom: float) -> Shape:
    match part.answer_type:
        case Line(symbols=[_, *_]):
            return box_shape("box", min(room, _FORMULA_WIDTH), 54)
        case Line(measured_in=Unit()) if has_bubbles:
            return _measurement_grids(figures)
        case Line(accuracy):
            return (
                number_grid(figures)
                if has_bubbles and accuracy
                else box_shape("box", _BOX_WIDTH, 36)
            )
        case OneOf(count):
            return _choice_row(count) if has_bubbles else box_shape("box", _BOX_WIDTH, 36)
        case SeveralOf(count):
            return _select_row(count) if has_bubbles else box_shape("box", _BOX_WIDTH, 36)
        case Essay():
            height = max(_LEAST_DRAWING_CM, part.spec.space or 0) * 72 / 2.54
            tallest = 590 / zoom - id_grid().height  # It must fit below that grid, on Letter.
            return box_shape("rubric", room, min(height, tallest))


def _fill(shapes: Sequence[tuple[str, Shape]], area: Rect, zoom: float) -> tuple[Field, ...]:
    """As many of the shapes as fit. They go across in equal columns, and then down."""
    widest = max((s.width for _, s in shapes if not s.is_wide), default=0) * zoom
    across = int((area.width + _GAP) // (widest + _GAP))
    step = (area.width - widest) / (across - 1) if across > 1 else 0.0
    step = min(step, widest + 4 * _GAP)
    bottoms = [area.y] * across
    row_top, slot = area.y, 0
    fields = []
    for label, shape in shapes:
        is_wide, height = shape.is_wide, shape.height * zoom
        spans = (n for n in range(1, across) if shape.width * zoom <= widest + (n - 1) * step)
        span = across if shape.kind == "rubric" else next(spans, across) if is_wide else 1
        if slot + span > across or shape.kind == "rubric":
            # Short fields carry on beside a tall one, such as the id's grid.
            slot = 0 if is_wide else _first_free(bottoms, height)
            row_top = max(bottoms[slot:])
        if row_top + height > area.y + area.height:
            break
        fields.append(Field(label, shape, area.x + slot * step, row_top))
        bottoms[slot : slot + span] = [row_top + height + _GAP] * span
        slot += span
    return tuple(fields)


def _first_free(bottoms: Sequence[float], height: float) -> int:
    return 1 if len(bottoms) > 1 and max(bottoms[1:]) + height < bottoms[0] else 0
