"""The rows of markers' decisions files, as text."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError, Place, located
from generator.files.retyping import Retyping
from generator.files.row_checks import RowCheck, restore_table
from generator.files.tables import FileRow, heading_key, read_tables
from grader.decision_files.accepting import READING, accepted_reading
from grader.decision_files.writing import COLUMNS, LAST_COLUMNS, LOG, RULING

_EXPECTED = "A decisions file needs the headings student, question, part, and points or read_as."
_LARGE = re.compile(r"-?[1-9][0-9]{3,}")
_COLUMNS = frozenset(map(heading_key, (*COLUMNS, LOG, *LAST_COLUMNS)))


@dataclass(frozen=True)
class MarkersRow:
    cells: Mapping[str, str]
    place: Place
    source: str

    def __getitem__(self, column: str) -> str:
        return self.cells.get(heading_key(column), "")


def read_rows(
    paths: Sequence[Path], built: BuiltExam, rewritten: Path
) -> tuple[list[MarkersRow], list[str]]:
    """With notices. `rewritten` is the folder whose decisions files are to be written anew."""
    rows, notices = [], []
    for path in dict.fromkeys(path.resolve() for path in paths):
        source = f"{path.name} {hashlib.sha256(bytes(path)).hexdigest()[:8]}"
        is_rewritten = path.parent == rewritten.resolve()
        for saved in read_tables(path, _is_header, expected=_EXPECTED, locale=built.exam.locale):
            table, checks = restore_table(saved, RULING, advisory=(READING,))
            notices += [notice for notice in table.notices if notice not in saved.notices]
            keys = list(map(heading_key, table.header))
            for row in table.rows:
                with located(table.place(row)):
                    cells = _cells(table.header, keys, row, is_rewritten=is_rewritten)
                    _require_unharmed(cells.get("readas", ""), checks[row.line])
                    if reading := accepted_reading(cells, checks[row.line]):
                        cells["readas"] = reading
                rows.append(MarkersRow(cells, table.place(row), source))
    return rows, notices


def _cells(
    headings: Sequence[str], keys: Sequence[str], row: FileRow, *, is_rewritten: bool
) -> dict[str, str]:
    if any(row.surplus):
        raise InputError("This row has more cells than headings. Put a comma's cell in quotes.")
    cells = dict(zip(keys, map(str.strip, row.cells), strict=True))
    if is_rewritten and "item" in cells:
        for heading, key in zip(headings, keys, strict=True):
            if cells[key] and key not in _COLUMNS:
                raise InputError(
                    f"Grading would erase the column '{heading}'. Move its text to why."
                )
    return cells


def _require_unharmed(read_as: str, check: RowCheck) -> None:
    if check.doubt:
        raise InputError(check.doubt)
    if check.retyping_of("read_as") is Retyping.MARK_DROPPED and _LARGE.fullmatch(read_as):
        raise InputError(
            f"The spreadsheet that saved this makes 29973 of 29.973, so '{read_as}' may not be "
            "what was typed. Write it with its unit, or clear this row's check_number."
        )


def has_item_codes(path: Path) -> bool:
    return "item" in map(heading_key, read_tables(path, _is_header, expected=_EXPECTED)[0].header)


def _is_header(cells: Sequence[str]) -> bool:
    keys = set(map(heading_key, cells))
    return "student" in keys and not keys.isdisjoint({"points", "readas"})
