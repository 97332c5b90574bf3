"""Two cells that let a row of a CSV file come back from a spreadsheet with its meaning.

The check code is a copy of the cells that matter, in a form that no spreadsheet changes. The check
number is one that a spreadsheet treats as it treats the row's own. Together they tell a person's
edit, which stands, from a spreadsheet's, which is undone.

    write_csv(path, (*headings, *CHECK_HEADINGS), [(*cells, *check_cells((student, points), "."))])
    table, checks = restore_table(read_table(path, is_header), ("student", "points"))
"""

import base64
import binascii
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cache, partial
from typing import NamedTuple

from generator.errors import Place
from generator.files.retyping import CellChange, Retyping, find_change
from generator.files.tables import FileRow, FileTable, heading_key

CHECK_HEADINGS = ("check_code", "check_number")
_CHECK_NUMBER = "12{}345e0"
_CODE = re.compile(r"x[-\w]{4,}", re.ASCII)
_SEPARATOR = "\0"
"""No table that we read has it in a cell."""
_SUM_BYTES = 2


class _Author(Enum):
    """Whose text a cell holds."""

    WE = auto()
    PERSON = auto()
    SPREADSHEET = auto()
    EITHER = auto()


class RowCheck(NamedTuple):
    as_written: frozenset[str] = frozenset()
    """The headings of the cells that hold what we wrote. The others are a person's."""
    retyping: Retyping = Retyping.NONE
    """What a spreadsheet may have done to a person's numbers, of which we have no copy."""
    doubt: str = ""
    """Why the row cannot be trusted, with the cure."""
    has_code: bool = False
    earlier_retyping: Retyping = Retyping.NONE
    """What was given to `check_cells`."""

    def retyping_of(self, heading: str) -> Retyping:
        return self.earlier_retyping if heading in self.as_written else self.retyping


class CheckedTable(NamedTuple):
    table: FileTable
    """Without the check columns, and with a notice if any cell was restored."""
    checks: Mapping[int, RowCheck]
    """For each row, by its line."""


class WrittenCells(NamedTuple):
    texts: tuple[str, ...]
    retyping: Retyping = Retyping.NONE
    """What they had been through already, if they are a person's cells that we wrote out again."""


class UncheckedRows(NamedTuple):
    """What is known in other ways of a file that was written without check cells."""

    retyping: Retyping = Retyping.NONE
    recall: Callable[[FileRow], WrittenCells | None] = lambda row: None
    heading: str = CHECK_HEADINGS[0]
    """Of the cell that `recall` goes by, which a person clears to make a change stand."""


_NOTHING_KNOWN = UncheckedRows()


def check_cells(
    texts: Sequence[str], decimal_mark: str, retyping: Retyping = Retyping.NONE
) -> tuple[str, str]:
    """The cells for `CHECK_HEADINGS`. `decimal_mark` is the one that the row's numbers have."""
    copy = bytes([retyping]) + _SEPARATOR.join(texts).encode(errors="replace")
    code = base64.urlsafe_b64encode(copy + _checksum(copy)).decode().rstrip("=")
    return f"x{code}", _CHECK_NUMBER.format(decimal_mark)


def restore_table(
    table: FileTable,
    headings: Sequence[str],
    unchecked: UncheckedRows = _NOTHING_KNOWN,
    *,
    advisory: Sequence[str] = (),
) -> CheckedTable:
    """Undo what a spreadsheet has done to the cells whose texts `check_cells` was given.

    `headings` are theirs, in that order. A code may hold only the first few of them.
    `unchecked` is for a table that has no check columns. The `advisory` cells follow the others in
    a code. A change to one shows in `as_written`, but puts no doubt on the rest of its row.
    """
    headings = (*headings, *advisory)
    table, check_texts = _without_checks(table)
    if check_texts is None and unchecked.recall is _NOTHING_KNOWN.recall:
        alike = RowCheck(retyping=unchecked.retyping)
        return CheckedTable(table, dict.fromkeys((row.line for row in table.rows), alike))
    if check_texts is None:
        check_texts = [("", "")] * len(table.rows)
    else:
        unchecked = _NOTHING_KNOWN
    keys = [heading_key(heading) for heading in table.header]
    columns = [keys.index(key) if key in keys else None for key in map(heading_key, headings)]
    # A student's rows are much alike, and a large class has half a million.
    decode, compare = cache(_decode), cache(partial(_compare, headings, advisory, unchecked))
    rows, checks, restored = [], {}, []
    for row, (code, number) in zip(table.rows, check_texts, strict=True):
        written = decode(code) if code else unchecked.recall(row)
        copied = columns[: len(written.texts)] if written else []
        cells = tuple(None if column is None else row.cells[column] for column in copied)
        checks[row.line], originals = compare(cells, written, code, number)
        if originals:
            mended = list(row.cells)
            for heading, text in originals:
                column = keys.index(heading_key(heading))
                restored.append((row.line, mended[column], text))
                mended[column] = text
            row = row._replace(cells=mended)
        rows.append(row)
    notices = (*table.notices, *_restoring_notices(table.file, restored, unchecked.heading))
    return CheckedTable(replace(table, rows=tuple(rows), notices=notices), checks)


def _checksum(copy: bytes) -> bytes:
    return binascii.crc_hqx(copy, 0xFFFF).to_bytes(_SUM_BYTES)


