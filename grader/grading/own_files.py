"""Which files in a results folder are grading's own, and so may be replaced or removed."""

from pathlib import Path

from generator.files.ownership import holds, is_our_pdf
from grader.gradebooks.layouts import LAYOUTS
from grader.gradebooks.writing import gradebook_name
from grader.grading import feedback, returned, tables
from grader.results import stored
from grader.results.model import Results
from grader.results.stored import StoredResults
from grader.review.writing import review_files

REPORT, WORKBOOK = "report.html", "results.xlsx"
GRADES, MARKS, CHANGES = "grades.csv", "marks.csv", "changes.csv"
ALWAYS_WRITTEN = (REPORT, WORKBOOK, GRADES, MARKS, stored.FILE)


def own_files(folder: Path, earlier: StoredResults | None, results: Results) -> set[str]:
    """A feedback file that an editor has saved anew holds a marker's work, and is not ours."""
    written = _written_before(folder, earlier, results)
    return {name for name in written if not name.endswith(".pdf") or is_our_pdf(folder / name)}


def _written_before(folder: Path, earlier: StoredResults | None, results: Results) -> set[str]:
    """The record lists them. One in format 1 does not, and a damaged one may have been deleted."""
    if earlier is not None and earlier.files is not None:
        return {*ALWAYS_WRITTEN, *earlier.files}
    if earlier is not None:
        ids = [student.id for student in earlier.students()]
    elif holds(folder / MARKS, tables.MARKS_HEADER.encode()):
        ids = [person.id for person, _ in results.everyone()]
    else:
        return set()
    pdfs = (*map(feedback.feedback_name, ids), *map(returned.returned_name, ids))
    others = (CHANGES, feedback.ZIP, *map(gradebook_name, LAYOUTS))
    # Results in format 1 had no review pages, so any there are someone else's.
    return {*ALWAYS_WRITTEN, *others, *pdfs, *(() if earlier else review_files(folder))}
