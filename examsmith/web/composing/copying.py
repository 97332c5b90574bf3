"""Copying a built exam to another term, as an exam in preparation."""

from fastapi import APIRouter, Response

from examsmith.web.composing.access import WorkingCopy, draft_address, read_apart
from examsmith.web.composing.apart.copies import copy_exam
from examsmith.web.composing.apart.review import Asked, read_own
from examsmith.web.composing.cautions import cautions_for
from examsmith.web.course_folder.checkout import empty_folder
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit, require_instructor
from examsmith.web.staff.courses import CourseVisit, start_course
from examsmith.web.store.courses import course_named, list_courses
from examsmith.web.store.editions import unpack_edition
from examsmith.web.visits import LAST_ROW_ID, redirect
from generator.errors import InputError
from generator.numbering import numbered

router = APIRouter(prefix="/staff/exams/{exam}/papers/copy")

_NEW = "new"
_BUILT, _SOURCE, _TARGET = "built", "source", "target"


@router.get("")
def ask_where_to(staff: InstructorVisit) -> Response:
    return _asking_page(staff)


@router.post("")
def copy_to_next_term(staff: InstructorVisit) -> Response:
    try:
        return _copy(staff)
    except Refusal as refusal:
        return _asking_page(staff, refusal.status, str(refusal))
    except InputError as error:
        return _asking_page(staff, 422, str(error))


def _asking_page(staff: StaffVisit, status: int = 200, refusal: str = "") -> Response:
    with staff.visit.database.reading() as connection:
        courses = list_courses(connection)
        source = CourseVisit(staff.visit, staff.member, courses[staff.exam.assessment.course])
        wanted = f"{source.course.title}, next term"
        names = numbered(wanted, "{} ({})")
        free_name = next(name for name in names if not course_named(connection, name))
    printed = staff.exam.built.exam.templates
    own = read_apart(source, read_own, list(printed))
    asked = (own.get(name) or Asked.of(t.files, is_own=False) for name, t in printed.items())
    return staff.page(
        "copy.html",
        status=status,
        courses=[course for course in courses.values() if course.id in staff.member.own_courses],
        cautions=cautions_for(source, asked),
        free_name=free_name,
        refusal=refusal,
        typed=staff.visit.form,
    )


def _copy(staff: StaffVisit) -> Response:
    visit, source = staff.visit, staff.exam.assessment.course
    if not (title := " ".join(visit.text("title").split())):
        raise Refusal(422, "Give the exam a title.")
    is_new = visit.text("course") == _NEW
    target = None if is_new else int(visit.number("course", 1, LAST_ROW_ID) or 0)
    if target is not None:
        require_instructor(staff.member, target)
    with empty_folder() as folder:
        with visit.database.reading() as connection:
            unpack_edition(connection, staff.exam.id, folder / _BUILT)
            name = list_courses(connection)[target].title if target else visit.text("name")
        WorkingCopy.of(visit.database, source, folder / _SOURCE)
        copy = WorkingCopy.of(visit.database, target, folder / _TARGET)
        course = None if target == source else " ".join(name.split())
        path = visit.site.run_apart(
            copy_exam, _BUILT, _SOURCE, _TARGET, title, course, folder=folder
        )
        with visit.once(f"/staff/courses/{target}" if target else "/staff/courses") as connection:
            target = target or start_course(visit, connection, staff.member)
            copy.keep(connection, target, staff.member, visit.now)
    return redirect(draft_address(target, path, "details"))
