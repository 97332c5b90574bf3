"""Making a built exam, or a change to one, that which the site serves."""

from pathlib import Path

from sqlalchemy import Connection

from examsmith.web.served.file_decisions import adopt_decisions
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import add_assessment
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.editions import Files, add_edition, digest_of, list_editions
from examsmith.web.store.homework import drawn_paper_ids
from examsmith.web.store.sittings import Sitting, add_sitting
from examsmith.web.students.enrolling import give_roster_ids, join_course
from examsmith.web.students.seating import may_sit, seat_class
from generator.built.amendments import JOURNAL
from generator.built.record import RECORD, BuiltExam


def edition_files(folder: Path) -> Files:
    """All that the site needs: neither the PDFs, nor the decisions, which have a table."""
    paths = (path for path in (*(folder / RECORD).rglob("*"), folder / JOURNAL) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(paths)}


def start_assessment(connection: Connection, course: int, built: BuiltExam, number: int) -> int:
    exam = add_assessment(connection, course, built.id, number)
    add_sitting(connection, Sitting(exam, minutes=built.exam.minutes or None))
    return exam


def is_its_class(connection: Connection, exam: int, built: BuiltExam) -> bool:
    drawn, attempts = drawn_paper_ids(connection, exam), list_attempts(connection, exam)
    return all(a.paper in drawn or may_sit(built, a.student, a.paper) for a in attempts)


def take_up(log: ActionLog, built: BuiltExam, files: Files, source: str) -> int:
    """Returns the edition's number. Doing it again changes nothing."""
    editions = list_editions(log.connection, log.exam)
    number = len(editions)
    if not editions or editions[-1].digest != digest_of(files):
        number = add_edition(log.connection, log.exam, files, source)
        if editions:
            holds = f"papers: {len(built.identities)}, amendments: {len(built.amendments)}"
            log.record(f"Changed the built exam ({holds}).", can_be_undone=False)
    give_roster_ids(log, built)
    seat_class(log, built)
    join_course(log.connection, log.exam, built)
    adopt_decisions(log, built)
    return number
