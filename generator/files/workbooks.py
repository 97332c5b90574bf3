"""Reading XLSX workbooks as text, undoing what a spreadsheet does to the things typed into it."""

import datetime
import io
import re
import traceback
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from generator.errors import InputError
from generator.files.csv_writer import from_text_cell
from generator.files.grids import CellGrid, NumberedCells
from generator.files.table_limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    over_limit,
)
from generator.language.locale import Locale

_SAVE_AS = "Open it in a spreadsheet, and save it as XLSX or CSV."
_LITERALS_IN_FORMAT = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
# openpyxl has no error of its own for a bad file. XML parsers raise kinds of SyntaxError.
_PARSING_ERRORS = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, SyntaxError, LookupError,
    ValueError, TypeError, AttributeError, ArithmeticError,
)  # fmt: skip

_Result = TypeVar("_Result")


def read_workbook(content: bytes, locale: Locale) -> list[CellGrid]:
    """A grid for each sheet, the hidden ones last."""
    _check_archive(content)
    sheets = _load(content, results=False).worksheets
    # openpyxl gives formulas or their results, never both. Most workbooks need one pass only.
    results = cache(lambda: _load(content, results=True))
    grids = []
    for sheet in sorted(sheets, key=lambda sheet: sheet.sheet_state != "visible"):
        notices: list[str] = []
        rows = _sheet_rows(sheet, results, locale, notices)
        grids.append(CellGrid(rows, sheet=sheet.title, notices=notices))
    return grids


def read_properties(path: Path) -> dict[str, str]:
    """A workbook's custom properties. Any other file has none."""
    if not zipfile.is_zipfile(path):
        return {}
    _check_archive(content := path.read_bytes())
    return {each.name: str(each.value) for each in _load(content, results=False).custom_doc_props}


def _check_archive(content: bytes) -> None:
    with _from_library(zipfile.ZipFile, io.BytesIO(content)) as archive:
        names = archive.namelist()
        # zipfile never unpacks more than an entry declares, so the declared sizes can be trusted.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise over_limit(f"{MAX_UNPACKED_BYTES // MEGABYTE} MB unpacked")
    if "content.xml" in names:
        raise InputError(f"This is an OpenDocument file (.ods), which we cannot read. {_SAVE_AS}")
    if any(name.endswith((".iwa", "Index.zip")) for name in names):
        raise InputError(f"This is an Apple Numbers file, which we cannot read. {_SAVE_AS}")
    if "xl/workbook.bin" in names:
        raise InputError(f"This is a binary workbook (.xlsb), which we cannot read. {_SAVE_AS}")
    if not any(name.startswith("xl/") for name in names):
        raise InputError(
            "This is a zip archive or a document, not a table. If it holds a CSV or XLSX file, "
            "unpack it and use that file."
        )


def _load(content: bytes, *, results: bool) -> Any:
    import openpyxl  # Slow to import, and most tables are CSV.

    return _from_library(
        openpyxl.load_workbook,
        io.BytesIO(content),
        read_only=True,
        data_only=results,
        keep_links=False,
    )


def _from_library(call: Callable[..., _Result], *arguments: Any, **options: Any) -> _Result:
    """Make one call that parses the user's bytes. Only what goes wrong inside it is the file's."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions, not cells.
            return call(*arguments, **options)
    except _PARSING_ERRORS as error:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        if frame.f_globals is globals():
            raise  # We have called it wrongly.
        raise InputError(
            f"This workbook is damaged, or has something that we cannot read "
            f"({type(error).__name__}: {str(error)[:100]}). {_SAVE_AS}"
        ) from error


def _cells_by_row(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # Some programs declare a size that would cut rows off.
    rows = enumerate(sheet.iter_rows(), start=1)
    while row := _from_library(next, rows, None):
        yield row


def _sheet_rows(
    sheet: Any, results: Callable[[], Any], locale: Locale, notices: list[str]
) -> Iterator[NumberedCells]:
    result_rows = None
    cells_seen = 0
    for line, cells in _cells_by_row(sheet):
        cells_seen += len(cells)
        if line > MAX_ROWS or cells_seen > MAX_CELLS:
            raise over_limit(f"{MAX_ROWS:,} rows or {MAX_CELLS:,} cells")
        if any(cell.data_type == "f" for cell in cells):
            result_rows = result_rows or _cells_by_row(results()[sheet.title])
            saved = next(row for number, row in result_rows if number == line)
            cells = [_result_or_formula(*pair, notices) for pair in zip(cells, saved, strict=True)]
        texts = [_cell_text(cell, locale) for cell in cells]
        while texts and not texts[-1].strip():
            texts.pop()
        if len(texts) > MAX_COLUMNS:
            raise over_limit(f"{MAX_COLUMNS:,} columns")
        if texts:
            yield line, texts


def _result_or_formula(cell: Any, result: Any, notices: list[str]) -> Any:
    # A formula whose result is empty text has no value either, but has the type "str".
    if cell.data_type != "f" or result.value is not None or result.data_type == "str":
        return result
    if not notices:
        notices.append(
            f"Some formulas, the first in {cell.coordinate}, were saved without their results, so "
            "they were read as text. To use the results, open the workbook and save it again."
        )
    return cell


def _cell_text(cell: Any, locale: Locale) -> str:
    match value := cell.value:
        case None:
            return ""
        case str():
            return from_text_cell(value)
        case bool():
            return str(value).upper()
        case int() | float():
            return locale.digits(_number_text(value, _number_format(cell)))
        case datetime.datetime() | datetime.date() | datetime.time() | datetime.timedelta():
            return str(value).removesuffix(" 00:00:00")
    return str(getattr(value, "text", None) or "=?")  # An array formula that has no result.


def _number_format(cell: Any) -> str:
    try:
        return cell.number_format or ""
    except (IndexError, TypeError):  # The cell names a style that the workbook lacks.
        return ""


def _number_text(value: float, number_format: str) -> str:
    """The number with the zeros and percent sign that the sheet shows, but never rounded."""
    is_percent, digits, places = _read_format(number_format)
    text = f"{value * 100 if is_percent else value:.15g}"
    if (digits > 1 or places) and re.fullmatch(r"-?[\d.]+", text):
        whole, _, fraction = text.partition(".")
        text = f"{whole.zfill(digits)}.{fraction.ljust(places, '0')}".removesuffix(".")
    return f"{text}%" if is_percent else text


@lru_cache(maxsize=256)
def _read_format(number_format: str) -> tuple[bool, int, int]:
    """Whether it is a percentage, and the fewest digits shown before and after the point."""
    pattern = _LITERALS_IN_FORMAT.sub("", number_format).partition(";")[0]
    zeros = re.fullmatch(r"(0+)(?:\.(0+))?\s*%?", pattern)
    digits, places = (len(zeros[1]), len(zeros[2] or "")) if zeros else (1, 0)
    return "%" in pattern, digits, places
