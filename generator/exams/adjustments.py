"""A template as one exam asks it: with its choice of parts, points and tolerances."""

from dataclasses import replace

from generator.errors import InputError, Place, suggestion
from generator.exams.schema import ALL_PARTS, EntrySpec, ExamSpec
from generator.quantities.shares import shared_out
from generator.questions.methods import Method
from generator.questions.question import Question
from generator.templates.template import Template


def adjusted(template: Template, entry: EntrySpec, exam: ExamSpec, place: Place) -> Template:
    """`place` is where the entry's tolerances stand."""
    known = list(dict.fromkeys(part.id for q in template.questions for part in q.parts))
    if entry.parts == ALL_PARTS:
        entry = entry.model_copy(update={"parts": dict.fromkeys(known)})
    for part_id in (*(entry.parts or ()), *entry.tolerances):
        if part_id not in known:
            raise InputError(f"{template.id} has no part '{part_id}'. {suggestion(part_id, known)}")
    credited = (_with_slip_credit(question, exam) for question in template.questions)
    questions = tuple(_question(q, entry, exam, place) for q in credited)
    if not exam.print_tables:
        questions = tuple(map(_with_course_tables, questions))
    return replace(template, questions=questions)


def _with_course_tables(question: Question) -> Question:
    tables = {name: replace(t, is_printed=False) for name, t in question.shared_tables.items()}
    return replace(question, shared_tables=tables)


def _with_slip_credit(question: Question, exam: ExamSpec) -> Question:
    """A named mistake that is a slip, and has no credit of its own, earns the exam's."""

    def credited(mistake: Method) -> Method:
        if mistake.has_own_credit:
            return mistake
        return replace(mistake, credit=exam.slip_credits[mistake.slip])

    parts = tuple(replace(p, mistakes=tuple(map(credited, p.mistakes))) for p in question.parts)
    return replace(question, parts=parts, written_parts=parts)


def _question(question: Question, entry: EntrySpec, exam: ExamSpec, place: Place) -> Question:
    chosen, follow_through = entry.parts, exam.follow_through
    parts = [
        p for p in question.parts if (not p.spec.optional if chosen is None else p.id in chosen)
    ]
    if not parts:
        raise InputError(f"This leaves {question.id} with no part. Name at least one of its own.")
    points = [
        part.points if (own := (chosen or {}).get(part.id)) is None else own for part in parts
    ]
    if entry.points is not None:
        points = shared_out(entry.points, points, is_round=exam.round_points)
    asked = []
    for part, worth in zip(parts, points, strict=True):
        # The most specific setting counts, but an exam that switches it off does so everywhere.
        settings = (entry.follow_through, part.spec.follow_through if follow_through else None)
        credit = next((value for value in settings if value is not None), follow_through)
        part = replace(part.with_points(worth, is_round=exam.round_points), follow_through=credit)
        if tolerance := entry.tolerances.get(part.id):
            part = replace(part.with_tolerance(tolerance), tolerance_place=place)
        asked.append(part)
    return replace(question, parts=tuple(asked))
