"""Reading a question page, or a side of an extra sheet."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import cv2
import numpy as np

from generator.errors import InputError
from generator.pdf.answer_sheet.code import EXTRA_SHEET
from generator.pdf.answer_sheet.coded_pages import HEAD
from generator.pdf.answer_sheet.layout import TITLE_HEIGHT, Field, Frame, Rect, box_shape
from generator.pdf.answer_sheet.page_map import Grid, PageMap
from generator.questions.answer_types import OneOf, SeveralOf
from grader.answers.script_pages import ScriptPage
from grader.scans.boxes import SeenBox, look_at_box, read_boxes
from grader.scans.fields import PURE_BLACK, FieldReading, read_fields
from grader.scans.images import Grey
from grader.scans.ink import darkness, measure
from grader.scans.locating import Located
from grader.scans.overprint import CURL, without_print
from grader.scans.page_in_hand import PageInHand, whole_page
from grader.scans.pictures import area_of, as_grey, name_areas, save_page, save_piece
from grader.scans.scanned import ScannedPage
from grader.scans.writing import Writing

_EDGE = 44.0
"""Nearer to the paper's edge there are punched holes, staples and the desk."""
_INK = 0.15
_PALE = (0.06, 0.6)
"""The darkness of the pale bar, in a scan that keeps its greys."""
_SPECKLED = 0.08
"""Black and white may turn the bar into dots, which are as pale on average."""


def read_question_page(page: PageInHand) -> ScannedPage:
    code, paper, exam = page.found.code, page.paper, page.sheets.built.exam
    places, frame = page.sheets.page_map(paper.id, code), Frame.of(exam)
    is_extra = code.layout == EXTRA_SHEET
    try:
        sheet, black = page.located(frame)
    except InputError as error:
        name = "An extra sheet" if is_extra else f"Page {code.page} of '{paper.id}'"
        raise InputError(f"{name}: {error}") from None
    picture = whole_page(sheet, frame)
    is_inked = cv2.GaussianBlur(picture, (0, 0), 0.7) < 255 * (1 - _INK * black)
    writing = _outside(is_inked, (*places.printed, *places.boxes.values()), frame)
    seen = {label: _seen(sheet, label, places, black) for label in places.boxes}
    body = Rect(_EDGE, 0, frame.width - 2 * _EDGE, frame.height)
    loses_ink = _loses_ink(sheet, frame, black)

    def marked(grid: Grid | None) -> FieldReading:
        if grid is None:
            return FieldReading()
        # A student has one paper but any number of extra sheets, so a slip there shows less.
        cross_check = page.disagreement if is_extra else None
        ink = measure(sheet, grid.field, grid.zoom, black)
        return read_fields([ink], exam.locale, black, cross_check)[0]

    view = ScriptPage(
        save_page(picture, page.id, page.folder),
        paper.id,
        None if is_extra else code.page or None,
        places.questions,
        {label: area_of(rect, frame) for label, rect in places.boxes.items()},
        {label: area_of(_with_margins(rect), frame) for label, rect in places.working.items()},
        name_areas(places.names, frame),
    )
    scanned = ScannedPage(
        page.source,
        page.id,
        paper.id,
        code,
        marked(places.id_grid),
        {label: box.answer for label, box in seen.items()},
        read_boxes(sheet, seen, paper, exam.locale, page.model, loses_ink=loses_ink),
        view,
        asks_id=places.id_grid is not None,
        has_working=writing.is_in(body),
        loses_ink=loses_ink,
        marked_question=marked(places.question_grid),
        worked=_worked(page, places, seen, writing, is_inked),
    )
    for label, box in seen.items():
        save_piece(box.picture, page.folder / scanned.picture(label))
    return scanned


def _outside(is_inked: Grey, rects: Iterable[Rect], frame: Frame) -> Writing:
    writing = Writing(is_inked, Rect(0, 0, frame.width, frame.height))
    for rect in rects:
        writing.take_away(rect.grown(CURL))
    return writing


