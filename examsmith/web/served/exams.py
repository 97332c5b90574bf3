"""The exams that this process serves: the database's, opened once for each edition."""

import threading
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection
from sqlalchemy.exc import NoResultFound

from examsmith.web.homework_state import HomeworkState
from examsmith.web.served.folders import FollowedFolder
from examsmith.web.served.remembered import EditionMarks, RecentMarks
from examsmith.web.store.assessments import (
    Assessment,
    assessments_in,
    read_assessment,
    stored_assessments,
)
from examsmith.web.store.attempts import Attempt, attempt_in_sitting, attempts_stamp, list_attempts
from examsmith.web.store.database import Database
from examsmith.web.store.editions import unpack_edition
from examsmith.web.store.homework import drawn_lines, drawn_paper_ids
from examsmith.web.store.sittings import list_sittings
from examsmith.web.students.seating import sitter
from examsmith.web.timing import Standing
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.exams.people import Person
from generator.variants.variant import Variant
from grader.homework.deadlines import Deadlines

_FOLLOW_SECONDS = 2.0


@dataclass(frozen=True)
class Edition:
    """A built exam as it was once, with what has been worked out from that."""

    number: int
    is_held: bool
    """Whether it is marked by the first scheme, until staff agree to the better."""
    built: BuiltExam
    trusts_readings: bool
    marks: EditionMarks
    drawn: frozenset[str] = frozenset()
    """The papers of a homework that the site has drawn, and added to `built`."""
    drawn_as_of: tuple[int, int] | None = None
    """The stamp of its attempts then. A paper is drawn only for a new attempt."""

    @property
    def drawn_lines(self) -> list[str]:
        """For `with_papers`, in a separate process."""
        return [self.built.lines[paper] for paper in sorted(self.drawn)]

    @cached_property
    def numbers(self) -> frozenset[int]:
        papers = self.built.papers()
        return frozenset(_numbers(variant) for paper in papers for variant in paper.variants)


@dataclass(frozen=True)
class ServedExam:
    """An exam as one request found it."""

    assessment: Assessment
    edition: Edition
    folder: FollowedFolder | None
    has_just_changed: bool = False
    """Whether finding it took up a change to its folder, so that rows read before are stale."""
    homework: HomeworkState | None = None
    """None for an exam."""

    @property
    def id(self) -> int:
        return self.assessment.id

    @property
    def built(self) -> BuiltExam:
        return self.edition.built

    @property
    def problem(self) -> str:
        return self.folder.problem if self.folder else ""

    def shows_solutions(self, now: float) -> bool:
        return self.homework.shows_solutions(now) if self.homework else self.assessment.is_released

    def takes_appeals(self, now: float) -> bool:
        return self.shows_solutions(now) and self.assessment.is_time_for_appeals(now)

    def deadlines_of(self, attempt: Attempt) -> Deadlines:
        """An exam has none."""
        homework = self.homework
        return homework.deadlines_of(attempt, self.person(attempt)) if homework else Deadlines()

    def homework_now(self, connection: Connection) -> HomeworkState:
        """Afresh, for whoever has locked the assessment."""
        assessment = read_assessment(connection, self.id)
        return HomeworkState.read(connection, assessment, self.built.exam.spec)

    def person(self, attempt: Attempt) -> Person:
        return sitter(self.built, attempt)

    def standing(self, connection: Connection, attempt: int, now: float) -> Standing | None:
        found = attempt_in_sitting(connection, attempt)
        if found is None or found[0].assessment != self.id:
            return None
        return Standing(*found, self.person(found[0]), now)

    def standings(
        self, connection: Connection, now: float, attempts: Iterable[Attempt] | None = None
    ) -> list[Standing]:
        """Everyone's, unless `attempts` are given."""
        attempts = list_attempts(connection, self.id) if attempts is None else attempts
        sittings = list_sittings(connection, self.id)
        is_released = read_assessment(connection, self.id).is_released
        return [
            Standing(a, sittings[a.sitting], is_released, self.person(a), now) for a in attempts
        ]

    def has_numbers_of(self, variant: Variant) -> bool:
        """Whether any paper has this question with the same inputs."""
        is_asked = variant.question.id in self.built.exam.templates
        return is_asked and _numbers(variant) in self.edition.numbers


