"""Telling whoever grades that `scan` still has pages for a person to place."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from generator.counting import counted
from generator.errors import InputError
from generator.files.tables import read_table


def unknown_page_notices(answers_files: Iterable[Path]) -> Iterator[str]:
    for answers in answers_files:
        if not (path := answers.with_name(f"{answers.stem}-unknown.csv")).is_file():
            continue
        with suppress(InputError):  # It is no list of ours, or else `scan` will say what is wrong.
            table = read_table(path, lambda cells: {"reason", "page_id"} <= set(cells))
            # A page that has been settled stays in the list, without a reason.
            reason = table.header.index("reason")
            if waiting := sum(bool(row.cells[reason]) for row in table.rows):
                yield (
                    f"Someone may be missing marks: {path} has {counted(waiting, 'page')} still to "
                    "place. Fill it in, and run 'examsmith scan' again before you grade."
                )
