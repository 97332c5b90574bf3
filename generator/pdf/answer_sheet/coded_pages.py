"""Question pages that can be scanned: their corner marks, code and head."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from generator.pdf.answer_sheet import drawing
from generator.pdf.answer_sheet.code import SheetCode
from generator.pdf.answer_sheet.layout import ID_COLUMNS, Frame, Rect, id_grid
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
_GRID_TOP = 30.0


class Head(NamedTuple):
    """What stands beside a page's code, under the exam's title."""

    notes: tuple[str, ...] = ()
    asks_id: bool = False
    asks_name: bool = False
    question_digits: int = 0
    """On an extra sheet, the columns of the grid for the question's number."""
    is_spoken: bool = False
    """Only on a first page. On a later one it could break into a list or a paragraph."""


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
    return _GRID_TOP + id_grid().height * _zoom(design) + 1.5 * _GAP


def draft_page(body: Box, design: PageDesign, footer: str, count: str, head: Head) -> Draft:
    """The body must leave room for the grids that the head has."""
    frame = Frame(design.page_width, design.page_height)
    body = boxes.fitted_in_height(body, design.height)  # Such as a figure in large print.
    # The foot holds the student's name, and the rest of the print that no anchor tells of.
    foot = boxes.space(design.width, design.page_height - design.top - design.height - 8)
    size, baseline = design.margin_style.size, design.page_height - design.footer_line
    whole = [
        (0.0, 0.0, _head_box(head, design)),
        (0.0, frame.height, page_box(body, design, "", footer, count)),
        (MARGIN, frame.height, placed("print", "", foot, design)),
        (MARGIN, baseline, placed("names", "", Box(design.footer_room, size, size / 3), design)),
    ]
    box, found = anchors.taken_out(drawing.on_page(frame, whole))
    places = map_page(found, MARGIN)
    for_id, for_question = _grids(head, design)
    return Draft(box, replace(places, id_grid=for_id, question_grid=for_question))


def _zoom(design: PageDesign) -> float:
    return min(_MOST_ZOOM, max(1.0, round(design.em / 11, 2)))


def _grids(head: Head, design: PageDesign) -> tuple[Grid | None, Grid | None]:
    """The id's and the question's, from the code leftward."""
    left, zoom = Frame(design.page_width, design.page_height).code.x, _zoom(design)
    grids: list[Grid | None] = []
    for columns in (ID_COLUMNS * head.asks_id, head.question_digits):
        left -= 1.5 * _GAP + id_grid(columns).width * zoom if columns else 0
        grids.append(Grid(round(left, 1), _GRID_TOP, zoom, columns) if columns else None)
    return grids[0], grids[1]


@lru_cache(maxsize=32)
def _head_box(head: Head, design: PageDesign) -> Box:
    """It hangs from the page's top left."""
    frame, say = Frame(design.page_width, design.page_height), design.locale.say
    for_id, for_question = _grids(head, design)
    leftmost = for_question or for_id
    bottom = head_with_id(design) - _GAP if leftmost else HEAD - 8
    width = (leftmost or frame.code).x - MARGIN - 1.5 * _GAP
    area = Rect(MARGIN, frame.code.y, width, bottom - frame.code.y - 8 - 34 * head.asks_name)
    pale, style = frame.pale_bar, design.body._replace(size=11)

    def told(box: Box) -> Box:
        return box if head.is_spoken else boxes.decoration(tags.unmarked(box))

    pieces: list[Placed] = [
        *drawing.corner_marks(frame),
        (area.x, area.y, told(_words(head.notes, area, design))),
        (pale.x, pale.y + pale.height, boxes.rule(pale.width, pale.height, _PALE)),
        (0.0, bottom, placed("print", "", boxes.space(frame.width, bottom), design)),
    ]
    if head.asks_name:
        label = text_box(f"{say('paper.name')} ", style.scaled(_zoom(design)))
        line = boxes.beside([label, boxes.bar(width - label.width, 0.5)])
        line = replace(told(tags.whole("P", line)), ascent=24, descent=6)
        pieces.append((MARGIN, bottom - 10, placed("names", "", line, design)))
    if grid := for_id:
        title = drawing.id_title(style, is_on_every_page=False)
        field = drawing.titled_field(title, grid.field.shape, grid.zoom, design.locale)
        pieces.append((grid.x, grid.y, placed("names", "", told(field), design)))
    if grid := for_question:
        title = tags.content(text_box(say("paper.question-column"), style.shaped(bold=True)))
        field = drawing.titled_field(title, grid.field.shape, grid.zoom, design.locale)
        pieces.append((grid.x, grid.y, told(field)))
    return boxes.compose(((x, -y, box) for x, y, box in pieces), frame.width, 0, bottom)


def _words(notes: Sequence[str], area: Rect, design: PageDesign) -> Box:
    """The exam's title and the notes, as large as fits."""
    style = design.margin_style
    while True:
        title = boxes.coloured(one_line(design.spec.title, style, area.width), GREY)
        lines = [tags.whole("P", title)]
        lines += [tags.element("P", wrapped(note, style, area.width)) for note in notes]
        block = boxes.stacked(lines, 0.45 * style.size)
        if block.height <= area.height:
            return boxes.compose([(0, -block.ascent, block)], area.width, 0, block.height)
        style = style.scaled(0.94)
