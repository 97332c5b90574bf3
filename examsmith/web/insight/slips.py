"""The slips and named mistakes that most students have made in a homework, in any submission."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from examsmith.web.insight.stuck import STUCK, StudentProgress
from generator.questions.slip_codes import UNCLEAR
from grader.judging.marks import Mark, Verdict
from grader.report.slips import what_was_told

MOST_SLIPS_SHOWN = 12
_WRONG_UNIT = "A unit that is missing, or does not fit."


@dataclass(frozen=True)
class ClassSlip:
    told: str
    students: int
    unsolved: int
    """How many of them do not have that part right yet."""
    example: Mark
    example_by: StudentProgress


def class_slips(students: Iterable[StudentProgress]) -> list[ClassSlip]:
    """Each student counts once, however often they made it."""
    groups: dict[tuple[str, ...], list[tuple[StudentProgress, Mark]]] = defaultdict(list)
    for student in students:
        marks = student.graded.submitted_marks if student.graded else ()
        made = {(*mark[:2], told): mark for mark in marks if (told := cause_of(mark))}
        for key, mark in made.items():
            groups[key].append((student, mark))
    found = []
    for (*_, told), group in sorted(groups.items(), key=lambda item: -len(item[1])):
        unsolved = [(s, mark) for s, mark in group if s.stages.get(mark[:2]) in STUCK]
        student, mark = (unsolved or group)[0]
        found.append(ClassSlip(told, len(group), len(unsolved), mark, student))
    return found[:MOST_SLIPS_SHOWN]


def cause_of(mark: Mark) -> str:
    """In the same words for everyone who erred alike. Empty if the marking found no cause."""
    if mark.verdict == Verdict.UNIT_ERROR:
        return _WRONG_UNIT
    if mark.has_slipped and mark.mistake:
        return f"The named mistake ‘{mark.mistake}’."
    return what_was_told(mark) if mark.has_slipped and mark.slip != UNCLEAR else ""
