"""Writing the results folder, whole or not at all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.errors import InputError
from generator.exams.people import Person
from generator.files.atomic import whole_folder
from generator.files.ownership import files_in, require_own
from generator.parallel import Progress, no_progress, run_side_by_side
from grader.decision_files.writing import DecisionRow
from grader.gradebooks.writing import gradebook_name, write_gradebook
from grader.grading import feedback, returned, tables
from grader.grading.own_files import ALWAYS_WRITTEN, CHANGES, GRADES, MARKS, REPORT, WORKBOOK
from grader.grading.workbook import write_workbook
from grader.report.page import render_report
from grader.results import stored
from grader.results.changes import Change
from grader.results.model import Results
from grader.review import writing as review

_MANY_STUDENTS = 200


@dataclass(frozen=True)
class GradebookRequest:
    platform: str
    column: str
    maximum: float | None
    force: bool
    unlisted: Mapping[str, Person] | None = None


@dataclass(frozen=True)
class GradingOutcome:
    results: Results
    changes: Sequence[Change]
    gradebook_refusal: str = ""


def write_results(
    folder: Path,
    outcome: GradingOutcome,
    own: set[str],
    decision_rows: Sequence[DecisionRow],
    *,
    with_feedback: bool,
    gradebook: GradebookRequest | None,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> GradingOutcome:
    """Of the `own` files, those that are not written again are removed: they would mislead."""
    results = outcome.results
    others = [CHANGES] if outcome.changes else []
    if with_feedback:
        others += [feedback.ZIP, *(feedback.feedback_name(s.person.id) for s in results.students)]
        scanned = filter(returned.is_returned, results.students)
        others += [returned.returned_name(student.person.id) for student in scanned]
    if gradebook:
        others.append(gradebook_name(gradebook.platform))
    own_paths = {folder / name for name in own}
    require_own(folder, [*ALWAYS_WRITTEN, *others], own_paths.__contains__)
    with whole_folder(folder, last=stored.FILE) as draft:
        review.write_review_pages(draft, folder, results, decision_rows, jobs, progress)
        require_own(folder, review.review_files(draft), own_paths.__contains__)
        if outcome.changes:
            tables.write_changes(draft / CHANGES, outcome.changes)
        if with_feedback:
            feedback.write_feedback(draft, results, jobs, progress)
            lost = returned.write_returned_scripts(draft, results, jobs, progress)
            outcome = _with_notices(outcome, lost)
        if gradebook:
            outcome = _with_gradebook(draft, outcome, gradebook)
        others = sorted(files_in(draft))
        large_files = (_write_report, _write_workbook, _write_tables)
        worthwhile = len(results.students) >= _MANY_STUDENTS
        run_side_by_side(large_files, (draft, results, others), jobs=jobs if worthwhile else 1)
    for name in own.difference(ALWAYS_WRITTEN, others).intersection(_present(folder)):
        (folder / name).unlink()
    return outcome


def _present(folder: Path) -> list[str]:
    inner = (feedback.FOLDER, returned.FOLDER, review.FOLDER)
    paths = (*folder.iterdir(), *(path for name in inner for path in folder.glob(f"{name}/*")))
    return [path.relative_to(folder).as_posix() for path in paths if path.is_file()]


def _with_gradebook(
    draft: Path, outcome: GradingOutcome, request: GradebookRequest
) -> GradingOutcome:
    results, path = outcome.results, draft / gradebook_name(request.platform)
    try:
        notices = write_gradebook(
            results,
            request.platform,
            path,
            column=request.column,
            maximum=request.maximum,
            force=request.force,
            unlisted=request.unlisted,
        )
    except InputError as error:  # The other results are wanted all the same.
        return replace(outcome, gradebook_refusal=str(error))
    return _with_notices(outcome, notices)


def _with_notices(outcome: GradingOutcome, notices: Sequence[str]) -> GradingOutcome:
    results = outcome.results
    return replace(outcome, results=replace(results, notices=(*notices, *results.notices)))


_Job = tuple[Path, Results, Sequence[str]]


def _write_report(job: _Job) -> None:
    folder, results, _ = job
    (folder / REPORT).write_bytes(render_report(results).encode(errors="replace"))


def _write_workbook(job: _Job) -> None:
    folder, results, _ = job
    write_workbook(results, folder / WORKBOOK)


def _write_tables(job: _Job) -> None:
    folder, results, other_files = job
    tables.write_grades(folder / GRADES, results)
    tables.write_marks(folder / MARKS, results)
    stored.write_stored(folder, results, other_files)
