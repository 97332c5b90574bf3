"""An exam's settings on the site: its course, its place in practice, and who may start it."""

from collections.abc import Iterator
from dataclasses import replace

from fastapi import APIRouter, Response

from examsmith.web.practice.withholding import RULES, is_under_way, practice_rule
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, require_instructor
from examsmith.web.store.assessments import Assessment, PracticeRule, read_assessment
from examsmith.web.store.courses import list_courses
from examsmith.web.students.enrolling import move_to_course
from examsmith.web.visits import LAST_ROW_ID, Visit

router = APIRouter(prefix="/staff/exams/{exam}")


@router.get("/settings")
def show_settings(staff: InstructorVisit) -> Response:
    with staff.visit.database.reading() as connection:
        courses = [c for c in list_courses(connection).values() if c.id in staff.member.own_courses]
    return staff.page(
        "settings.html",
        courses=courses,
        is_scanned=staff.exam.built.exam.spec.answer_sheet != "none",
        practice_rules=RULES,
        practice_rule=practice_rule(staff.exam),
        shown=_state_of(staff.exam.assessment),
    )


@router.post("/settings")
def change_settings(staff: InstructorVisit) -> Response:
    visit, rule = staff.visit, chosen_rule(staff.visit)
    with staff.acting("/settings") as log:
        old = read_assessment(log.connection, log.exam)
        visit.require_shown(_state_of(old), "A setting")
        needs_own_code, is_archived = "needs-own-code" in visit.form, "archived" in visit.form
        if is_archived > old.is_archived and is_under_way(log.connection, staff.exam, log.now):
            raise Refusal(409, "The exam is open. Close it before you archive it.")
        practice = old.practice if rule == practice_rule(staff.exam) else rule
        new = replace(
            old, practice=practice, needs_own_code=needs_own_code, is_archived=is_archived
        )
        log.write(old, new)
        log.record(" ".join(_differences(old, new)))
    return staff.redirect()


@router.post("/practice")
def change_practice(staff: InstructorVisit) -> Response:
    rule = chosen_rule(staff.visit)
    with staff.acting("/papers") as log:
        old = read_assessment(log.connection, log.exam)
        staff.visit.require_shown(practice_rule(staff.exam), "This setting")
        if rule != practice_rule(staff.exam):
            log.write(old, new := replace(old, practice=rule))
            log.record(" ".join(_differences(old, new)))
    return staff.redirect("/papers#practice")


def chosen_rule(visit: Visit) -> PracticeRule:
    for rule in RULES:
        if rule == visit.text("practice"):
            return rule
    raise Refusal(422, "Choose when practice may offer this exam's questions.")


@router.post("/course")
def move(staff: InstructorVisit) -> Response:
    course = int(staff.visit.number("course", 1, LAST_ROW_ID) or 0)
    require_instructor(staff.member, course)
    with staff.acting("/settings") as log:
        if course != read_assessment(log.connection, log.exam).course:
            if staff.exam.assessment.folder is not None:
                raise Refusal(
                    409, "This exam was built from this course's files, and stays with them."
                )
            if is_under_way(log.connection, staff.exam, log.now):
                raise Refusal(409, "The exam is open. Close it before you move it.")
            move_to_course(log.connection, log.exam, staff.exam.built, course)
            title = list_courses(log.connection)[course].title
            log.record(f"Moved the exam to the course '{title}'.", can_be_undone=False)
    return staff.redirect("/settings")


def _differences(old: Assessment, new: Assessment) -> Iterator[str]:
    if new.practice and new.practice != old.practice:
        yield f"Let practice offer its questions {RULES[new.practice]}."
    if new.needs_own_code != old.needs_own_code:
        yield f"{'Shut out' if new.needs_own_code else 'Let in'} the codes for the course."
    if new.is_archived != old.is_archived:
        yield "Archived the exam." if new.is_archived else "Took the exam out of the archive."


def _state_of(assessment: Assessment) -> str:
    return f"{assessment.practice} {assessment.needs_own_code} {assessment.is_archived}"
