"""Which student of the course each attempt belongs to."""

from collections import defaultdict
from dataclasses import replace

from sqlalchemy import Connection

from examsmith.web.seating import sitter
from examsmith.web.store.assessments import change_assessment, read_assessment
from examsmith.web.store.attempts import (
    Attempt,
    attempts_of,
    change_attempt,
    find_attempt,
    link_enrolments,
    list_attempts,
)
from examsmith.web.store.courses import enrol_students, ever_enrolled, set_course_code
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.errands import note_marks_changed
from examsmith.web.store.practice import copy_practice, forget_learner, student_learner
from examsmith.web.store.sessions import end_sessions_of
from generator.built.record import BuiltExam
from generator.exams.people import name_words
from grader.decisions.log import by_answer
from grader.decisions.rulings import latest


def join_course(connection: Connection, exam: int, built: BuiltExam) -> None:
    """Enrol whoever is new. An id under another name is someone else, as in another year's list."""
    course, enrolled = read_assessment(connection, exam).course, defaultdict(list)
    for enrolment in ever_enrolled(connection, course):
        enrolled[enrolment.student].append(enrolment)
    links, new = {}, {}
    for attempt in list_attempts(connection, exam):
        if attempt.enrolment is None and not is_unnamed_seat(built, attempt):
            person = sitter(built, attempt)
            same = (e.id for e in enrolled[person.id] if _may_be_one(e.name, person.name))
            if found := next(same, None):
                links[attempt.id] = found
            else:
                new[attempt.id] = person
    added = enrol_students(connection, course, list(new.values()))
    link_enrolments(connection, links | dict(zip(new, added, strict=True)))
    if links or new:
        note_marks_changed(connection, exam)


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


def _bring_practice(connection: Connection, attempt: Attempt) -> None:
    """To the enrolment that it has now, from the one that is still in `attempt`."""
    if (moved := find_attempt(connection, attempt.id)) and moved.enrolment != attempt.enrolment:
        old, new = (student_learner(connection, a.enrolment, a.id) for a in (attempt, moved))
        copy_practice(connection, old, new)


def _may_be_one(name: str, other: str) -> bool:
    words, other_words = name_words(name), name_words(other)
    return words <= other_words or other_words <= words
