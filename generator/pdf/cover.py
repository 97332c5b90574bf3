"""A paper's first page: the title, who sits it, the rules and the points."""

from collections.abc import Sequence

from generator.caching import cached_on_owner
from generator.exams.cover import facts, student_fields
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.exams.rules import instructions_and_rules
from generator.pdf.design import PageDesign, heading, small_print, title_block
from generator.pdf.engine import boxes
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import HAIRLINE_GREY, TINT, Box, text_box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.paragraphs import wrapped
from generator.variants.statement import Statement


def cover(
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    design: PageDesign,
) -> list[Item]:
    spec = exam.spec
    return [
        title_block(design, spec.course, spec.title, facts(exam, identity)),
        Item(_candidate(exam, identity, person, design), 1.6 * design.em),
        *_instructions(exam, design),
        *_points_table(design, tuple((s.title, s.points) for s in statements)),
    ]


def _candidate(exam: Exam, identity: PaperId, person: Person | None, design: PageDesign) -> Box:
    fields = [*student_fields(exam, identity, person), (design.locale.say("paper.signature"), "")]
    em = design.em
    padding, label_width = 0.9 * em, 6 * em
    room = design.width - 2 * padding - label_width
    rows = []
    for name, value in fields:
        blank = boxes.bar(0.75 * room, 0.5)._replace(ascent=1.8 * em, descent=0.4 * em)
        entry = wrapped(value[:300], design.bold.scaled(1.12), room) if value else blank
        if value and person is None:  # Between lines to write on, it needs the same room.
            entry = entry._replace(ascent=blank.ascent)
        placed = [(0.0, 0.0, small_print(name, design)), (label_width, 0.0, entry)]
        rows.append(boxes.overlay(placed, label_width + room))
    return boxes.framed(boxes.stacked(rows, 0.3 * em), padding, fill=TINT)


@cached_on_owner
def _instructions(exam: Exam, design: PageDesign) -> list[Item]:
    blocks = instructions_and_rules(exam)
    title = heading(design, design.locale.say("paper.instructions"))
    return [title, *lay_out(blocks, design.body, design.width)]


@cached_on_owner
def _points_table(design: PageDesign, questions: tuple[tuple[str, float], ...]) -> list[Item]:
    em, width = design.em, design.width
    rule = boxes.coloured(boxes.bar(width, 0.4), HAIRLINE_GREY)

    def row(
        title: str, points: str, mark: str = "", bold: bool = False, keep: bool = False
    ) -> Item:
        style = design.bold if bold else design.body
        cells = [
            (0.0, 0.0, wrapped(title, style, width - 12 * em)),
            (width - 11 * em, 0.0, boxes.centred(text_box(points, style), 5 * em)),
            (width - 5 * em, 0.0, boxes.centred(text_box(mark, style), 5 * em)),
        ]
        return Item(boxes.stacked([boxes.overlay(cells, width), rule], 0.25 * em), 0.3 * em, keep)

    say, numbered = design.locale.say, enumerate(questions, start=1)
    head = say("paper.question-column"), say("paper.points-column"), say("paper.mark-column")
    return [
        row(*head, bold=True, keep=True)._replace(gap=2 * em),
        *(
            row(f"{n}. {title}", design.locale.score(points), keep=len(questions) < 12)
            for n, (title, points) in numbered
        ),
        row(
            say("paper.total"),
            design.locale.score(sum(points for _, points in questions)),
            bold=True,
        ),
    ]
