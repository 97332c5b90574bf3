"""What the compact layout has in place of a cover."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.caching import cached_on_owner
from generator.exams.cover import facts, student_fields
from generator.exams.exam import Exam
from generator.exams.papers import PaperId, PaperKind
from generator.exams.people import Person
from generator.exams.rules import instructions_and_rules
from generator.pdf.design import PageDesign, small_print
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.blocks import lay_out
from generator.pdf.engine.boxes import GREY, TINT, Box, text_box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.paragraphs import wrapped
from generator.pdf.places import placed
from generator.pdf.title import title_block
from generator.variants.statement import Statement


def heading_block(
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    design: PageDesign,
) -> list[Item]:
    points = tuple(statement.points for statement in statements)
    student = _student(student_fields(exam, identity, person), design)
    return [
        title_block(design, facts(exam, identity), is_compact=True),
        Item(placed("names", "", student, design), 0.6 * design.em),
        *_instructions(exam, identity.kind, design),
        *(_marks_table(design, points) if exam.spec.marks_table else []),
    ]


def _student(fields: Sequence[tuple[str, str]], design: PageDesign) -> Box:
    """The fields run on, as many to a line as fit."""
    em = design.em
    width = design.width - em
    lines: list[list[Box]] = [[]]
    for name, value in fields:
        label = tags.content(small_print(f"{name}  ", design))
        room = width - label.width
        blank = replace(boxes.rule(min(room, (9 if lines[0] else 15) * em), 0.5), ascent=1.6 * em)
        entry = wrapped(value[:300], design.bold, room) if value else blank
        field = tags.element("P", boxes.beside([label, entry]))
        if lines[-1] and sum(box.width for box in lines[-1]) + field.width > width:
            lines.append([])
        lines[-1] += [field, boxes.space(1.5 * em)]
    block = boxes.stacked([boxes.beside(line) for line in lines], 0.2 * em)
    return boxes.framed(replace(block, width=width), em / 2, fill=TINT)


@cached_on_owner
def _instructions(exam: Exam, kind: PaperKind, design: PageDesign) -> list[Item]:
    style = design.body if design.is_large_print else design.body.smaller(0.9)
    items = lay_out(instructions_and_rules(exam, kind), style, design.width)
    return [replace(item, gap=0.7 * design.em) for item in items[:1]] + items[1:]


@cached_on_owner
def _marks_table(design: PageDesign, points: tuple[float, ...]) -> list[Item]:
    """A column for each question, in as many tables as it takes."""
    say, score = design.locale.say, design.locale.score
    names = say("paper.question-column"), say("paper.points-column"), say("paper.mark-column")
    columns = [(str(number), score(worth), "") for number, worth in enumerate(points, start=1)]
    columns.append((say("paper.total"), score(sum(points)), ""))
    first, width = _widest(names, design), _widest([t for c in columns for t in c], design)
    across = max(1, int((design.width - first) // width))
    return [
        Item(_grid(names, columns[start : start + across], first, width, design), 0.7 * design.em)
        for start in range(0, len(columns), across)
    ]


def _widest(texts: Sequence[str], design: PageDesign) -> float:
    return max(2.2 * design.em, *(text_box(text, design.small).width for text in texts)) + design.em


def _grid(
    names: Sequence[str],
    columns: Sequence[Sequence[str]],
    first: float,
    width: float,
    design: PageDesign,
) -> Box:
    def cells(index: int) -> Iterator[Box]:
        height = (1.8 if index == len(names) - 1 else 1.3) * design.em  # The last is written in.
        yield _cell(tags.ROW_HEADING, names[index], first, height, design)
        for column in columns:
            yield _cell(
                "TD" if index else tags.COLUMN_HEADING, column[index], width, height, design
            )

    rows = [tags.element("TR", boxes.beside(cells(index))) for index in range(len(names))]
    return boxes.centred(tags.element("Table", boxes.stacked(rows)), design.width)


def _cell(tag: str, text: str, width: float, height: float, design: PageDesign) -> Box:
    frame = boxes.coloured(boxes.rectangle(width, height, line=0.4), GREY)
    words = tags.whole(tag, boxes.centred(text_box(text, design.small), width))
    return boxes.compose(
        [(0, 0, frame), (0, height / 2 - 0.28 * design.em, words)], width, height, 0
    )