def _decode(code: str) -> WrittenCells | None:
    if not _CODE.fullmatch(code) or len(code) % 4 == 2:
        return None
    content = base64.urlsafe_b64decode(code[1:] + "==")
    copy = content[:-_SUM_BYTES]
    if content[-_SUM_BYTES:] != _checksum(copy) or copy[0] > max(Retyping):
        return None
    texts = copy[1:].decode(errors="replace").split(_SEPARATOR)
    return WrittenCells(tuple(texts), Retyping(copy[0]))


def _without_checks(table: FileTable) -> tuple[FileTable, list[tuple[str, str]] | None]:
    """The table's other columns, and each row's check code and check number."""
    keys = [heading_key(heading) for heading in table.header]
    code, number = (keys.index(k) if k in keys else -1 for k in map(heading_key, CHECK_HEADINGS))
    if code == number:
        return table, None
    others = [column for column in range(len(keys)) if column not in (code, number)]
    rows, check_texts = [], []
    for row in table.rows:
        cells, surplus = [*row.cells, ""], row.surplus
        if surplus and (shift := _shift_of_code(row, code)):
            # An unquoted comma has pushed the checks along. Its pieces stay in their order.
            whole = [*row.cells, *surplus, ""]
            check_texts.append((whole[code + shift].strip(), whole[code + shift + 1].strip()))
            del whole[code + shift : code + shift + 2]
            rows.append(FileRow(row.line, whole[: len(others)], whole[len(others) : -1]))
            continue
        # Where a spreadsheet splits rows at semicolons only, it may end each with some.
        check_texts.append((cells[code].strip(), cells[number].strip("; ")))
        rows.append(FileRow(row.line, [cells[column] for column in others], surplus))
    header = tuple(table.header[column] for column in others)
    return replace(table, header=header, rows=tuple(rows)), check_texts


def _shift_of_code(row: FileRow, column: int) -> int:
    later = (*row.cells, *row.surplus)[column:]
    return next((shift for shift, cell in enumerate(later) if _decode(cell.strip())), 0)


def _read_check_number(number: str) -> Retyping | None:
    """None if it is nothing that a spreadsheet makes of ours."""
    if number in ("", *map(_CHECK_NUMBER.format, ".,")):
        return Retyping.NONE
    change = find_change(_CHECK_NUMBER.format("."), number)
    if change is CellChange.MARK_DROPPED:
        return Retyping.MARK_DROPPED
    return Retyping.AS_NUMBERS if change else None


def _compare(
    headings: Sequence[str],
    advisory: Sequence[str],
    unchecked: UncheckedRows,
    cells: Sequence[str | None],
    written: WrittenCells | None,
    code: str,
    number: str,
) -> tuple[RowCheck, list[tuple[str, str]]]:
    """A row's check, and the texts to put back, by their headings."""
    retyping = _read_check_number(number)
    doubt = ""
    if retyping is None or (code and written is None):
        stray = number if retyping is None else code
        doubt = (
            f"A check cell has been typed into, and reads '{stray[:60]}'. Move what was typed to "
            "its own column, and clear that cell."
        )
    retyping = retyping or unchecked.retyping
    if written is None:
        return RowCheck(retyping=retyping, doubt=doubt), []
    as_written, originals = set(), []
    for heading, cell, text in zip(headings, cells, written.texts, strict=False):
        if cell is None:
            continue
        cell = cell.strip()
        author = _Author.WE if cell == text.strip() else _find_author(text, cell, number, retyping)
        if author is _Author.SPREADSHEET:
            originals.append((heading, text))
        if author is _Author.EITHER and heading not in advisory:
            doubt = (
                f"'{text}' has become '{cell}', which a spreadsheet may have done. Type it again, "
                f"or clear this row's {unchecked.heading} if the change is meant."
            )
        elif author in (_Author.WE, _Author.SPREADSHEET):
            as_written.add(heading)
    retyping = max(retyping, written.retyping)
    return RowCheck(frozenset(as_written), retyping, doubt, bool(code), written.retyping), originals


def _find_author(text: str, cell: str, number: str, retyping: Retyping) -> _Author:
    """Who has changed `text` to `cell`, in a row whose check number reads `number`."""
    # While our number is whole, no spreadsheet has taken a cell with its mark for a number.
    mark = number[2] if number and not retyping else None
    match find_change(text.strip(), cell):
        case CellChange.MISTAKEN:
            return _Author.SPREADSHEET
        case CellChange.RESPELLED if not (mark and mark in text + cell):
            return _Author.SPREADSHEET
        case CellChange.ROUNDED if not mark:
            return _Author.EITHER
        case CellChange.MARK_DROPPED:
            is_proven = retyping is Retyping.MARK_DROPPED
            return _Author.SPREADSHEET if is_proven else _Author.EITHER
    return _Author.PERSON


def _restoring_notices(
    file: str, restored: Sequence[tuple[int, str, str]], heading: str
) -> list[str]:
    if not restored:
        return []
    line, cell, text = restored[0]
    others = f", and has changed {len(restored) - 1:,} more" if len(restored) > 1 else ""
    return [
        f"{Place(file, line)}: A spreadsheet has made '{cell}' of the cell '{text}'{others}. Such "
        f"cells are read as they were. If a change is meant, clear its row's {heading}."
    ]
