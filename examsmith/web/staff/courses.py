"""A member of staff's courses, with the exams and the students of each."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, NamedTuple

from fastapi import APIRouter, Depends, Response
from sqlalchemy import Connection

from examsmith.web.homework_state import HomeworkState
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.access import AnyMember, Leader, require_instructor
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.attempts import sittings_on_paper
from examsmith.web.store.courses import (
    Course,
    Role,
    add_course,
    course_named,
    give_role,
    list_courses,
    rename_course,
)
from examsmith.web.store.database import lock_site
from examsmith.web.store.people import Member
from examsmith.web.store.sittings import Sitting, list_sittings
from examsmith.web.visits import RowId, Visit, Visiting, redirect

router = APIRouter(prefix="/staff")


@dataclass(frozen=True)
class CourseVisit:
    """A member of staff at one of their courses."""

    visit: Visit
    member: Member
    course: Course

    @property
    def base(self) -> str:
        return f"/staff/courses/{self.course.id}"

    def exams(self) -> list[ServedExam]:
        return self.visit.site.exams.of_courses([self.course.id])

    def page(self, template: str, **values: object) -> Response:
        shared = {"member": self.member, "course": self.course, "base": self.base}
        path = template if "/" in template else f"staff/{template}"
        return self.visit.page(path, status=200, **shared, **values)


class _Listed(NamedTuple):
    assessment: Assessment
    title: str
    folder: str
    sittings: Sequence[Sitting]
    on_paper: set[str]
    """The sittings from which answers on paper have come in."""
    homework: HomeworkState | None


def _course_visit(visit: Visiting, member: AnyMember, course: RowId) -> CourseVisit:
    if course not in member.roles:
        raise Refusal(404, "You have no such course.")
    with visit.database.reading() as connection:
        return CourseVisit(visit, member, list_courses(connection)[course])


AnyCourse = Annotated[CourseVisit, Depends(_course_visit)]


def _own_course(staff: AnyCourse) -> CourseVisit:
    require_instructor(staff.member, staff.course.id)
    return staff


OwnCourse = Annotated[CourseVisit, Depends(_own_course)]
"""For its instructors."""


@router.get("")
def go_to_work(visit: Visiting, member: AnyMember) -> Response:
    exams = visit.site.exams.of_courses(member.roles)
    return (
        redirect(f"/staff/exams/{exams[0].id}") if len(exams) == 1 else show_courses(visit, member)
    )


@router.get("/courses")
def show_courses(visit: Visiting, member: AnyMember) -> Response:
    exams = visit.site.exams.of_courses(member.roles)
    with visit.database.reading() as connection:
        courses = [c for c in list_courses(connection).values() if c.id in member.roles]
        listed = listed_exams(
            connection, [exam for exam in exams if not exam.assessment.is_archived]
        )
    return visit.page("staff/courses.html", member=member, courses=courses, exams=listed)


@router.post("/courses")
def make_course(visit: Visiting, member: Leader) -> Response:
    with visit.once("/staff/courses") as connection:
        course = start_course(visit, connection, member)
    return redirect(f"/staff/courses/{course}")


def start_course(visit: Visit, connection: Connection, member: Member) -> int:
    """With the name that the form gives."""
    course = add_course(connection, _free_name(visit, connection))
    give_role(connection, member.id, course.id, Role.INSTRUCTOR)
    return course.id


@router.post("/courses/{course}/name")
def rename(staff: OwnCourse) -> Response:
    visit, course = staff.visit, staff.course
    with visit.once(staff.base) as connection:
        name = _free_name(visit, connection, course.id)
        visit.require_shown(list_courses(connection)[course.id].title, "The course's name")
        rename_course(connection, course.id, name)
    return redirect(staff.base)


def _free_name(visit: Visit, connection: Connection, own: int | None = None) -> str:
    """A built exam finds its course by name, so no two may share one."""
    if not (name := " ".join(visit.text("name").split())):
        raise Refusal(422, "Give the course a name.")
    lock_site(connection)
    if (namesake := course_named(connection, name)) and namesake.id != own:
        raise Refusal(409, f"The site has a course '{name}'. Add the term or the year to yours.")
    return name


def listed_exams(connection: Connection, exams: Sequence[ServedExam]) -> list[_Listed]:
    return [
        _Listed(
            exam.assessment,
            exam.built.exam.spec.title,
            exam.folder.path.name if exam.folder else Path(exam.assessment.folder or "").name,
            list(list_sittings(connection, exam.id).values()),
            sittings_on_paper(connection, exam.id),
            exam.homework,
        )
        for exam in exams
    ]
