"""The list of pages for a person to give to a student, or to a question."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.identifiers import tidy_text
from generator.files.csv_writer import write_csv
from generator.files.retyping import find_change
from generator.files.tables import heading_key
from grader.answers.picture_names import page_id_in
from grader.answers.script_pages import ScriptPages
from grader.scans.edits import FIRST_UNKNOWN_HEADER, UNKNOWN_HEADER, ScanEdits
from grader.scans.own_files import read_own_table, whole_cells
from grader.scans.owners import Owners
from grader.scans.scanned import LoosePage, ScannedPage
from grader.scans.scripts import question_of
from grader.scans.store import ScanFiles, Store

EXTRA_SHEET = "(extra sheet)"
"""In place of a paper. A loose page has none."""


def named_questions(path: Path, earlier: Mapping[str, int], built: BuiltExam) -> dict[str, int]:
    """`earlier`, with the `question` cell of each page in the list."""
    questions, most = dict(earlier), built.exam.question_count
    if not path.exists():
        return questions
    table = read_own_table(path, UNKNOWN_HEADER, len(FIRST_UNKNOWN_HEADER))
    headings = list(map(heading_key, table.header))
    for row in table.rows if "question" in headings else ():
        *_, page, typed = map(tidy_text, whole_cells(table, row)[: headings.index("question") + 1])
        if not typed:
            questions.pop(page, None)
        elif typed in map(str, range(1, most + 1)):
            questions[page] = int(typed)
        else:
            message = (
                f"'{typed}' is not the number of a question. Give one from 1 to {most}, as the "
                "student's paper prints it, or leave the cell empty."
            )
            raise InputError(message, table.place(row))
    return questions


def unread_moves(
    path: Path, edits: ScanEdits, before: ScriptPages, owners: Owners
) -> Iterator[str]:
    """Notices of ids typed under `given_to`, which looks like the place to move a sheet."""
    if not path.exists():
        return
    table = read_own_table(path, UNKNOWN_HEADER, len(FIRST_UNKNOWN_HEADER))
    were = {page_id_in(page.picture): student for student, own in before.items() for page in own}
    given = {page.id: student for student, own in owners.extra.items() for page in own}
    for row in table.rows:
        cells = dict(zip(UNKNOWN_HEADER, map(tidy_text, whole_cells(table, row)), strict=False))
        typed, page = cells.get("given_to", ""), cells["page_id"]
        known = (were.get(page, ""), given.get(page, ""))
        is_ours = any(typed == edits.as_cell(s) or (s and find_change(s, typed)) for s in known)
        # A side with nothing but an id was in no script, so only `student` shows that it has moved.
        if typed and not is_ours and (page in were or not cells["student"]):
            yield (
                f"{cells['where']} has not gone to '{typed}': 'given_to' only shows where a sheet "
                f"is. To move it, put the id under 'student' in {path}, and scan again."
            )


def without_questions(
    built: BuiltExam, owners: Owners, store: Store
) -> Iterator[tuple[str, ScannedPage, str]]:
    """The written extra sheets that have a student but no question, each with the reason."""
    for student, pages in owners.extra.items():
        for page in pages:
            is_written = isinstance(page, ScannedPage) and not page.is_blank
            if is_written and not question_of(page, built, store.questions):
                assert isinstance(page, ScannedPage)
                number, doubt = page.marked_question
                why = f"There is no question {number}." if number else doubt or "None is marked."
                yield student, page, f"It is {student}'s, but for which question? {why}"


def write_unknown(
    store: Store, owners: Owners, reasons: Mapping[str, str], edits: ScanEdits, outputs: ScanFiles
) -> None:
    """Extra sheets and named pages are listed with no reason, so that they can be moved."""
    pages: tuple[ScannedPage | LoosePage, ...] = (*store.pages, *store.loose)
    wanted = {*reasons, *store.questions, *(page for page, name in store.named.items() if name)}
    given = {page.id: student for student, own in owners.extra.items() for page in own}
    wanted.update(p.id for p in store.pages if p.id in given and (p.asks_id or not p.is_blank))
    rows = []
    for page in {page.id: page for page in pages if page.id in wanted}.values():
        student, (picture, paper) = edits.as_cell(store.named.get(page.id, "")), _shown(page)
        where = outputs.picture(picture), paper, page.source, page.id
        placed = store.questions.get(page.id), edits.as_cell(given.get(page.id, ""))
        rows.append((student, reasons.get(page.id), *where, *placed))
    if rows or outputs.unknown.exists():
        write_csv(outputs.unknown, UNKNOWN_HEADER, rows, bom=True)


def _shown(page: ScannedPage | LoosePage) -> tuple[str, str]:
    """Its picture and its paper."""
    if isinstance(page, LoosePage):
        return page.picture, ""
    picture = page.view.picture if page.view and not page.code.is_answer_sheet else None
    return picture or page.picture("id"), EXTRA_SHEET if page.code.is_extra_sheet else page.paper
