"""One question as a student sees it, and then its solution."""

from pathlib import Path

from generator.exams.exam import Exam
from generator.pdf.engine.file import write_pdf
from generator.pdf.paper import question_pages
from generator.pdf.sheet import Sheet, finish_pages, flowed
from generator.pdf.solution import solved_question
from generator.variants.statement import state
from generator.variants.variant import Variant


def write_preview(path: Path, exam: Exam, variant: Variant, caption: str) -> None:
    sheet = Sheet.of(exam)
    statement = state(variant, sheet.mark)
    paper = question_pages(exam, 1, statement, sheet)
    solution = flowed(solved_question(1, variant, statement, sheet), sheet)
    pages = [
        *finish_pages(paper, sheet, statement.title, caption),
        *finish_pages(solution, sheet, statement.title, f"{caption}  ·  worked solution"),
    ]
    write_pdf(path, statement.title, pages)
