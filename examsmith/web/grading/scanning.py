"""Reading uploaded scans, and giving unknown pages to their students."""

from collections.abc import Collection, Mapping
from contextlib import chdir
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import Field

import examsmith
from examsmith.api.scanning import can_scan
from examsmith.web.course_folder.paths import SCANS, folder_of
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.scan_files import ANSWERS, PROBLEMS, UNKNOWN, Row, rows_in
from examsmith.web.grading.taking_in import UPLOAD, history_of, named, take_answers_in
from examsmith.web.intake.answer_files import FoundAnswers, ReadScript, read_answers
from examsmith.web.jobs.job import Run
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.blobs import Blob
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.counting import counted
from generator.errors import Fault, InputError
from generator.files.csv_writer import write_csv
from grader.decisions.decision import Decision
from grader.scans.handwriting.model_files import VARIABLE, find_model
from grader.scans.reading_model import NO_RUNTIME, has_runtime

_FAILURES = ("unreadable", "other exam", "passed over")
_CHOSEN = "the scans"
"""A file's name, as messages give it."""


@dataclass(frozen=True)
class _Known:
    """What the separate process needs of the database."""

    history: list[Decision]
    sittings: dict[str, str]
    """By student."""

    @staticmethod
    def of(run: Run, exam: ServedExam) -> "_Known":
        with run.site.database.reading() as connection:
            sittings = {a.student: a.sitting for a in list_attempts(connection, exam.id)}
        return _Known(history_of(run, exam), sittings)


class TakeScans(ExamJob):
    kind = "take-scans"
    files: dict[str, Blob]

    @property
    def title(self) -> str:
        return f"Reading {named(list(self.files))}"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        for name, blob in self.files.items():
            run.put_upload(f"{UPLOAD}/{name}", blob.digest)
        own, names = folder_of(SCANS, exam.assessment), list(self.files)
        run.check_out(own)
        known, (model, _) = _Known.of(run, exam), servers_model()
        pages, found = run.apart(_scan, built, run.folder / own, names, known, model)
        lead = f"Read {counted(pages, 'page')}. "
        take_answers_in(run, exam, found, f"Scanned {named(names)}.", lead=lead, keep=own)


class NamePages(ExamJob):
    kind = "name-pages"
    students: dict[str, str]
    """By the page's id."""
    questions: dict[str, str] = Field(default_factory=dict)
    """Likewise, for those of them that are extra sheets or loose pages."""

    @property
    def title(self) -> str:
        return f"Settling {counted(len(self.students), 'unknown page')}"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        run.check_out(own := folder_of(SCANS, exam.assessment))
        found = run.apart(_name, built, run.folder / own, self, _Known.of(run, exam))
        words = f"Settled {counted(len(self.students), 'unknown page')}."
        take_answers_in(run, exam, found, words, keep=own)


def servers_model() -> tuple[Path | None, str]:
    """Or else the cure. The separate process lacks the environment that says where it is."""
    if not has_runtime():
        return None, f"Tell whoever runs the site: {NO_RUNTIME}"
    try:
        if can_scan() and (model := find_model()):
            return model, ""
    except InputError:
        return None, f"Ask whoever runs the site to correct {VARIABLE}, which names no model."
    return None, "Ask whoever runs the site to run 'examsmith get-model' there, as the site's user."


def _scan(
    built: Path, folder: Path, names: list[str], known: _Known, model: Path | None
) -> tuple[int, FoundAnswers]:
    exam = open_amended(built)
    before = _read(exam, folder, known)
    with chdir(UPLOAD):  # So that a message names a file as its sender did.
        scan = examsmith.scan(
            built,
            names,
            out=folder / ANSWERS,
            reading=bool(model),
            model=model,
            progress=report_progress,
        )
    failures = [
        f"{row['where']}: {row['detail']}"
        for row in rows_in(folder / PROBLEMS)
        if row["problem"] in _FAILURES and _is_among(row["where"], names)
    ]
    if not scan.pages and not scan.loose_pages:
        raise InputError(map(Fault, ["No answer sheet of this exam was found.", *failures]))
    news = _news(before, _read(exam, folder, known), set(scan.page_ids))
    return scan.pages, replace(
        news, unused=[*failures, *news.unused], notices=[*scan.notices, *news.notices]
    )


def _name(built: Path, folder: Path, job: NamePages, known: _Known) -> FoundAnswers:
    exam = open_amended(built)
    before = _read(exam, folder, known)
    _write_names(exam, folder / UNKNOWN, job.students, job.questions)
    examsmith.scan(built, [], out=folder / ANSWERS)
    return _news(before, _read(exam, folder, known), job.students)


def _write_names(
    exam: BuiltExam, path: Path, students: Mapping[str, str], questions: Mapping[str, str]
) -> None:
    from grader.scans.edits import UNKNOWN_HEADER, ScanEdits

    rows, edits = {row["page_id"]: row for row in rows_in(path)}, ScanEdits(exam)
    if not rows.keys() >= students.keys():
        raise InputError("The unknown pages have changed since your page was loaded. Look again.")
    for page, student in students.items():
        rows[page]["student"] = edits.as_cell(student)
        rows[page]["question"] = questions.get(page, "")
    cells = ([row.get(heading, "") for heading in UNKNOWN_HEADER] for row in rows.values())
    write_csv(path, UNKNOWN_HEADER, cells, bom=True)


def _read(exam: BuiltExam, folder: Path, known: _Known) -> FoundAnswers:
    """Of someone who has pages of two sittings, those of the sitting that the site has them in."""

    def is_their_sitting(row: Row) -> bool:
        identity = exam.identities.get(row["paper"])
        return identity is not None and identity.sitting == known.sittings.get(row["student"])

    rows = rows_in(folder / ANSWERS)
    seated = {row["student"] for row in rows if is_their_sitting(row)}
    if not (rows := [r for r in rows if is_their_sitting(r) or r["student"] not in seated]):
        return FoundAnswers()
    with chdir(folder):
        write_csv(path := Path(_CHOSEN), list(rows[0]), (list(r.values()) for r in rows), bom=True)
        found = read_answers(exam, [path], known.history)
        path.unlink()
    return found


def _news(before: FoundAnswers, after: FoundAnswers, pages: Collection[str]) -> FoundAnswers:
    """Only for those whom this run concerns, so that it brings back nothing that was undone."""

    def has_a_page(script: ReadScript) -> bool:
        boxes = (answer.picture for answer in script.answers.values() if answer.picture)
        paths = (*(box.path for box in boxes), *(page.path for page in script.pages))
        return any(path.stem.partition("-")[0] in pages for path in paths)

    old, new = ({s.student: s for s in found.scripts} for found in (before, after))
    return FoundAnswers(
        scripts=[s for s in after.scripts if old.get(s.student) != s or has_a_page(s)],
        outdated=[s for s in before.scripts if new.get(s.student) != s],
        # The scanner's own list tells of blank and repeated pages, without its file's rows.
        notices=[notice for notice in after.notices if not notice.startswith(_CHOSEN)],
        unused=after.unused,
    )


def _is_among(where: str, names: Collection[str]) -> bool:
    return any(where == name or where.startswith((f"{name}/", f"{name}, page ")) for name in names)
