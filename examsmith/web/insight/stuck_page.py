"""The page that shows who is stuck where in a homework."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

from examsmith.web.homework.running import class_rows
from examsmith.web.insight.pacing import Pace
from examsmith.web.insight.slips import cause_of, class_slips
from examsmith.web.insight.stuck import (
    WHOLE,
    Stage,
    StudentProgress,
    not_started,
    progress_of,
    tallies,
)
from examsmith.web.staff.access import AnyStaff, StaffVisit
from examsmith.web.store.work import read_class
from grader.homework.marking import GradedHomework
from grader.results.model import Graded

STUDENTS_AT_FIRST = 30

router = APIRouter(prefix="/staff/exams/{exam}")


class _Summary(NamedTuple):
    students: int
    not_started: int
    stuck: int
    done: int


@router.get("/stuck")
def show_stuck(
    staff: AnyStaff,
    section: str = "",
    question: str = "",
    part: str = WHOLE,
    stage: Stage | None = None,
    everyone: bool = False,
) -> Response:
    """With a `stage`, it lists those who stand there in that part, and not those who are stuck."""
    exam, pace = staff.exam, Pace()
    staff.require_homework()
    with staff.visit.database.reading() as connection:
        works = [work for work in read_class(connection, exam.id) if work.submissions]
    marked = pace.mark(exam, works)
    if pace.waiting:  # Counts of half a class would mislead.
        return staff.page("stuck_marking.html", waiting=pace.waiting)
    whole_class = _students(staff, marked)
    sections = sorted({student.person.section for student in whole_class} - {""})
    students = _in_section(whole_class, section)
    if stage:
        listed = [s for s in students if s.stages.get((question, part)) == stage]
    else:
        listed = [student for student in students if student.difficulties]
    listed.sort(key=lambda student: student.need, reverse=True)
    counts = tallies(exam.built, students)
    return staff.page(
        "stuck.html",
        summary=_summary(students),
        sections={name: _summary(_in_section(whole_class, name)) for name in sections},
        section=section,
        stages=[s for s in Stage if s != Stage.WAITING or any(t.counts[s] for t in counts)],
        tallies=counts,
        captions={tally.place: tally.caption for tally in counts},
        slips=class_slips(students),
        asked={"question": question, "part": part, "stage": stage} if stage else {},
        listed=listed if everyone else listed[:STUDENTS_AT_FIRST],
        found=len(listed),
        allowed=exam.built.exam.spec.attempts,
        cause_of=cause_of,
    )


def _students(staff: StaffVisit, marked: Mapping[int, Graded]) -> list[StudentProgress]:
    assert staff.exam.homework
    built, students = staff.exam.built, []
    # Someone whose paper is not drawn yet counts only in what every paper asks.
    papers = [set(labels.values()) for labels in built.labels.values()]
    common = set.intersection(*papers) if papers else set()
    for row in class_rows(staff, staff.exam.homework):
        if (attempt := row.attempt) is None:
            students.append(not_started(row.person, None, common))
        elif isinstance(graded := marked.get(attempt.id), GradedHomework):
            students.append(progress_of(graded, attempt.id, built.exam.spec.attempts))
        else:
            students.append(
                not_started(row.person, attempt.id, built.labels[attempt.paper].values())
            )
    return students


def _in_section(students: Sequence[StudentProgress], section: str) -> list[StudentProgress]:
    return [student for student in students if section in ("", student.person.section)]


def _summary(students: Sequence[StudentProgress]) -> _Summary:
    return _Summary(
        len(students),
        sum(student.graded is None for student in students),
        sum(bool(student.difficulties) for student in students),
        sum(student.is_done for student in students),
    )
