"""An instructor's word on who is who: making one student of two, or two of one."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sqlalchemy import Connection

from examsmith.web.lti.members import enrol_anew
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.attempts import Attempt, attempts_of, change_attempt, find_attempt
from examsmith.web.store.courses import Enrolment, ever_enrolled, remove_student
from examsmith.web.store.homework import list_extensions, write_extension
from examsmith.web.store.platform_users import PlatformUser, change_user, users_in_course
from examsmith.web.store.platforms import list_platform_courses
from examsmith.web.store.practice import copy_practice, forget_learner, student_learner
from examsmith.web.store.sessions import end_sessions_of, pass_sessions
from examsmith.web.store.work import read_work
from examsmith.web.students.enrolling import join_course
from examsmith.web.students.matching import is_own_id
from examsmith.web.students.seating import seat_class

LogFor = Callable[[int], ActionLog]
"""Locks an assessment, and gives its log."""


def unite(connection: Connection, log_for: LogFor, gone: Enrolment, kept: Enrolment) -> None:
    """`gone` is on no roster. All their work becomes `kept`'s."""
    own = {attempt.assessment: attempt for attempt in attempts_of(connection, kept.id)}
    for attempt in attempts_of(connection, gone.id):
        log = log_for(attempt.assessment)
        change_attempt(connection, attempt.id, enrolment=kept.id)
        if other := own.get(attempt.assessment):
            _keep_one(log, attempt, other)
        words = f"Joined {gone.student}, from a platform, with {kept.student}."
        log.record(words, can_be_undone=False)
    learner, heir = (student_learner(connection, each.id, None) for each in (gone, kept))
    copy_practice(connection, learner, heir)
    forget_learner(connection, learner)
    for user in users_in_course(connection, gone.course):
        if user.enrolment == gone.id:
            change_user(connection, user.id, enrolment=kept.id, is_settled=True)
    pass_sessions(connection, gone.id, kept.id)  # They may be at work just now.
    remove_student(connection, gone.id)


def part(
    connection: Connection,
    log_for: LogFor,
    user: PlatformUser,
    student: Enrolment,
    exams: Sequence[ServedExam],
) -> None:
    """The user becomes a student of their own, with the attempts that were made for them alone."""
    taken = {each.student.casefold() for each in ever_enrolled(connection, student.course)}
    (joined,) = list_platform_courses(connection, id=user.platform_course)
    enrolment = enrol_anew(connection, joined, user.identity, taken)
    for other in users_in_course(connection, student.course):  # They may be in two sections.
        if (other.enrolment, other.identity.subject) == (student.id, user.identity.subject):
            change_user(connection, other.id, enrolment=enrolment, is_settled=True)
    end_sessions_of(connection, "enrolment", student.id)
    served = {exam.id: exam.built for exam in exams}
    for attempt in attempts_of(connection, student.id):
        built = served.get(attempt.assessment)
        is_theirs = is_own_id(attempt.paper, user.identity) and attempt.paper != student.student
        if built and is_theirs and attempt.paper not in built.people:
            log = log_for(attempt.assessment)
            log.write(attempt, replace(attempt, student=attempt.paper, name=user.identity.name))
            change_attempt(connection, attempt.id, enrolment=enrolment)
            words = f"Parted {attempt.paper}, from a platform, from {student.student}."
            log.record(words, attempt.id, can_be_undone=False)
            seat_class(log, built)
            join_course(connection, attempt.assessment, built)


def _keep_one(log: ActionLog, own: Attempt, listed: Attempt) -> None:
    """Of two attempts at one assessment, one that is unused goes."""
    for attempt in (own, listed):
        locked = find_attempt(log.connection, attempt.id, lock=True) or attempt
        if (work := read_work(log.connection, locked)).is_unused:
            log.write_answers(locked.id, work.answers, {})
            log.write(locked, None)
            _pass_extension(log, locked, own if attempt is listed else listed)
            if attempt is listed:
                log.write(own, replace(own, student=listed.student, name=listed.name))
            return
    raise Refusal(
        409,
        f"Both {own.student} and {listed.student} have work in the same assessment, so nothing "
        "was done. Are they two people after all?",
    )


def _pass_extension(log: ActionLog, gone: Attempt, kept: Attempt) -> None:
    """A homework's is tied to a paper. The later of two holds."""
    extensions = list_extensions(log.connection, log.exam)
    offered, own = (extensions.get(("student", each.paper)) for each in (gone, kept))
    if offered and (own is None or own < offered):
        write_extension(log, ("student", kept.paper), own, offered)
