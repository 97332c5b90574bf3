"""A course's own page, and starting and removing an exam in preparation."""

from fastapi import APIRouter, Response

from examsmith.web.composing.access import draft_address, read_apart, workspace
from examsmith.web.composing.apart.copies import start_exam
from examsmith.web.composing.apart.survey import Survey, survey
from examsmith.web.jobs.building import latest_builds
from examsmith.web.lti.services.reports import lasting_failures
from examsmith.web.safety import Refusal
from examsmith.web.staff.courses import AnyCourse, CourseVisit, OwnCourse, listed_exams
from examsmith.web.store.courses import list_students
from examsmith.web.store.files import list_files
from examsmith.web.store.jobs import list_jobs
from examsmith.web.visits import redirect
from generator.exams.local_times import zone_names

router = APIRouter(prefix="/staff/courses/{course}")


@router.get("")
def show_course(staff: AnyCourse) -> Response:
    exams, course = staff.exams(), staff.course.id
    is_instructor = course in staff.member.own_courses
    with staff.visit.database.reading() as connection:
        students, listed = list_students(connection, course), listed_exams(connection, exams)
        jobs = [job for job in list_jobs(connection, course) if not job.is_finished]
        builds = latest_builds(connection, course)
        failures = lasting_failures(connection, course, staff.visit.now) if is_instructor else []
    return staff.page(
        "course.html",
        exams=listed,
        students=students,
        is_instructor=is_instructor,
        jobs=jobs if is_instructor else [],
        survey=survey_of(staff) if is_instructor else Survey({}, []),
        builds=builds,
        failures=failures,
        zones=zone_names(),
        draft_address=draft_address,
    )


def survey_of(staff: CourseVisit) -> Survey:
    with staff.visit.database.reading() as connection:
        has_files = bool(list_files(connection, staff.course.id))
    return read_apart(staff, survey) if has_files else Survey({}, [])


@router.post("/drafts")
def start_draft(staff: OwnCourse) -> Response:
    if not (title := " ".join(staff.visit.text("title").split())):
        raise Refusal(422, "Give the exam a title.")
    with workspace(staff) as work:
        path = work.apart(
            start_exam, title, staff.course.name or "", "homework" in staff.visit.form
        )
        work.keep(staff.base)
    return redirect(draft_address(staff.course.id, path, "bank"))
