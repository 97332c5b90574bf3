"""Everyone in a course has a place in its homework, with numbers of their own.

Whoever the built exam lacks gets a paper that the site draws and keeps. It outranks any that is
built for them later.
"""

from collections.abc import Sequence
from itertools import chain, count

from examsmith.web.served import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import Attempt, add_attempt, attempts_of, list_attempts
from examsmith.web.store.courses import Enrolment, find_student
from examsmith.web.store.homework import add_drawn_paper
from examsmith.web.store.platform_users import told_section
from generator.built.record import paper_line
from generator.exams.papers import PaperId, draw_paper


def give_places(site: Site, enrolment: int) -> None:
    """In each homework that has been set. It may write, so call it outside a transaction."""
    with site.database.reading() as connection:
        student = find_student(connection, enrolment)
        placed = {attempt.assessment for attempt in attempts_of(connection, enrolment)}
    exams = site.exams.of_courses([student.course]) if student else []
    for exam in exams:
        if student and exam.id not in placed and exam.homework and exam.homework.is_announced:
            give_place(site, exam, student)


def sections_in(exams: Sequence[ServedExam]) -> dict[str, str]:
    """By student, as the latest of a course's class lists to give one has it."""
    return {p.id: p.section for exam in exams for p in exam.built.roster.people if p.section}


def give_place(site: Site, exam: ServedExam, student: Enrolment) -> None:
    """Unless they have one."""
    section = sections_in(site.exams.of_courses([student.course])).get(student.student, "")
    with site.database.writing() as connection:
        section = section or told_section(connection, student.id)
        if read_assessment(connection, exam.id, lock="to change").course != student.course:
            return
        attempts = list_attempts(connection, exam.id)
        if any(attempt.enrolment == student.id for attempt in attempts):
            return  # From their other tab.
        # Someone of quite another name may have this id here, as in another year's list.
        taken = {name for a in attempts for name in (a.student, a.paper)}
        taken |= exam.built.identities.keys()
        ids = chain([student.student], (f"{student.student}-{n}" for n in count(2)))
        own = next(each for each in ids if each not in taken)
        identity = PaperId(own, "student", own, details=(("section", section),))
        line = paper_line(draw_paper(exam.built.printed_exam, identity))
        add_drawn_paper(connection, exam.id, own, line)
        add_attempt(connection, Attempt(0, exam.id, own, student.name, own, enrolment=student.id))
