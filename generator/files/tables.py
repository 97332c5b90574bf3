"""Reading a table from CSV, TSV or XLSX, as people really save them. Every cell comes as text."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from generator.errors import InputError, Place, located
from generator.files.delimited import read_delimited, split_quoted_row
from generator.files.grids import CellGrid, HeaderTest, NumberedCells, find_header
from generator.files.table_limits import (
    MAX_CELLS,
    MAX_FILE_BYTES,
    MAX_TITLE_ROWS,
    MEGABYTE,
    over_limit,
)
from generator.files.workbooks import read_workbook
from generator.frozen import frozen
from generator.language.locale import DEFAULT_LOCALE, Locale

_REFUSED_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": "This is an old Excel workbook (.xls), or one with a password. Open it "
    "in a spreadsheet, and save it as XLSX or CSV without a password.",
    b"%PDF": "This is a PDF, not a table. Use a CSV or XLSX file.",
}


class FileRow(NamedTuple):  # A tuple, because a file may have half a million.
    line: int
    cells: Sequence[str]
    """One for each heading, untrimmed."""
    surplus: Sequence[str] = ()
    """Cells beyond the last heading. An unquoted comma leaves these, though they may be empty."""


@frozen
class FileTable:
    file: str
    """For messages: the path, and the sheet if there are several."""
    header: tuple[str, ...]
    """Trimmed, but otherwise as written. Compare headings by `heading_key`."""
    header_line: int
    rows: tuple[FileRow, ...]
    delimiter: str = ""
    """Empty for a workbook."""
    notices: tuple[str, ...] = ()
    titles: int = 0
    """How many filled rows stand above the headings."""

    def place(self, row: FileRow) -> Place:
        return Place(self.file, row.line)


def heading_key(heading: str) -> str:
    """A heading without its case, accents, spaces and punctuation: `Student_ID` is `studentid`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading).casefold()))


def read_table(
    path: Path, is_header: HeaderTest, *, expected: str = "", locale: Locale = DEFAULT_LOCALE
) -> FileTable:
    """The table below the row that `is_header` is surest of, on the first sheet that has one.

    `expected` is a sentence that tells the user what header to write if none is found.
    A workbook's numbers become text with the decimal mark of `locale`.
    """
    first, *others = read_tables(path, is_header, expected=expected, locale=locale)
    skipped = (f"{table.file}: Not read, since an earlier sheet has the table." for table in others)
    return replace(first, notices=(*first.notices, *skipped))


def read_tables(
    path: Path, is_header: HeaderTest, *, expected: str = "", locale: Locale = DEFAULT_LOCALE
) -> list[FileTable]:
    """As `read_table`, with a table for each sheet that has one. Those with rows come first."""
    tables: list[FileTable] = []
    openings: dict[str, NumberedCells] = {}
    with located(Place(str(path))):
        grids = _read_grids(path, is_header, locale)
        for grid in grids:
            file = f"{path}, sheet '{grid.sheet}'" if len(grids) > 1 else str(path)
            top = list(islice(grid.rows, MAX_TITLE_ROWS))
            if header := find_header(top, is_header):
                below = chain((row for row in top if row[0] > header[0]), grid.rows)
                titles = sum(row[0] < header[0] for row in top)
                tables.append(replace(_make_table(file, grid, header, below), titles=titles))
            elif top:
                openings[file] = top[0]
        if not tables:
            raise _no_header(openings, expected)
    first, *others = sorted(tables, key=lambda table: not table.rows)
    skipped = (f"{file}: Not read, since it lacks the headings needed." for file in openings)
    return [replace(first, notices=(*first.notices, *skipped)), *others]


def _read_grids(path: Path, is_header: HeaderTest, locale: Locale) -> list[CellGrid]:
    content = _read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return read_workbook(content, locale)
    if refusal := _REFUSED_SIGNATURES.get(content[:4]):
        raise InputError(refusal)
    return [read_delimited(content, str(path), is_header)]


def _read_bytes(path: Path) -> bytes:
    too_large = over_limit(f"{MAX_FILE_BYTES // MEGABYTE} MB")
    try:
        if path.is_dir():
            raise InputError("This is a folder. Name a CSV or XLSX file.")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise too_large
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)  # A pipe does not declare its size.
    except FileNotFoundError:
        raise InputError("There is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"Cannot read this file: {error.strerror}. Close any program that has it open, "
            "and check that you may read it."
        ) from None
    if len(content) > MAX_FILE_BYTES:
        raise too_large
    return content


def _make_table(
    file: str, grid: CellGrid, header: NumberedCells, below: Iterator[NumberedCells]
) -> FileTable:
    header_line, headings = header
    # Files that were joined end to end repeat their header.
    records = [record for record in below if record[1] != headings]
    width = max(column for column, heading in enumerate(headings, start=1) if heading)
    if width * len(records) > MAX_CELLS:
        raise over_limit(f"{MAX_CELLS:,} cells")
    if grid.delimiter and width > 1:
        for _, cells in records:
            if len(cells) == 1:
                cells[:] = split_quoted_row(cells[0], grid.delimiter, width)
    # Some programs end every row with a delimiter. Only a row that is longer still stands out.
    shortest = min(len(cells) for _, cells in records) if len(records) > 1 else 0
    usual_width = max(len(headings), shortest)
    rows = tuple(
        FileRow(line, cells) if len(cells) == width else _fit_row(line, cells, width, usual_width)
        for line, cells in records
    )
    notices = tuple(f"{file}: {notice}" for notice in grid.notices)
    return FileTable(file, tuple(headings[:width]), header_line, rows, grid.delimiter, notices)


def _fit_row(line: int, cells: list[str], width: int, usual_width: int) -> FileRow:
    surplus = cells[width:]
    while surplus and not surplus[-1].strip():
        surplus.pop()
    if not surplus and len(cells) > usual_width:
        surplus = [""]
    return FileRow(line, cells[:width] + [""] * (width - len(cells)), surplus or ())


def _no_header(openings: dict[str, NumberedCells], expected: str) -> InputError:
    if not openings:
        return InputError(f"This file is empty. {expected}".strip())
    file, (line, cells) = next(iter(openings.items()))
    start = ", ".join(cell.strip() for cell in cells)[:120]
    message = f"Cannot find the row of headings; the first row reads '{start}'. {expected}"
    return InputError(message.strip(), Place(file, line))
