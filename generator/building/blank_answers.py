"""The blank answers files of a built exam, which are never overwritten once someone fills them."""

import csv
import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from generator.building.listings import ANSWERS
from generator.files.csv_writer import from_text_cell
from generator.files.worksheets import Heading, Worksheet, WorksheetRow, pack_sheets

WORKBOOK = "answers.xlsx"
MAX_WORKBOOK_ROWS = 10_000
"""More than anyone types by hand. A workbook is slow to write, and programs prefer the CSV."""

_HEADINGS = (
    Heading("student", 16),
    Heading("question", 24),
    Heading("part", 18),
    Heading("label", 8),
    Heading("answer", 28),
)


def finish_blank_answers(draft: Path, folder: Path, earlier: Collection[str]) -> list[str]:
    """Add the workbook to `draft`, which has the CSV file for all papers. Returns notices.

    `folder` has the files of the `earlier` papers, whose ids are in the order recorded. Where one
    of those files has been changed, the draft gets another instead, with the new papers' rows.
    """
    with (draft / ANSWERS).open("rb") as file:
        # A first build need only read enough to tell that the class is too large for a workbook.
        header, *lines = itertools.islice(file, None if earlier else MAX_WORKBOOK_ROWS + 2)
    workbook = _workbook(lines)
    late: dict[str, bytes] = {}
    if earlier:
        by_paper = defaultdict(list)
        for line, cells in zip(lines, _cells(lines), strict=True):
            by_paper[cells[0]].append(line)
        old = [line for paper in earlier for line in by_paper.pop(paper, ())]
        new = [line for rows in by_paper.values() for line in rows]
        if _is_csv_changed(folder / ANSWERS, [header, *lines]):
            (draft / ANSWERS).unlink()
            late[ANSWERS] = b"".join([header, *new]) if new else b""
        # A class that has outgrown the workbook keeps the one it has.
        if (folder / WORKBOOK).exists() and (
            not workbook or (folder / WORKBOOK).read_bytes() != _workbook(old)
        ):
            workbook, late[WORKBOOK] = b"", _workbook(new)
    if workbook:
        (draft / WORKBOOK).write_bytes(workbook)
    return [_write_late(name, content, draft, folder) for name, content in late.items() if content]


def _cells(lines: Sequence[bytes]) -> Iterator[list[str]]:
    for row in csv.reader(line.decode() for line in lines):
        yield [from_text_cell(cell) for cell in row]


def _workbook(lines: Sequence[bytes]) -> bytes:
    """Empty if there is to be none. All its cells are text, the blank ones too."""
    if not 0 < len(lines) <= MAX_WORKBOOK_ROWS:
        return b""
    return pack_sheets([Worksheet("Answers", _HEADINGS, map(WorksheetRow, _cells(lines)))])


def _is_csv_changed(path: Path, blank: Sequence[bytes]) -> bool:
    return path.exists() and not set(path.read_bytes().splitlines(keepends=True)) <= set(blank)


def _write_late(kept: str, content: bytes, draft: Path, folder: Path) -> str:
    names = (kept.replace(".", f"-{number}.") for number in itertools.count(2))
    name = next(name for name in names if not (folder / name).exists())
    (draft / name).write_bytes(content)
    return f"{kept} may have been filled in, so it is kept. The new papers' rows are in {name}."
