"""One run of the scanner: reading files, adding them to earlier runs, and writing the outputs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.files.atomic import whole_folder
from generator.files.csv_writer import write_csv
from generator.parallel import Progress, map_in_order
from grader.scans.collation import AnswerRow, Problem, collate
from grader.scans.edits import UNKNOWN_HEADER, ScanEdits, row_digest, with_edits
from grader.scans.own_files import require_no_others, require_own_problems
from grader.scans.owners import Owners, find_owners
from grader.scans.pages import Failure, ScannedPage, Sheets, read_page
from grader.scans.sources import Sources, find_sources
from grader.scans.store import RECORD, ScanFiles, Store, load_store, save_store


class Batch(NamedTuple):
    pages_read: list[str]
    """The ids of those in this run. The rest covers all runs."""
    rows: list[AnswerRow]
    problems: list[Problem]


def scan_batch(
    built: BuiltExam, paths: Sequence[Path], outputs: ScanFiles, *, jobs: int, progress: Progress
) -> Batch:
    if built.exam.spec.answer_sheet == "none":
        raise InputError(
            "This exam has no answer sheet to scan. Type its answers into its answers.csv; next "
            "time, put 'answer_sheet: bubbles' or 'answer_sheet: boxes' in the exam file.",
            Place(str(built.folder)),
        )
    sheets = Sheets(built)
    earlier = _earlier(sheets, outputs, has_scans=bool(paths))
    edits = ScanEdits(built)
    edits.edited_rows(outputs.answers, earlier.written)  # So that a fault shows before the wait.
    edits.named_pages(outputs.unknown, earlier.named)
    with find_sources(paths, outputs) as found, whole_folder(outputs.folder, last=RECORD) as draft:
        job = (sheets, draft)
        results = map_in_order(
            read_page, job, found.pages, jobs=jobs, task="Reading pages", progress=progress
        )
        read = found.outcomes(results)
        _earlier(sheets, outputs, has_scans=bool(paths))  # A file may have come during the wait.
        store = _added(earlier, found, read)
        named = edits.named_pages(outputs.unknown, store.named)
        owners = find_owners(built, store.pages, named)
        collation = collate(sheets, owners.pages, outputs)
        edited = edits.edited_rows(outputs.answers, store.written)
        rows = with_edits(collation.rows, edited)
        written = store.written - {row_digest(row) for row, _ in edited}
        written |= set(map(row_digest, collation.rows))
        save_store(replace(store, named=named, written=written), draft)
    problems = [
        *(Problem(f.kind, "", str(f.source), f.reason) for f in store.failures),
        *(Problem("unknown student", "", str(page.source), why) for page, why in owners.unknown),
        *collation.problems,
    ]
    edits.write_rows(outputs.answers, rows)
    write_csv(outputs.problems, Problem._fields, problems, bom=True)
    cells = {page: edits.as_cell(student) for page, student in named.items()}
    _write_unknown(store.pages, owners, cells, outputs)
    pages_read = [page.id for page in read if isinstance(page, ScannedPage)]
    return Batch(pages_read, [row for row, _ in rows], problems)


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


def _added(earlier: Store, found: Sources, read: Sequence[ScannedPage | Failure]) -> Store:
    """Giving a file again changes nothing. Failures go when their file is reread or removed."""
    failures = list(filter(found.still_stands, earlier.failures))
    failures += [item for item in read if isinstance(item, Failure)]
    pages = (*earlier.pages, *(item for item in read if isinstance(item, ScannedPage)))
    distinct = {(Path(page.source.file).name, page.source.page, page.id): page for page in pages}
    return replace(earlier, pages=tuple(distinct.values()), failures=tuple(failures))


def _write_unknown(
    pages: Iterable[ScannedPage], owners: Owners, named: Mapping[str, str], outputs: ScanFiles
) -> None:
    """Pages that have been named stay in the list, so that a wrong name can be corrected."""
    reasons = {page.id: reason for page, reason in owners.unknown}
    listed = {page.id: page for page in pages if page.id in reasons or named.get(page.id)}
    rows = [
        (named.get(i), reasons.get(i), outputs.picture(page, "id"), page.paper, page.source, i)
        for i, page in listed.items()
    ]
    if rows or outputs.unknown.exists():
        write_csv(outputs.unknown, UNKNOWN_HEADER, rows, bom=True)
