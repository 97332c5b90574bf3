"""The jobs that make a file to download.

Such a file goes out of date, so it is none of the course's files. The job's outcome names its
contents, and what it was made from.
"""

import hashlib
from abc import abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

import examsmith
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.wording import for_the_site
from examsmith.web.jobs.job import Outcome, Run
from examsmith.web.marks.site_files import answers_file, class_results
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.blobs import Blob, keep_files
from examsmith.web.store.database import Database
from grader.results.model import Results

Target = Literal["moodle", "canvas", "qti21"]
EXPORTS: dict[Target, tuple[str, str]] = {
    "moodle": ("Moodle", "quiz-moodle.xml"),
    "canvas": ("Canvas", "quiz-canvas.zip"),
    "qti21": ("QTI 2.1", "quiz-qti21.zip"),
}
WORK = ".download"
"""The folder of the job's copy in which a download is made."""


class Made(BaseModel):
    """A finished job's `Outcome.data`."""

    basis: str
    files: dict[str, Blob]


@dataclass(frozen=True)
class Bases:
    """Digests of all that a download rests on. One with another basis is out of date."""

    exam: str
    marks: str

    @staticmethod
    def of(database: Database, exam: ServedExam, results: Results) -> "Bases":
        with database.reading() as connection:
            pages = "".join(attempt.pages or "" for attempt in list_attempts(connection, exam.id))
        decisions = sorted((d.id, d.supersedes) for d in results.history)
        points = [[(m.points, m.max_points, m.is_open) for m in s.marks] for s in results.students]
        facts = ascii((exam.edition.number, exam.edition.is_held, decisions, points)).encode()
        marks = hashlib.sha256(facts + answers_file(results) + pages.encode()).hexdigest()
        return Bases(str(exam.edition.number), marks)


class Make(ExamJob):
    @abstractmethod
    def basis(self, bases: Bases) -> str: ...

    @abstractmethod
    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        """Returns the files and notices."""

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        results = class_results(run.site.database, exam)
        (run.folder / WORK).mkdir()
        paths, notices = self.make(run, built, results)
        blobs = keep_files(run.site.database, paths)
        files = {path.name: blob for path, blob in zip(paths, blobs, strict=True)}
        made = Made(basis=self.basis(Bases.of(run.site.database, exam, results)), files=files)
        outcome = Outcome(
            summary="It has been made.",
            notices=for_the_site(notices),
            then=f"/staff/exams/{exam.id}/downloads/{run.job.id}",
            data=made.model_dump(mode="json"),
        )
        run.finish(outcome)


class MakeExport(Make):
    kind = "make-export"
    target: Target

    @property
    def title(self) -> str:
        return f"The questions for {EXPORTS[self.target][0]}"

    def basis(self, bases: Bases) -> str:
        return bases.exam

    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        path = run.folder / WORK / EXPORTS[self.target][1]
        return [path], run.apart(_export, built, self.target, path)


def _export(built: Path, target: str, path: Path) -> list[str]:
    return list(examsmith.export(built, to=target, out=path, progress=report_progress).notices)
