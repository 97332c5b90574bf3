"""Reading a page of an answer sheet."""

from collections.abc import Sequence

import numpy as np

from generator.errors import InputError
from generator.pdf.answer_sheet.layout import MARGIN, Field, Layout, Rect
from grader.answers.script_pages import ScriptPage
from grader.scans.boxes import SeenBox, look_at_box, read_boxes
from grader.scans.fields import (
    FOR_A_PERSON,
    MAYBE_LOST,
    PURE_BLACK,
    CrossCheck,
    FieldReading,
    read_fields,
)
from grader.scans.images import Grey
from grader.scans.ink import FieldInk, measure
from grader.scans.locating import Located
from grader.scans.page_in_hand import PageInHand, whole_page
from grader.scans.pictures import area_of, name_areas, save_page, save_piece
from grader.scans.scanned import ScannedPage

_AROUND = 11.0
"""Less than the gap between fields, so that no picture shows a name or an id."""


def read_answer_sheet(page: PageInHand) -> ScannedPage:
    code, paper, exam = page.found.code, page.paper, page.sheets.built.exam
    layout = page.sheets.layout(paper, code)
    if not 1 <= code.page <= len(layout.pages):
        raise InputError(f"The paper '{paper.id}' has no such page. Type its answers in.")
    fields = layout.pages[code.page - 1]
    try:
        sheet, black = page.located(layout, layout.zoom)
        inks = _measured(sheet, fields, layout.zoom, black)
    except InputError as error:
        raise InputError(f"Answer sheet {code.page} of '{paper.id}': {error}") from None
    labels = [field.label for field in fields]
    read = read_fields(inks, exam.locale, black, _cross_check(page))
    answers = dict(zip(labels, read, strict=True))
    seen = {
        field.label: _seen(sheet, ink, field, layout, black)
        for field, ink in zip(fields, inks, strict=True)
        if field.shape.kind in FOR_A_PERSON
    }
    pictures = {label: ink.picture for label, ink in zip(labels, inks, strict=True)}
    loses_ink = black > PURE_BLACK
    if exam.has_coded_pages:  # The sheets of earlier exams are read as they always were.
        answers |= {label: box.answer for label, box in seen.items() if answers[label].is_blank}
        if loses_ink and not all(answer.is_blank for answer in answers.values()):
            # A box has no grey print by which to tell what such a scan has dropped.
            answers |= {n: FieldReading(doubt=MAYBE_LOST) for n in seen if answers[n].is_blank}
        pictures |= {label: box.picture for label, box in seen.items()}
    scanned = ScannedPage(
        page.source,
        page.id,
        paper.id,
        code,
        answers.pop("", FieldReading()),
        answers,
        read_boxes(sheet, seen, paper, exam.locale, page.model, loses_ink=loses_ink),
        _view(page, sheet, layout, fields),
    )
    for label, picture in pictures.items():
        shown = picture if label else _with_name(picture, sheet, layout)
        save_piece(shown, page.folder / scanned.picture(label or "id"))
    return scanned


def _cross_check(page: PageInHand) -> CrossCheck:
    """Not of the id, which is held against the roster and the other pages: the better check."""
    return lambda field, symbols: (
        "" if field.shape.kind == "id" else page.disagreement(field, symbols)
    )


def _measured(sheet: Located, fields: Sequence[Field], zoom: float, black: float) -> list[FieldInk]:
    inks = [measure(sheet, field, zoom, black) for field in fields]
    if sum(not ink.is_found for ink in inks) > len(inks) / 3:
        raise InputError("Much of it is out of view. Scan it again, flat, with all four corners.")
    return inks


def _seen(sheet: Located, ink: FieldInk, field: Field, layout: Layout, black: float) -> SeenBox:
    whole, frame = field.area(layout.zoom), _frame(field, layout.zoom)
    title = whole._replace(y=whole.y - _AROUND, height=frame.y - whole.y + _AROUND)
    around = whole.grown(_AROUND - 2)
    return look_at_box(sheet, ink, frame, around, [title], black)


def _frame(field: Field, zoom: float) -> Rect:
    """Of a box, or else the whole grid."""
    if field.shape.kind not in FOR_A_PERSON:
        return field.area(zoom)
    return Rect(*(zoom * length for length in field.shape.columns[0].cell)).moved(field.x, field.y)


def _view(page: PageInHand, sheet: Located, layout: Layout, fields: Sequence[Field]) -> ScriptPage:
    code, header = page.found.code, layout.header
    names = [
        header._replace(y=header.y + 44, height=header.height - 44),
        Rect(MARGIN, layout.height - 44, layout.width - 2 * MARGIN, 18),
        *(field.area(layout.zoom) for field in fields if not field.label),
    ]
    return ScriptPage(
        save_page(whole_page(sheet, layout), page.id, page.folder),
        page.paper.id,
        page.sheets.pages_before_sheet(page.paper.id, code) + code.page,
        boxes={f.label: area_of(_frame(f, layout.zoom), layout) for f in fields if f.label},
        names=name_areas(names, layout),
    )


def _with_name(id_grid: Grey, sheet: Located, layout: Layout) -> Grey:
    header = sheet.straightened(layout.header)
    spare_width = (0, header.shape[1] - id_grid.shape[1])
    return np.vstack([header, np.pad(id_grid, ((0, 0), spare_width), constant_values=255)])
