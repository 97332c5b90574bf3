"""A practice set: its questions close together, and the answers on a page at the back."""

from collections.abc import Sequence
from dataclasses import replace

from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.pdf.design import PageDesign, finish_pages, flowed, heading
from generator.pdf.engine import tags
from generator.pdf.engine.blocks import lay_out, list_entry
from generator.pdf.engine.boxes import text_box
from generator.pdf.engine.file import Page
from generator.pdf.questions import asking, opening
from generator.pdf.title import title_block
from generator.text.document import Paragraph, Words
from generator.variants.answers import answer_text
from generator.variants.statement import Statement


def practice_pages(
    exam: Exam, paper: Paper, statements: Sequence[Statement], caption: str
) -> list[Page]:
    design = PageDesign.of(exam)
    say = design.locale.say
    advice = say("paper.practice-advice", count=exam.spec.digits)
    items = [title_block(design, f"{caption}  ·  {advice}")]
    for number, statement in enumerate(statements, start=1):
        items += opening(number, statement, design)
        for part in statement.parts:
            *lines, last = asking(part, design)
            items += [*lines, replace(last, keep=False)]
    entries = []
    elsewhere = (Words(say("paper.see-solution"), italic=True),)
    for asked in paper.parts():
        answer = Paragraph(answer_text(asked.variant, asked.part, design.locale) or elsewhere)
        lines = lay_out((answer,), design.body, design.width, 3 * design.em)
        entries += list_entry(text_box(asked.label, design.bold), lines, 0)
    answers = [heading(design, say("paper.answers")), *tags.enclosed("L", entries)]
    bodies = [*flowed(items, design), *flowed(answers, design)]
    return finish_pages(bodies, design, exam.spec.title, caption)
