"""Copying a built exam to another term, as an exam in preparation."""

from fastapi import APIRouter, Response

from examsmith.web.composing.access import WorkingCopy, draft_address
from examsmith.web.composing.apart.copies import copy_exam
from examsmith.web.course_folder.checkout import empty_folder
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, require_instructor
from examsmith.web.staff.courses import start_course
from examsmith.web.store.courses import list_courses
from examsmith.web.store.editions import unpack_edition
from examsmith.web.visits import redirect

router = APIRouter(prefix="/staff/exams/{exam}/papers/copy")

_NEW = "new"
_BUILT, _SOURCE, _TARGET = "built", "source", "target"


@router.get("")
def ask_where_to(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        courses = [c for c in list_courses(connection).values() if c.id in staff.member.own_courses]
    built = staff.exam.built
    corrected = sorted(built.exam.templates[name].spec.title for name in built.corrected)
    return staff.page("copy.html", courses=courses, corrected=corrected)


@router.post("")
def copy_to_next_term(staff: InstructorVisit) -> Response:
    visit, source = staff.visit, staff.exam.assessment.course
    if not (title := " ".join(visit.text("title").split())):
        raise Refusal(422, "Give the exam a title.")
    target = None if visit.text("course") == _NEW else int(visit.number("course", 1, 2**31) or 0)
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
