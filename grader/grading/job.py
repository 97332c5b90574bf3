"""Grading answers files from start to finish."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from generator.built.amendments import open_amended
from generator.built.record import BuiltExam, Scheme, open_built
from generator.counting import first_few
from generator.errors import InputError, Place
from generator.files.atomic import sole_writer
from generator.parallel import Progress, no_progress
from grader.answers.collect import collect_scripts
from grader.answers.page_owners import lost_picture_notices
from grader.answers.scripts import CollectedScripts
from grader.answers.unknown_pages import unknown_page_notices
from grader.decision_files.folder import DecisionsFolder, decisions_files
from grader.decision_files.reading import logged_decisions, new_decisions
from grader.decision_files.rows import read_rows
from grader.decision_files.writing import decision_rows
from grader.decisions.decision import WHICH_PAPER, Decision
from grader.decisions.log import FileLog, merged
from grader.decisions.rulings import NO_RULING
from grader.decisions.scripts import reopened_notice
from grader.grading.marking import exam_index, mark_class
from grader.grading.own_files import ALWAYS_WRITTEN, CHANGES, own_files
from grader.grading.writing import GradebookRequest, GradingOutcome, write_results
from grader.marking.retyped import with_retyping_doubts
from grader.results.changes import changed_marks
from grader.results.model import Results
from grader.results.stored import open_stored
from grader.review.writing import reading_rows, with_links

_MOST_NAMED = 10


@dataclass(frozen=True)
class GradingRequest:
    exam: Path
    answers: Sequence[Path]
    out: Path
    decisions: Sequence[Path]
    marker: str
    with_feedback: bool
    decisions_by_question: bool
    gradebook: GradebookRequest | None
    trusts_readings: bool


def grade_files(
    request: GradingRequest, *, jobs: int = 1, progress: Progress = no_progress
) -> GradingOutcome:
    with sole_writer(request.out):
        return _grade(request, jobs, progress)


def _grade(request: GradingRequest, jobs: int, progress: Progress) -> GradingOutcome:
    built, earlier = open_amended(request.exam), open_stored(request.out)
    if earlier is not None and not earlier.belong_to(built):
        message = "This folder holds the results of another exam. Name a new one."
        raise InputError(message, Place(str(request.out)))
    _require_answers_apart(request)
    log, files = FileLog(request.exam), DecisionsFolder(request.out, built)
    collected, history = _with_decisions(request, built, log.read(), files.paths)
    collected = with_retyping_doubts(collected, built, jobs=jobs)
    marked = partial(mark_class, trusts_readings=request.trusts_readings, jobs=jobs)
    results = marked(built, collected, history, progress=progress)
    changes = []
    if earlier is not None:
        changes = changed_marks(((s.id, s.marks) for s in earlier.students()), results)
    elif built.amendments or built.scheme == "better":
        as_printed = open_built(request.exam) if built.amendments else built
        scheme: Scheme = "first" if built.scheme == "better" else built.scheme
        printed = marked(replace(as_printed, scheme=scheme), collected, history)
        changes = changed_marks(((s.person.id, s.marks) for s in printed.students), results)
    results = replace(results, notices=(*results.notices, *_reopened(results)))
    own = own_files(request.out, earlier, results)
    files.require_own(is_graded_before=bool(own))
    log.add(history)
    rows = with_links(decision_rows(results), results)
    outcome = write_results(
        request.out,
        GradingOutcome(results, changes),
        own,
        rows,
        with_feedback=request.with_feedback,
        gradebook=request.gradebook,
        jobs=jobs,
        progress=progress,
    )
    kept = files.write(rows, reading_rows(results), by_question=request.decisions_by_question)
    return replace(outcome, results=replace(results, notices=(*kept, *outcome.results.notices)))


def _reopened(results: Results) -> list[str]:
    lapsed = [
        f"{mark.label} of {student.person.id}"
        for student in results.students
        if student.rulings
        for mark in student.marks
        if mark.is_open and student.rulings.get(mark[:2], NO_RULING).has_lapsed
    ]
    some = first_few(lapsed, _MOST_NAMED)
    return [f"{reopened_notice(len(lapsed))} Decide again on {some}."] if lapsed else []


def _with_decisions(
    request: GradingRequest, built: BuiltExam, history: list[Decision], paths: Sequence[Path]
) -> tuple[CollectedScripts, list[Decision]]:
    """The scripts, and the history with all that markers' files add to it."""
    rows, notices = read_rows([*paths, *request.decisions], built, request.out)
    history = merged([*history, *logged_decisions(rows)])
    collected = _collect(request, built, history)
    # Papers are settled first, since labels mean other parts on another paper.
    about_papers = [row for row in rows if (row["question"], row["part"].lower()) == WHICH_PAPER]
    if papers := new_decisions(about_papers, built, collected.scripts, history, request.marker):
        history += papers
        collected = _collect(request, built, history)
    history += new_decisions(rows, built, collected.scripts, history, request.marker)
    notices += (*unknown_page_notices(request.answers), *lost_picture_notices(collected.scripts))
    return replace(collected, notices=(*collected.notices, *notices)), history


def _collect(
    request: GradingRequest, built: BuiltExam, history: Sequence[Decision]
) -> CollectedScripts:
    collection = collect_scripts(request.answers, exam_index(built, history))
    if not collection.scripts:
        reasons = "".join(
            f"\n  {reason}" for reason in (*collection.unused, *collection.notices)[:10]
        )
        raise InputError(
            f"No student's answers were found. Check that the file belongs to this exam.{reasons}",
            Place(str(request.answers[0])),
        )
    return collection


def _require_answers_apart(request: GradingRequest) -> None:
    if not request.answers:
        raise InputError("Name at least one answers file.")
    for path in request.answers:
        is_ours = path.name in (*ALWAYS_WRITTEN, CHANGES) or path in decisions_files(path.parent)
        if is_ours and path.resolve().parent == request.out.resolve():
            message = (
                "The results would overwrite this answers file. Move it, or choose another --out."
            )
            raise InputError(message, Place(str(path)))
