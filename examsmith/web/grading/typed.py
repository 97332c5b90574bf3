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
    with chdir(UPLOAD):  # So that a message names a file as its sender did.
        return read_answers(open_amended(built), [Path(name) for name in tables], history)
