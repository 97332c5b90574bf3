"""Holding the id that is marked on an extra sheet against the pages round it in the pile.

Pages may come in any order, so the pile gives a sheet to nobody. It can only raise a doubt.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from grader.scans.scanned import ScannedPage, digits_of

_MOST_TOGETHER = 2
"""A run of sheets with more ids than this is a pile of its own, and lies with no script."""
_ENOUGH = 3
"""So many other sheets show how a pile was put together."""


class Suspicions(NamedTuple):
    doubts: dict[str, str]
    """By page, why a person must say whose it is."""
    unchecked: set[str]
    """The pages that only their bubbles speak for, where one slip would make a classmate's id."""


class _Sheet(NamedTuple):
    page: ScannedPage
    student: str
    """As it is marked."""
    run: int
    """Sheets that lie together share it."""
    before: str = ""
    """Whose paper it follows, if that is known."""
    after: str = ""
    is_inside: bool = False
    """Whether it lies within one script, or in a file that has no other."""

    @property
    def is_with_own(self) -> bool:
        return self.student in (self.before, self.after)


def suspicions(
    pages: Sequence[ScannedPage],
    owners: Mapping[str, str],
    claims: Mapping[str, str],
    unnamed: Container[str],
) -> Suspicions:
    """`pages` are in the order scanned. By page, `owners` are of papers, and `claims` of sheets.

    Only the `unnamed` are in question. The rest still show how the pile was put together, or naming
    one sheet could take another student's out of its script.
    """
    sheets, sitters = list(_sheets(pages, owners, claims)), set(owners.values())
    among_papers = [sheet for sheet in sheets if sheet.before or sheet.after]
    by_student, found = defaultdict(list), Suspicions({}, set())
    for sheet in sheets:
        if sheet.page.id in unnamed:
            by_student[sheet.student].append(sheet)
    for student, own in by_student.items():
        alike = sorted(other for other in sitters if _is_one_slip(student, other))
        habit = _Habit.of([sheet for sheet in among_papers if sheet.student != student])
        for sheet in own:
            if neighbour := habit.likelier_owner(sheet, alike):
                why = (
                    f"It is marked as '{student}', but was scanned with the pages of '{neighbour}'."
                )
                found.doubts[sheet.page.id] = why
            elif sheet.is_with_own or not alike:
                continue
            elif any(_are_for_one_place(sheet, other) for other in own):
                found.doubts[sheet.page.id] = (
                    f"It is marked as '{student}', and so is a sheet for the same question that "
                    f"was scanned elsewhere. One slip would make that of '{alike[0]}'."
                )
            else:
                found.unchecked.add(sheet.page.id)
    return found


class _Habit(NamedTuple):
    """Where other students' sheets lie."""

    are_on_top: bool
    are_with_own: bool
    are_anywhere: bool

    @staticmethod
    def of(sheets: Sequence[_Sheet]) -> "_Habit":
        on_top = sum((s.student == s.after) - (s.student == s.before) for s in sheets)
        with_own, is_known = sum(s.is_with_own for s in sheets), len(sheets) >= _ENOUGH
        share = with_own / max(1, len(sheets))
        return _Habit(on_top > 0, is_known and share > 2 / 3, is_known and share < 1 / 4)

    def likelier_owner(self, sheet: _Sheet, alike: Collection[str]) -> str:
        """Between two scripts, a sheet is taken to be with the one on the usual side."""
        sides = (sheet.after, sheet.before) if self.are_on_top else (sheet.before, sheet.after)
        if self.are_anywhere or sides[0] == sheet.student:
            return ""
        if near := [student for student in sides if student in alike]:
            return near[0]
        is_astray = not sheet.is_with_own and (sheet.is_inside or self.are_with_own)
        return (sides[0] or sides[1]) if is_astray else ""


def _sheets(
    pages: Sequence[ScannedPage], owners: Mapping[str, str], claims: Mapping[str, str]
) -> Iterator[_Sheet]:
    """A pile is a file of several pages, or else the single pictures of a folder."""
    lengths, run = Counter(page.source.file for page in pages), 0

    def pile_of(page: ScannedPage) -> tuple[bool, str]:
        file = page.source.file
        return (True, file) if lengths[file] > 1 else (False, str(PurePath(file).parent))

    for (is_file, _), pile in groupby(pages, pile_of):
        runs = [list(same) for _, same in groupby(pile, lambda page: page.code.is_extra_sheet)]
        papers = (page for same in runs for page in same if not page.code.is_extra_sheet)
        is_one_script = is_file and len({owners.get(page.id) for page in papers}) == 1
        for position, same in enumerate(runs):
            marked, run = [page for page in same if page.id in claims], run + 1
            before = owners.get(runs[position - 1][-1].id, "") if position else ""
            after = owners.get(runs[position + 1][0].id, "") if position + 1 < len(runs) else ""
            if len({claims[page.id] for page in marked}) > _MOST_TOGETHER:
                before = after = ""
            is_inside = is_one_script or before == after
            for page in marked:
                yield _Sheet(page, claims[page.id], run, before, after, is_inside)


def _are_for_one_place(one: _Sheet, other: _Sheet) -> bool:
    """Whoever needs two sheets for a question hands them in together."""
    a, b = one.page, other.page
    are_apart = a.code.mark != b.code.mark and one.run != other.run
    return are_apart and a.marked_question.text == b.marked_question.text


def _is_one_slip(one: str, other: str) -> bool:
    """Whether a digit that is wrong, left out or swapped with the next makes one id the other."""
    short, long = sorted((digits_of(one), digits_of(other)), key=len)
    if len(short) != len(long):
        return any(long[:n] + long[n + 1 :] == short for n in range(len(long)))
    places = [n for n, (a, b) in enumerate(zip(short, long, strict=True)) if a != b]
    if len(places) == 2:
        return short[places[0] : places[1] + 1] == long[places[0] : places[0] + 2][::-1]
    return len(places) == 1
