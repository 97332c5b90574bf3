"""A workbook's first page: the title, who sits it, the rules and the points."""

from collections.abc import Sequence
from dataclasses import replace

from generator.caching import cached_on_owner
from generator.exams.cover import facts, student_fields
from generator.exams.exam import Exam
from generator.exams.papers import PaperId, PaperKind
from generator.exams.people import Person
from generator.exams.rules import instructions_and_rules
from generator.pdf.design import PageDesign, heading, small_print
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import HAIRLINE_GREY, TINT, Box, text_box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.places import placed
from generator.pdf.title import title_block
from generator.variants.statement import Statement


def cover(
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    design: PageDesign,
) -> list[Item]:
    questions = tuple((statement.title, statement.points) for statement in statements)
    return [
        title_block(design, facts(exam, identity)),
        Item(
            placed("names", "", _candidate(exam, identity, person, design), design), 1.6 * design.em
        ),
        *_instructions(exam, identity.kind, design),
        *(_marks_table(design, questions) if exam.spec.marks_table else []),
    ]


def _candidate(exam: Exam, identity: PaperId, person: Person | None, design: PageDesign) -> Box:
    fields = student_fields(exam, identity, person)
    em = design.em
    labels = [tags.whole(tags.ROW_HEADING, small_print(name, design)) for name, _ in fields]
    padding, label_width = 0.9 * em, max(6 * em, *(label.width + em / 2 for label in labels))
    room = design.width - 2 * padding - label_width
    rows = []
    for label, (_, value) in zip(labels, fields, strict=True):
        blank = replace(boxes.rule(0.75 * room, 0.5), ascent=1.8 * em, descent=0.4 * em)
        entry = wrapped(value[:300], design.bold.scaled(1.12), room) if value else blank
        if value and person is None:  # Between lines to write on, it needs the same room.
            entry = replace(entry, ascent=blank.ascent)
        cells = [(0.0, 0.0, label), (label_width, 0.0, tags.element("TD", entry))]
        rows.append(tags.element("TR", boxes.overlay(cells, label_width + room)))
    return boxes.framed(tags.element("Table", boxes.stacked(rows, 0.3 * em)), padding, fill=TINT)


@cached_on_owner
def _instructions(exam: Exam, kind: PaperKind, design: PageDesign) -> list[Item]:
    blocks = instructions_and_rules(exam, kind)
    title = heading(design, design.locale.say("paper.instructions"))
    return [title, *lay_out(blocks, design.body, design.width)] if blocks else []


@cached_on_owner
def _marks_table(design: PageDesign, questions: tuple[tuple[str, float], ...]) -> list[Item]:
    em, width = design.em, design.width
    say, score = design.locale.say, design.locale.score

    def row(texts: tuple[str, str, str], style: Style, *, keep: bool, tag: str = "TD") -> Item:
        title = wrapped(texts[0], style, width - 12 * em)
        points, mark = (
            tags.whole(tag, boxes.centred(boxes.fitted(text_box(text, style), 5 * em), 5 * em))
            for text in texts[1:]
        )
        cells = [
            (0, 0, tags.element(tag, title)),
            (width - 11 * em, 0, points),
            (width - 5 * em, 0, mark),
        ]
        line = tags.element("TR", boxes.overlay(cells, width))
        ruled = boxes.stacked([line, boxes.rule(width, 0.4, HAIRLINE_GREY)], 0.25 * em)
        return Item(ruled, 0.3 * em, keep)

    head = say("paper.question-column"), say("paper.points-column"), say("paper.mark-column")
    total = say("paper.total"), score(sum(points for _, points in questions)), ""
    rows = [
        replace(row(head, design.bold, keep=True, tag=tags.COLUMN_HEADING), gap=2 * em),
        *(
            row((f"{number}. {title}", score(points), ""), design.body, keep=len(questions) < 12)
            for number, (title, points) in enumerate(questions, start=1)
        ),
        row(total, design.bold, keep=False),
    ]
    return tags.enclosed("Table", rows)
