"""Where extra sheets and loose pages really are.

History undoes what a job did to scripts, and not the scanner's lists, so the two can differ.
"""

from typing import NamedTuple

from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.course_folder.scan_files import (
    EXTRA_SHEET,
    FOLLOWS,
    PICTURES,
    SET_ASIDE,
    UNKNOWN,
    Row,
    scan_path,
    stored_rows,
)
from examsmith.web.store.actions import former_ids
from examsmith.web.store.assessments import Assessment
from examsmith.web.store.attempts import Attempt, list_attempts
from examsmith.web.store.files import list_files, read_file
from examsmith.web.store.script_pages import pictures_held
from generator.errors import InputError, Place
from grader.answers.script_pages import FILE, parse_script_pages

_UNDONE = "It was taken out of its script, or what put it there was undone in History."


class Places(NamedTuple):
    rows: list[Row]
    """The scanner's list of unknown and settled pages, as things stand."""
    undone: dict[str, str]
    """By the page's id, what the scanner must be told to put it where it is."""
    doubted: set[str]
    """Those of them that it doubts by itself. Only a person who names one settles that."""


def count_unknown(connection: Connection, assessment: Assessment) -> int:
    """A page that has been settled stays in the list, without a reason."""
    return sum(bool(row.get("reason")) for row in read_places(connection, assessment).rows)


def read_places(connection: Connection, assessment: Assessment) -> Places:
    places = Places(stored_rows(connection, assessment, UNKNOWN), {}, set())
    sheets = [r for r in places.rows if "page_id" in r and r.get("paper") in ("", EXTRA_SHEET)]
    if not sheets:
        return places
    attempts = {attempt.id: attempt for attempt in list_attempts(connection, assessment.id)}
    held = pictures_held(connection, assessment.id).items()
    holders = {picture: attempts[own] for own, pictures in held for picture in pictures}
    files = list_files(connection, assessment.course, folder_of(SCANS, assessment))
    given = _given(connection, assessment, attempts)
    for row in sheets:
        if (file := files.get(scan_path(assessment, row["picture"]))) is None:
            continue
        holder, listed = holders.get(file.digest), given.get(row["picture"])
        if holder and holder != listed:
            places.undone[row["page_id"]] = holder.student
            if row["student"] or listed or row["reason"].startswith(FOLLOWS):
                row.update(student=row["student"] and holder.student, reason="")
            else:
                places.doubted.add(row["page_id"])
            row["given_to"] = holder.student
        elif listed and not holder:
            row["given_to"] = ""
            if row["student"]:
                row["student"] = places.undone[row["page_id"]] = SET_ASIDE
            # Otherwise the whole script was taken back, and will bring the sheet with it.
            if row["student"] or listed.pages:
                row["reason"] = _UNDONE
    return places


def _given(
    connection: Connection, assessment: Assessment, attempts: dict[int, Attempt]
) -> dict[str, Attempt]:
    """By a picture's path, whom the scanner gives it to, if they can have pages of those papers."""
    path = scan_path(assessment, f"{PICTURES}/{FILE}")
    stored = read_file(connection, assessment.course, path)
    try:
        scripts = parse_script_pages(stored or b"", Place(path))
    except InputError:  # The next scan writes it anew.
        return {}
    ids = {attempt.student: attempt.id for attempt in attempts.values()}
    if scripts.keys() - ids.keys():
        ids = former_ids(connection, assessment.id) | ids
    return {
        f"{PICTURES}/{page.picture}": attempt
        for student, pages in scripts.items()
        if (attempt := attempts.get(ids.get(student, 0)))
        and attempt.paper in {page.paper for page in pages}
        and attempt.started_at is None
        for page in pages
    }
