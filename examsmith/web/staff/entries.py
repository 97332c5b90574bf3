"""Reading a marking card's form, so that a value is never taken for points, or the reverse.

A card sends `asks`, and so can be asked what it meant. Other senders are taken at their word.
"""

import re

from examsmith.web.marks.marking import script_of
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.cards import variant_of
from examsmith.web.staff.deciding import Entry, decision_of
from examsmith.web.staff.items import MarkingItem
from examsmith.web.store.work import Work
from generator.language.locale import DEFAULT_LOCALE
from generator.questions.answer_types import LONGEST_FORMULA
from grader.answers.scripts import CollectedScripts
from grader.grading.marking import mark_class
from grader.judging.marks import Mark, Rules, Verdict
from grader.kinds.registry import grader_of

_LIKE_POINTS = re.compile(r"\d+([.,]\d{0,2})?|[.,]\d{1,2}", re.ASCII)
_RIGHT = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)


class Ambiguous(Refusal):
    """A number could be the student's value or the marker's points."""

    def __init__(self, text: str, as_value: Mark) -> None:
        super().__init__(422, f"Not saved yet. Is “{text}” what they wrote, or your points?")
        self.text, self.as_value = text, as_value


def read_entry(staff: StaffVisit, work: Work, item: MarkingItem) -> Entry | None:
    """None if nothing was given."""
    visit, why = staff.visit, staff.visit.text("why", 1000)
    if "undo" in visit.form:
        return Entry()
    # The buttons that settle a doubt carry the number that they showed.
    fields = ("value", "points")
    if is_sure := any(f"sure-{field}" in visit.form for field in fields):
        fields = ("sure-value", "sure-points")
    value, typed_points = visit.text(fields[0], LONGEST_FORMULA), visit.text(fields[1])
    if "blank" in visit.form or "blank" in (value.casefold(), typed_points.casefold()):
        return Entry(read_as="", why=why)
    part, asks = variant_of(staff, item).question.part(item.mark.part), "asks" in visit.form
    points = visit.number(fields[1], 0, item.mark.max_points)
    if part.rubric:
        met = _ticked(staff, len(part.rubric))
        if met is not None and points is not None:
            raise Refusal(422, "Tick the rubric or type points, but not both.")
        if met is None and points is None:
            return _with_new_comment(staff, item, why)
        return Entry(points, met=met, why=why)
    if asks and value and typed_points:
        raise Refusal(422, "Give what they wrote or your points, but not both.")
    if value:
        require_readable(staff, item, value)
    is_the_reading = (reading := item.saved.machine_reading) and value and value == reading.text
    if asks and not (is_sure or is_the_reading):
        _require_plain(staff, work, item, value, typed_points)
    if points is not None and "keep" in visit.form and item.decision:
        value = item.decision.read_as or ""
    if not value and points is None:
        return _with_new_comment(staff, item, why)
    return Entry(points, value or None, why=why)


def is_cards_undo(staff: StaffVisit) -> bool:
    """A card's Undo steps back. From any other sender, `undo` withdraws the decision."""
    return "undo" in staff.visit.form and "asks" in staff.visit.form


def require_readable(staff: StaffVisit, item: MarkingItem, value: str) -> None:
    variant = variant_of(staff, item)
    part, rules = variant.question.part(item.mark.part), Rules.of(staff.exam.built)
    if reason := grader_of(part).why_unreadable(value, part, variant, rules):
        raise Refusal(422, DEFAULT_LOCALE.word(reason))


def mark_if_read(staff: StaffVisit, work: Work, item: MarkingItem, value: str) -> Mark:
    """What the part would get. Nothing is recorded."""
    reading = decision_of(staff, work, item.place, Entry(read_as=value))
    scripts = CollectedScripts((script_of(staff.exam, work),))
    (graded,) = mark_class(staff.exam.built, scripts, [*work.decisions, reading]).students
    return next(mark for mark in graded.marks if mark.label == item.mark.label)


def _with_new_comment(staff: StaffVisit, item: MarkingItem, why: str) -> Entry | None:
    """A card's fields start empty, so a comment alone goes with the points that were typed."""
    decision, form = item.decision, staff.visit.form
    if "why" not in form or why == (decision.why if decision else ""):
        return None
    if decision is None or "by-hand" not in form:
        raise Refusal(422, "A comment goes with points. Give those too.")
    return Entry(decision.points, decision.read_as if "keep" in form else None, why=why)


def _ticked(staff: StaffVisit, count: int) -> tuple[int, ...] | None:
    """Box 0 says that none is met, so that a stray Enter gives nobody a zero."""
    ticked = tuple(n for n in range(count + 1) if f"met-{n}" in staff.visit.form)
    if 0 in ticked and len(ticked) > 1:
        raise Refusal(422, "“None of these” is ticked, and so is a criterion.")
    return tuple(n for n in ticked if n) if ticked else None


def _require_plain(
    staff: StaffVisit, work: Work, item: MarkingItem, value: str, points: str
) -> None:
    """Ask about a wrong value that looks like points, and points that are the right value."""
    text = value or points
    if not _LIKE_POINTS.fullmatch(text) or float(text.replace(",", ".")) > item.mark.max_points:
        return
    as_value = mark_if_read(staff, work, item, text)
    is_right = as_value.verdict in _RIGHT
    if (not is_right) if value else (is_right and item.mark.value is None):
        raise Ambiguous(text, as_value)
