"""Holding the readings that confirmed a mark against their pictures, with names hidden."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from heapq import nsmallest
from itertools import chain
from operator import attrgetter
from typing import Annotated, Literal, NamedTuple
from urllib.parse import urlencode
from weakref import WeakKeyDictionary

from fastapi import APIRouter, Query, Response

from examsmith.web.codes import digest
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, InstructorVisit, StaffVisit
from examsmith.web.staff.cards import finished_work
from examsmith.web.staff.items import MarkingItem, queues
from examsmith.web.staff.part_rows import part_rows
from examsmith.web.store.answers import NOT_SAVED, Saved, answers_of
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.checked_readings import Check, add_checks, read_checks
from examsmith.web.store.work import Work
from examsmith.web.visits import is_row_id
from grader.results.model import Graded, Results

router = APIRouter(prefix="/staff/exams/{exam}/readings")

GRID = 48
_VIEW_FIELDS = ("part", "show", "skip")


class Tile(NamedTuple):
    order: str
    """Random, but it stays the same, so that any page of tiles is a fair sample."""
    check: Check
    item: MarkingItem

    @property
    def name(self) -> str:
        return _name_of(self.check)


class ReadingCounts(NamedTuple):
    tiles: int
    checked: int
    confirmed: int
    """The marks that rest on a reading alone. The rest are their students and their points."""
    students: int
    points: float

    @staticmethod
    def of(tiles: Sequence[Tile], checks: Mapping[Check, str]) -> "ReadingCounts":
        confirmed = [tile.item for tile in tiles if tile.item.mark.is_machine_read]
        return ReadingCounts(
            len(tiles),
            sum(tile.check in checks for tile in tiles),
            len(confirmed),
            len({item.attempt for item in confirmed}),
            sum(item.mark.points for item in confirmed),
        )


_tiles: WeakKeyDictionary[Graded, list[Tile]] = WeakKeyDictionary()
"""They last as long as a student's marks do, which is until their work changes."""


@router.get("")
def show_grid(
    staff: AnyStaff,
    part: str = "",
    show: Literal["unchecked", "checked", "all"] = "unchecked",
    skip: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    everything, checks = read_tiles(staff, *finished_work(staff))
    by_part = defaultdict(list)
    for tile in everything:
        by_part[tile.item.place].append(tile.item)
    chosen = [t for t in everything if ".".join(t.item.place) == part] if part else everything
    views = {
        "unchecked": [tile for tile in chosen if tile.check not in checks],
        "checked": [tile for tile in chosen if tile.check in checks],
        "all": chosen,
    }
    return staff.page(
        "readings.html",
        tiles=nsmallest(skip + GRID, views[show], key=attrgetter("order"))[skip:],
        checks=checks,
        counts=ReadingCounts.of(everything, checks),
        sizes={name: len(tiles) for name, tiles in views.items()},
        rows=part_rows(staff.exam.built, by_part),
        view={"part": part, "show": show, "skip": skip},
        step=GRID,
    )


@router.post("/checked")
def note_checked(staff: AnyStaff) -> Response:
    """Only what the page showed, and just as it showed it. That needs no marking."""
    form = staff.visit.form
    named = {int(number) for name in form if is_row_id(number := name.partition(" ")[0])}
    with staff.visit.database.writing() as connection:
        attempts = (a.id for a in list_attempts(connection, staff.exam.id) if a.id in named)
        present = (
            Check(attempt, label, _seen(saved))
            for attempt in attempts
            for label, saved in answers_of(connection, attempt).items()
            if saved.reading
        )
        shown = [check for check in present if _name_of(check) in form]
        add_checks(connection, staff.exam.id, shown, staff.member.name)
    return staff.redirect(_back(staff))


@router.post("/query")
def query(staff: AnyStaff) -> Response:
    visit = staff.visit
    number, _, rest = visit.text("reading").partition(" ")
    if not is_row_id(number):
        raise Refusal(422, "Choose the reading to send.")
    attempt, (label, _, seen) = int(number), rest.partition(" ")
    then = f"{_back(staff)}#reading-{attempt}-{label}"
    with visit.once(staff.base + then) as connection:
        log, _ = staff.lock(connection, attempt)
        answers = answers_of(connection, attempt)
        if not (saved := answers.get(label, NOT_SAVED)).reading or _seen(saved) != seen:
            raise Refusal(409, "This answer has changed since your page was loaded. Look again.")
        if not saved.queried_by:
            queried = replace(saved, queried_by=log.by, revision=saved.revision + 1)
            log.write_answers(attempt, answers, answers | {label: queried})
            log.record(f"Sent a reading of {label} to be decided.", attempt)
    return staff.redirect(then)


@router.post("/switch")
def switch(staff: InstructorVisit) -> Response:
    is_on = "on" in staff.visit.form
    with staff.acting("/readings") as log:
        before = read_assessment(log.connection, log.exam)
        staff.visit.require_shown(str(before.is_released), "Whether the results are released")
        log.write(before, replace(before, trusts_readings=is_on))
        log.record(f"Switched reading by machine {'on' if is_on else 'off'}.")
    return staff.redirect("/readings")


def read_tiles(
    staff: StaffVisit, works: Sequence[Work], results: Results
) -> tuple[list[Tile], dict[Check, str]]:
    """With who has checked each. One that was sent to a marker keeps its place."""
    with staff.visit.database.reading() as connection:
        checks = read_checks(connection, staff.exam.id)
    everyone = zip(works, results.students, strict=True)
    return [tile for work, graded in everyone for tile in _tiles_of(work, graded)], checks


def _tiles_of(work: Work, graded: Graded) -> list[Tile]:
    if (tiles := _tiles.get(graded)) is None:
        tiles = []
        for item in chain.from_iterable(queues([work], [graded]).values()):
            if item.mark.is_machine_read or item.saved.queried_by:
                check = Check(item.attempt, item.mark.label, _seen(item.saved))
                tiles.append(Tile(digest(_name_of(check)), check, item))
        _tiles[graded] = tiles
    return tiles


def _name_of(check: Check) -> str:
    """In a form."""
    return " ".join(map(str, check))


def _seen(saved: Saved) -> str:
    return digest(saved.picture or "", saved.reading)[:16]


def _back(staff: StaffVisit) -> str:
    view = {field: text for field in _VIEW_FIELDS if (text := staff.visit.text(field))}
    return f"/readings?{urlencode(view)}"
