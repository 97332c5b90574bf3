"""What Undo on a card goes back to.

The log only grows, so a step back is a new entry that says what an earlier one said. It names that
one among those that it supersedes. So a second step goes further back, and not to and fro.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from examsmith.web.marks.rubrics import Rubrics
from examsmith.web.staff.access import StaffVisit
from grader.decisions.decision import Decision, Seen
from grader.decisions.rulings import latest, why_lapsed


@dataclass(frozen=True)
class StepBack:
    to: Decision | None
    """None leaves the answer with no decision."""
    first_by: str
    """Who made that decision in the first place."""
    undoes: frozenset[str]
    """The markers who made the present decision, or brought it back."""

    def is_allowed(self, staff: StaffVisit) -> bool:
        return staff.is_instructor or self.undoes == {staff.member.name}


def step_back(
    history: Sequence[Decision], seen: Seen, sitting: str | None, rubrics: Rubrics
) -> StepBack | None:
    """None if there is nothing to undo. A fork, or what has lapsed, is never gone back to."""
    if not (standing := [d for d in latest(history) if not d.is_withdrawal]):
        return None
    trails = [_trail(decision, history, rubrics) for decision in standing]
    markers = frozenset(decision.by for trail in trails for decision in trail)
    match [earlier for trail in trails for earlier in _replaced(trail[-1], history)]:
        case [before] if len(standing) == 1 and not before.is_withdrawal:
            if before.sitting in (None, sitting) and not why_lapsed(before, seen):
                return StepBack(before, _trail(before, history, rubrics)[-1].by, markers)
    return StepBack(None, "", markers)


def is_step_back(decision: Decision, history: Sequence[Decision], rubrics: Rubrics) -> bool:
    return decision.is_withdrawal or _restored(decision, history, rubrics) is not None


def _trail(decision: Decision, history: Sequence[Decision], rubrics: Rubrics) -> list[Decision]:
    """The steps back that led to it, and last the entry in which a marker first gave it."""
    if restored := _restored(decision, history, rubrics):
        return [decision, *_trail(restored, history, rubrics)]
    match _replaced(decision, history):
        case [before] if _says_the_same(decision, before, history, rubrics):
            # New points for a criterion, and a corrected id, add entries that nobody decided.
            is_copy = replace(decision, id=before.id, supersedes=before.supersedes) == before
            if is_copy or decision.points != before.points:
                return _trail(before, history, rubrics)
    return [decision]


def _replaced(decision: Decision, history: Sequence[Decision]) -> list[Decision]:
    """Those that stood until it came."""
    return [d for d in latest(history[: history.index(decision)]) if d.id in decision.supersedes]


def _restored(decision: Decision, history: Sequence[Decision], rubrics: Rubrics) -> Decision | None:
    replaced = _replaced(decision, history)
    named = (d for d in history[: history.index(decision)] if d.id in decision.supersedes)
    older = (d for d in named if d not in replaced)
    return next((d for d in older if _says_the_same(decision, d, history, rubrics)), None)


def _says_the_same(
    one: Decision, other: Decision, history: Sequence[Decision], rubrics: Rubrics
) -> bool:
    """The same ticks do, whatever points they came to."""
    said = [(rubrics.behind(d, history) or d.ruling, d.why) for d in (one, other)]
    return said[0] == said[1]
