"""A practice set: its questions close together, and the answers on a page at the back."""

from collections.abc import Sequence

from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.pdf.engine.blocks import hanging, lay_out
from generator.pdf.engine.boxes import text_box
from generator.pdf.engine.file import Page
from generator.pdf.questions import asking, opening
from generator.pdf.sheet import Sheet, finish_pages, flowed, heading, title_block
from generator.text.document import Paragraph, Words
from generator.variants.solution import answer_text
from generator.variants.statement import Statement

_NO_SHORT_ANSWER = (Words("See the worked solution.", italic=True),)


def practice_pages(
    exam: Exam, paper: Paper, statements: Sequence[Statement], caption: str
) -> list[Page]:
    sheet = Sheet.of(exam)
    advice = f"Give at least {exam.spec.digits} significant figures. The answers are at the back."
    items = [title_block(sheet, exam.spec.course, exam.spec.title, f"{caption}  ·  {advice}")]
    for number, statement in enumerate(statements, start=1):
        items += opening(number, statement, sheet)
        for part in statement.parts:
            *lines, last = asking(part, sheet)
            items += [*lines, last._replace(keep=False)]
    answers = [heading(sheet, "Answers")]
    for asked in paper.parts():
        answer = Paragraph(answer_text(asked.variant, asked.part, sheet.mark) or _NO_SHORT_ANSWER)
        lines = lay_out((answer,), sheet.body, sheet.width, 3 * sheet.em)
        answers += hanging(text_box(asked.label, sheet.bold), lines, 0)
    bodies = [*flowed(items, sheet), *flowed(answers, sheet)]
    return finish_pages(bodies, sheet, exam.spec.title, caption)