class ServedExams:
    """Those of the folders and those made on the site; or with no folder, all in the database.

    Getting one may write, so do it outside a transaction.
    """

    def __init__(self, database: Database, folders: Sequence[FollowedFolder]) -> None:
        self._database = database
        self._folders: dict[int, FollowedFolder] = {}
        for folder in folders:
            if (first := self._folders.setdefault(folder.exam, folder)) is not folder:
                raise InputError(
                    f"This is the same exam as {first.path}. Serve one of them, or build one with "
                    "another seed.",
                    Place(str(folder.path)),
                )
        self._editions: dict[int, Edition] = {}
        self._recent = RecentMarks()
        self._opening = threading.Lock()
        self._known = list(self._folders)
        self.ids()

    def __bool__(self) -> bool:
        """As last seen, so that a page can say that the database is down."""
        return bool(self._known)

    def ids(self) -> list[int]:
        with self._database.reading() as connection:
            stored = stored_assessments(connection, only_of_courses=bool(self._folders))
            present = stored_assessments(connection) if self._folders else stored
        self._known = [*(exam for exam in self._folders if exam in present), *stored]
        return self._known

    @contextmanager
    def following(self) -> Iterator[None]:
        """Unasked, too, since a machine that has no folder relies on this one."""
        stop = threading.Event()

        def follow() -> None:
            while not stop.wait(_FOLLOW_SECONDS):
                for folder in self._folders.values():
                    folder.follow()

        threading.Thread(target=follow, daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def count_unserved(self) -> int:
        with self._database.reading() as connection:
            return len(set(stored_assessments(connection)).difference(self._known))

    def all(self) -> list[ServedExam]:
        return [self[exam] for exam in self.ids()]

    def of_courses(self, courses: Collection[int]) -> list[ServedExam]:
        served = set(self.ids())
        with self._database.reading() as connection:
            theirs = assessments_in(connection, courses)
        return [self[exam] for exam in theirs if exam in served]

    def get(self, exam: int) -> ServedExam | None:
        try:
            return self[exam] if exam in self._known or exam in self.ids() else None
        except NoResultFound:  # Its course has been deleted.
            self._editions.pop(exam, None)
            return None

    def __getitem__(self, exam: int) -> ServedExam:
        folder = self._folders.get(exam)
        has_changed = folder is not None and folder.follow()
        with self._database.reading() as connection:
            assessment = read_assessment(connection, exam)
        if not _is_current(self._editions.get(exam), assessment):
            with self._opening:
                if not _is_current(self._editions.get(exam), assessment):
                    self._editions[exam] = self._open(assessment, folder)
        edition, homework = self._editions[exam], None
        if (spec := edition.built.exam.spec).is_homework:
            with self._database.reading() as connection:
                homework = HomeworkState.read(connection, assessment, spec)
                stamp = attempts_stamp(connection, exam)
            if stamp != edition.drawn_as_of:
                edition = self._follow_drawn(assessment, folder)
        return ServedExam(assessment, edition, folder, has_changed, homework)

    def _follow_drawn(self, assessment: Assessment, folder: FollowedFolder | None) -> Edition:
        with self._opening:
            exam, edition = assessment.id, self._editions[assessment.id]
            with self._database.reading() as connection:
                stamp, drawn = attempts_stamp(connection, exam), drawn_paper_ids(connection, exam)
            if edition.drawn - drawn:  # A student has been deleted, and their paper with them.
                edition = self._open(assessment, folder)
            edition = replace(edition, drawn_as_of=stamp)
            if new := drawn - edition.drawn:
                with self._database.reading() as connection:
                    lines = drawn_lines(connection, exam, new)
                built = edition.built.with_papers(lines.values())
                edition = replace(edition, built=built, drawn=edition.drawn.union(lines))
            self._editions[exam] = edition
            return edition

    def _open(self, assessment: Assessment, folder: FollowedFolder | None) -> Edition:
        if folder and folder.read and folder.read[0] >= (assessment.edition or 0):
            number, built = folder.read
        else:
            with TemporaryDirectory() as unpacked:
                with self._database.reading() as connection:
                    number = unpack_edition(connection, assessment.id, Path(unpacked))
                built = open_amended(Path(unpacked))
        if assessment.keeps_first_scheme and built.scheme == "better":
            built = replace(built, scheme="first")
        is_held, marks = assessment.keeps_first_scheme, EditionMarks(self._recent)
        return Edition(number, is_held, built, assessment.trusts_readings, marks)


def _is_current(edition: Edition | None, assessment: Assessment) -> bool:
    if edition is None or edition.is_held != assessment.keeps_first_scheme:
        return False
    if edition.trusts_readings != assessment.trusts_readings:
        return False
    return edition.number >= (assessment.edition or 0)


def _numbers(variant: Variant) -> int:
    return hash((variant.question.id, frozenset(variant.inputs.items())))
