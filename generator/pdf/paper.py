"""The paper that a student sits. Its questions come from statements, which hold no key."""

from collections.abc import Sequence

from generator.caching import cached_on_owner
from generator.errors import InputError, Place
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.exams.people import Person
from generator.pdf.cover import cover
from generator.pdf.design import PageDesign, finish_pages, flowed, small_print
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import column, paginate_evenly
from generator.pdf.engine.forms import UnreadablePdf, pages_as_boxes
from generator.pdf.questions import asking, opening, room_to_answer
from generator.variants.statement import Statement

MAX_ATTACHED_PAGES = 100


def paper_pages(
    exam: Exam,
    paper: Paper,
    person: Person | None,
    statements: Sequence[Statement],
    font_size: float | None,
) -> list[Page]:
    design = PageDesign.of(exam, font_size)
    bodies = flowed(cover(exam, paper.identity, person, statements, design), design)
    for number, statement in enumerate(statements, start=1):
        bodies += question_pages(exam, number, statement, design)
    bodies += _attachments(exam, design)
    answer_sheet: list[Page] = []
    if exam.spec.answer_sheet != "none":
        from generator.pdf.answer_sheet.pages import answer_sheet_pages

        if len(bodies) % 2:  # It starts on a fresh leaf, so that it can be torn off.
            words = small_print(design.locale.say("paper.blank-before-sheet"), design)
            bodies.append(boxes.centred(boxes.fitted(words, design.width), design.width))
        answer_sheet = answer_sheet_pages(exam, paper, person, design, len(bodies))
    footer, total = whose(paper.identity, person, exam.locale), len(bodies) + len(answer_sheet)
    return [*finish_pages(bodies, design, exam.spec.title, footer, total), *answer_sheet]


def question_pages(exam: Exam, number: int, statement: Statement, design: PageDesign) -> list[Box]:
    """Each question starts a page, and its room to work fills those that it takes."""
    items = opening(number, statement, design)
    for part in statement.parts:
        room = room_to_answer(
            f"{number}{part.letter}",
            part,
            design,
            with_box=exam.spec.answer_sheet == "none",
            with_unit=exam.spec.units == "shown",
        )
        items += [*asking(part, design), room]
    return [
        column(page, design.width, design.height) for page in paginate_evenly(items, design.height)
    ]


@cached_on_owner
def _attachments(exam: Exam, design: PageDesign) -> list[Box]:
    """Their pages, shrunk a little to leave room for the student's id and the page number."""
    bodies = []
    for name, content in zip(exam.spec.attachments, exam.files.attachments, strict=True):
        try:
            pages = [
                boxes.turned(p) if p.width > p.height else p for p in _pages_to_attach(content)
            ]
        except UnreadablePdf as error:
            raise InputError(
                f"Cannot attach '{name}': {error}. Save it again as a PDF with no password.",
                Place(exam.files.origin),
            ) from None
        scales = [min(1, design.page_width / p.width, design.height / p.height) for p in pages]
        bodies += [
            boxes.centred(boxes.scaled(page, scale), design.width)
            for page, scale in zip(pages, scales, strict=True)
        ]
    return bodies


def _pages_to_attach(pdf: bytes) -> list[Box]:
    pages = pages_as_boxes(pdf)
    if not 0 < len(pages) <= MAX_ATTACHED_PAGES:
        raise UnreadablePdf(f"it has {len(pages)} pages, and the limit is {MAX_ATTACHED_PAGES}")
    if not all(page.width > 0 < page.height for page in pages):
        raise UnreadablePdf("a page has no size")
    return pages
