"""Serving a built exam that lies in a course's folder."""

from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Connection

from examsmith.web.served.taking_up import edition_files, is_its_class, start_assessment, take_up
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.assessments import (
    Assessment,
    assessments_in,
    change_assessment,
    known_assessments,
    read_assessment,
)
from examsmith.web.store.database import lock_site
from examsmith.web.store.editions import Files
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.errors import InputError, Place


@dataclass(frozen=True)
class Publication:
    """Read beforehand, so that the transaction is short."""

    folder: str
    built: BuiltExam
    files: Files

    @staticmethod
    def of(course_copy: Path, folder: str) -> "Publication":
        """A separate process must have opened it first, as only there are the limits kept."""
        path = course_copy / folder
        return Publication(folder, open_amended(path), edition_files(path))

    def publish(self, connection: Connection, course: int, by: str, now: float) -> int:
        """Returns its assessment, which is new unless the course has one in that folder."""
        if earlier := assessment_at(connection, course, self.folder):
            exam = read_assessment(connection, earlier.id, lock="to change").id
            is_same = exam in known_assessments(connection, self.built.id)
            if not (is_same and is_its_class(connection, exam, self.built)):
                message = "The course has another exam in this folder. Give this one a new name."
                raise InputError(message, Place(self.folder))
        else:
            lock_site(connection)
            number = len(known_assessments(connection, self.built.id)) + 1
            exam = start_assessment(connection, course, self.built, number)
            change_assessment(connection, exam, folder=self.folder)
        take_up(ActionLog(connection, exam, by, now), self.built, self.files, "the site")
        return exam


def assessment_at(connection: Connection, course: int, folder: str) -> Assessment | None:
    assessments = (
        read_assessment(connection, exam) for exam in assessments_in(connection, [course])
    )
    return next((assessment for assessment in assessments if assessment.folder == folder), None)
