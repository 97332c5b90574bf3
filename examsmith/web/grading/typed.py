"""Taking in uploaded answers files."""

from contextlib import chdir
from pathlib import Path

from examsmith.web.answer_files import Reading, read_answers
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.taking_in import UPLOAD, history_of, named, take_reading_in
from examsmith.web.jobs.job import Run
from examsmith.web.served import ServedExam
from examsmith.web.store.blobs import Blob
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.errors import InputError
from grader.decisions.decision import Decision

_GO_WITH_ANSWERS = (".png", ".jpg", ".jpeg", "pages.json", "-problems.csv", "-unknown.csv")
"""What `scan` writes beside its answers file."""


class TakeAnswerFiles(ExamJob):
    kind = "take-answer-files"
    files: dict[str, Blob]

    @property
    def title(self) -> str:
        return f"Reading {named(self._tables or list(self.files))}"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        if not self._tables:
            raise InputError(
                "There is no answers file in this upload. Choose a CSV or XLSX file, or upload "
                "pictures of answer sheets as scans."
            )
        for path, blob in self.files.items():
            run.place(f"{UPLOAD}/{path}", blob.digest)
        reading = run.apart(_read, built, self._tables, history_of(run, exam))
        take_reading_in(run, exam, reading, f"Brought in {named(self._tables)}.")

    @property
    def _tables(self) -> list[str]:
        return [path for path in self.files if not path.lower().endswith(_GO_WITH_ANSWERS)]


def _read(built: Path, tables: list[str], history: list[Decision]) -> Reading:
    exam = open_amended(built)
    with chdir(UPLOAD):  # So that a message names a file as its sender did.
        reading = read_answers(exam, [Path(name) for name in tables], history)
    answers = [answer for script in reading.scripts for answer in script.answers.values()]
    if answers and not any(answer.text or answer.doubt for answer in answers):
        raise InputError("Every answer in this is blank. Type them in, save it, and upload that.")
    if lacking := _parts_lacking(exam, reading):
        reading.notices.append(
            f"This has no row or column for {', '.join(lacking)}. Unless those answers come in "
            "some other way, everyone scores zero there."
        )
    return reading


def _parts_lacking(exam: BuiltExam, reading: Reading) -> list[str]:
    """A column that is missing must not pass for a class that left it blank."""
    given = {label for script in reading.scripts for label in script.answers}
    asked = {
        label: None
        for paper in dict.fromkeys(script.paper for script in reading.scripts)
        for label, part in zip(exam.labels[paper], exam.parts_of(paper), strict=True)
        if not part.rubric
    }
    return [label for label in asked if label not in given]
