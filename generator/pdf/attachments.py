"""Other PDFs that follow a paper's questions, such as a formula sheet."""

from collections.abc import Iterator
from pathlib import PurePath

from generator.caching import cached_on_owner
from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.forms import Form, UnreadablePdf, page_texts, pages_as_boxes

MAX_ATTACHED_PAGES = 100

_LONGEST_TEXT = 10_000


@cached_on_owner
def attached_pages(exam: Exam, design: PageDesign) -> list[Box]:
    """Shrunk a little, to leave room for the student's id and the page number.

    To a screen reader each is a figure, described by its text.
    """
    bodies = []
    for name, pages in _attachments(exam):
        for number, (page, text) in enumerate(pages, start=1):
            upright = boxes.turned(page) if page.width > page.height else page
            scale = min(1, design.page_width / upright.width, design.height / upright.height)
            body = boxes.centred(boxes.scaled(upright, scale), design.width)
            title = design.locale.say("paper.attachment", name=PurePath(name).stem, number=number)
            body = tags.whole(tags.figure(" ".join([title, *text.split()])[:_LONGEST_TEXT]), body)
            bodies.append(tags.bookmarked(PurePath(name).stem, body) if number == 1 else body)
    return bodies


def attachment_notices(exam: Exam) -> Iterator[str]:
    for name, pages in _attachments(exam):
        forms = (need for page, _ in pages for need in page.needs if isinstance(need, Form))
        if not all(form.has_its_fonts for form in forms):
            yield (
                f"The attachment '{name}' does not hold its fonts, so the papers are tagged but do "
                "not conform to PDF/UA. Save it with its fonts embedded, for example as PDF/A."
            )


@cached_on_owner
def _attachments(exam: Exam) -> list[tuple[str, list[tuple[Box, str]]]]:
    """Each one's name, and its pages with their text."""
    attachments = []
    for name, content in zip(exam.spec.attachments, exam.files.attachments, strict=True):
        try:
            pages = _pages_to_attach(content)
        except UnreadablePdf as error:
            raise InputError(
                f"Cannot attach '{name}': {error}. Save it again as a PDF with no password.",
                Place(exam.files.origin),
            ) from None
        attachments.append((name, list(zip(pages, _texts(content, len(pages)), strict=True))))
    return attachments


def _pages_to_attach(pdf: bytes) -> list[Box]:
    pages = pages_as_boxes(pdf)
    if not 0 < len(pages) <= MAX_ATTACHED_PAGES:
        raise UnreadablePdf(f"it has {len(pages)} pages, and the limit is {MAX_ATTACHED_PAGES}")
    if not all(page.width > 0 < page.height for page in pages):
        raise UnreadablePdf("a page has no size")
    return pages


def _texts(pdf: bytes, pages: int) -> list[str]:
    try:
        return page_texts(pdf)
    except UnreadablePdf:  # It can still be printed.
        return [""] * pages
