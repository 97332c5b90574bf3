"""Extra sheets: leaves for more working, which a student marks with their id and a question.

No record tells the scanner where their grids are, so moving one needs a new version in `code`.
"""

from collections.abc import Iterator

from generator.exams.exam import Exam
from generator.exams.papers import Paper
from generator.pdf.answer_sheet.code import EXTRA_SHEET, SheetCode, exam_tag, paper_tag
from generator.pdf.answer_sheet.coded_pages import HEAD, Draft, Head, draft_page, head_with_id
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes
from generator.pdf.engine.file import Page

FRONT, BACK = 1, 2


def extra_sheet_pages(exam: Exam, paper: Paper, numbers: range) -> Iterator[Page]:
    """Both sides of each. Their codes name any one `paper`, by which they are known for ours."""
    tags = exam_tag(exam, paper), paper_tag(paper.id)
    for number in numbers:
        for side in (FRONT, BACK):
            code = SheetCode(*tags, 0, 0, side, EXTRA_SHEET, f"{number:04}")
            yield extra_side(exam, side, number).with_code(code)


def extra_side(exam: Exam, side: int, number: int = 1) -> Draft:
    say = exam.locale.say
    design = PageDesign.of(exam, None, head_with_id(PageDesign.of(exam, None, HEAD)))
    whose = say("sheet.id-once") if side == FRONT else say("sheet.extra-back")
    head = Head((whose, say("sheet.extra-use")), side == FRONT, True, len(str(exam.question_count)))
    return draft_page(boxes.NOTHING, design, say("sheet.extra", number=number), "", head)
