"""Undoing what a spreadsheet has done to an answers file that we wrote."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from generator.files.records import Damage, decoded
from generator.files.retyping import CellChange, Retyping, find_change
from generator.files.row_checks import CheckedTable, UncheckedRows, WrittenCells, restore_table
from generator.files.tables import FileRow, FileTable, heading_key
from grader.answers.picture_names import parse_picture_name
from grader.answers.reading_cells import READING_HEADINGS

CHECKED_HEADINGS = ("student", "paper", "label", "answer")
"""What a check code holds. A machine's reading follows, if the row has one."""

_BLANK_HEADER = ("student", "question", "part", "label", "answer")
FIRST_SCAN_HEADER = ("student", "paper", "label", "answer", "review", "picture")
_PICTURE = re.compile(r"([^/\\]+-scans)[/\\](.*)")

_MARKS_IN_DOUBT = (Retyping.MARK_UNKNOWN, Retyping.UNKNOWN)

_Recall = Callable[[FileRow], WrittenCells | None]


@dataclass(frozen=True)
class _RecordedPage:
    id: str
    paper: str
    marked_id: tuple[str, str]
    answers: dict[str, tuple[str, str]]


@dataclass(frozen=True)
class _ScanRecord:
    pages: list[_RecordedPage]
    named: dict[str, str]


def restore_answers(table: FileTable, folder: Path, decimal_mark: str) -> CheckedTable:
    """`folder` is the file's. `answers.csv` has no check cells, nor had the first scans."""
    keys = tuple(map(heading_key, table.header))
    unchecked = UncheckedRows()
    if keys in (_BLANK_HEADER, FIRST_SCAN_HEADER):
        answers = {row.cells[keys.index("answer")].strip() for row in table.rows}
        unchecked = UncheckedRows(_possible_harm(answers, decimal_mark))
    if keys[: len(FIRST_SCAN_HEADER)] == FIRST_SCAN_HEADER and "checkcode" not in keys:
        recall = _recall_from_scans(table, folder)
        is_harmed = unchecked.retyping in _MARKS_IN_DOUBT and _shows_dropped_marks(table, recall)
        retyping = Retyping.MARK_DROPPED if is_harmed else unchecked.retyping
        unchecked = UncheckedRows(retyping, recall, "picture")
    return restore_table(table, CHECKED_HEADINGS, unchecked, advisory=READING_HEADINGS)


def _possible_harm(answers: set[str], mark: str) -> Retyping:
    """One 29.973 shows that no spreadsheet has dropped decimal marks, and one 1.50 zeros."""

    def shows(pattern: str) -> bool:
        return any(map(re.compile(rf"-?{pattern}(?:e-?[0-9]+)?").fullmatch, answers))

    has_zeros = shows(rf"[0-9]+[{mark}][0-9]*0")
    if shows(rf"[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}"):
        return Retyping.NONE if has_zeros else Retyping.AS_NUMBERS
    return Retyping.MARK_UNKNOWN if has_zeros else Retyping.UNKNOWN


def _shows_dropped_marks(table: FileTable, recall: _Recall) -> bool:
    """One dropped mark may be a person's edit, but not if a spreadsheet's work shows elsewhere."""
    changes = [
        change
        for row in table.rows
        if (written := recall(row))
        for text, cell in zip(written.texts, row.cells, strict=False)
        if text != cell and (change := find_change(text, cell))
    ]
    return len(changes) > 1 and CellChange.MARK_DROPPED in changes


def _recall_from_scans(table: FileTable, folder: Path) -> _Recall:
    """A row's picture names its page, and the record beside the pictures has what was read."""
    load = cache(_recorded_pages)

    def by_picture(row: FileRow) -> WrittenCells | None:
        picture = _PICTURE.fullmatch(row.cells[5].strip())
        if not picture or not (box := parse_picture_name(picture[2])):
            return None
        return load(folder / picture[1]).get(box)

    @cache
    def ids_written() -> Mapping[tuple[str, ...], set[tuple[str, ...]]]:
        ids = defaultdict(set)
        for row in table.rows:
            if written := by_picture(row):
                ids[tuple(row.cells[:2])].add(written.texts[:2])
        return ids

    def recall(row: FileRow) -> WrittenCells | None:
        if written := by_picture(row):
            return written
        # The rows of a lost page have no picture, but the student's other rows have.
        ids = ids_written().get(tuple(row.cells[:2]), ())
        return WrittenCells(next(iter(ids))) if len(ids) == 1 else None

    return recall


def _recorded_pages(scans: Path) -> dict[tuple[str, str], WrittenCells]:
    """By page and label. It reads format 1 only, as files written later have check codes."""
    try:
        record = decoded((scans / "pages.json").read_bytes(), _ScanRecord)
    except (OSError, Damage):
        return {}  # The answers file can be graded without it, and `scan` reports its damage.
    return {
        (page.id, label): WrittenCells((student, page.paper, label, text))
        for page in record.pages
        for student in [record.named.get(page.id) or page.marked_id[0] or page.paper]
        for label, (text, _) in page.answers.items()
    }
