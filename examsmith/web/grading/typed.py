"""Taking in uploaded answers files."""

from contextlib import chdir, suppress
from pathlib import Path

from examsmith.web.grading.blank import stamp_of
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.fitting import Fit, doubt_about, fit_of
from examsmith.web.grading.taking_in import UPLOAD, history_of, named, take_answers_in
from examsmith.web.intake.answer_files import FoundAnswers, read_answers
from examsmith.web.jobs.job import Outcome, Run
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.blobs import Blob
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.errors import InputError, Place, located
from grader.answers.script_pages import FILE
from grader.decisions.decision import Decision

_GO_WITH_ANSWERS = (".png", ".jpg", ".jpeg", "pages.json", FILE, "-problems.csv", "-unknown.csv")
"""What `scan` writes beside its answers file."""


class TakeAnswerFiles(ExamJob):
    kind = "take-answer-files"
    files: dict[str, Blob]
    is_vouched_for: bool = False
    """Whether the instructor has said that they are this exam's, however ill they fit."""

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
            run.put_upload(f"{UPLOAD}/{path}", blob.digest)
        found, fits = run.apart(_read, built, self._tables, history_of(run, exam))
        poor = {name: fit for name, fit in fits.items() if fit.is_poor}
        if poor and not self.is_vouched_for and (doubts := _doubts(run, exam, poor)):
            summary = "Nothing was taken in, as these may be another exam's answers."
            then = f"/staff/exams/{exam.id}/answers"
            run.finish(Outcome(summary=summary, notices=doubts, then=then, data={"is_held": True}))
        else:
            take_answers_in(run, exam, found, f"Brought in {named(self._tables)}.")

    @property
    def _tables(self) -> list[str]:
        return [path for path in self.files if not path.lower().endswith(_GO_WITH_ANSWERS)]


def _doubts(run: Run, exam: ServedExam, fits: dict[str, Fit]) -> list[str]:
    elsewhere: dict[str, dict[str, Fit]] = {name: {} for name in fits}
    for other in run.site.exams.of_courses([run.course]):
        if other.id != exam.id:
            built = run.folder / run.check_out_edition(other.id)
            words = _another(other.built.exam.spec.title, exam.built)
            for name, found in elsewhere.items():
                with suppress(InputError):  # Its columns are no parts of that exam.
                    fit = run.apart(_fit, built, name)
                    found[words] = max(fit, found.get(words, fit), key=lambda each: each.right)
    doubts = {name: doubt_about(fit, elsewhere[name]) for name, fit in fits.items()}
    return [f"{name}: {doubt}" for name, doubt in doubts.items() if doubt]


def _another(title: str, exam: BuiltExam) -> str:
    return f"another exam, {'also called ' * (title == exam.exam.spec.title)}'{title}'"


def _fit(built: Path, table: str) -> Fit:
    exam = open_amended(built)
    with chdir(UPLOAD):
        return fit_of(exam, read_answers(exam, [Path(table)], []))


def _is_stamped(exam: BuiltExam, table: str) -> bool:
    """Another exam's stamp is refused."""
    with located(Place(table)):
        if (stamp := stamp_of(Path(table))) and stamp.exam != exam.id:
            raise InputError(
                f"This is the spreadsheet of {_another(stamp.title, exam)}. Upload it there. This "
                "exam's answers go in the blank spreadsheet on this page."
            )
    return stamp is not None


def _read(
    built: Path, tables: list[str], history: list[Decision]
) -> tuple[FoundAnswers, dict[str, Fit]]:
    """And how well each file fits that does not say whose it is."""
    exam = open_amended(built)
    with chdir(UPLOAD):  # So that a message names a file as its sender did.
        unstamped = [name for name in tables if not _is_stamped(exam, name)]
        found = read_answers(exam, [Path(name) for name in tables], history)
        fits = {
            name: fit_of(exam, read_answers(exam, [Path(name)], history) if tables[1:] else found)
            for name in unstamped
        }
    answers = [answer for script in found.scripts for answer in script.answers.values()]
    if answers and not any(answer.text or answer.doubt for answer in answers):
        raise InputError("Every answer in this is blank. Type them in, save it, and upload that.")
    if lacking := _parts_lacking(exam, found):
        found.notices.append(
            f"This has no row or column for {', '.join(lacking)}. Unless those answers come in "
            "some other way, everyone scores zero there."
        )
    return found, fits


def _parts_lacking(exam: BuiltExam, found: FoundAnswers) -> list[str]:
    """A column that is missing must not pass for a class that left it blank."""
    given = {label for script in found.scripts for label in script.answers}
    asked = {
        label: None
        for paper in dict.fromkeys(script.paper for script in found.scripts)
        for label, part in zip(exam.labels[paper], exam.parts_of(paper), strict=True)
        if not part.rubric
    }
    return [label for label in asked if label not in given]
