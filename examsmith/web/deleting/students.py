"""Deleting a student from a course. Nobody else's marks change."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import Connection, select, update

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.deleting.courses import hold_still, shred_students
from examsmith.web.grading.sheet_places import count_unknown
from examsmith.web.jobs.building import BuildExam
from examsmith.web.safety import Refusal
from examsmith.web.store import tables
from examsmith.web.store.actions import Change
from examsmith.web.store.assessments import Assessment, read_assessment
from examsmith.web.store.attempts import attempts_of, list_attempts, vacate_seat
from examsmith.web.store.blobs import read_blob
from examsmith.web.store.courses import Enrolment, ever_enrolled, list_students
from examsmith.web.store.files import StoredFile, list_files
from examsmith.web.store.platform_users import users_in_course
from examsmith.web.store.shredding import Shredder
from examsmith.web.store.tables import actions, jobs
from generator.built.record import BuiltExam

_IN_THEIR_PLACE = "(deleted)"
_TEXTS = (".csv", ".json", ".jsonl", ".tsv", ".txt", ".yaml", ".yml")


@dataclass
class _Traces:
    """What one exam knows a student by."""

    attempts: set[int] = field(default_factory=set)
    ids: set[str] = field(default_factory=set)
    """With any that were mistyped, and have been corrected."""
    papers: set[str] = field(default_factory=set)

    def are_in(self, change: Change) -> bool:
        row = change.before or change.after or {}
        if change.table == "extensions":
            return row["scope"] == "student" and row["name"] in self.papers
        return row.get("id" if change.table == "attempts" else "attempt") in self.attempts


def delete_student(
    connection: Connection, student: Enrolment, served: Mapping[int, BuiltExam]
) -> None:
    exams, shredder = hold_still(connection, student.course), Shredder(connection)
    ids = {student.student}
    for exam in exams:
        traces = _traces_in(connection, exam, student)
        ids |= traces.ids
        if traces.attempts:
            _drop_scans(shredder, read_assessment(connection, exam), served.get(exam), student)
        _clear_history(shredder, exam, traces, mentions_of(connection, student, ids))
        _drop_own_rows(shredder, exam, traces)
        for each in traces.ids:
            if exam not in served or each in served[exam].people:
                vacate_seat(connection, exam, each)
    _clear_jobs(shredder, student.course)
    listed = {each.id for each in list_students(connection, student.course)}
    with_users = {user.enrolment for user in users_in_course(connection, student.course)}
    enrolled = ever_enrolled(connection, student.course)
    mistyped = {each.id for each in enrolled if each.student in ids - {student.student}}
    shred_students(shredder, {student.id} | (mistyped - listed - with_users))
    shredder.finish()


def mentions_of(
    connection: Connection, student: Enrolment, ids: Collection[str]
) -> re.Pattern[str]:
    """An id of up to three digits is left out, since it is more likely a number of something."""
    names = {student.name, *(attempt.name for attempt in attempts_of(connection, student.id))}
    words = {*names, *(each for each in ids if not re.fullmatch(r"\d{1,3}", each))} - {""}
    choices = "|".join(map(re.escape, sorted(words, key=len, reverse=True))) or "(?!)"
    return re.compile(rf"(?<![^\W_])({choices})(?![^\W_])")


def files_naming(connection: Connection, student: Enrolment, but: Sequence[str]) -> list[str]:
    """As far as a path or a plain text shows it. `but` are folders to leave out."""
    mention = mentions_of(connection, student, [student.student])

    def names_them(file: StoredFile) -> bool:
        content = read_blob(connection, file.digest) if file.path.lower().endswith(_TEXTS) else b""
        return bool(mention.search(f"{file.path}\n{content.decode(errors='replace')}"))

    files, left_out = list_files(connection, student.course), tuple(f"{each}/" for each in but)
    return [p for p, file in files.items() if not p.startswith(left_out) and names_them(file)]


def _traces_in(connection: Connection, exam: int, student: Enrolment) -> _Traces:
    present = list_attempts(connection, exam)
    own = [attempt for attempt in present if attempt.enrolment == student.id]
    traces = _Traces({a.id for a in own}, {a.student for a in own}, {a.paper for a in own})
    others, ids = {a.id for a in present} - traces.attempts, {student.student, *traces.ids}
    taken = {attempt.student for attempt in present if attempt.id in others}
    for stored in connection.scalars(select(actions.c.changes).filter_by(assessment=exam)):
        rows = (row for table, *sides in stored if table == "attempts" for row in sides if row)
        for row in rows:  # A place that an undo has removed lives on here.
            if row["id"] not in others and (row["id"] in traces.attempts or row["student"] in ids):
                traces.attempts.add(row["id"])
                traces.ids |= {row["student"]} - taken
    return traces


def _drop_scans(
    shredder: Shredder, exam: Assessment, built: BuiltExam | None, student: Enrolment
) -> None:
    """The scanner's files hold the whole class at once. The others' pages are in the tables too."""
    connection, folder = shredder.connection, folder_of(SCANS, exam)
    if count_unknown(connection, exam):
        which = f"'{built.exam.spec.title}'" if built else "An exam of this course"
        raise Refusal(
            409,
            f"Nothing was deleted. {which} has scanned pages whose owner is not "
            f"known, and they may be {student.name or student.student}'s. Settle them on its "
            "Answers tab, and then try again.",
        )
    for table in (tables.files, tables.versions):
        is_below = table.c.path.startswith(f"{folder}/", autoescape=True)
        shredder.delete(table, table.c.course == exam.course, is_below)


def _clear_history(
    shredder: Shredder, exam: int, traces: _Traces, mention: re.Pattern[str]
) -> None:
    """What was done to the whole class can still be undone for the others."""
    connection = shredder.connection
    shredder.delete(actions, actions.c.attempt.in_(traces.attempts))
    for action in connection.execute(select(actions).filter_by(assessment=exam)).all():
        kept = [change for change in action.changes if not traces.are_in(Change(*change))]
        words = mention.sub(_IN_THEIR_PLACE, action.words)
        if (kept, words) != (action.changes, action.words):
            shredder.let_go(action.changes)
            left = {"changes": kept, "can_be_undone": action.can_be_undone and bool(kept)}
            connection.execute(update(actions).filter_by(id=action.id).values(words=words, **left))


def _drop_own_rows(shredder: Shredder, exam: int, traces: _Traces) -> None:
    """Those that no present attempt leads to."""
    for table in (tables.appeals, tables.checked_readings, tables.leases):
        shredder.delete(table, table.c.attempt.in_(traces.attempts))
    drawn, given = tables.drawn_papers, tables.extensions
    shredder.delete(drawn, drawn.c.assessment == exam, drawn.c.paper.in_(traces.papers))
    is_theirs = (given.c.scope == "student") & given.c.name.in_(traces.papers)
    shredder.delete(given, given.c.assessment == exam, is_theirs)


def _clear_jobs(shredder: Shredder, course: int) -> None:
    """Their uploads, reports and downloads are of the whole class. A draft goes by its builds."""
    shredder.delete(jobs, jobs.c.course == course, jobs.c.kind != BuildExam.kind)
    builds = select(jobs.c.id, jobs.c.outcome).filter_by(course=course)
    for job, outcome in shredder.connection.execute(builds).all():
        bare = outcome and outcome | {"notices": []}
        shredder.connection.execute(update(jobs).filter_by(id=job).values(outcome=bare))
