"""What staff have done with an exam's scans, which goes with a downloaded course. A stored format.

The scanner's folder is named after the exam's number on its site, so another site must rename it.
"""

import json
import re
from collections import defaultdict
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.course_folder.site_answers import FOLDER
from examsmith.web.course_folder.site_records import read_site_record
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.checked_readings import Check, add_checks, read_checks
from examsmith.web.visits import as_text
from generator.files.records import Damage

SCANNING = f"{FOLDER}/scanning.json"
FORMAT = 1


class _Checked(NamedTuple):
    student: str
    label: str
    seen: str
    by: str


@dataclass(frozen=True)
class SiteScanning:
    scans: str
    """The folder of the course that has the scanner's files, with the unknown pages."""
    checked: list[_Checked]
    """The readings that a person has held against their pictures."""

    @staticmethod
    def of(connection: Connection, exam: Assessment) -> "SiteScanning":
        students = {attempt.id: attempt.student for attempt in list_attempts(connection, exam.id)}
        checks = [
            _Checked(students[attempt], label, seen, by)
            for (attempt, label, seen), by in sorted(read_checks(connection, exam.id).items())
            if attempt in students
        ]
        return SiteScanning(folder_of(SCANS, exam), checks)

    def as_file(self) -> bytes:
        return json.dumps({"format": FORMAT} | asdict(self)).encode()

    def restore_checks(self, connection: Connection, exam: int) -> None:
        attempts = {attempt.student: attempt.id for attempt in list_attempts(connection, exam)}
        by_person = defaultdict(list)
        for student, label, seen, by in self.checked:
            if student in attempts:
                by_person[by].append(Check(attempts[student], as_text(label), as_text(seen)))
        for by, checks in by_person.items():
            add_checks(connection, exam, checks, as_text(by))


def read_site_scanning(folder: str) -> SiteScanning:
    """In a separate process."""
    return read_site_record(Path(folder, SCANNING), FORMAT, SiteScanning, _require_sound)


def _require_sound(scanning: SiteScanning) -> None:
    if not re.fullmatch(f"{SCANS}/[^/]+", scanning.scans):
        raise Damage(f"it names no folder in {SCANS}")
