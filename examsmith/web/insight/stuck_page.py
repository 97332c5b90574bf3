"""The page that shows who is stuck where in a homework."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fastapi import APIRouter, Response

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
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, StaffVisit
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.courses import list_students
from examsmith.web.store.work import read_class
from generator.exams.people import Person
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
    if exam.homework is None:
        raise Refusal(404, "This page is for homework. An exam has its Results.")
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
    exam, labels, students = staff.exam, staff.exam.built.labels, []
    with staff.visit.database.reading() as connection:
        attempts = list_attempts(connection, exam.id)
        enrolled = list_students(connection, exam.assessment.course)
    for attempt in attempts:
        if isinstance(graded := marked.get(attempt.id), GradedHomework):
            students.append(progress_of(graded, attempt.id, exam.built.exam.spec.attempts))
        elif attempt.enrolment and not attempt.is_absent:
            parts = labels[attempt.paper].values()
            students.append(not_started(exam.person(attempt), attempt.id, parts))
    placed = {attempt.enrolment for attempt in attempts}
    # Their papers are not drawn yet, so they count only where every paper asks the same.
    common = set.intersection(*(set(own.values()) for own in labels.values()))
    unplaced = (Person(e.student, e.name) for e in enrolled if e.id not in placed)
    return students + [not_started(person, None, common) for person in unplaced]


def _in_section(students: Sequence[StudentProgress], section: str) -> list[StudentProgress]:
    return [student for student in students if section in ("", student.person.section)]


def _summary(students: Sequence[StudentProgress]) -> _Summary:
    return _Summary(
        len(students),
        sum(student.graded is None for student in students),
        sum(bool(student.difficulties) for student in students),
        sum(student.is_done for student in students),
    )
