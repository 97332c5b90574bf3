"""The worked solution of one paper."""

from collections.abc import Sequence

from generator.caching import cached_on_owner
from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.language.locale import Locale
from generator.pdf.design import PageDesign, finish_pages, flowed, small_print
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out, list_entry
from generator.pdf.engine.boxes import GREY, TINT, text_box
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, kept
from generator.pdf.engine.paragraphs import paragraph_box, wrapped
from generator.pdf.questions import asking, opening, part_indent
from generator.pdf.title import title_block
from generator.stages import Staged, finished
from generator.text.document import Words
from generator.variants.solution import PartSolution, WorkedStep, staged_working
from generator.variants.statement import Statement
from generator.variants.variant import Variant


def solution_title(locale: Locale, title: str) -> str:
    return locale.say("solution.of", title=title)


def solution_pages(
    exam: Exam,
    paper: Paper,
    statements: Sequence[Statement],
    owner: str,
    font_size: float | None = None,
) -> list[Page]:
    return finished(staged_solution(exam, paper, statements, owner, font_size))


def staged_solution(
    exam: Exam, paper: Paper, statements: Sequence[Statement], owner: str, font_size: float | None
) -> Staged[list[Page]]:
    design = PageDesign.of(exam, font_size)
    say = design.locale.say
    precision = wrapped(say("solution.precision"), design.small, design.width)
    items = [
        title_block(design, f"{say('solution.title')}  ·  {owner}"),
        Item(tags.element("P", boxes.coloured(precision, GREY)), 0.6 * design.em, keep=True),
    ]
    for number, (variant, statement) in enumerate(zip(paper.variants, statements, strict=True), 1):
        items += yield from solved_question(number, variant, statement, design)
    bodies = flowed(items, design)
    yield
    return finish_pages(bodies, design, solution_title(design.locale, exam.spec.title), owner)


def solved_question(
    number: int, variant: Variant, statement: Statement, design: PageDesign
) -> Staged[list[Item]]:
    items = opening(number, statement, design)
    solutions = yield from staged_working(variant, design.locale)
    for part, solution in zip(statement.parts, solutions, strict=True):
        yield
        items += [*asking(part, design), *solved_part(solution, design)]
    yield
    return items


def solved_part(solution: PartSolution, design: PageDesign) -> list[Item]:
    em, indent = design.em, part_indent(design)
    items = _steps(solution.steps, design)
    if solution.answer:
        words = paragraph_box(
            (_answer_lead(design), *solution.answer), design.working, design.width - indent - em
        )
        answer = Item(
            boxes.framed(tags.element("P", words), 0.3 * em, fill=TINT), 0.35 * em, indent=indent
        )
        items = [*items[:-1], *kept(items[-1:]), answer]
    items += lay_out(solution.notes, design.working, design.width, indent)
    items += _steps(solution.further_steps, design)
    return items + _rubric(solution, design) if solution.rubric else items


def _rubric(solution: PartSolution, design: PageDesign) -> list[Item]:
    em, indent = design.em, part_indent(design)
    title = tags.whole("H4", text_box(design.locale.say("solution.marking"), design.bold))
    entries = []
    for points, text in solution.rubric:
        lines = lay_out(text, design.working, design.width, indent + 5 * em)
        entries += list_entry(small_print(design.locale.points(points), design), lines, indent)
    return [Item(title, 0.8 * em, True, indent), *tags.enclosed("L", entries)]


@cached_on_owner
def _answer_lead(design: PageDesign) -> Words:
    return Words(f"{design.locale.say('solution.answer')} ", bold=True)


def _steps(steps: Sequence[WorkedStep], design: PageDesign) -> list[Item]:
    style, width, indent = design.working, design.width, part_indent(design)
    items = []
    for step in steps:
        lines = lay_out(step.explanation + step.working, style, width, indent)
        items += [*kept(lines[:-1]), *lines[-1:]]
    return items
