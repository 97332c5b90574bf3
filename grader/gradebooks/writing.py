"""Writing a gradebook upload. The absent have no row, since a blank would erase a mark."""

import csv
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from generator.errors import InputError, suggestion
from generator.exams.people import Person
from generator.files.atomic import whole_file
from generator.files.csv_writer import as_text_cell
from generator.quantities.numbers import format_points, round_places
from grader.gradebooks.column import choose_column
from grader.gradebooks.identity import identity_cells, identity_headings, site_headings
from grader.gradebooks.layouts import BRIGHTSPACE, CANVAS, DESCRIBING, LAYOUTS, MOODLE, UploadLayout
from grader.gradebooks.scale import GradeScale
from grader.results.model import Graded, Results

_MOST_NAMED = 10


@dataclass(frozen=True)
class _Entry:
    person: Person
    is_exported: bool
    """Whether the platform's own class list had this student."""
    cells: dict[str, str]
    graded: Graded


def gradebook_name(platform: str) -> str:
    return f"gradebook-{layout_of(platform).name.lower()}.csv"


def layout_of(platform: str) -> UploadLayout:
    if platform not in LAYOUTS:
        raise InputError(f"There is no gradebook '{platform}'. {suggestion(platform, LAYOUTS)}")
    return LAYOUTS[platform]


def write_gradebook(
    results: Results,
    platform: str,
    path: Path,
    *,
    column: str = "",
    maximum: float | None = None,
    force: bool = False,
    unlisted: Mapping[str, Person] | None = None,
) -> list[str]:
    """Returns notices. The `column` is by default named as the exam; `maximum` scales the marks.

    `unlisted` says, by their ids here, how the platform knows those whom the roster lacks.
    """
    layout, roster = layout_of(platform), results.built.roster
    if results.open_items and not force:
        raise InputError(
            f"Review or rubric items are still open ({results.open_items:,}). Decide them and "
            "grade again, or add --force to count them as zero for now."
        )
    is_own_list = roster.platform == platform
    exported = roster.headings if is_own_list else ()
    entries = []
    for person, graded in results.everyone():
        if graded and (person.id in results.built.people or not (roster.people or unlisted)):
            is_exported = is_own_list and bool(person.platform)
            cells = identity_cells(person, layout, is_exported=is_exported)
            entries.append(_Entry(person, is_exported, cells, graded))
    name = column.strip() or results.built.exam.spec.title
    chosen = choose_column(layout, exported, roster.maxima, name)
    scale = GradeScale.of(results, maximum)
    others = [
        _unlisted_entry(layout, unlisted[graded.person.id], graded)
        for graded in results.students
        if unlisted and graded.person.id in unlisted
    ]
    needs_id = not is_own_list or not all(e.is_exported for e in (*entries, *others))
    needed = identity_headings(layout, exported, needs_id=needs_id)
    entries += _that_can_be_found(layout, needed, others, results, entries)
    headings = {
        ours: its for ours, its in site_headings(layout, exported).items() if ours in needed
    }
    _write(path, layout, list(_rows(layout, headings, chosen.heading, scale, entries)))
    return [
        chosen.notice,
        *scale.notices(layout, chosen.maximum),
        *_identity_notices(layout, headings, entries),
        *_notices(results, entries),
    ]


def _unlisted_entry(layout: UploadLayout, person: Person, graded: Graded) -> _Entry:
    is_exported = bool(person.platform)
    return _Entry(
        person, is_exported, identity_cells(person, layout, is_exported=is_exported), graded
    )


def _that_can_be_found(
    layout: UploadLayout,
    written: Sequence[str],
    others: Sequence[_Entry],
    results: Results,
    listed: Sequence[_Entry],
) -> list[_Entry]:
    """Of the `others`. No row may take another student's place, or spoil the file for the rest."""
    keys = [heading for heading in written if heading not in DESCRIBING]
    is_own_list = LAYOUTS.get(results.built.roster.platform) is layout
    everyone = [entry.cells for entry in others] + [
        identity_cells(person, layout, is_exported=is_own_list and bool(person.platform))
        for person in results.built.roster.people
    ]
    holders = Counter((key, cells[key].casefold()) for cells in everyone for key in keys)
    clear = [
        entry
        for entry in others
        if all(holders[key, entry.cells[key].casefold()] == 1 for key in keys if entry.cells[key])
    ]
    if layout is MOODLE:  # It goes by one column, and one row without that stops its import.
        full = [key for key in keys if all(entry.cells[key] for entry in listed)] or keys
        keys = [max(full, key=lambda key: sum(bool(entry.cells[key]) for entry in clear))]
    return [entry for entry in clear if any(entry.cells[key] for key in keys)]


