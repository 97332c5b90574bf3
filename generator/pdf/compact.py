"""The compact layout, for use with an answer booklet: questions run on, with no room to work."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.pdf.answer_boxes import formula_answer_box, small_box
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.floats import lay_out_with_floats
from generator.pdf.engine.flow import Item, column, kept, paginate
from generator.pdf.heading_block import heading_block
from generator.pdf.places import all_placed, opening_page
from generator.pdf.questions import asking, question_heading
from generator.pdf.scanned_boxes import scanned_box
from generator.questions.answer_types import Essay, Line
from generator.text.document import is_prose
from generator.variants.statement import PartStatement, Statement

_Pieces = list[list[Item]]
"""A question's statement, and then each of its parts."""

_FIGURE_SCALES = (0.85, 0.7)
"""How far a figure may shrink to stand beside the text: by choice, and to save a page."""
_LEAST_BESIDE_BOX = 24
"""In ems. With less room than this for a part's words, its box goes below them."""
_MOST_BESIDE_BOX = 3.5
"""In ems: two lines. So it does if they would be higher than this."""


def compact_bodies(
    exam: Exam,
    identity: PaperId,
    person: Person | None,
    statements: Sequence[Statement],
    design: PageDesign,
    lead: float = 0.0,
) -> list[Box]:
    """`lead` is left free at the top of the first page."""
    head = opening_page(heading_block(exam, identity, person, statements, design), lead, design)
    # From the easiest to read to the tightest. A tighter one is taken only if it saves a page.
    arrangements = (
        list(paginate([*head, *_joined(questions, unbroken)], design.height))
        for scale in _FIGURE_SCALES
        for questions in [[_question(n, s, design, scale) for n, s in enumerate(statements, 1)]]
        for unbroken in (max(map(len, questions)), 2, 1)
    )
    return [column(page, design.width) for page in min(arrangements, key=len)]


def _joined(questions: Sequence[_Pieces], unbroken: int) -> Iterator[Item]:
    """With the first so many of each question's pieces on one page."""
    for pieces in questions:
        *together, last = chain.from_iterable(pieces[:unbroken])
        yield from (*kept(together), last, *chain.from_iterable(pieces[unbroken:]))


def _question(number: int, statement: Statement, design: PageDesign, scale: float) -> _Pieces:
    title = replace(question_heading(number, statement, design), gap=1.3 * design.em)
    text = lay_out_with_floats(statement.text, design.body, design.width, scale)
    parts = (_part(f"{number}{part.letter}", part, design) for part in statement.parts)
    return [all_placed("statement", str(number), [title, *text], design), *parts]


def _part(label: str, part: PartStatement, design: PageDesign) -> list[Item]:
    answer_type, em = part.answer_type, design.em
    if design.spec.answer_sheet == "inline":
        box_row = all_placed("room", label, [scanned_box(label, part, design)], design)
        items = [*all_placed("asking", label, asking(part, design), design), *box_row]
    elif not design.spec.has_boxes or isinstance(answer_type, Essay):
        # The working is in a booklet, so this page has none to show.
        items = all_placed("statement", "", asking(part, design), design)
    elif isinstance(answer_type, Line) and answer_type.symbols:
        items = [*asking(part, design), Item(formula_answer_box(label, 3, design), 0.3 * em)]
    else:
        box = small_box(answer_type.unit if isinstance(answer_type, Line) else None, design)
        items = _with_box(part, box, design)
    items[0] = replace(items[0], gap=0.45 * em)
    return [*items[:-1], replace(items[-1], keep=False)]


def _with_box(part: PartStatement, box: Box, design: PageDesign) -> list[Item]:
    start = design.width - box.width
    if start >= _LEAST_BESIDE_BOX * design.em:
        lines = asking(part, design, start - 0.6 * design.em)
        words = column(lines, start)
        # A figure, a table or a list of options needs the whole width.
        is_prose_alone = not part.options and all(map(is_prose, part.ask))
        if is_prose_alone and words.height <= _MOST_BESIDE_BOX * design.em:
            placed = [(0, lines[0].box.ascent, words), (start, 0, box)]
            return [Item(boxes.overlay(placed, design.width))]
    return [*asking(part, design), Item(box, 0.3 * design.em, indent=max(0, start))]
