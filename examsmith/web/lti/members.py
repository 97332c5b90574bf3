"""Taking a platform's students into our course, without making anyone twice."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from itertools import chain

from sqlalchemy import Connection

from examsmith.web.served.exams import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.courses import enrol_students, ever_enrolled, lock_course, rename_student
from examsmith.web.store.platform_users import (
    Identity,
    PlatformUser,
    add_user,
    change_user,
    find_user,
    users_in_course,
    users_of,
)
from examsmith.web.store.platforms import PlatformCourse, find_platform, list_platform_courses
from examsmith.web.students.matching import Directory, Signs, own_ids, signs_of
from examsmith.web.visits import as_text
from generator.exams.identifiers import tidy_text
from generator.exams.people import Person
from generator.numbering import numbered

_LONGEST_DETAIL = 200


def identity_in(details: Mapping[str, object]) -> Identity:
    """From a member of a list, or from a launch's claims under the same names."""

    def told(name: str) -> str:
        return tidied(details.get(name))

    def tidied(value: object) -> str:
        text = tidy_text(as_text(str(value))) if type(value) in (str, int) else ""
        # A platform sends a variable that it cannot fill in just as it stands.
        return "" if text.startswith("$") else text[:_LONGEST_DETAIL]

    subject = details.get("user_id")
    return Identity(
        as_text(str(subject)) if type(subject) in (str, int) else "",
        name=told("name") or f"{told('given_name')} {told('family_name')}".strip(),
        email=told("email"),
        sis_id=told("lis_person_sourcedid"),
        username=told("ext_user_username"),
        section=tidied(_first_section(details.get("section"))),
    )


def take_students(
    site: Site, joined: PlatformCourse, students: Sequence[Identity], *, is_whole: bool = False
) -> list[PlatformUser]:
    """Match or enrol each, in a transaction of its own. Doing it again changes nothing.

    If they are the whole class, anyone else has left it.
    """
    if len(students) == 1 and not is_whole:  # Most launches bring nothing new.
        with site.database.reading() as connection:
            user = find_user(connection, joined.id, students[0].subject)
        if user and user == _updated(user, students[0]):
            return [user]
    exams = site.exams.of_courses([joined.course])
    with site.database.reading() as connection:  # It is the slow part, so it holds no lock.
        roster = roster_signs(connection, exams)
    with site.database.writing() as connection:
        lock_course(connection, joined.course)
        intake = _Intake(connection, joined, roster)
        taken = [intake.take(student) for student in students]
        if is_whole:
            _let_go(connection, joined, {user.id for user in taken})
    return taken


def roster_signs(connection: Connection, exams: Iterable[ServedExam]) -> dict[int, Signs]:
    """By enrolment, for those who are on the roster of any of these."""
    signs: dict[int, Signs] = defaultdict(Signs)
    for exam in exams:
        for attempt in list_attempts(connection, exam.id):
            if attempt.enrolment and (person := exam.built.people.get(attempt.student)):
                signs[attempt.enrolment] = signs[attempt.enrolment].plus(signs_of(person))
    return dict(signs)


def enrol_anew(
    connection: Connection, joined: PlatformCourse, identity: Identity, taken: set[str]
) -> int:
    """`taken` has the course's ids in lower case, and gains theirs."""
    ids = own_ids(identity, _issuer(connection, joined))
    student = next(each for each in chain(ids, numbered(ids[-1])) if each.casefold() not in taken)
    taken.add(student.casefold())
    return enrol_students(connection, joined.course, [Person(student, identity.name)])[0]


class _Intake:
    """A course's students, read once for however many come."""

    def __init__(
        self, connection: Connection, joined: PlatformCourse, roster: Mapping[int, Signs]
    ) -> None:
        self._connection, self._joined = connection, joined
        enrolled = ever_enrolled(connection, joined.course)
        self._ids = {student.student.casefold() for student in enrolled}
        self._nameless = {student.id for student in enrolled if not student.name}
        self._directory = Directory(roster)
        for student in enrolled:
            self._directory.add(student.id, signs_of(Person(student.student, student.name)))
        alike = list_platform_courses(connection, course=joined.course, platform=joined.platform)
        self._users: dict[str, PlatformUser] = {}
        self._enrolments: dict[str, int] = {}  # By subject, in any section on this platform.
        for user in users_in_course(connection, joined.course):
            self._directory.add(user.enrolment, signs_of(user.identity))
            if user.platform_course in (section.id for section in alike):
                self._enrolments[user.identity.subject] = user.enrolment
            if user.platform_course == joined.id:
                self._users[user.identity.subject] = user
        self._claimed = set(self._enrolments.values())

    def take(self, identity: Identity) -> PlatformUser:
        if before := self._users.get(identity.subject):
            if (user := _updated(before, identity)) != before:
                change_user(self._connection, user.id, is_active=True, **asdict(user.identity))
        else:
            enrolment = self._enrolments.get(identity.subject) or self._find_or_enrol(identity)
            user = add_user(self._connection, self._joined.id, enrolment, identity)
            self._claimed.add(enrolment)
        if identity.name and user.enrolment in self._nameless:
            rename_student(self._connection, user.enrolment, name=identity.name)
        self._users[identity.subject] = user
        return user

    def _find_or_enrol(self, identity: Identity) -> int:
        # With the made-up id, someone of whom we are told nothing is found after a new joining.
        made_up = own_ids(identity, _issuer(self._connection, self._joined))[-1]
        signs = signs_of(identity).plus(signs_of(Person(made_up)))
        found = self._directory.find(signs)
        # Two users of one platform are two people, until an instructor says otherwise.
        if found is not None and found not in self._claimed:
            return found
        return enrol_anew(self._connection, self._joined, identity, self._ids)


def _updated(user: PlatformUser, told: Identity) -> PlatformUser:
    """A list of members may tell less than a launch did."""
    news = {field: value for field, value in asdict(told).items() if value}
    return replace(user, identity=replace(user.identity, **news), is_active=True)


def _let_go(connection: Connection, joined: PlatformCourse, staying: Collection[int]) -> None:
    for user in users_of(connection, joined.id):
        if user.is_active and user.id not in staying:
            change_user(connection, user.id, is_active=False)


def _first_section(told: object) -> object:
    """Canvas gives all of a student's, as a list in JSON."""
    with suppress(ValueError, RecursionError):
        if isinstance(names := json.loads(told) if isinstance(told, str) else told, list):
            return min(map(str, names), default="")
    return told


def _issuer(connection: Connection, joined: PlatformCourse) -> str:
    platform = find_platform(connection, joined.platform)
    return platform.issuer if platform else ""