def _rows(
    layout: UploadLayout,
    headings: Mapping[str, str],
    column: str,
    scale: GradeScale,
    entries: Sequence[_Entry],
) -> Iterator[list[str]]:
    def shown(points: float) -> str:
        return str(round_places(points, 2)) if layout is CANVAS else format_points(points)

    last = {MOODLE: [f"{column} feedback"], BRIGHTSPACE: ["End-of-Line Indicator"]}
    yield [*headings.values(), column, *last.get(layout, [])]
    if layout is CANVAS:
        yield ["    Points Possible", *[""] * (len(headings) - 1), shown(scale.maximum)]
    for entry in entries:
        last = {MOODLE: [_breakdown(entry.graded)], BRIGHTSPACE: ["#"]}
        points = shown(scale.points(entry.graded))
        yield [*(entry.cells[heading] for heading in headings), points, *last.get(layout, [])]


def _breakdown(graded: Graded) -> str:
    """Such as `Q1: 3/4; Q2: 5.5/6`."""
    questions = [list(marks) for _, marks in groupby(graded.marks, lambda mark: mark.question)]
    totals = (
        f"Q{number}: {format_points(sum(mark.points for mark in marks))}"
        f"/{format_points(sum(mark.max_points for mark in marks))}"
        for number, marks in enumerate(questions, start=1)
    )
    return "; ".join(totals) + (" (provisional)" if graded.open_items else "")


def _write(path: Path, layout: UploadLayout, rows: Sequence[Sequence[str]]) -> None:
    dialect = csv.unix_dialect if layout.quotes_all else csv.excel
    with (
        whole_file(path) as draft,
        draft.open("w", encoding=layout.encoding, errors="replace", newline="") as file,
    ):
        # Each row keeps to one line, since Canvas finds the delimiter line by line.
        csv.writer(file, dialect, lineterminator=layout.line_end).writerows(
            [as_text_cell(" ".join(cell.splitlines())) for cell in row] for row in rows
        )


def _identity_notices(
    layout: UploadLayout, headings: Mapping[str, str], entries: Sequence[_Entry]
) -> Iterator[str]:
    if by_id := [entry.person.id for entry in entries if not entry.is_exported]:
        who = "The roster" if len(by_id) == len(entries) else f"The roster of {_named(by_id)}"
        yield (
            f"{who} was not {layout.name}'s own export, so the id stands in '{layout.id_heading}'. "
            f"Check that {layout.name} knows students by it."
        )
    guarded = [e.person.id for e in entries if any(as_text_cell(c) != c for c in e.cells.values())]
    if guarded:
        yield (
            "An apostrophe keeps a spreadsheet from running a name or an id as a formula. Check "
            f"that {layout.name} still finds: {_named(guarded)}."
        )
    if layout is MOODLE:
        # One row that Moodle cannot match stops its whole import.
        full = [heading for heading in headings if all(e.cells[heading] for e in entries)]
        yield (
            f"In Moodle, identify users by '{headings[full[0]]}'."
            if full
            else "No column identifies every student, and Moodle needs one. Complete one by hand."
        )


def _notices(results: Results, entries: Sequence[_Entry]) -> Iterator[str]:
    written = {entry.graded.person.id for entry in entries}
    for graded in results.students:
        if graded.person.id not in written:
            yield (
                f"{graded.person.id} is not on the roster, and so not in the gradebook. Enter "
                f"their {format_points(graded.points)} points by hand."
            )
    if provisional := [graded.person.id for graded in results.students if graded.open_items]:
        yield f"The gradebook counts open items as zero, for: {_named(provisional)}."
    if kept := [
        g.person.id for g in results.students if any(m.is_open and m.points for m in g.marks)
    ]:
        yield f"But a mark by hand that may now rise still counts, for: {_named(kept)}."
    if absent := [person.id for person in results.absent]:
        yield f"The gradebook leaves out the absent, who keep any mark they have: {_named(absent)}."


def _named(ids: Sequence[str]) -> str:
    more = len(ids) - _MOST_NAMED
    return ", ".join(ids[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")
