"""Which student of the course each attempt belongs to."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from sqlalchemy import Connection

from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import change_assessment, read_assessment
from examsmith.web.store.attempts import (
    Attempt,
    attempts_of,
    change_attempt,
    find_attempt,
    link_enrolments,
    list_attempts,
)
from examsmith.web.store.courses import (
    enrol_students,
    ever_enrolled,
    find_student,
    rename_student,
    set_course_code,
)
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.platform_users import users_in_course
from examsmith.web.store.practice import copy_practice, forget_learner, student_learner
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.store.syncs import note_marks_changed
from examsmith.web.students.matching import Directory, is_own_id, signs_of
from examsmith.web.students.seating import sitter
from generator.built.record import BuiltExam
from generator.exams.people import Person, name_words
from grader.decisions.log import by_answer
from grader.decisions.rulings import latest

_Key = TypeVar("_Key")


def join_course(connection: Connection, exam: int, built: BuiltExam) -> None:
    """Enrol whoever is new. An id under another name is someone else, as in another year's list."""
    course, attempts = read_assessment(connection, exam).course, list_attempts(connection, exam)
    unlinked = (a for a in attempts if a.enrolment is None and not is_unnamed_seat(built, a))
    people = {attempt.id: sitter(built, attempt) for attempt in unlinked}
    links = _enrolments_of(connection, course, people, {a.enrolment for a in attempts})
    _take_names(connection, course, {links[a]: people[a] for a in links})
    new = {attempt: person for attempt, person in people.items() if attempt not in links}
    added = enrol_students(connection, course, list(new.values()))
    link_enrolments(connection, links | dict(zip(new, added, strict=True)))
    if links or new:
        note_marks_changed(connection, exam)


def give_roster_ids(log: ActionLog, built: BuiltExam) -> None:
    """Whoever came from a platform before the roster had them keeps their attempt, under its id."""
    course = read_assessment(log.connection, log.exam).course
    attempts = list_attempts(log.connection, log.exam)
    seated = {attempt.student for attempt in attempts}
    unlisted = {a.enrolment: a for a in attempts if a.student not in built.people}
    people = {student: person for student, person in built.people.items() if student not in seated}
    found = _from_platforms(log.connection, course, people) if unlisted else {}
    for student, enrolment in found.items():
        if attempt := unlisted.get(enrolment):
            log.write(attempt, replace(attempt, student=student, name=people[student].name))
            words = f"Found {attempt.student}, from a platform, on the roster as {student}."
            log.record(words, attempt.id, can_be_undone=False)
    _take_names(log.connection, course, {found[student]: people[student] for student in found})


def move_to_course(connection: Connection, exam: int, built: BuiltExam, course: int) -> None:
    change_assessment(connection, exam, course=course)
    before = list_attempts(connection, exam)
    link_enrolments(connection, {attempt.id: None for attempt in before})
    join_course(connection, exam, built)
    for attempt in before:
        _bring_practice(connection, attempt)


def follow_new_id(connection: Connection, built: BuiltExam, attempt: Attempt) -> None:
    """After an attempt has passed to another id, with its old enrolment still in `attempt`."""
    change_attempt(connection, attempt.id, enrolment=None)
    join_course(connection, attempt.assessment, built)
    if attempt.enrolment and not attempts_of(connection, attempt.enrolment):
        # The mistyped id may be a real student's, who must not inherit this code.
        set_course_code(connection, attempt.enrolment, None)
        end_sessions_of(connection, "enrolment", attempt.enrolment)
        _bring_practice(connection, attempt)
        forget_learner(connection, student_learner(connection, attempt.enrolment, attempt.id))
    # A folder that has these decisions under the old id would take them as known.
    log = DatabaseLog(connection, attempt.assessment, attempt.id)
    standing = (decision for own in by_answer(log.read()).values() for decision in latest(own))
    log.add([replace(decision, supersedes=(decision.id,), id="") for decision in standing])


def is_unnamed_seat(built: BuiltExam, attempt: Attempt) -> bool:
    return not built.people and attempt.student in built.identities


def _enrolments_of(
    connection: Connection, course: int, people: Mapping[int, Person], taken: set[int | None]
) -> dict[int, int]:
    """By attempt. The `taken` enrolments have an attempt at this assessment already."""
    enrolled = defaultdict(list)
    for enrolment in ever_enrolled(connection, course):
        enrolled[enrolment.student].append(enrolment)
    by_id = {}
    for attempt, person in people.items():
        same = (e.id for e in enrolled[person.id] if _may_be_one(e.name, person.name))
        if found := next(same, None):
            by_id[attempt] = found
    others = {a: p for a, p in people.items() if a not in by_id}
    taken = {*taken, *by_id.values()}
    matched = _from_platforms(connection, course, others)
    return by_id | {attempt: found for attempt, found in matched.items() if found not in taken}


def _from_platforms(
    connection: Connection, course: int, people: Mapping[_Key, Person]
) -> dict[_Key, int]:
    """The enrolments of those who have surely come from a platform."""
    if not (users := users_in_course(connection, course) if people else []):
        return {}
    directory = Directory[int]({})
    for user in users:
        directory.add(user.enrolment, signs_of(user.identity))
    found = {key: directory.find(signs_of(person)) for key, person in people.items()}
    counts = Counter(found.values())
    return {key: each for key, each in found.items() if each and counts[each] == 1}


def _take_names(connection: Connection, course: int, listed: Mapping[int, Person]) -> None:
    """By enrolment. A roster's id and name replace those that were made from a platform's."""
    for user in users_in_course(connection, course) if listed else ():
        if person := listed.get(user.enrolment):
            student = find_student(connection, user.enrolment)
            if student and is_own_id(student.student, user.identity):
                rename_student(connection, student.id, person.name, person.id)


def _bring_practice(connection: Connection, attempt: Attempt) -> None:
    """To the enrolment that it has now, from the one that is still in `attempt`."""
    if (moved := find_attempt(connection, attempt.id)) and moved.enrolment != attempt.enrolment:
        old, new = (student_learner(connection, a.enrolment, a.id) for a in (attempt, moved))
        copy_practice(connection, old, new)


def _may_be_one(name: str, other: str) -> bool:
    words, other_words = name_words(name), name_words(other)
    return words <= other_words or other_words <= words
