"""The workbook layout: a cover, and then each question with its room to work."""

from collections.abc import Sequence

from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.pdf.answer_boxes import room_to_answer
from generator.pdf.cover import cover
from generator.pdf.design import PageDesign, flowed
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.flow import column, paginate_evenly
from generator.pdf.places import all_placed, opening_page
from generator.pdf.questions import asking, opening
from generator.pdf.scanned_boxes import scanned_room
from generator.variants.statement import Statement


def workbook_bodies(
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    design: PageDesign,
    lead: float = 0.0,
) -> list[Box]:
    """`lead` is left free at the top of the first page."""
    bodies = flowed(
        opening_page(cover(exam, identity, person, statements, design), lead, design), design
    )
    for number, statement in enumerate(statements, start=1):
        bodies += question_bodies(number, statement, design)
    return bodies


def question_bodies(number: int, statement: Statement, design: PageDesign) -> list[Box]:
    """Each question starts a page, and its room to work fills those that it takes."""
    items = all_placed("statement", str(number), opening(number, statement, design), design)
    for part in statement.parts:
        label = f"{number}{part.letter}"
        items += all_placed("asking", label, asking(part, design), design)
        answer = scanned_room if design.spec.answer_sheet == "inline" else room_to_answer
        items += all_placed("room", label, [answer(label, part, design)], design)
    return [
        column(page, design.width, design.height) for page in paginate_evenly(items, design.height)
    ]
