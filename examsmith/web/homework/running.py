"""Staff's pages for a homework: its deadlines, and how far each student has got."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Response

from examsmith.web.homework_attempts import sections_in
from examsmith.web.homework_state import HomeworkState
from examsmith.web.marks.marking import mark_submissions
from examsmith.web.marks.site_files import class_results, submissions_file
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.downloads import send_bytes
from examsmith.web.store.actions import list_actions
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.courses import list_students
from examsmith.web.store.homework import submissions_at
from examsmith.web.store.work import read_work
from generator.exams.local_times import zone_names
from generator.exams.people import Person
from grader.homework.deadlines import Deadlines
from grader.homework.submissions import Submission

router = APIRouter(prefix="/staff/exams/{exam}")


@dataclass(frozen=True)
class ClassRow:
    person: Person
    attempt: Attempt | None
    """None until they first come."""
    deadlines: Deadlines
    submissions: Sequence[Submission]


def show_progress(
    staff: StaffVisit, homework: HomeworkState, refusal: Refusal | None = None
) -> Response:
    """It marks nothing, so it is quick for any class."""
    rows, whole = class_rows(staff, homework), staff.exam.built.exam
    return staff.page(
        "homework/progress.html",
        rows=rows,
        sections=sorted({row.person.section for row in rows} - {""}),
        questions=sum(entry.pick for entry in whole.entries),
        holders={row.attempt.paper: row.person for row in rows if row.attempt},
        zones=zone_names(),
        **_common(staff, homework, refusal),
    )


def show_submissions(
    staff: StaffVisit, homework: HomeworkState, attempt: int, refusal: Refusal | None = None
) -> Response:
    exam = staff.exam
    with staff.visit.database.reading() as connection:
        work = read_work(connection, staff.attempt(connection, attempt))
        actions = list_actions(connection, exam.id, attempt)
    graded = mark_submissions(exam, work)
    return staff.page(
        "homework/submissions.html",
        attempt=work.attempt,
        graded=graded,
        deadlines=exam.deadlines_of(work.attempt),
        titles={question: each.spec.title for question, each in exam.built.exam.templates.items()},
        actions=actions,
        **_common(staff, homework, refusal),
    )


@router.get("/submissions.csv")
def download_submissions(staff: InstructorVisit) -> Response:
    staff.require_homework()
    results = class_results(staff.visit.database, staff.exam)
    return send_bytes("submissions.csv", submissions_file(results))


def _common(staff: StaffVisit, homework: HomeworkState, refusal: Refusal | None) -> dict[str, Any]:
    """`refusal` is of an extension."""
    return {
        "status": refusal.status if refusal else 200,
        "refusal": refusal,
        "typed": staff.visit.form,
        "schedule": homework.schedule,
        "attempts": staff.exam.built.exam.spec.attempts,
        "shown": homework.shown,
        "have_solutions_shown": homework.have_solutions_shown(staff.visit.now),
    }


def class_rows(staff: StaffVisit, homework: HomeworkState) -> list[ClassRow]:
    exam, site = staff.exam, staff.visit.site
    sections = sections_in(site.exams.of_courses([exam.assessment.course]))
    with site.database.reading() as connection:
        attempts, made = list_attempts(connection, exam.id), submissions_at(connection, exam.id)
        enrolled = list_students(connection, exam.assessment.course)
    placed = {attempt.enrolment for attempt in attempts}
    rows = [ClassRow(exam.person(a), a, exam.deadlines_of(a), made[a.id]) for a in attempts]
    for student in (student for student in enrolled if student.id not in placed):
        person = Person(student.student, student.name, section=sections.get(student.student, ""))
        rows.append(ClassRow(person, None, homework.schedule.for_student("", person.section), ()))
    return rows
