"""What a person has typed into the files of an earlier run, which the next run must keep."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from generator.errors import InputError, Place
from generator.exams.identifiers import tidy_text
from generator.files.tables import heading_key, read_table
from grader.scans.collation import AnswerRow

UNKNOWN_HEADER = ("student", "reason", "picture", "paper", "where", "page_id")


def row_digest(row: AnswerRow) -> str:
    return hashlib.sha256("\0".join(row).encode(errors="replace")).hexdigest()[:12]


def edited_rows(path: Path, written: frozenset[str]) -> list[AnswerRow]:
    rows = (AnswerRow(*cells) for cells in _rows(path, AnswerRow._fields))
    return [row for row in rows if row_digest(row) not in written]


def with_edits(rows: Sequence[AnswerRow], edits: Sequence[AnswerRow]) -> list[AnswerRow]:
    """An edited row takes the place of the scanned one. Rows that a person added come last."""
    own: dict[tuple[str, ...], list[AnswerRow]] = {}
    for edit in edits:
        own.setdefault((edit.student, edit.paper, edit.label), []).append(edit)
    kept = [kept for row in rows for kept in own.pop((row.student, row.paper, row.label), [row])]
    return [*kept, *(row for added in own.values() for row in added)]


def named_pages(path: Path) -> dict[str, str]:
    """The `student` cell of each page in the list of unknown ones."""
    return {cells[-1].strip(): tidy_text(cells[0]) for cells in _rows(path, UNKNOWN_HEADER)}


def _rows(path: Path, header: Sequence[str]) -> Iterator[Sequence[str]]:
    if not path.exists():
        return
    expected = f"Its headings must stay {','.join(header)}. Put them back, or name a new --out."
    keys = [heading_key(heading) for heading in header]
    table = read_table(
        path, lambda cells: [heading_key(c) for c in cells if c.strip()] == keys, expected=expected
    )
    for row in table.rows:
        if any(cell.strip() for cell in (*row.cells[len(header) :], *row.surplus)):
            message = "This row has more cells than headings. Put quotation marks round 1,5."
            raise InputError(message, Place(table.file, row.line))
        yield row.cells[: len(header)]
