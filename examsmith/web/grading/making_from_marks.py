"""The downloads that `grade` writes, from the site's answers and decisions."""

from pathlib import Path
from typing import Any, ClassVar
from zipfile import ZipFile

import examsmith
from examsmith.api.grading import Grading, grading_of
from examsmith.web.grading.making import WORK, Bases, Make
from examsmith.web.grading.unlisted import unlisted_students
from examsmith.web.jobs.job import Run
from examsmith.web.marks.site_files import answers_file, class_pages, decisions_file
from examsmith.web.returned_files import with_pages_in, write_scripts
from examsmith.web.sandbox.worker import report_progress
from generator.built.amendments import open_amended
from generator.errors import InputError
from generator.exams.people import Person
from generator.pdf.joining import join_pdfs
from grader.decisions.decision import Decision
from grader.gradebooks.layouts import LAYOUTS
from grader.gradebooks.writing import gradebook_name
from grader.grading import feedback
from grader.grading.own_files import WORKBOOK
from grader.grading.returned import is_returned, returned_name
from grader.grading.writing import GradebookRequest, GradingOutcome, write_results
from grader.results.model import Graded, Results

FEEDBACK_TO_PRINT = "feedback-to-print.pdf"
SCRIPTS = "scripts.zip"

_MOST_NAMED = 10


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
        folder = run.folder / WORK
        if results.built.exam.spec.is_homework:
            papers = [results.built.lines[str(student.paper)] for student in results.students]
            counted = [Graded(s.script, s.marks, rulings=s.rulings) for s in results.students]
            marked = (papers, counted, list(results.history))
            return run.apart(_write_counted, built, *marked, folder, self.with_feedback, **options)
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
        options: dict[str, Any] = {"gradebook_column": self.column, "gradebook_max": self.maximum}
        if (exam := run.site.exams[self.exam]).homework:
            options["unlisted"] = unlisted_students(run.site, exam, self.platform)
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
        run.apart(join_pdfs, pdfs, joined := grading.folder / FEEDBACK_TO_PRINT, report_progress)
        scripts, notices = self._returned_scripts(run, built, results)
        return [grading.folder / feedback.ZIP, joined, *scripts], _provisional(results) + notices

    def _returned_scripts(
        self, run: Run, built: Path, results: Results
    ) -> tuple[list[Path], list[str]]:
        """One zip file, if anyone's pages were scanned."""
        database, folder = run.site.database, run.folder / WORK / "returned"
        pages = class_pages(database, self.exam)
        own = (
            with_pages_in(folder, database, s, pages.get(s.person.id, ())) for s in results.students
        )
        if not (students := tuple(filter(is_returned, own))):
            return [], []
        notices = run.apart(write_scripts, built, students, folder)
        with ZipFile(path := folder / SCRIPTS, "w") as archive:
            for pdf in (folder / returned_name(student.person.id) for student in students):
                archive.write(pdf, pdf.name)
                pdf.unlink()
        return [path], notices


def _grade(built: Path, folder: Path, **options: Any) -> Grading:
    answers, decisions, out = (folder / name for name in ("answers.csv", "decisions.csv", "out"))
    return examsmith.grade(
        built, answers, decisions=[decisions], out=out, progress=report_progress, **options
    )


def _write_counted(
    built: Path,
    papers: list[str],
    students: list[Graded],
    history: list[Decision],
    folder: Path,
    with_feedback: bool,
    gradebook: str = "",
    gradebook_column: str = "",
    gradebook_max: float | None = None,
    force: bool = False,
    unlisted: dict[str, Person] | None = None,
) -> Grading:
    """A homework's marks come from the site as they are, since no answers file can give them."""
    exam, out = open_amended(built).with_papers(papers), folder / "out"
    present = {student.person.id for student in students}
    absent = tuple(person for person in exam.roster.people if person.id not in present)
    upload = GradebookRequest(gradebook, gradebook_column, gradebook_max, force, unlisted)
    outcome = write_results(
        out,
        GradingOutcome(Results(exam, tuple(students), absent, history), ()),
        set(),
        decision_rows=(),
        with_feedback=with_feedback,
        gradebook=upload if gradebook else None,
        progress=report_progress,
    )
    return grading_of(outcome, out, out / gradebook_name(gradebook) if gradebook else None)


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
    return [notice for notice in grading.notices if WORK not in notice]


def _provisional(results: Results) -> list[str]:
    notice = f"These marks are provisional, with {results.open_items:,} still to decide."
    return [notice] if results.open_items else []
