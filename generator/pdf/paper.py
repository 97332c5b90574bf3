"""The paper that a student sits. Its questions come from statements, which hold no key."""

from collections.abc import Sequence

from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.exams.people import Person
from generator.pdf.attachments import attached_pages
from generator.pdf.compact import compact_bodies
from generator.pdf.design import PageDesign, finish_pages, notice_page
from generator.pdf.engine.file import Page
from generator.pdf.workbook import workbook_bodies
from generator.variants.statement import Statement, with_units_named

_LAYOUTS = {"workbook": workbook_bodies, "compact": compact_bodies}


def paper_pages(
    exam: Exam,
    paper: Paper,
    person: Person | None,
    statements: Sequence[Statement],
    font_size: float | None,
) -> list[Page]:
    design = PageDesign.of(exam, font_size)
    if exam.spec.names_units:
        statements = [with_units_named(statement, exam.locale) for statement in statements]
    bodies = _LAYOUTS[exam.spec.layout](exam, paper.identity, person, statements, design)
    bodies += attached_pages(exam, design)
    answer_sheet: list[Page] = []
    if exam.spec.answer_sheet != "none":
        from generator.pdf.answer_sheet.pages import answer_sheet_pages, pages_before_sheet

        bodies += pages_before_sheet(exam, paper, design)
        if len(bodies) % 2:  # It starts on a fresh leaf, so that it can be torn off.
            bodies.append(notice_page(design.locale.say("paper.blank-before-sheet"), design))
        answer_sheet = answer_sheet_pages(exam, paper, person, design, len(bodies))
    footer, total = whose(paper.identity, person, exam.locale), len(bodies) + len(answer_sheet)
    return [*finish_pages(bodies, design, exam.spec.title, footer, total), *answer_sheet]
