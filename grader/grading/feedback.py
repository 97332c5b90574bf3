"""Each student's feedback: what they wrote, the verdict and why, and the worked solution."""

import zipfile
from functools import lru_cache
from pathlib import Path

from generator.built.record import BuiltExam
from generator.exams.cover import id_and_name
from generator.files.names import file_stem
from generator.language.locale import Locale
from generator.parallel import Progress, map_in_stages
from generator.pdf.design import PageDesign, finish_pages, flowed
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import Box, Colour, text_box
from generator.pdf.engine.file import write_pdf
from generator.pdf.engine.flow import Item, column
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import paragraph_box
from generator.pdf.questions import asking, opening, part_indent
from generator.pdf.solution import solved_part
from generator.pdf.title import title_block
from generator.stages import Staged
from generator.text.document import Blocks, Words, plain_paragraph
from generator.variants.solution import staged_working
from generator.variants.statement import state
from grader.judging.marks import Mark
from grader.marking.question import feedback_blocks
from grader.results.model import Graded, Results

FOLDER = "feedback"
ZIP = "feedback.zip"

_LONGEST_ANSWER_SHOWN = 600
_GREEN: Colour = (0.90, 0.96, 0.91)
_AMBER: Colour = (1.0, 0.95, 0.84)
_RED: Colour = (0.99, 0.92, 0.91)


def feedback_name(student_id: str) -> str:
    return f"{FOLDER}/{file_stem(student_id)}.pdf"


def write_feedback(folder: Path, results: Results, jobs: int, progress: Progress) -> None:
    """A PDF for each student who sat the exam, and the same files in one zip."""
    (folder / FOLDER).mkdir()
    positions = range(len(results.students))
    paths = map_in_stages(
        _write_one,
        (results, folder),
        positions,
        jobs=jobs,
        task="Writing feedback",
        progress=progress,
        parts=results.built.exam.most_parts,
    )
    with zipfile.ZipFile(folder / ZIP, "w") as archive:
        for path in paths:
            entry = zipfile.ZipInfo(path.name)  # Its fixed date keeps the zip's bytes repeatable.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes())


def _write_one(job: tuple[Results, Path], position: int) -> Staged[Path]:
    results, folder = job
    student, exam = results.students[position], results.built.exam
    design = PageDesign.of(exam, student.person.font_size)
    title = exam.locale.say("feedback.of", title=exam.spec.title)
    items = yield from feedback_items(student, results.built, design)
    yield
    bodies = flowed(items, design)
    yield
    pages = finish_pages(bodies, design, title, feedback_footer(student, design))
    yield
    path = folder / feedback_name(student.person.id)
    write_pdf(path, title, pages, exam.locale.language)
    return path


def feedback_items(
    student: Graded, built: BuiltExam, design: PageDesign, remark: Blocks = ()
) -> Staged[list[Item]]:
    """`remark` stands below the total."""
    owner = id_and_name(student.person, design.locale)
    items = [
        title_block(design, f"{design.locale.say('feedback.title')}  ·  {owner}"),
        _total(student, design),
        *lay_out(remark, design.body, design.width),
    ]
    # While the paper is in doubt, its solution may be another student's.
    if student.paper is not None and not student.paper_doubt:
        items += yield from _questions(student, student.paper, built, design)
    return items


def feedback_footer(student: Graded, design: PageDesign) -> str:
    status = f"{design.locale.say('feedback.provisional')}  ·  " if student.open_items else ""
    return status + id_and_name(student.person, design.locale)


def score_line(student: Graded, locale: Locale) -> str:
    earned, most = locale.score(student.points), locale.points(student.max_points)
    percent = locale.say("common.percent", value=locale.score(round(student.percent, 1)))
    return f"{locale.say('common.out-of', earned=earned, most=most)}  ({percent})"


def _total(student: Graded, design: PageDesign) -> Item:
    locale = design.locale
    lines = [plain_paragraph(score_line(student, locale), bold=True)]
    if student.paper_doubt:
        lines.append(plain_paragraph(locale.say("feedback.which-paper")))
    elif student.open_items:
        waiting = ", ".join(mark.label for mark in student.marks if mark.is_open)
        lines.append(plain_paragraph(locale.say("feedback.waiting", parts=waiting)))
    body = column(
        lay_out(tuple(lines), design.body.scaled(1.15), design.width - 2 * design.em),
        design.width - 2 * design.em,
    )
    return Item(
        boxes.framed(body, design.em, fill=_AMBER if student.open_items else boxes.TINT),
        design.em,
        keep=True,
    )


def _questions(
    student: Graded, paper: str, built: BuiltExam, design: PageDesign
) -> Staged[list[Item]]:
    marks = {(mark.question, mark.part): mark for mark in student.marks}
    items = []
    for number, variant in enumerate(built.paper(paper).variants, start=1):
        yield
        statement = state(variant, design.locale)
        yield
        items += opening(number, statement, design)
        amendments = (a for a in built.amendments if a.question == statement.question)
        for reason in dict.fromkeys(amendment.reason for amendment in amendments):
            change = plain_paragraph(
                design.locale.say("feedback.amended", reason=reason), italic=True
            )
            items += lay_out((change,), design.body, design.width)
        solutions = yield from staged_working(variant, design.locale)
        for part, solution in zip(statement.parts, solutions, strict=True):
            yield
            mark = marks[statement.question, part.id]
            verdict = _verdict(mark, feedback_blocks(mark, variant, design.locale), design)
            asked = asking(part, design, points=mark.max_points)  # 0, if it was dropped.
            items += [*asked, verdict, *solved_part(solution, design)]
    return items


def _verdict(mark: Mark, why: Blocks, design: PageDesign) -> Item:
    em, indent = design.em, part_indent(design)
    width = design.width - indent - em
    lines = [Item(mark_line(mark, design.body, width)), *lay_out(why, design.body, width)]
    framed = boxes.framed(column(lines, width), 0.5 * em, fill=mark_colour(mark))
    return Item(framed, 0.4 * em, indent=indent)


def mark_line(mark: Mark, style: Style, width: float, *, lead: str = "") -> Box:
    """The verdict and the answer, with the points at the right."""
    locale = style.locale
    points = _points(None if mark.is_dropped else mark.points, mark.max_points, style)
    text = mark.answer_in(locale).strip()
    text = text[:_LONGEST_ANSWER_SHOWN] + "…" if len(text) > _LONGEST_ANSWER_SHOWN else text
    headline, you_wrote = _leads(lead + locale.word(mark.headline), locale)
    inlines = (headline, you_wrote, Words(text)) if text else (headline,)
    words = paragraph_box(inlines, style, width - points.width - style.size)
    return boxes.at_both_ends(tags.element("P", words), points, width)


@lru_cache(maxsize=256)
def _points(earned: float | None, most: float, style: Style) -> Box:
    """None are earned in a part that was dropped."""
    say, score = style.locale.say, style.locale.score
    text = "–" if earned is None else say("common.out-of", earned=score(earned), most=score(most))
    return tags.whole("P", text_box(text, style.shaped(bold=True)))


@lru_cache(maxsize=256)
def _leads(headline: str, locale: Locale) -> tuple[Words, Words]:
    you_wrote = locale.say("feedback.you-wrote")
    return Words(f"{headline}.  ", bold=True), Words(f"{you_wrote} ", italic=True)


def mark_colour(mark: Mark) -> Colour:
    is_full = mark.points >= mark.max_points and not mark.is_impossible
    return _AMBER if mark.is_open else _GREEN if is_full else _AMBER if mark.points else _RED
