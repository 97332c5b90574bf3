"""Question pages that can be scanned: their corner marks, code and head."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from generator.pdf.answer_sheet import drawing
from generator.pdf.answer_sheet.code import SheetCode
from generator.pdf.answer_sheet.layout import Frame, Rect, id_grid
from generator.pdf.answer_sheet.page_map import Grid, PageMap, map_page
from generator.pdf.design import MARGIN, PageDesign, page_box
from generator.pdf.engine import anchors, boxes, tags
from generator.pdf.engine.boxes import GREY, Box, Placed, text_box
from generator.pdf.engine.file import Page
from generator.pdf.engine.paragraphs import one_line, wrapped
from generator.pdf.places import placed

HEAD = 114.0
"""From a page's top to its body."""

_MOST_ZOOM = 1.3
_PALE = (0.72, 0.72, 0.72)
_GAP = 12.0


class Draft(NamedTuple):
    """A page that lacks only its code, which rests on the maps of all of a paper's pages."""

    box: Box
    map: PageMap

    def with_code(self, code: SheetCode) -> Page:
        frame = Frame(self.box.width, self.box.height)
        qr = frame.code.x, frame.code.y, boxes.decoration(drawing.qr_code(code.text))
        return Page.of(drawing.on_page(frame, [(0, frame.height, self.box), qr]))


def head_with_id(design: PageDesign) -> float:
    """From the top to the body, on a page where the student marks their id."""
    grid = _grid(design)
    return grid.y + id_grid().height * grid.zoom + 1.5 * _GAP


def draft_page(
    body: Box,
    design: PageDesign,
    footer: str,
    count: str,
    *,
    notes: Sequence[str] = (),
    asks_id: bool = False,
    asks_name: bool = False,
) -> Draft:
    """`notes` are for the head. The body must leave room there for what the page asks."""
    frame = Frame(design.page_width, design.page_height)
    body = boxes.fitted_in_height(body, design.height)  # Such as a figure in large print.
    head = _head(design, tuple(notes), asks_id, asks_name or asks_id)
    # The foot holds the student's name, and the rest of the print that no anchor tells of.
    foot = boxes.space(design.width, design.page_height - design.top - design.height - 8)
    size, rise = design.margin_style.size, design.page_height - design.footer_line
    name = Box(design.footer_room, size, 0.3 * size)
    whole = [
        (0.0, 0.0, head),
        (0.0, frame.height, page_box(body, design, "", footer, count)),
        (MARGIN, frame.height, placed("print", "", foot, design)),
        (MARGIN, rise, placed("names", "", name, design)),
    ]
    box, found = anchors.taken_out(drawing.on_page(frame, whole))
    return Draft(box, map_page(found, _grid(design) if asks_id else None))


def _grid(design: PageDesign) -> Grid:
    code = Frame(design.page_width, design.page_height).code
    zoom = min(_MOST_ZOOM, max(1.0, round(design.em / 11, 2)))
    return Grid(round(code.x - 1.5 * _GAP - id_grid().width * zoom, 1), code.y - 4, zoom)


@lru_cache(maxsize=32)
def _head(design: PageDesign, notes: tuple[str, ...], asks_id: bool, asks_name: bool) -> Box:
    """It hangs from the page's top left."""
    frame, grid = Frame(design.page_width, design.page_height), _grid(design)
    bottom = head_with_id(design) - _GAP if asks_id else HEAD - 8
    width = (grid.x if asks_id else frame.code.x) - MARGIN - 1.5 * _GAP
    area = Rect(MARGIN, frame.code.y, width, bottom - frame.code.y - 12 - 26 * asks_name)
    pale = frame.pale_bar
    pieces: list[Placed] = [
        *drawing.corner_marks(frame),
        (area.x, area.y, boxes.decoration(tags.unmarked(_words(notes, area, design)))),
        (pale.x, pale.y + pale.height, boxes.rule(pale.width, pale.height, _PALE)),
        (0.0, bottom, placed("print", "", boxes.space(frame.width, bottom), design)),
    ]
    if asks_name:
        style = design.body._replace(size=round(11 * grid.zoom, 2))
        label = text_box(f"{design.locale.say('paper.name')} ", style)
        line = boxes.beside([label, boxes.bar(width - label.width, 0.5)])
        line = tags.whole("P", line)._replace(ascent=24, descent=6)
        pieces.append((MARGIN, bottom - 10, placed("names", "", line, design)))
    if asks_id:
        title = drawing.id_title(design.body._replace(size=11), is_on_every_page=False)
        field = drawing.titled_field(title, id_grid(), grid.zoom, design.locale)
        pieces.append((grid.x, grid.y, placed("names", "", field, design)))
    return boxes.compose(((x, -y, box) for x, y, box in pieces), frame.width, 0, bottom)


def _words(notes: Sequence[str], area: Rect, design: PageDesign) -> Box:
    """The exam's title and the notes, as large as fits."""
    style = design.margin_style
    while True:
        title = boxes.coloured(one_line(design.spec.title, style, area.width), GREY)
        lines = [title, *(wrapped(note, style, area.width) for note in notes)]
        block = boxes.stacked(lines, 0.45 * style.size)
        if block.height <= area.height:
            return boxes.compose([(0, -block.ascent, block)], area.width, 0, block.height)
        style = style.scaled(0.94)
