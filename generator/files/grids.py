"""A grid is the rows of a text file or a worksheet, before its header is known."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from generator.files.table_limits import MAX_TITLE_ROWS
from generator.frozen import frozen

HeaderTest = Callable[[Sequence[str]], float]
"""How surely a row is the header: from 0 or False, to 1 or True."""
NumberedCells = tuple[int, list[str]]


@frozen
class CellGrid:
    rows: Iterator[NumberedCells]
    """The rows that are not empty, read as they are asked for."""
    sheet: str = ""
    delimiter: str = ""
    notices: Sequence[str] = ()
    """Complete only once `rows` has been read."""


def find_header(rows: Iterable[NumberedCells], is_header: HeaderTest) -> NumberedCells | None:
    """The first of the surest rows. One of a single cell may be a title, so it ranks last."""
    best, best_rank = None, (False, 0.0)
    for line, cells in islice(rows, MAX_TITLE_ROWS):
        headings = [cell.strip() for cell in cells]
        if evidence := is_header(headings):
            rank = (count_filled(headings) > 1, evidence)
            if rank == (True, 1):
                return line, headings
            if rank > best_rank:
                best, best_rank = (line, headings), rank
    return best


def count_filled(cells: Iterable[str]) -> int:
    return sum(1 for cell in cells if cell.strip())
