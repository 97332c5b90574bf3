"""Returned scripts as PDFs. A separate process writes them, with the function that `grade` uses."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from examsmith.web.course_folder.checkout import write_blob
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.store.database import Database
from generator.built.amendments import open_amended
from grader.answers.script_pages import ScriptPage
from grader.grading.returned import write_returned_scripts
from grader.results.model import Graded, Results


def with_pages_in(
    folder: Path, database: Database, graded: Graded, pages: Sequence[ScriptPage]
) -> Graded:
    """It writes their pictures there, one at a time."""
    placed = [replace(page, picture=str(folder / page.picture)) for page in pages]
    for page, copy in zip(pages, placed, strict=True):
        write_blob(database, page.picture, Path(copy.picture))
    return replace(graded, script=replace(graded.script, pages=placed))


def write_scripts(built: Path, students: tuple[Graded, ...], folder: Path) -> list[str]:
    """In the separate process. Returns notices, without the names of its temporary files."""
    results = Results(open_amended(built), students, absent=(), history=())
    notices = write_returned_scripts(folder, results, 1, report_progress)
    return [notice.partition(": ")[2] for notice in notices]
