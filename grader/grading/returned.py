"""The script that a student gets back: their scanned pages with the marks, then the feedback."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from generator.built.record import BuiltExam
from generator.files.names import file_stem
from generator.parallel import Progress, map_in_order
from generator.pdf.design import PageDesign, finish_page, flowed, page_of
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.file import Page, write_pdf
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.engine.scanned import scanned_box
from generator.stages import finished
from generator.text.document import Blocks, plain_paragraph
from grader.answers.script_pages import ScriptPage, opened_picture, picture_file
from grader.grading.feedback import feedback_footer, feedback_items, score_line
from grader.grading.margin import Remark, with_margin
from grader.marking.question import feedback_blocks
from grader.results.model import Graded, Results

FOLDER = "scripts"

PictureOf = Callable[[ScriptPage], bytes | None]
"""A page's JPEG or PNG, or None if it is lost."""


def returned_name(student_id: str) -> str:
    return f"{FOLDER}/{file_stem(student_id)}.pdf"


def is_returned(student: Graded) -> bool:
    """While the paper is in doubt, the pages may be another student's."""
    return bool(student.script.pages) and student.paper is not None and not student.paper_doubt


def write_returned_scripts(
    folder: Path, results: Results, jobs: int, progress: Progress
) -> list[str]:
    """Returns notices."""
    positions = [at for at, student in enumerate(results.students) if is_returned(student)]
    if not positions:
        return []
    (folder / FOLDER).mkdir()
    job = (results, folder)
    losses = map_in_order(
        _write_one, job, positions, jobs=jobs, task="Writing scripts", progress=progress
    )
    return [
        f"{page.picture}: This picture is missing or damaged, so the script of "
        f"'{results.students[position].person.id}' lacks a page. Scan that page again."
        for lost, position in zip(losses, positions, strict=True)
        for page in lost
    ]


def _write_one(job: tuple[Results, Path], position: int) -> list[ScriptPage]:
    results, folder = job
    student = results.students[position]
    path = folder / returned_name(student.person.id)
    return write_returned_script(path, student, results.built, picture_file)


def write_returned_script(
    path: Path, student: Graded, built: BuiltExam, picture_of: PictureOf
) -> list[ScriptPage]:
    """For a student who `is_returned`. Returns the pages whose pictures could not be opened."""
    exam, scanned = built.exam, student.script.pages
    design, say = PageDesign.of(exam, student.person.font_size), exam.locale.say
    title, footer = (
        say("feedback.script-of", title=exam.spec.title),
        feedback_footer(student, design),
    )
    items = finished(feedback_items(student, built, design, _not_scanned(student, design)))
    feedback = flowed(items, design)
    remarks, total, lost = _remarks(student, built), len(scanned) + len(feedback), []

    def pages() -> Iterator[Page]:
        for number, page in enumerate(scanned, start=1):
            name = say("feedback.scanned-page", number=number, total=len(scanned))
            if (scan := _scan(page, picture_of(page), name, design)) is None:
                lost.append(page)
            heading = [title, footer, score_line(student, exam.locale)] if number == 1 else []
            # Someone who changed papers has pages of both, and the labels are the marked one's.
            is_marked = page.paper == student.paper or all(p.paper == page.paper for p in scanned)
            own = remarks if is_marked else {}
            yield with_margin(scan or _apology(design), page, own, [*heading, name], design)
        for number, body in enumerate(feedback, start=len(scanned) + 1):
            header = title if number > len(scanned) + 1 else ""
            yield finish_page(body, design, header, footer, page_of(design, number, total))

    write_pdf(path, title, pages(), exam.locale.language)
    return lost


def _remarks(student: Graded, built: BuiltExam) -> Mapping[str, Remark]:
    paper, locale = built.paper(built.paper_or_first(student.paper)), built.exam.locale
    variants = {variant.question.id: variant for variant in paper.variants}
    return {
        mark.label: Remark(mark, feedback_blocks(mark, variants[mark.question], locale))
        for mark in student.marks
    }


def _not_scanned(student: Graded, design: PageDesign) -> Blocks:
    """A sentence that names the parts whose pages are missing, if any are."""
    seen = {label for page in student.script.pages for label in (*page.boxes, *page.working)}
    if unseen := tuple(mark.label for mark in student.marks if mark.label not in seen):
        return (plain_paragraph(design.locale.say("feedback.not-scanned", parts=unseen)),)
    return ()


def _scan(page: ScriptPage, content: bytes | None, name: str, design: PageDesign) -> Box | None:
    if content is None or (picture := opened_picture(content)) is None:
        return None
    say, labels = design.locale.say, tuple(dict.fromkeys((*page.boxes, *page.working)))
    if labels:
        name = say("feedback.scan-of-parts", page=name, parts=labels)
    elif page.number is None:
        name = say("feedback.scan-of-extra", page=name)
    scan = scanned_box(picture, content, design.page_width, design.page_height)
    return tags.whole(tags.figure(name), scan)


def _apology(design: PageDesign) -> Box:
    words = wrapped(design.locale.say("feedback.lost-page"), design.body, design.width)
    placed = ((design.page_width - words.width) / 2, design.page_height / 2, words)
    return tags.element("P", boxes.compose([placed], design.page_width, design.page_height, 0))
