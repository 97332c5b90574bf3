"""One run of the scanner: reading files, adding them to earlier runs, and writing the outputs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from generator.built.record import BuiltExam
from generator.counting import counted, first_few
from generator.errors import InputError, Place
from generator.files.atomic import whole_folder
from generator.files.csv_writer import write_csv
from generator.parallel import Progress, map_in_order
from grader.answers.script_pages import write_script_pages
from grader.scans.collation import AnswerRow, Problem, collate
from grader.scans.edits import ScanEdits, row_digest, with_edits
from grader.scans.handwriting.lost_ink import grey_notice, wants_grey
from grader.scans.moves import with_whole_sheets
from grader.scans.own_files import require_no_others, require_own_problems
from grader.scans.owners import Owners, find_owners
from grader.scans.pages import ReadingJob, read_page
from grader.scans.reopening import earlier_scripts, marking_notices
from grader.scans.scanned import Failure, LoosePage, Outcome, ScannedPage
from grader.scans.scripts import gather_scripts
from grader.scans.sheets import Sheets
from grader.scans.sources import Sources, find_sources
from grader.scans.store import RECORD, ScanFiles, Store, load_store, save_store
from grader.scans.unknown import named_questions, unread_moves, without_questions, write_unknown

_MOST_NAMED = 10


class Batch(NamedTuple):
    pages_read: list[str]
    """The ids of those in this run. From `rows` on, this covers all runs."""
    loose_pages: int
    rows: list[AnswerRow]
    problems: list[Problem]
    unsettled: int
    """The pages that wait for a person."""
    notices: list[str]


def scan_batch(
    built: BuiltExam,
    paths: Sequence[Path],
    outputs: ScanFiles,
    *,
    model: Path | None,
    jobs: int,
    progress: Progress,
) -> Batch:
    if built.exam.spec.answer_sheet == "none":
        raise InputError(
            "This exam has no answer sheet to scan. Type its answers into its answers.xlsx; next "
            "time, put 'answer_sheet: inline', 'bubbles' or 'boxes' in the exam file.",
            Place(str(built.folder)),
        )
    sheets = Sheets(built)
    earlier = _earlier(sheets, outputs, has_scans=bool(paths))
    edits = ScanEdits(built)
    edits.edited_rows(outputs.answers, earlier.written)  # So that a fault shows before the wait.
    _with_names(earlier, built, edits, outputs)
    before = earlier_scripts(outputs.folder)
    with find_sources(paths, outputs) as found, whole_folder(outputs.folder, last=RECORD) as draft:
        job = ReadingJob(sheets, draft, model)
        results = map_in_order(
            read_page, job, found.pages, jobs=jobs, task="Reading pages", progress=progress
        )
        read = found.outcomes(results)
        _earlier(sheets, outputs, has_scans=bool(paths))  # A file may have come during the wait.
        store = _with_names(_added(earlier, found, read), built, edits, outputs)
        owners = find_owners(built, store.pages, store.loose, store.named)
        scripts = gather_scripts(built, owners, store.questions)
        collation = collate(sheets, owners, scripts, outputs)
        edited = edits.edited_rows(outputs.answers, store.written)
        rows = with_edits(collation.rows, edited)
        written = store.written - {row_digest(row) for row, _ in edited}
        written |= set(map(row_digest, collation.rows))
        write_script_pages(draft, scripts)
        save_store(replace(store, written=written), draft)
    reasons = {page.id: why for page, why in owners.unknown}
    problems = [*_of_pages(store, owners), *collation.problems]
    for student, page, why in without_questions(built, owners, store):
        reasons[page.id] = why
        problems.append(Problem("unknown question", student, str(page.source), why))
    edits.write_rows(outputs.answers, rows)
    write_csv(outputs.problems, Problem._fields, problems, bom=True)
    unread = list(unread_moves(outputs.unknown, edits, before, owners))
    write_unknown(store, owners, reasons, edits, outputs)
    pages_read = [page.id for page in read if isinstance(page, ScannedPage)]
    loose = sum(isinstance(page, LoosePage) for page in read)
    answers = [row for row, _ in rows]
    notices = [*unread, *_notices(read)]
    scanned = (page for page in read if isinstance(page, ScannedPage))
    if unchecked := {page.id: str(page.source) for page in scanned if page.id in owners.unchecked}:
        notices.append(_unchecked_notice(list(unchecked.values()), outputs))
    folder = outputs.answers.parent
    notices += marking_notices(built, answers, set(pages_read), (before, scripts), folder)
    return Batch(pages_read, loose, answers, problems, len(reasons), notices)


def _notices(read: Sequence[Outcome]) -> list[str]:
    pages = (page for page in read if isinstance(page, ScannedPage))
    count = len({page.id for page in pages if any(map(wants_grey, page.readings.values()))})
    return [grey_notice(count)] if count else []


def _unchecked_notice(sources: Sequence[str], outputs: ScanFiles) -> str:
    named = first_few(sources, _MOST_NAMED, "; ")
    return (
        f"Only the marked id places {counted(len(sources), 'extra sheet')}, where one wrong bubble "
        f"would make a classmate's: {named}. Check the written names, in {outputs.unknown}."
    )


def _earlier(sheets: Sheets, outputs: ScanFiles, has_scans: bool) -> Store:
    store, place = load_store(outputs.folder), Place(str(outputs.answers))
    if store is None:
        require_no_others(outputs)
        if not has_scans:
            raise InputError("Name the scans to read: PDFs, images, zip files or folders.")
        return Store()
    if not all(map(sheets.paper, {page.paper: page.code for page in store.pages}.values())):
        raise InputError("This holds the scans of another exam. Name a new file.", place)
    require_own_problems(outputs)
    return store


def _with_names(store: Store, built: BuiltExam, edits: ScanEdits, outputs: ScanFiles) -> Store:
    """With what a person has typed into the list of unknown pages."""
    typed = edits.named_pages(outputs.unknown, store.named)
    named = with_whole_sheets(built, store.pages, store.named, typed)
    questions = named_questions(outputs.unknown, store.questions, built)
    return replace(store, named=named, questions=questions)


def _added(earlier: Store, found: Sources, read: Sequence[Outcome]) -> Store:
    """Giving a file again changes nothing. Failures go when their file is reread or removed."""
    failures = list(filter(found.still_stands, earlier.failures))
    failures += [item for item in read if isinstance(item, Failure)]
    failures += [
        Failure(p.source, "unreadable", p.reason) for p in read if isinstance(p, LoosePage)
    ]
    pages = (*earlier.pages, *(item for item in read if isinstance(item, ScannedPage)))
    distinct = {(Path(page.source.file).name, page.source.page, page.id): page for page in pages}
    # A loose page stays though its file's name is used again, unless it has now been read.
    loose = {page.id: page for page in (*earlier.loose, *read) if isinstance(page, LoosePage)}
    placed = {page.id for page in pages}
    return replace(
        earlier,
        pages=tuple(distinct.values()),
        failures=tuple(failures),
        loose=tuple(page for page in loose.values() if page.id not in placed),
    )


def _of_pages(store: Store, owners: Owners) -> Iterator[Problem]:
    waiting = {page.id for page, _ in owners.unknown}
    settled = {(page.source, page.reason) for page in store.loose if page.id not in waiting}
    settled -= {(page.source, page.reason) for page in store.loose if page.id in waiting}
    for failure in store.failures:
        if (failure.source, failure.reason) not in settled:
            yield Problem(failure.kind, "", str(failure.source), failure.reason)
    for page, why in owners.unknown:
        if isinstance(page, ScannedPage):
            yield Problem("unknown student", "", str(page.source), why)
