"""Following a built exam's folder. It is only read, and copied into the database as it changes."""

import logging
import socket
import threading
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection
from sqlalchemy.exc import NoResultFound

from examsmith.web.codes import digest
from examsmith.web.logs import log_event, log_trouble
from examsmith.web.served.taking_up import edition_files, is_its_class, start_assessment, take_up
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import (
    change_assessment,
    known_assessments,
    read_assessment,
)
from examsmith.web.store.courses import (
    Role,
    add_course,
    course_named,
    dissolve_course,
    give_role,
    list_courses,
    rename_course,
)
from examsmith.web.store.database import UNAVAILABLE, WAIT_SECONDS, Database, lock_site
from examsmith.web.store.editions import (
    Files,
    digest_of,
    list_editions,
    unpack_edition,
)
from examsmith.web.store.people import list_members
from generator.built.amendments import JOURNAL, open_amended
from generator.built.record import PAPERS, BuiltExam
from generator.errors import InputError, Place
from grader.decisions.log import FILE as DECISIONS

_BY = "The exam's folder"


class FollowedFolder:
    def __init__(self, path: Path, database: Database, clock: Callable[[], float]) -> None:
        self.path = path
        self.problem = ""
        """Why it cannot be read now. Students carry on with what was last read."""
        self.read: tuple[int, BuiltExam] | None = None
        """The edition that it last was. None while the database has a later one."""
        self._database, self._clock = database, clock
        self._source = f"{socket.gethostname()} {path.resolve()}"
        self._following = threading.Lock()
        self._stamp = self._read_stamp()
        built, files = open_amended(path), edition_files(path)
        self._identity = built.id
        with database.writing() as connection:
            self.exam = self._register(connection, built, files)
            self.read = self._store(connection, built, files)

    def follow(self) -> bool:
        """Take up any amendments and late students. It may write, so call it outside a transaction.

        Returns whether there was a change.
        """
        if self._read_stamp() == self._stamp or not self._following.acquire(timeout=WAIT_SECONDS):
            return False
        try:
            if (stamp := self._read_stamp()) != self._stamp:
                self._reopen()
                self._stamp = stamp
        except UNAVAILABLE:
            self.problem = "The exam's folder has changed, and the database is busy. Reload."
            return False
        finally:
            self._following.release()
        return True

    def _reopen(self) -> None:
        try:
            built, files = open_amended(self.path), edition_files(self.path)
            with self._database.writing() as connection:
                if built.id != self._identity or not self._fits(
                    connection, self.exam, built, files
                ):
                    message = "This is now another exam. Put the first back, or restart the site."
                    raise InputError(message, Place(str(self.path)))
                read = self._store(connection, built, files)
        except NoResultFound:
            self.problem = "Its course has been deleted."
        except (InputError, OSError) as error:
            self.problem = str(error)
            log_trouble("folder unreadable", error, folder=str(self.path))
        else:
            self.read, self.problem = read, ""

    def _register(self, connection: Connection, built: BuiltExam, files: Files) -> int:
        """One exam file, built with one seed for two classes, makes two exams."""
        lock_site(connection)
        known = known_assessments(connection, built.id, _fingerprint_in_revision_1(built))
        name = built.exam.spec.course
        if exam := next((e for e in known if self._fits(connection, e, built, files)), None):
            change_assessment(connection, exam, identity=built.id)
            _name_upgraded_course(connection, exam, name)
            return exam
        return start_assessment(connection, _course_for(connection, name), built, len(known) + 1)

    def _fits(self, connection: Connection, exam: int, built: BuiltExam, files: Files) -> bool:
        if read_assessment(connection, exam).folder is not None:
            return False  # Its course changes it, and a folder would undo that.
        return is_its_class(connection, exam, built) or self._is_old_copy(
            connection, exam, built, files
        )

    def _is_old_copy(
        self, connection: Connection, exam: int, built: BuiltExam, files: Files
    ) -> bool:
        """Such as a second machine's. It must not take back what the first has amended since."""
        editions, own = list_editions(connection, exam), digest_of(files)
        if not editions or editions[-1].source == self._source or editions[-1].digest == own:
            return False
        if any(edition.digest == own for edition in editions):
            return True
        with TemporaryDirectory() as latest:
            unpack_edition(connection, exam, Path(latest))
            return _additions(built) < _additions(open_amended(Path(latest)))

    def _store(
        self, connection: Connection, built: BuiltExam, files: Files
    ) -> tuple[int, BuiltExam] | None:
        read_assessment(connection, self.exam, lock="to change")
        if self._is_old_copy(connection, self.exam, built, files):
            log_event("folder is an old copy", logging.WARNING, folder=str(self.path))
            return None
        log = ActionLog(connection, self.exam, _BY, self._clock())
        return take_up(log, built, files, self._source), built

    def _read_stamp(self) -> list[tuple[int, int, int] | None]:
        return [_stamp_of(self.path / name) for name in (PAPERS, JOURNAL, DECISIONS)]


def _additions(built: BuiltExam) -> set[tuple[object, object]]:
    """Papers, students and amendments are only ever added, so an old copy has fewer."""
    papers = {("paper", paper) for paper in built.identities}
    return {*papers, *(("student", student) for student in built.people), *enumerate(built.journal)}


def _course_for(connection: Connection, name: str) -> int:
    """A course that a folder brings in has the administrators as its instructors."""
    if course := course_named(connection, name):
        return course.id
    course = add_course(connection, name)
    for member in list_members(connection):
        if member.is_administrator:
            give_role(connection, member.id, course.id, Role.INSTRUCTOR)
    return course.id


def _name_upgraded_course(connection: Connection, exam: int, name: str) -> None:
    own = list_courses(connection)[read_assessment(connection, exam).course]
    if own.name is not None:
        return
    if course := course_named(connection, name):
        change_assessment(connection, exam, course=course.id)
        dissolve_course(connection, own.id, into=course.id)
    else:
        rename_course(connection, own.id, name)


def _fingerprint_in_revision_1(built: BuiltExam) -> str:
    files = built.exam.files
    contents = [files.text, *(t.contents[t.main] for t in files.templates.values())]
    return digest(files.seed, *(text.replace(b"\r", b"").hex() for text in contents))


def _stamp_of(path: Path) -> tuple[int, int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns
