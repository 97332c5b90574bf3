"""A homework's submissions, which go with it when its course is downloaded. A stored format."""

import json
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path

from sqlalchemy import Connection

from examsmith.web.course_folder.site_answers import FOLDER
from examsmith.web.course_folder.site_records import read_site_record
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import change_assessment
from examsmith.web.store.attempts import Attempt, add_attempt, change_attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.homework import (
    add_drawn_paper,
    add_submission,
    submissions_at,
    write_extension,
)
from examsmith.web.students.enrolling import join_course
from examsmith.web.visits import as_text
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.exams.local_times import local_time, written_time, zone_names
from generator.files.records import Damage
from grader.decisions.decision import Decision
from grader.homework.deadlines import Scope
from grader.homework.submissions import Submission

HOMEWORK = f"{FOLDER}/homework.json"
FORMAT = 1


@dataclass(frozen=True)
class _Student:
    id: str
    name: str
    paper: str
    submissions: list[Submission]


@dataclass(frozen=True)
class SiteHomework:
    time_zone: str
    extensions: list[tuple[Scope, str, str]]
    drawn_papers: dict[str, str]
    students: list[_Student]
    decisions: list[Decision]

    @staticmethod
    def of(connection: Connection, exam: ServedExam) -> "SiteHomework":
        schedule, made = exam.homework_now(connection).schedule, submissions_at(connection, exam.id)
        attempts = (a for a in list_attempts(connection, exam.id) if a.paper in exam.built.lines)
        return SiteHomework(
            schedule.zone,
            [(*whom, written_time(due)) for whom, due in schedule.extensions.items()],
            {paper: exam.built.lines[paper] for paper in sorted(exam.edition.drawn)},
            [_Student(a.student, a.name, a.paper, made[a.id]) for a in attempts],
            DatabaseLog(connection, exam.id).read(),
        )

    def as_file(self) -> bytes:
        return json.dumps({"format": FORMAT} | asdict(self), indent=1).encode()

    def restore(self, log: ActionLog, built: BuiltExam) -> None:
        """Into a new assessment."""
        connection = log.connection
        change_assessment(connection, log.exam, time_zone=self.time_zone or None)
        for scope, name, due in self.extensions:
            write_extension(log, (scope, as_text(name)), None, local_time(due))
        for paper, line in self.drawn_papers.items():
            add_drawn_paper(connection, log.exam, paper, line)
        known = {attempt.student: attempt for attempt in list_attempts(connection, log.exam)}
        for student in self.students:
            new = Attempt(0, log.exam, student.id, as_text(student.name), student.paper)
            attempt = known.get(student.id) or add_attempt(connection, new)
            times = [submission.made_at for submission in student.submissions]
            first, last = min(times, default=None), max(times, default=None)
            change_attempt(
                connection, attempt.id, paper=student.paper, started_at=first, submitted_at=last
            )
            for submission in student.submissions:
                texts = {part: as_text(text) for part, text in submission.texts.items()}
                add_submission(connection, attempt, replace(submission, texts=texts))
        words = "Brought in the submissions that came with the course's folder."
        log.record(words, can_be_undone=False)
        DatabaseLog(connection, log.exam).add(self.decisions)
        join_course(connection, log.exam, built)


def read_site_homework(folder: str) -> SiteHomework:
    """In a separate process."""
    built, path = open_amended(Path(folder)), Path(folder, HOMEWORK)
    return read_site_record(path, FORMAT, SiteHomework, lambda read: _require_sound(read, built))


def _require_sound(homework: SiteHomework, built: BuiltExam) -> None:
    students = homework.students
    if not built.exam.spec.is_homework or homework.time_zone not in ("", *zone_names()):
        raise Damage("it is not this homework's, or its time zone is unknown")
    if len({extension[:2] for extension in homework.extensions}) < len(homework.extensions):
        raise Damage("an extension is in it twice")
    if len({as_text(student.id) for student in students} & {s.id for s in students}) < len(
        students
    ):
        raise Damage("a student is in it twice, or has an odd id")
    try:
        for *_, due in homework.extensions:
            local_time(due)
        built = built.with_papers(homework.drawn_papers.values())
        for paper in {*homework.drawn_papers, *(student.paper for student in students)}:
            built.paper(paper)
        for submission in (each for student in students for each in student.submissions):
            datetime.fromtimestamp(submission.made_at)
    except (ValueError, LookupError, TypeError, ArithmeticError, OSError):
        raise Damage("a time or a paper in it cannot be read") from None
    for student in students:
        counts = dict.fromkeys(dict(built.labels[student.paper].values()), 0)
        for submission in student.submissions:
            if counts.get(submission.question) != submission.number - 1:
                raise Damage(f"the submissions of {student.id} are out of order")
            counts[submission.question] += 1
