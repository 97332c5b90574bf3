"""The demo's quiz. One student shows a formula, one a slip, and one writes by hand."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from examsmith.api.grading import grade
from examsmith.api.scanning import can_scan, scan
from examsmith.demo.folder import ANSWERS, BUILT, RESULTS
from examsmith.demo.story import MARKER, build_for, read_story
from generator.files.csv_writer import write_csv
from generator.parallel import Progress
from grader.scans.reading_model import model_or_cure

SCANS = "scans.pdf"
_SCANNED = "scanned.csv"
_READ_BY_MARKER = "marker-readings.csv"


@dataclass(frozen=True)
class Quiz:
    formula_student: str
    slip_student: str
    handwriting_student: str | None
    """None without the `scan` extra."""
    reader_cure: str
    """What to do, if there was handwriting and no machine to read it."""


def run_quiz(folder: Path, progress: Progress) -> Quiz:
    """It is too small to gain from more than one process."""
    story = read_story("made_up_quiz.yaml")
    typists = [story["formula"], story["slip"]]
    writer = story["handwritten"] if can_scan() else None
    students = [*typists, writer] if writer else typists
    folder.mkdir()
    build_for(folder, story, [(s["id"], s["name"]) for s in students], jobs=1, progress=progress)
    typed = ((s["id"], *answer) for s in typists for answer in s["answers"].items())
    write_csv(folder / ANSWERS, ("student", "label", "answer"), typed, bom=True)
    answers, decisions, cure = [folder / ANSWERS], [], ""
    if writer:
        cure = _write_and_scan(folder, writer, progress)
        answers.append(folder / _SCANNED)
        decisions.append(folder / _READ_BY_MARKER)
    grade(
        folder / BUILT,
        answers,
        out=folder / RESULTS,
        decisions=decisions,
        marker=MARKER,
        progress=progress,
    )
    return Quiz(story["formula"]["id"], story["slip"]["id"], writer and writer["id"], cure)


def _write_and_scan(folder: Path, student: dict[str, Any], progress: Progress) -> str:
    """Returns the cure, if no machine can read the handwriting."""
    from examsmith.demo.script import write_script

    who, answers = student["id"], student["answers"]
    write_script(folder / BUILT, who, answers, student["working"], folder / SCANS)
    scan(folder / BUILT, folder / SCANS, out=folder / _SCANNED, progress=progress)
    read = ((who, label, answers[label]) for label in student["read_by_marker"])
    write_csv(folder / _READ_BY_MARKER, ("student", "label", "read_as"), read, bom=True)
    return model_or_cure()[1]
