"""The files that `scan` writes, as the course keeps them for one exam."""

import csv
import io
from pathlib import Path

from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.files import read_file
from generator.errors import InputError, Place
from generator.files.csv_writer import from_text_cell

# As `grader.scans` has them, which cannot be imported without the scanner's packages.
ANSWERS, PROBLEMS, UNKNOWN = "scanned.csv", "scanned-problems.csv", "scanned-unknown.csv"
PICTURES = "scanned-scans"
IGNORE, SET_ASIDE, EXTRA_SHEET = "ignore", "?", "(extra sheet)"
FOLLOWS = "Its id is on another page"
"""How the reason starts for a back that only waits for its front."""
_LISTED = {"student", "reason", "picture", "paper", "where", "page_id"}

Row = dict[str, str]


def scan_path(assessment: Assessment, name: str) -> str:
    return f"{folder_of(SCANS, assessment)}/{name}"


def stored_rows(connection: Connection, assessment: Assessment, name: str) -> list[Row]:
    return _rows(read_file(connection, assessment.course, scan_path(assessment, name)) or b"")


def rows_in(path: Path) -> list[Row]:
    return _rows(path.read_bytes() if path.exists() else b"")


def count_waiting(path: Path) -> int:
    """The unknown pages in a list that was uploaded. The site must be able to show it."""
    try:
        rows = rows_in(path)
    except csv.Error:
        rows = [{}]
    if not all(row.keys() >= _LISTED for row in rows):
        message = "This is not as the scanner wrote it. Upload it as it was downloaded."
        raise InputError(message, Place(str(path)))
    return sum(bool(row["reason"]) for row in rows)


def _rows(content: bytes) -> list[Row]:
    text = io.StringIO(content.decode("utf-8-sig", errors="replace"), newline="")
    header, *rows = list(csv.reader(text)) or [[]]
    return [dict(zip(header, map(from_text_cell, row), strict=False)) for row in rows if row]
