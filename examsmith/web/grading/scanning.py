"""Reading uploaded scans, and giving unknown pages to their students."""

from collections.abc import Collection, Mapping
from contextlib import chdir
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import Field

import examsmith
from examsmith.api.scanning import Scan, can_scan
from examsmith.web.course_folder.paths import SCANS, folder_of, is_below
from examsmith.web.course_folder.scan_files import (
    ANSWERS,
    PICTURES,
    PROBLEMS,
    SET_ASIDE,
    UNKNOWN,
    rows_in,
)
from examsmith.web.grading.exam_job import ExamJob
from examsmith.web.grading.scan_news import (
    BEFORE,
    Concerned,
    Known,
    find_concerned,
    keep_as_before,
    read_news,
)
from examsmith.web.grading.sheet_places import Places, read_places
from examsmith.web.grading.taking_in import UPLOAD, history_of, named, take_answers_in
from examsmith.web.intake.answer_files import FoundAnswers
from examsmith.web.jobs.job import Run
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.blobs import Blob
from examsmith.web.store.script_pages import pictures_held
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.counting import counted
from generator.errors import Fault, InputError
from generator.files.csv_writer import write_csv
from grader.answers.picture_names import parse_picture_name
from grader.scans.handwriting.model_files import VARIABLE, find_model
from grader.scans.reading_model import NO_RUNTIME, has_runtime

if TYPE_CHECKING:
    from grader.scans.store import Store

_FAILURES = ("unreadable", "other exam", "passed over")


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
        _check_out_lists(run, exam, built)
        scan, failures, concerned = run.apart(
            _scan, built, run.folder / own, names, servers_model()[0]
        )
        news = _news(run, exam, built, concerned)
        found = replace(
            news, unused=[*failures, *news.unused], notices=[*scan.notices, *news.notices]
        )
        lead = f"Read {counted(scan.pages, 'page')}. "
        take_answers_in(run, exam, found, f"Scanned {named(names)}.", lead=lead, keep=own)


class NamePages(ExamJob):
    kind = "name-pages"
    students: dict[str, str]
    """By the page's id."""
    questions: dict[str, str] = Field(default_factory=dict)
    """Likewise, for those of them that are extra sheets or loose pages."""

    @property
    def title(self) -> str:
        return self._worded("Settling", "Setting aside")

    def _worded(self, settling: str, setting_aside: str) -> str:
        if set(self.students.values()) == {SET_ASIDE}:
            return f"{setting_aside} {counted(len(self.students), 'sheet')} from the wrong script"
        return f"{settling} {counted(len(self.students), 'unknown page')}"

    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        own = folder_of(SCANS, exam.assessment)
        _check_out_lists(run, exam, built, list(self.students))
        found = _news(run, exam, built, run.apart(_name, built, run.folder / own, self))
        words = f"{self._worded('Settled', 'Set aside')}."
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


def _check_out_lists(run: Run, exam: ServedExam, built: Path, named: Collection[str] = ()) -> None:
    """The scanner adds to these, and looks at no earlier picture."""
    own = folder_of(SCANS, exam.assessment)
    paths = (path for path in run.files if is_below(path, own))
    run.check_out(*(path for path in paths if not parse_picture_name(path.rpartition("/")[2])))
    with run.site.database.reading() as connection:
        places = read_places(connection, exam.assessment)
    if places.undone:
        run.apart(_catch_up, built, run.folder / own, places, named)


def _news(run: Run, exam: ServedExam, built: Path, concerned: Concerned) -> FoundAnswers:
    own = folder_of(SCANS, exam.assessment)
    for folder, wanted in ((BEFORE, concerned.pictures_before), (own, concerned.pictures)):
        for picture in wanted:
            stored = run.files.get(f"{own}/{picture}")
            if stored and not (run.folder / folder / picture).exists():
                run.put_upload(f"{folder}/{picture}", stored.digest)
    with run.site.database.reading() as connection:
        attempts, pictures = list_attempts(connection, exam.id), pictures_held(connection, exam.id)
    held = {(a.student, a.paper): pictures.get(a.id, set()) for a in attempts}
    known = Known(history_of(run, exam), {a.student: a.sitting for a in attempts}, held)
    return run.apart(read_news, built, run.folder / own, concerned, known)


def _scan(
    built: Path, folder: Path, names: list[str], model: Path | None
) -> tuple[Scan, list[str], Concerned]:
    """With the files and pages that could not be used."""
    keep_as_before(folder)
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
    return scan, failures, find_concerned(open_amended(built), folder, set(scan.page_ids))


def _name(built: Path, folder: Path, job: NamePages) -> Concerned:
    exam = open_amended(built)
    keep_as_before(folder)
    if not {row["page_id"] for row in rows_in(folder / UNKNOWN)} >= job.students.keys():
        examsmith.scan(built, [], out=folder / ANSWERS)  # An earlier version listed fewer pages.
    _write_names(exam, folder / UNKNOWN, job.students, job.questions)
    examsmith.scan(built, [], out=folder / ANSWERS)
    return find_concerned(exam, folder, _with_other_sides(_store_in(folder), job.students))


def _store_in(folder: Path) -> "Store":
    from grader.scans.store import Store, load_store

    return load_store(folder / PICTURES) or Store()


def _with_other_sides(store: "Store", pages: Collection[str]) -> set[str]:
    sheets = {page.id: page.code.mark for page in store.pages if page.code.is_extra_sheet}
    numbers = {sheets[page] for page in pages if page in sheets}
    return {*pages, *(page for page, number in sheets.items() if number in numbers)}


def _catch_up(built: Path, folder: Path, places: Places, named: Collection[str]) -> None:
    """Tell the scanner what History has undone, so that this run starts from the truth."""
    store = _store_in(folder)
    # A back that is left unnamed goes on following its front.
    backs = {p.id for p in store.pages if not (p.asks_id or store.named.get(p.id))}
    left = {*backs, *places.doubted - _with_other_sides(store, named)}
    students = {page: student for page, student in places.undone.items() if page not in left}
    questions = {row["page_id"]: row.get("question", "") for row in rows_in(folder / UNKNOWN)}
    _write_names(open_amended(built), folder / UNKNOWN, students, questions)
    examsmith.scan(built, [], out=folder / ANSWERS)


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


def _is_among(where: str, names: Collection[str]) -> bool:
    return any(where == name or where.startswith((f"{name}/", f"{name}, page ")) for name in names)
