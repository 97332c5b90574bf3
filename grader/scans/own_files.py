"""Knowing the files that `scan` has made, so that it replaces no other."""

from collections.abc import Sequence
from pathlib import Path

from generator.errors import InputError, Place
from generator.files.tables import FileRow, FileTable, heading_key, read_table
from generator.language.locale import DEFAULT_LOCALE, Locale
from grader.answers.picture_names import parse_picture_name
from grader.scans.collation import Problem
from grader.scans.store import ScanFiles


def require_no_others(outputs: ScanFiles) -> None:
    """For a first scan. A run that was killed may have left pictures, but nothing else."""
    folder = outputs.folder
    for path in (outputs.answers, outputs.problems, outputs.unknown):
        if path.exists() or path.is_symlink():
            raise InputError(
                f"This would be overwritten, and {folder.name} holds no earlier scan to add to. "
                "Move it, or name a new --out.",
                Place(str(path)),
            )
    names = (file.name for file in folder.iterdir()) if folder.is_dir() else ()
    if not all(name.startswith(".") or parse_picture_name(name) for name in names):
        raise InputError(
            "The pictures of answers would go into this folder, which has other files. Rename it, "
            "or name a new --out.",
            Place(str(folder)),
        )


def require_own_problems(outputs: ScanFiles) -> None:
    if outputs.problems.exists():
        table = read_own_table(outputs.problems, Problem._fields)
        for row in table.rows:
            whole_cells(table, row)


def read_own_table(
    path: Path, header: Sequence[str], needed: int | None = None, locale: Locale = DEFAULT_LOCALE
) -> FileTable:
    """A file that we are about to write anew. Refused unless it is a table with our `header`.

    Of that, it may lack those after the first `needed`, as files of earlier versions do.
    """
    ours = list(map(heading_key, header))
    first = ours[:needed]

    def is_header(cells: Sequence[str]) -> bool:
        keys = [heading_key(cell) for cell in cells if cell]
        return keys[: len(first)] == first and keys == [key for key in ours if key in keys]

    expected = (
        "It would be overwritten. If 'scan' wrote it, put back its headings, "
        f"{','.join(header)}, and no others. If not, move it or name a new --out."
    )
    table = read_table(path, is_header, expected=expected, locale=locale)
    if table.titles or "" in table.header or not table.delimiter:
        raise InputError(
            "This file has more than the table that 'scan' wrote, and the rest would be lost. "
            "Save only the table here, as CSV, or name a new --out.",
            Place(str(path)),
        )
    return table


def whole_cells(table: FileTable, row: FileRow) -> Sequence[str]:
    if any(cell.strip() for cell in row.surplus):
        message = (
            "This row has more cells than headings, and the rest would be lost. Move them, or put "
            "quotation marks round a cell such as 1,5."
        )
        raise InputError(message, table.place(row))
    return row.cells
