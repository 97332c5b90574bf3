"""The jobs that make a file to download.

Such a file goes out of date, so it is none of the course's files. The job's outcome names its
contents, and what it was made from.
"""

import hashlib
from abc import abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Literal

from pydantic import BaseModel

import examsmith
from examsmith.api.grading import Grading
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.wording import for_the_site
from examsmith.web.jobs.job import Outcome, Run
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.served import ServedExam
from examsmith.web.site_files import answers_file, class_results, decisions_file
from examsmith.web.store.blobs import Blob, keep_blob
from generator.errors import InputError
from grader.gradebooks.layouts import LAYOUTS
from grader.grading import feedback
from grader.grading.own_files import WORKBOOK
from grader.results.model import Results

Target = Literal["moodle", "canvas", "qti21"]
EXPORTS: dict[Target, tuple[str, str]] = {
    "moodle": ("Moodle", "quiz-moodle.xml"),
    "canvas": ("Canvas", "quiz-canvas.zip"),
    "qti21": ("QTI 2.1", "quiz-qti21.zip"),
}
FEEDBACK_TO_PRINT = "feedback-to-print.pdf"

_WORK = ".download"
_MOST_NAMED = 10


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
    def of(exam: ServedExam, results: Results) -> "Bases":
        decisions = sorted((d.id, d.supersedes) for d in results.history)
        points = [[(m.points, m.max_points, m.is_open) for m in s.marks] for s in results.students]
        facts = ascii((exam.edition.number, exam.edition.is_held, decisions, points)).encode()
        marks = hashlib.sha256(facts + answers_file(results)).hexdigest()
        return Bases(str(exam.edition.number), marks)


class Make(ExamJob):
    @abstractmethod
    def basis(self, bases: Bases) -> str: ...

    @abstractmethod
    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        """Returns the files and notices."""

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        results = class_results(run.site.database, exam)
        (run.folder / _WORK).mkdir()
        paths, notices = self.make(run, built, results)
        files = {}
        for path in paths:
            with path.open("rb") as file:
                files[path.name] = keep_blob(run.site.database, file)
        made = Made(basis=self.basis(Bases.of(exam, results)), files=files)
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
        path = run.folder / _WORK / EXPORTS[self.target][1]
        return [path], run.apart(_export, built, self.target, path)


class _MakeFromMarks(Make):
    with_feedback: ClassVar[bool] = False

    def basis(self, bases: Bases) -> str:
        return bases.marks

    def grade(self, run: Run, built: Path, results: Results, **options: Any) -> Grading:
        if not results.students:
            raise InputError("Nobody has any answers yet. Bring them in under Answers.")
        if results.built.scheme == "first":
            raise InputError(
                "These results were released under an earlier marking, for which no files can be "
                "made. First agree to the new marking, under Results."
            )
        folder = run.folder / _WORK
        (folder / "answers.csv").write_bytes(answers_file(results))
        (folder / "decisions.csv").write_bytes(decisions_file(results))
        grading = run.apart(_grade, built, folder, feedback=self.with_feedback, **options)
        _require_same_marks(grading, results)
        return grading


class MakeGradebook(_MakeFromMarks):
    kind = "make-gradebook"
    platform: str
    column: str
    maximum: float | None
    force: bool

    @property
    def title(self) -> str:
        return f"The gradebook file for {LAYOUTS[self.platform].name}"

    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        options = {"gradebook_column": self.column, "gradebook_max": self.maximum}
        grading = self.grade(
            run, built, results, gradebook=self.platform, force=self.force, **options
        )
        if grading.gradebook is None:
            raise InputError(grading.gradebook_refusal)
        return [grading.gradebook], _notices(grading)


class MakeSpreadsheet(_MakeFromMarks):
    kind = "make-spreadsheet"

    @property
    def title(self) -> str:
        return "The marks as a spreadsheet"

    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        return [self.grade(run, built, results).folder / WORKBOOK], _provisional(results)


class MakeFeedback(_MakeFromMarks):
    kind = "make-feedback"
    with_feedback = True

    @property
    def title(self) -> str:
        return "Feedback for each student"

    def make(self, run: Run, built: Path, results: Results) -> tuple[list[Path], list[str]]:
        grading = self.grade(run, built, results)
        pdfs = [grading.folder / feedback.feedback_name(g.student) for g in grading.grades]
        run.apart(_join, pdfs, joined := grading.folder / FEEDBACK_TO_PRINT)
        return [grading.folder / feedback.ZIP, joined], _provisional(results)


def _grade(built: Path, folder: Path, **options: Any) -> Grading:
    answers, decisions, out = (folder / name for name in ("answers.csv", "decisions.csv", "out"))
    return examsmith.grade(
        built, answers, decisions=[decisions], out=out, progress=report_progress, **options
    )


def _export(built: Path, target: str, path: Path) -> list[str]:
    return list(examsmith.export(built, to=target, out=path, progress=report_progress).notices)


def _join(pdfs: list[Path], path: Path) -> None:
    """Each student starts on a fresh sheet when it is printed on both sides."""
    from pypdf import PdfReader, PdfWriter

    joined = PdfWriter()
    for done, pdf in enumerate(pdfs, start=1):
        for page in PdfReader(pdf).pages:
            joined.add_page(page)
        if len(joined.pages) % 2:
            joined.add_blank_page()
        report_progress("Joining the files", done, len(pdfs))
    joined.write(path)


def _require_same_marks(grading: Grading, results: Results) -> None:
    """The answers pass through a file on their way. No download may differ from the pages."""
    theirs = {(g.student, g.points, g.max_points, g.needs_review) for g in grading.grades}
    ours = {(s.person.id, s.points, s.max_points, s.open_items) for s in results.students}
    if students := sorted({student for student, *_ in theirs ^ ours}):
        raise InputError(
            "The file would not have the same marks as the site, for "
            f"{', '.join(students[:_MOST_NAMED])}. Look at their pages for an odd answer, such as "
            "'Err:502', and decide it by hand. If there is none, tell whoever runs the site."
        )


def _notices(grading: Grading) -> list[str]:
    """But for those about the rows of a file that nobody sees."""
    return [notice for notice in grading.notices if _WORK not in notice]


def _provisional(results: Results) -> list[str]:
    notice = f"These marks are provisional, with {results.open_items:,} still to decide."
    return [notice] if results.open_items else []
