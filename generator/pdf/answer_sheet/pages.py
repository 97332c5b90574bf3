"""Printing a paper's answer sheet."""

from functools import lru_cache

from generator.errors import InputError, Place
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.exams.people import Person
from generator.pdf.answer_sheet import drawing
from generator.pdf.answer_sheet.code import SheetCode, exam_tag, paper_tag
from generator.pdf.answer_sheet.figures import grid_figures
from generator.pdf.answer_sheet.guide import (
    Guide,
    boxes_guide,
    bubbles_guide,
    guide_before_sheet,
    guide_on_sheet,
)
from generator.pdf.answer_sheet.layout import (
    MARGIN,
    Layout,
    Shape,
    lay_out_sheet,
)
from generator.pdf.design import PageDesign, page_of
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import ACCENT, GREY, Box, Placed, text_box
from generator.pdf.engine.file import Page
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import formula_box, one_line
from generator.quantities.units import Unit
from generator.text.quantities import unit_math

_LARGEST_LABEL = 14.0
"""What fits above a field, before it is zoomed."""


def pages_before_sheet(exam: Exam, paper: Paper, design: PageDesign) -> list[Box]:
    """The bodies of those that hold its instructions, where it has no room for them itself."""
    layout = _layout(exam, paper, round(design.em))
    return [] if layout.guide else guide_before_sheet(_guide(exam), layout.zoom, design)


def answer_sheet_pages(
    exam: Exam, paper: Paper, person: Person | None, design: PageDesign, pages_before: int
) -> list[Page]:
    font_size, units_shown = round(design.em), exam.spec.units == "shown"
    layout = _layout(exam, paper, font_size)
    guide: list[Placed] = []
    if area := layout.guide:
        guide = [(area.x, area.y, guide_on_sheet(_guide(exam), area, layout.zoom, design.locale))]
    size = 11 if layout.version == 1 else min(_LARGEST_LABEL, round(font_size / layout.zoom, 2))
    label_style = design.body._replace(size=size)
    units = {a.label: a.part.answer_unit for a in paper.parts() if units_shown}
    tags = exam_tag(exam, paper), paper_tag(paper.id)
    say, owner = design.locale.say, whose(paper.identity, person, design.locale)
    count, pages = len(layout.pages), []
    for number, fields in enumerate(layout.pages, start=1):
        title = (
            say("sheet.numbered", number=number, total=count) if count > 1 else say("sheet.title")
        )
        page_count = page_of(design, pages_before + number, pages_before + count)
        code = SheetCode(*tags, _figures(exam), font_size, number, layout.version)
        # Places are from the top left, as in the layout.
        placed = [
            *drawing.corner_marks(layout),
            *_header(layout, title, exam.spec.title, owner if person else "", design),
            (layout.code.x, layout.code.y, boxes.decoration(drawing.qr_code(code.text))),
            *(guide if number == 1 else []),
            *(
                (x, y, _titled(label, units.get(label), shape, layout.zoom, label_style))
                for label, shape, x, y in fields
            ),
            *_footer(layout, owner, page_count, design),
        ]
        pages.append(Page.of(drawing.on_page(layout, placed)))
    return pages


def _layout(exam: Exam, paper: Paper, font_size: int) -> Layout:
    if exam.spec.answer_sheet == "bubbles" and exam.spec.units != "shown":
        raise InputError(
            "A unit cannot be marked in bubbles, so 'units: required' does not go with "
            "'answer_sheet: bubbles'. Use 'units: shown', or 'answer_sheet: boxes'.",
            Place(exam.files.origin),
        )
    return lay_out_sheet(exam, paper, font_size, _figures(exam))


def _figures(exam: Exam) -> int:
    return grid_figures(exam) if exam.spec.answer_sheet == "bubbles" else 0


def _guide(exam: Exam) -> Guide:
    if figures := _figures(exam):
        return bubbles_guide(figures, exam.locale)
    return boxes_guide(exam.spec.units == "shown", exam.locale)


def _header(layout: Layout, title: str, exam: str, owner: str, design: PageDesign) -> list[Placed]:
    x, y, width, height = layout.header
    usual = design.body._replace(size=round(11 * min(layout.zoom, 1.4), 2))
    heading = tags.whole("H2", boxes.coloured(text_box(title, Style(17, bold=True)), ACCENT))
    who = one_line(owner, usual.shaped(bold=True), width) if owner else _name_blanks(width, usual)
    rule = boxes.rule(layout.width - 2 * MARGIN, 0.8, ACCENT)
    return [
        (x, y + 17, tags.bookmarked(title, heading)),
        (x, y + 35, tags.whole("P", one_line(exam, usual, width))),
        (x, y + 63, tags.whole("P", who)),
        (x, y + height + 1, rule),
    ]


@lru_cache(maxsize=4)
def _name_blanks(width: float, style: Style) -> Box:
    locale = style.locale
    name = text_box(f"{locale.say('paper.name')} ", style)
    student_id = text_box(f"   {locale.say('paper.student-id')} ", style)
    room = width - name.width - student_id.width
    return boxes.beside([name, boxes.bar(0.6 * room, 0.5), student_id, boxes.bar(0.4 * room, 0.5)])


def _footer(layout: Layout, owner: str, page_count: str, design: PageDesign) -> list[Placed]:
    style, width = design.margin_style, layout.width - 2 * MARGIN - 16
    count = text_box(page_count, style)
    line = boxes.at_both_ends(
        one_line(owner, style, width - count.width - style.size), count, width
    )
    return [(MARGIN + 8, layout.height - 31, boxes.decoration(boxes.coloured(line, GREY)))]


@lru_cache(maxsize=512)
def _titled(label: str, unit: Unit | None, shape: Shape, zoom: float, large: Style) -> Box:
    locale, style = large.locale, large.scaled(10 / 11)
    if shape.kind == "id":
        title = drawing.id_title(large, is_on_every_page=True)
        return drawing.titled_field(title, shape, zoom, locale)
    words = [text_box(label, large.shaped(bold=True))]
    symbol = boxes.NOTHING
    if unit and unit.symbol == "°":
        # The sign alone is easy to miss.
        words.append(text_box(f"  {locale.say('sheet.in-degrees')}", style))
    elif unit and unit.terms:
        words.append(text_box(f"  {locale.say('common.in-unit')} ", style))
        symbol = formula_box(unit_math(unit), style)
    title = boxes.beside([tags.content(boxes.beside(words)), symbol])
    return drawing.titled_field(title, shape, zoom, locale)
