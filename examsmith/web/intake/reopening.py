"""What an upload does to the marking that has been done already."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection

from examsmith.web.store.attempts import find_attempt
from examsmith.web.store.script_pages import pages_in
from examsmith.web.store.work import read_work
from generator.built.record import BuiltExam
from grader.answers.script_pages import sheets_for
from grader.decisions.rulings import Ruling, ruling_on
from grader.decisions.scripts import other_sheets_notice


class Decided(NamedTuple):
    """An answer on which there has been a decision."""

    student: str
    ruling: Ruling
    sheets: frozenset[str]
    """The pictures of the extra sheets that a marker is shown with it."""


Decisions = dict[tuple[int, str], Decided]
"""By attempt and label."""


def read_decided(connection: Connection, built: BuiltExam, attempts: Collection[int]) -> Decisions:
    decided = {}
    for attempt in filter(None, (find_attempt(connection, own) for own in attempts)):
        work, paper = read_work(connection, attempt), attempt.paper
        pages = [kept.page for kept in pages_in(connection, attempt.pages)]
        for label, place in built.labels[paper].items():
            if history := work.decisions_on(place):
                ruling = ruling_on(
                    history, work.saved(label).seen_on(paper), built.sitting_of(paper)
                )
                decided[attempt.id, label] = Decided(
                    attempt.student, ruling, sheets_for(label, pages)
                )
    return decided


def count_reopened(before: Decisions, after: Decisions) -> int:
    return sum(
        old.ruling.decision is not None and new.ruling.has_lapsed
        for old, new, _ in _pairs(before, after)
    )


def other_working(before: Decisions, after: Decisions) -> list[str]:
    """Notices. Such a decision holds, since its answer is the same, but method marks may not."""
    return [
        other_sheets_notice(new.student, label)
        for old, new, label in _pairs(before, after)
        if new.ruling.decision and old.sheets != new.sheets
    ]


def _pairs(before: Decisions, after: Decisions) -> list[tuple[Decided, Decided, str]]:
    return [(old, after[key], key[1]) for key, old in before.items() if key in after]
