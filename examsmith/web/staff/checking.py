"""Holding the readings that confirmed a mark against their pictures, with names hidden."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Literal, NamedTuple
from urllib.parse import urlencode

from fastapi import APIRouter, Query, Response

from examsmith.web.codes import digest
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyStaff, InstructorVisit, StaffVisit
from examsmith.web.staff.cards import finished_work
from examsmith.web.staff.items import MarkingItem, queues
from examsmith.web.staff.part_rows import part_rows
from examsmith.web.store.answers import NOT_SAVED, Saved, answers_of
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.checked_readings import Check, add_checks, read_checks
from examsmith.web.visits import is_row_id
from grader.answers.scripts import PartKey

router = APIRouter(prefix="/staff/exams/{exam}/readings")

GRID = 48
_VIEW_FIELDS = ("part", "show", "skip")


class Tile(NamedTuple):
    item: MarkingItem
    check: Check
    checked_by: str

    @property
    def name(self) -> str:
        """In a form."""
        return " ".join(map(str, self.check))


@router.get("")
def show_grid(
    staff: AnyStaff,
    part: str = "",
    show: Literal["unchecked", "checked", "all"] = "unchecked",
    skip: Annotated[int, Query(ge=0)] = 0,
) -> Response:
    works, results = finished_work(staff)
    by_part = queues(works, results.students)
    everything = tiles_of(staff, by_part)
    chosen = [tile for tile in everything if part in ("", ".".join(tile.item.place))]
    views = {
        "unchecked": [tile for tile in chosen if not tile.checked_by],
        "checked": [tile for tile in chosen if tile.checked_by],
        "all": chosen,
    }
    counts = Counter(tile.item.place for tile in everything)
    confirmed = [tile.item for tile in everything if tile.item.mark.is_machine_read]
    return staff.page(
        "readings.html",
        tiles=views[show][skip : skip + GRID],
        everything=everything,
        confirmed=confirmed,
        sizes={name: len(tiles) for name, tiles in views.items()},
        rows=[row for row in part_rows(staff.exam.built, by_part) if counts[row.items[0].place]],
        view={"part": part, "show": show, "skip": skip},
        step=GRID,
    )


@router.post("/checked")
def note_checked(staff: AnyStaff) -> Response:
    """Only what the page showed, and just as it showed it."""
    works, results = finished_work(staff)
    tiles = tiles_of(staff, queues(works, results.students))
    shown = [tile.check for tile in tiles if tile.name in staff.visit.form]
    with staff.visit.database.writing() as connection:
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


def tiles_of(staff: StaffVisit, by_part: Mapping[PartKey, Sequence[MarkingItem]]) -> list[Tile]:
    """In a random order that stays the same, so that any page of them is a fair sample.

    One that has been sent to a marker keeps its place, and is unchecked until its page is.
    """
    with staff.visit.database.reading() as connection:
        checks = read_checks(connection, staff.exam.id)
    tiles = []
    for item in (item for items in by_part.values() for item in items):
        if item.mark.is_machine_read or item.saved.queried_by:
            check = Check(item.attempt, item.mark.label, _seen(item.saved))
            tiles.append(Tile(item, check, checks.get(check, "")))
    return sorted(tiles, key=lambda tile: digest(tile.name))


def _seen(saved: Saved) -> str:
    return digest(saved.picture or "", saved.reading)[:16]


def _back(staff: StaffVisit) -> str:
    view = {field: text for field in _VIEW_FIELDS if (text := staff.visit.text(field))}
    return f"/readings?{urlencode(view)}"
