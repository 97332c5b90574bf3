"""The list of pages for a person to give to a student, or to a question."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.identifiers import tidy_text
from generator.files.csv_writer import write_csv
from generator.files.tables import heading_key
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
