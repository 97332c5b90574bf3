"""Everyone in a course has an attempt at its homework, with numbers of their own.

Whoever the built exam lacks gets a paper that the site draws and keeps. It outranks any that is
built for them later.
"""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection

from examsmith.web.served.exams import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import Attempt, add_attempt, attempts_of, list_attempts
from examsmith.web.store.courses import Enrolment, find_student
from examsmith.web.store.homework import add_drawn_paper, drawn_paper_ids
from examsmith.web.store.platform_users import told_section
from generator.built.record import paper_line
from generator.exams.papers import PaperId, draw_paper
from generator.numbering import numbered


def give_attempts(site: Site, enrolment: int) -> None:
    """In each homework that has been set. It may write, so call it outside a transaction."""
    with site.database.reading() as connection:
        student = find_student(connection, enrolment)
        has_attempt = {attempt.assessment for attempt in attempts_of(connection, enrolment)}
    exams = site.exams.of_courses([student.course]) if student else []
    for exam in exams:
        if student and exam.id not in has_attempt and exam.homework and exam.homework.is_announced:
            give_attempt(site, exam, student)


def sections_in(exams: Sequence[ServedExam]) -> dict[str, str]:
    """By student, as the latest of a course's class lists to give one has it."""
    return {p.id: p.section for exam in exams for p in exam.built.roster.people if p.section}


def give_attempt(site: Site, exam: ServedExam, student: Enrolment) -> None:
    """It does nothing if they have one."""
    section = sections_in(site.exams.of_courses([student.course])).get(student.student, "")
    with site.database.reading() as connection:
        section = section or told_section(connection, student.id)
        new = _next_attempt(connection, exam, student)
    while new:
        # Drawing can be slow, so no lock is held for it.
        identity = PaperId(new.paper, "student", new.student, details=(("section", section),))
        line = paper_line(draw_paper(exam.built.printed_exam, identity))
        with site.database.writing() as connection:
            read_assessment(connection, exam.id, lock="to change")
            drawn_for, new = new, _next_attempt(connection, exam, student)
            if new == drawn_for:
                add_drawn_paper(connection, exam.id, new.paper, line)
                add_attempt(connection, new)
                return


def _next_attempt(connection: Connection, exam: ServedExam, student: Enrolment) -> Attempt | None:
    """None if they need none. Someone of another name may have their id, as in last year's list."""
    attempts = list_attempts(connection, exam.id)
    has_moved = read_assessment(connection, exam.id).course != student.course
    if has_moved or any(attempt.enrolment == student.id for attempt in attempts):
        return None
    own = _free(student.student, {attempt.student for attempt in attempts})
    paper = _free(own, exam.built.identities.keys() | drawn_paper_ids(connection, exam.id))
    return Attempt(0, exam.id, own, student.name, paper, enrolment=student.id)


def _free(wanted: str, taken: Collection[str]) -> str:
    return next(name for name in numbered(wanted) if name not in taken)
