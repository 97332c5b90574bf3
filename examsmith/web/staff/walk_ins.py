"""Someone who is not on the roster: adding them, and correcting their id."""

from dataclasses import replace

from fastapi import APIRouter, Response

from examsmith.web.safety import Refusal
from examsmith.web.staff.access import EXAMS_ONLY, AnyStaff, StaffVisit
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.work import read_work
from examsmith.web.students.enrolling import follow_new_id, is_unnamed_seat, join_course
from examsmith.web.students.seating import may_sit, new_attempt
from examsmith.web.visits import RowId
from generator.exams.identifiers import tidy_text
from generator.exams.people import Person
from grader.answers.identities import IdFinder
from grader.grading.marking import exam_index

router = APIRouter(prefix="/staff/exams/{exam}/students", dependencies=EXAMS_ONLY)


@router.post("")
def add_student(staff: AnyStaff) -> Response:
    person, built = _typed_person(staff), staff.exam.built
    with staff.acting() as log:
        known = list_attempts(log.connection, log.exam)
        if _with_id(known, person.id):
            raise Refusal(409, f"'{person.id}' is in the list already.")
        paper = named_paper(staff, person.id)
        sitters = [attempt.student for attempt in known if attempt.paper == paper]
        if sitters and built.identities[paper].kind == "spare":
            raise Refusal(
                409, f"The paper '{paper}' is taken by '{sitters[0]}'. Choose another spare."
            )
        added = log.add(new_attempt(log.exam, built, person, paper))
        log.record(f"Added {person.id}, with the paper {paper}.", added.id)
        join_course(log.connection, log.exam, built)
    return staff.redirect(f"/students/{added.id}")


@router.post("/{attempt}/id")
def correct_id(staff: AnyStaff, attempt: RowId) -> Response:
    person, built = _typed_person(staff), staff.exam.built
    with staff.acting(f"/students/{attempt}") as log:
        before = staff.attempt(log.connection, attempt, lock=True)
        staff.visit.require_shown(f"{before.student} {before.name}", "This student's id or name")
        if before.student in built.people or is_unnamed_seat(built, before):
            raise Refusal(409, "This id comes from the built exam, and cannot be changed here.")
        if person.id in built.identities and person.id not in built.people:
            raise Refusal(422, f"'{person.id}' is the id of a paper. Give the student's own.")
        others = [a for a in list_attempts(log.connection, log.exam) if a.id != attempt]
        if listed := _with_id(others, person.id):
            _give_way(log, staff.attempt(log.connection, listed.id, lock=True))
            person = Person(listed.student, listed.name)
        after = replace(before, student=person.id, name=person.name)
        log.write(before, after)
        if after != before:
            follow_new_id(log.connection, built, after)
        log.record(f"Corrected {_both(before)} to {_both(after)}.", attempt)
    return staff.redirect(f"/students/{attempt}")


def named_paper(staff: StaffVisit, student: str) -> str:
    built, typed = staff.exam.built, staff.visit.text("paper")
    if (paper := IdFinder(exam_index(built, ())).find_paper(typed)) is None:
        raise Refusal(422, f"The exam has no paper '{typed}'. Use the id printed on its cover.")
    if not may_sit(built, student, paper):
        raise Refusal(422, f"'{student}' is not on the roster, and so needs a spare paper.")
    return paper


def _typed_person(staff: StaffVisit) -> Person:
    directory = IdFinder(exam_index(staff.exam.built, ()))
    who = directory.identify(staff.visit.text("student", 100), "", names_paper=True)
    if not who.id:
        raise Refusal(422, who.note)
    return Person(who.id, tidy_text(staff.visit.text("name")))


def _with_id(attempts: list[Attempt], student: str) -> Attempt | None:
    return next((a for a in attempts if a.student.casefold() == student.casefold()), None)


def _give_way(log: ActionLog, listed: Attempt) -> None:
    """The walk-in turns out to be on the roster. Their unused attempt goes."""
    work = read_work(log.connection, listed)
    if not work.is_unused:
        raise Refusal(409, f"'{listed.student}' has sat the exam already. Check the id.")
    log.write_answers(listed.id, work.answers, {})
    log.write(listed, None)


def _both(attempt: Attempt) -> str:
    return f"{attempt.student} ({attempt.name})" if attempt.name else attempt.student
