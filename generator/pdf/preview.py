"""One question as a student sees it, and then its solution."""

from pathlib import Path

from generator.exams.exam import Exam
from generator.pdf.design import PageDesign, finish_pages, flowed
from generator.pdf.engine.file import write_pdf
from generator.pdf.solution import solved_question
from generator.pdf.workbook import question_bodies
from generator.stages import finished
from generator.variants.statement import state
from generator.variants.variant import Variant


def write_preview(path: Path, exam: Exam, variant: Variant, caption: str) -> None:
    design = PageDesign.of(exam)
    statement = state(variant, design.locale)
    paper = question_bodies(1, statement, design)
    solution = flowed(finished(solved_question(1, variant, statement, design)), design)
    pages = [
        *finish_pages(paper, design, statement.title, caption),
        *finish_pages(
            solution, design, statement.title, design.locale.say("solution.footer", caption=caption)
        ),
    ]
    write_pdf(path, statement.title, pages)
