"""What a card adds for an answer that was written by hand."""

from collections.abc import Sequence
from dataclasses import dataclass

from examsmith.web.marks.marking import mark_one
from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.items import MarkingItem
from examsmith.web.staff.working import PageView, working_for
from examsmith.web.store.script_pages import pages_in
from examsmith.web.store.work import read_work
from generator.text.document import Inlines
from generator.variants.solution import work_out
from generator.variants.variant import Variant
from grader.answers.machine_reading import HANDWRITTEN, MachineReading
from grader.judging.marks import Mark
from grader.marking.proposals import marks_if_accepted


@dataclass(frozen=True)
class Handwriting:
    key: Inlines
    """Empty for a part with a rubric."""
    working: Sequence[PageView]
    reading: MachineReading | None
    """Only while it waits for a person."""
    if_accepted: Mark | None
    rests_on: Sequence[str]
    """The earlier parts whose readings `if_accepted` takes to be accepted too."""
    is_plain: bool
    """Whether nothing is in doubt but that it is handwritten."""


def handwriting_of(staff: StaffVisit, item: MarkingItem, variant: Variant) -> Handwriting | None:
    if not (item.pages or item.saved.picture or item.saved.reading):
        return None
    with staff.visit.database.reading() as connection:
        pages = pages_in(connection, item.pages)
        work = read_work(connection, staff.attempt(connection, item.attempt))
    graded, mark = mark_one(staff.exam, work), item.mark
    reading, if_accepted = None, None
    if mark.is_open and item.decision is None and item.place in graded.script.answers:
        reading = graded.script.answers[item.place].reading
    if reading and not graded.paper_doubt:
        proposed = marks_if_accepted(staff.exam.built, graded.script, graded.rulings)
        if_accepted = proposed.get(item.place)
    unread = {m.label for m in graded.marks if m.is_open and m.value is None}
    rests_on = [label for label in if_accepted.carried if label in unread] if if_accepted else []
    key = next(s.answer for s in work_out(variant, staff.visit.locale) if s.id == mark.part)
    working, is_plain = working_for(pages, mark.label), item.saved.doubt == HANDWRITTEN
    return Handwriting(key, working, reading, if_accepted, rests_on, is_plain)
