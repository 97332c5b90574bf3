"""What a platform's gradebook knows those by who did a homework, and are not on its roster."""

from dataclasses import replace

from examsmith.web.served.exams import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.courses import ever_enrolled
from examsmith.web.store.platform_users import Identity, users_in_course
from examsmith.web.students.matching import is_own_id
from generator.exams.people import Person
from grader.gradebooks.layouts import BLACKBOARD, LAYOUTS, UploadLayout


def unlisted_students(site: Site, homework: ServedExam, platform: str) -> dict[str, Person]:
    """By their id in the homework. Each `platform` has cells for that platform's file, or none.

    The platform's own export of the class is believed first, then what it said by LTI, and last
    any other class list.
    """
    course, layout = homework.assessment.course, LAYOUTS[platform]
    exams = site.exams.of_courses([course])
    with site.database.reading() as connection:
        attempts = {exam.id: list_attempts(connection, exam.id) for exam in exams}
        enrolled = {each.id: each for each in ever_enrolled(connection, course)}
        told = {user.enrolment: user.identity for user in users_in_course(connection, course)}
    known = {key: Person(each.student, each.name) for key, each in enrolled.items()}
    exported = {}
    for exam in exams:
        for attempt in attempts[exam.id]:
            if attempt.enrolment and (person := exam.built.people.get(attempt.student)):
                known[attempt.enrolment] = replace(person, platform={})
                if person.platform and exam.built.roster.platform == platform:
                    exported[attempt.enrolment] = person
    known |= {key: _as_told(known[key], told[key], layout) for key in told.keys() & known.keys()}
    known |= exported
    return {
        attempt.student: known[attempt.enrolment]
        for attempt in attempts[homework.id]
        if attempt.student not in homework.built.people and attempt.enrolment in known
    }


def _as_told(person: Person, identity: Identity, layout: UploadLayout) -> Person:
    """The id that the site gave a platform's user may be of another kind, or made up."""
    own = identity.username if layout is BLACKBOARD else identity.sis_id
    if not (own or is_own_id(person.id, identity)):
        own = person.id
    cells = {"Username": identity.username, "SIS Login ID": identity.username}
    cells[layout.id_heading] = own and layout.id_prefix + own
    return replace(person, email=identity.email or person.email, platform=cells)
