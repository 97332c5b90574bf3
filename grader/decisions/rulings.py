"""What the decisions on an answer come to, given what is there to be seen now."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from generator.built.amendment import Amendment, in_force
from generator.language.notes import Note
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision, Seen


class Ruling(NamedTuple):
    decision: Decision | None = None
    """The one that holds."""
    doubt: Note | None = None
    """Why a person must decide again: a decision has lapsed, or two have forked."""
    is_overtaken: bool = False
    """Whether its question's key, or another of its answers, has changed since."""

    @property
    def has_lapsed(self) -> bool:
        return self.doubt not in (None, FORKED)


NO_RULING = Ruling()
FORKED = Note("marking.forked")


def latest(history: Sequence[Decision]) -> list[Decision]:
    """Those on one answer that nothing supersedes. There are several if markers worked apart."""
    superseded = {other for decision in history for other in decision.supersedes}
    # Two logs of format 1 can each have the other's last decision first. That is a fork too.
    return [decision for decision in history if decision.id not in superseded] or list(history)


def latest_ids(history: Sequence[Decision]) -> tuple[str, ...]:
    """What a marker who is shown this history supersedes."""
    return tuple(sorted(decision.id for decision in latest(history)))


def ruling_on(history: Sequence[Decision], seen: Seen, sitting: str | None) -> Ruling:
    standing = [d for d in latest(history) if not d.is_withdrawal and d.sitting in (None, sitting)]
    holding = [decision for decision in standing if not why_lapsed(decision, seen)]
    if len({decision.ruling for decision in holding}) > 1:
        return Ruling(doubt=FORKED)
    if holding:
        return Ruling(holding[-1])
    return Ruling(doubt=why_lapsed(standing[-1], seen)) if standing else NO_RULING


def why_lapsed(decision: Decision, seen: Seen) -> Note | None:
    if decision.answer.strip() != seen.text.strip():
        return Note("marking.text-changed", text=decision.answer)
    if None not in (decision.paper, seen.paper) and decision.paper != seen.paper:
        return Note("marking.paper-changed")
    if seen.picture and decision.picture not in (None, seen.picture):
        # Whoever had no picture and found something to pay for was looking at the script itself.
        found_nothing = decision.read_as == "" or decision.points == 0
        return Note("marking.picture-changed") if decision.picture or found_nothing else None
    return None


def with_overtaken(
    rulings: Mapping[PartKey, Ruling], journal: Sequence[Amendment]
) -> dict[PartKey, Ruling]:
    """`rulings` are one student's, and `journal` is the exam's amendments."""
    rereadings = [r.decision for r in rulings.values() if r.decision and r.decision.read_as]

    def is_overtaken(decision: Decision) -> bool:
        then, now = in_force(journal[: amendments_known(decision, journal)]), in_force(journal)
        changes = ((then | now)[number] for number in then.keys() ^ now.keys())
        return any(_bears_on(change, decision) for change in changes) or any(
            d.question == decision.question and d.when > decision.when for d in rereadings
        )

    return {
        place: Ruling(ruling.decision, None, is_overtaken(ruling.decision))
        if ruling.decision
        else ruling
        for place, ruling in rulings.items()
    }


def amendments_known(decision: Decision, journal: Sequence[Amendment]) -> int:
    """How many of the journal's entries came before it."""
    if decision.amendments is None:
        return sum(amendment.when < decision.when for amendment in journal)
    return decision.amendments


def _bears_on(amendment: Amendment, decision: Decision) -> bool:
    reaches_later_parts = amendment.action in ("formula", "key", "accept")
    return amendment.question == decision.question and (
        reaches_later_parts or amendment.target == decision.part
    )
