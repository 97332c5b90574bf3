"""Writing plain tables as the sheets of a workbook, in which text stays text."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from generator.frozen import frozen

Cell = str | float | None

_TEXT = "@"
_NO_DATE = datetime(2000, 1, 1)
"""In place of the time of writing, which would change the bytes."""
_LONGEST_TEXT = 32767
_LINE_HEIGHT = 15
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#1a3d6b", "text_wrap": True}
_FLAGGED = {"bg_color": "#fdf1cf"}


class Heading(NamedTuple):
    text: str
    width: int
    number_format: str = _TEXT
    wraps: bool = False


class WorksheetRow(NamedTuple):
    cells: Sequence[Cell]
    is_flagged: bool = False


@frozen
class Worksheet:
    name: str
    headings: Sequence[Heading]
    rows: Iterable[WorksheetRow]
    frozen_columns: int = 0


def write_sheets(path: Path, sheets: Iterable[Worksheet]) -> None:
    # Given a path, XlsxWriter would wrap a full disk's OSError in an error of its own.
    path.write_bytes(pack_sheets(sheets))


def pack_sheets(sheets: Iterable[Worksheet], properties: Mapping[str, str] | None = None) -> bytes:
    """A spreadsheet keeps the `properties` when it saves, and shows them in no cell."""
    import xlsxwriter

    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"constant_memory": True}) as book:
        book.set_properties({"created": _NO_DATE})
        for name, value in (properties or {}).items():
            book.set_custom_property(name, value, "text")
        for sheet in sheets:
            _write_sheet(book, sheet)
    return packed.getvalue()


def _write_sheet(book: Any, sheet: Worksheet) -> None:
    page = book.add_worksheet(sheet.name)
    page.set_row(0, _LINE_HEIGHT * max(h.text.count("\n") + 1 for h in sheet.headings) + 3)
    flagged = []
    for column, heading in enumerate(sheet.headings):
        is_text = heading.number_format == _TEXT
        style = {"num_format": heading.number_format, "text_wrap": heading.wraps, "valign": "top"}
        style["align"] = "left" if is_text else "center"
        flagged.append(book.add_format(style | _FLAGGED))
        page.set_column(column, column, heading.width, book.add_format(style))
        _write_text(page, 0, column, heading.text, book.add_format(style | _HEADING))
    last = 0
    for last, row in enumerate(sheet.rows, start=1):
        for column, cell in enumerate(row.cells):
            shade = flagged[column] if row.is_flagged else None  # None takes the column's style.
            if cell is not None and not isinstance(cell, str):
                page.write_number(last, column, cell, shade)
            elif cell:
                _write_text(page, last, column, cell, shade)
            elif shade:
                page.write_blank(last, column, None, shade)
    page.autofilter(0, 0, last, len(sheet.headings) - 1)
    page.freeze_panes(1, sheet.frozen_columns)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    page.set_landscape()
    page.repeat_rows(0)


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    page.write_string(row, column, text[:_LONGEST_TEXT].encode(errors="replace").decode(), style)
