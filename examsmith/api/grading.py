"""Grading, explaining a mark and amending a key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from examsmith.api import StrPath, listed
from generator.built.amendment import Action, Amendment, describe_journal
from generator.built.amendments import add_amendments, read_amendments, withdrawal
from generator.built.record import BuiltExam, open_built
from generator.errors import InputError
from generator.files.journal import current_user, now
from generator.parallel import Progress, no_progress
from generator.quantities.numbers import format_points
from grader.gradebooks.scale import check_maximum
from grader.gradebooks.writing import gradebook_name
from grader.grading.job import GradingRequest, grade_files
from grader.grading.writing import GradebookRequest, GradingOutcome
from grader.results.changes import Change
from grader.results.explanation import explain_student


@dataclass(frozen=True)
class Grade:
    student: str
    name: str
    points: float
    max_points: float
    needs_review: int
    """How many marks a person must still decide."""
    machine_read: int = 0
    """How many marks rest on a machine's reading of handwriting alone."""


@dataclass(frozen=True)
class Grading:
    folder: Path
    grades: tuple[Grade, ...]
    absent: tuple[str, ...]
    """The ids of those on the roster who have no answers."""
    notices: tuple[str, ...]
    unused: tuple[str, ...]
    """The rows that could not be graded, each with its cause."""
    changes: tuple[str, ...]
    """The marks that differ from the last grading into this folder, or from the printed key's."""
    gradebook: Path | None = None
    """The file to upload, if one was asked for and not refused."""
    gradebook_refusal: str = ""
    """Why it was refused. The other results are written all the same."""


def grade(
    exam: StrPath,
    answers: StrPath | Sequence[StrPath],
    *,
    out: StrPath,
    decisions: Sequence[StrPath] = (),
    decisions_by_question: bool = False,
    marker: str = "",
    feedback: bool = True,
    reading: bool = True,
    gradebook: str | None = None,
    gradebook_column: str = "",
    gradebook_max: float | None = None,
    force: bool = False,
    jobs: int = 1,
    progress: Progress = no_progress,
) -> Grading:
    """Mark `answers` against the built `exam`, and write the results into the folder `out`.

    The decisions files in `out` are read along with `decisions`. `marker` is recorded as who
    decided, where a row does not say. With `reading` off, no mark rests on a machine's reading of
    handwriting alone.

    `gradebook` is `moodle`, `canvas`, `blackboard` or `brightspace`. Its file is refused while a
    marker has items to decide, unless `force` is set. Its column is by default the exam's title.
    `gradebook_max` is what that column is out of, if the marks are to be scaled to it.
    """
    check_maximum(gradebook_max)
    upload = Path(out) / gradebook_name(gradebook) if gradebook else None
    request = GradingRequest(
        exam=Path(exam),
        answers=[Path(path) for path in listed(answers)],
        out=Path(out),
        decisions=[Path(path) for path in listed(decisions)],
        marker=marker or current_user(),
        with_feedback=feedback,
        trusts_readings=reading,
        decisions_by_question=decisions_by_question,
        gradebook=GradebookRequest(gradebook, gradebook_column, gradebook_max, force)
        if gradebook
        else None,
    )
    return grading_of(grade_files(request, jobs=jobs, progress=progress), request.out, upload)


def grading_of(outcome: GradingOutcome, folder: Path, upload: Path | None) -> Grading:
    results = outcome.results
    return Grading(
        folder=folder,
        grades=tuple(
            Grade(s.person.id, s.person.name, s.points, s.max_points, s.open_items, s.machine_read)
            for s in results.students
        ),
        absent=tuple(person.id for person in results.absent),
        notices=results.notices,
        unused=results.unused,
        changes=tuple(map(_described, outcome.changes)),
        gradebook=None if outcome.gradebook_refusal else upload,
        gradebook_refusal=outcome.gradebook_refusal,
    )


def explain(results: StrPath, student: str) -> str:
    """How each of one student's marks came about, as text."""
    return explain_student(Path(results), student)


def amend(
    exam: StrPath,
    *,
    reason: str,
    formulas: Mapping[str, str] | None = None,
    keys: Mapping[str, str] | None = None,
    tolerances: Mapping[str, str] | None = None,
    accept: Mapping[str, str] | None = None,
    drop: Sequence[str] = (),
    give: Sequence[str] = (),
    restore: Sequence[str] = (),
    withdraw: Sequence[int] = (),
    variation: str = "",
    by: str = "",
) -> list[str]:
    """Change how a built exam is marked. Returns notices.

    Parts are named `question.part`, and the steps in `formulas` as `question.step`. Each change
    applies to every variation that has that part or step, or to the one named. One that is in force
    already changes nothing. `withdraw` undoes amendments by their numbers, which count from 1.
    """
    if not reason.strip():
        raise InputError("Give a reason. It is kept with the amendment, and students see it.")
    changes: list[tuple[Action, Mapping[str, str]]] = [
        ("formula", formulas or {}),
        ("key", keys or {}),
        ("tolerance", tolerances or {}),
        ("accept", accept or {}),
        ("drop", dict.fromkeys(listed(drop), "")),
        ("give", dict.fromkeys(listed(give), "")),
        ("restore", dict.fromkeys(listed(restore), "")),
    ]
    built = open_built(Path(exam))
    reason, by = reason.strip(), by or current_user()
    amendments = [withdrawal(built.folder, number, reason, by) for number in withdraw]
    amendments += [
        Amendment(action, *_target(name, built), value, reason, by, now(), variation)
        for action, targets in changes
        for name, value in targets.items()
    ]
    if not amendments:
        raise InputError("Say what to amend: a formula, a key, a tolerance, or a part to drop.")
    return add_amendments(built.folder, amendments)


def list_amendments(exam: StrPath) -> list[str]:
    return describe_journal(read_amendments(open_built(Path(exam)).folder))


def _target(name: str, built: BuiltExam) -> tuple[str, str]:
    """A label such as 2b will do, if it is the same part on every paper."""
    question, dot, member = name.rpartition(".")
    if dot:
        return question, member
    meanings = {labels.get(name.lower()) for labels in built.labels.values()}
    if len(meanings) == 1 and (place := meanings.pop()):
        return place
    example = ".".join(next(iter(built.labels.values()))["1a"])
    raise InputError(f"'{name}' does not name one part on every paper. Write it as in {example}.")


def _described(change: Change) -> str:
    before, after = (
        f"{mark.verdict} {format_points(mark.points)}/{format_points(mark.max_points)}"
        for mark in (change.before, change.after)
    )
    place = f"{change.person.id} {change.after.question}.{change.after.part}"
    why = f". {change.why}" if change.after.notes or change.after.advice else ""
    return f"{place}: {before} → {after}{why}"
