"""The paper that a student sits. Its questions come from statements, which hold no key."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.exams.people import Person
from generator.pdf.attachments import attached_pages
from generator.pdf.compact import compact_bodies
from generator.pdf.design import PageDesign, finish_pages, notice_page
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.file import Page
from generator.pdf.places import placed
from generator.pdf.workbook import workbook_bodies
from generator.variants.statement import Statement, with_units_named

if TYPE_CHECKING:
    from generator.pdf.answer_sheet.page_map import PaperMap

_LAYOUTS = {"workbook": workbook_bodies, "compact": compact_bodies}


class PaperPages(NamedTuple):
    pages: list[Page]
    map: "PaperMap | None" = None
    """If its question pages can be scanned."""
    filler: Page | None = None
    """And then, the blank page with which a print file fills it out."""


def paper_pages(
    exam: Exam,
    paper: Paper,
    person: Person | None,
    statements: Sequence[Statement],
    font_size: float | None,
) -> PaperPages:
    if exam.has_coded_pages:
        return _coded_pages(exam, paper, person, statements, font_size)
    design = PageDesign.of(exam, font_size)
    if exam.spec.names_units:
        statements = [with_units_named(statement, exam.locale) for statement in statements]
    bodies = _LAYOUTS[exam.spec.layout](exam, paper.identity, person, statements, design)
    further, sheet = _after_questions(exam, paper, person, design, len(bodies))
    bodies += further
    footer, total = whose(paper.identity, person, exam.locale), len(bodies) + len(sheet)
    return PaperPages([*finish_pages(bodies, design, exam.spec.title, footer, total), *sheet])


def _after_questions(
    exam: Exam, paper: Paper, person: Person | None, design: PageDesign, pages_before: int
) -> tuple[list[Box], list[Page]]:
    """The bodies of the pages that follow them, and then the answer sheet."""
    bodies = [*attached_pages(exam, design)]
    if not exam.spec.has_answer_sheet:
        return bodies, []
    from generator.pdf.answer_sheet.pages import answer_sheet_pages, pages_before_sheet

    bodies += pages_before_sheet(exam, paper, design)
    if (pages_before + len(bodies)) % 2:  # It starts on a fresh leaf, so that it can be torn off.
        bodies.append(notice_page(design.locale.say("paper.blank-before-sheet"), design))
    return bodies, answer_sheet_pages(exam, paper, person, design, pages_before + len(bodies))


def _coded_pages(
    exam: Exam,
    paper: Paper,
    person: Person | None,
    statements: Sequence[Statement],
    font_size: float | None,
) -> PaperPages:
    from generator.pdf.answer_sheet.code import QUESTION_PAGE, SheetCode, exam_tag, paper_tag
    from generator.pdf.answer_sheet.coded_pages import HEAD, Draft, Head, draft_page, head_with_id
    from generator.pdf.answer_sheet.page_map import PaperMap
    from generator.pdf.design import page_of

    spec, identity, say = exam.spec, paper.identity, exam.locale.say
    plain = PageDesign.of(exam, font_size, HEAD)
    # Copies of a version cannot be told apart, but a spare is known by its code.
    is_written_on = spec.has_boxes or spec.layout == "workbook"
    asks_on_all = identity.kind == "version" and is_written_on
    asks_on_first = identity.kind == "spare" and spec.has_boxes
    design = PageDesign.of(exam, font_size, head_with_id(plain)) if asks_on_all else plain
    lead = head_with_id(plain) - HEAD if asks_on_first else 0.0
    bodies = _LAYOUTS[spec.layout](exam, identity, person, statements, design, lead)
    further, sheet = _after_questions(exam, paper, person, plain, len(bodies))
    footer, total = whose(identity, person, exam.locale), len(bodies) + len(further) + len(sheet)

    def question_page(number: int, body: Box) -> Draft:
        asks_id = asks_on_all or (asks_on_first and number == 1)
        notes = [say("sheet.id-on-all") if asks_on_all else say("sheet.id-once")] * asks_id
        notes += [say("sheet.one-in-a-box")] * (spec.has_boxes and number > 1)
        is_first = number == 1  # It has its own place for the name.
        head = Head(tuple(notes), asks_id, asks_id and not is_first, is_spoken=asks_id and is_first)
        return draft_page(body, design, footer, page_of(design, number, total), head)

    def other_page(count: str, body: Box) -> Draft:
        return draft_page(placed("print", "", body, plain), plain, footer, count, Head())

    drafts = [
        other_page("", notice_page(say("paper.blank-page"), plain)),
        *(question_page(number, body) for number, body in enumerate(bodies, start=1)),
        *(other_page(page_of(plain, n, total), b) for n, b in enumerate(further, len(bodies) + 1)),
    ]
    paper_map = PaperMap(plain.em, tuple(draft.map for draft in drafts))
    tags = exam_tag(exam, paper), paper_tag(paper.id)
    filler, *pages = (
        draft.with_code(SheetCode(*tags, 0, 0, number, QUESTION_PAGE, paper_map.tag))
        for number, draft in enumerate(drafts)
    )
    return PaperPages([*pages, *sheet], paper_map, filler)