def _worked(
    page: PageInHand, places: PageMap, seen: dict[str, SeenBox], writing: Writing, is_inked: Grey
) -> tuple[str, ...]:
    """`writing` is what is clear of the print. Looking among the print takes longer."""
    frame = Frame.of(page.sheets.built.exam)
    choices = [
        label
        for label, _, part, _ in page.paper.parts()
        if isinstance(part.answer_type, OneOf | SeveralOf)
    ]
    rooms = {label: _with_margins(room) for label, room in places.working.items()}
    if places.questions and page.sheets.built.exam.spec.layout == "compact" and not rooms:
        # Its parts have no places of their own, and the first may be of the question before.
        numbers = range(places.questions[0] - 1, places.questions[-1] + 1)
        body = Rect(_EDGE, HEAD, frame.width - 2 * _EDGE, frame.height - HEAD - _EDGE)
        rooms = {label: body for label in choices if int(label[:-1]) in numbers}
    worked = [label for label, room in rooms.items() if writing.is_in(room)]
    rest = [n for n in rooms if n not in worked and (n not in seen or seen[n].answer.is_blank)]
    if not rest:
        return tuple(worked)
    if (printed := page.sheets.as_printed(page.paper.id, page.found.code)) is None:
        return (*worked, *(label for label in rest if label in choices))
    on_print = _outside(without_print(is_inked, printed), places.boxes.values(), frame)
    return (*worked, *(label for label in rest if on_print.is_in(rooms[label])))


def _seen(sheet: Located, label: str, places: PageMap, black: float) -> SeenBox:
    frame, room = places.boxes[label], places.working[label]
    shape = box_shape("rubric" if label in places.rubrics else "box", frame.width, frame.height)
    ink = measure(sheet, Field(label, shape, frame.x, frame.y - TITLE_HEIGHT), 1.0, black)
    # With its name and unit, and all that may have been written across its frame.
    names = (rect.x for rect in places.printed if frame.y < rect.y < frame.y + frame.height)
    left = min(frame.x - 30, min(names, default=frame.x) - 6)
    right = max(room.x + room.width, frame.x + frame.width) + 10
    around = Rect(left, frame.y - 16, right - left, frame.height + 30)
    others = [rect.grown(2) for other, rect in places.boxes.items() if other != label]
    seen = look_at_box(sheet, ink, frame, around, (*places.printed, *others), black)
    if (shown := _with_name_above(around, frame, places.printed)) == around:
        return seen
    picture = as_grey(darkness(sheet.straightened(shown.moved(*ink.shift))) / black)
    return replace(seen, picture=picture)


def _with_name_above(around: Rect, frame: Rect, printed: Sequence[Rect]) -> Rect:
    """In large print a box's name is too long to stand beside it, and too tall for the margin."""
    if any(rect.x < frame.x and frame.y < rect.y < frame.y + frame.height for rect in printed):
        return around
    above = (rect for rect in printed if around.y < rect.y + rect.height < frame.y + 1)
    name = max(above, key=lambda rect: rect.y, default=around)
    if name.y >= around.y:
        return around
    right, bottom = around.corners[2]
    left, top = min(around.x, name.x - 6), name.y - 3
    return Rect(left, top, right - left, bottom - top)


def _with_margins(room: Rect) -> Rect:
    return Rect(room.x - 12, room.y - 4, room.width + 24, room.height + 14)


def _loses_ink(sheet: Located, frame: Frame, black: float) -> bool:
    bar = frame.pale_bar
    ink = darkness(sheet.straightened(Rect(bar.x - 20, bar.y - 4, bar.width + 40, bar.height + 8)))
    middle = ink[:, ink.shape[1] // 4 : -ink.shape[1] // 4] / black
    row = middle[np.argsort(middle.mean(axis=1))[int(0.8 * len(middle))]]
    is_speckled = black > PURE_BLACK and row.std() > _SPECKLED
    return bool(is_speckled or not _PALE[0] < row.mean() < _PALE[1])
