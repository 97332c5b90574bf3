"""The marking rules that a student needs to know. Each follows from the exam's settings."""

from collections.abc import Iterator

from generator.exams.exam import Exam
from generator.exams.papers import PaperKind
from generator.language.notes import Note
from generator.text.document import Blocks, ItemList, plain_paragraph


def instructions_and_rules(exam: Exam, kind: PaperKind) -> Blocks:
    """As a paper prints them."""
    ours = tuple((plain_paragraph(exam.locale.word(rule)),) for rule in marking_rules(exam, kind))
    return (*exam.instructions, *exam.own_rules, *([ItemList(ours)] if ours else []))


def marking_rules(exam: Exam, kind: PaperKind, *, on_paper: bool = True) -> Iterator[Note]:
    """Ours. There are none if the exam has its own."""
    spec = exam.spec
    if spec.rules is not None:
        return
    parts = [part for t in exam.templates.values() for q in t.questions for part in q.parts]
    is_shared = kind == "version" and exam.files.edition > 1  # It may be the only version.
    yield Note("rules.these-numbers") if is_shared else Note("rules.own-numbers")
    if on_paper:
        yield from _where_to_write(exam)
    if not any(piece.accuracy for part in parts for piece in part.pieces):
        return
    yield Note("rules.figures", count=spec.digits)
    yield _unit_rule(exam, on_paper)
    if exam.locale.decimal_mark == ",":
        yield Note("rules.decimal-comma")
    credits = {part.follow_through for part in parts if not part.rubric}
    if credits == {1}:
        yield Note("rules.carry-on-full")
    elif credits != {0}:
        yield Note("rules.carry-on-most") if 0 in credits else Note("rules.carry-on-credit")
    slip_credits = set(spec.slip_credits.values())
    if len(slip_credits) > 1:
        yield Note("rules.slips-some")
    elif credit := slip_credits.pop():
        yield Note("rules.slips", percent=100 * credit)
    if spec.impossible_penalty:
        yield Note("rules.impossible", percent=100 * spec.impossible_penalty)


def _where_to_write(exam: Exam) -> Iterator[Note]:
    spec, is_first = exam.spec, exam.files.edition == 1
    in_booklet, marks_methods = spec.layout == "compact", spec.method_marks and not is_first
    if spec.has_boxes:
        yield Note("rules.booklet-and-boxes") if in_booklet else Note("rules.boxes")
        if spec.answer_sheet == "inline":
            yield Note("rules.scanned-boxes")
    elif spec.answer_sheet == "none":
        yield Note("rules.booklet") if in_booklet else Note("rules.no-boxes")
    else:
        if in_booklet or marks_methods:
            yield Note("rules.work-in-booklet") if in_booklet else Note("rules.work-in-space")
        yield Note("rules.answer-sheet-too") if marks_methods else Note("rules.answer-sheet")
    if marks_methods:
        yield Note("rules.method-marks")


def _unit_rule(exam: Exam, on_paper: bool) -> Note:
    spec = exam.spec
    if spec.units == "required":
        return Note("rules.unit-required")
    if spec.has_boxes or not on_paper or exam.files.edition == 1:
        return Note("rules.unit-shown")
    return Note("rules.unit-named") if spec.answer_sheet == "none" else Note("rules.unit-on-sheet")
