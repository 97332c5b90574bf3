"""Keeping the site and `grade` in step, where markers use both.

`grade` records decisions in the built exam's folder. The site takes up those on answers that it
has not decided itself, and its download takes back whatever no longer stands here.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from sqlalchemy import Connection

from examsmith.web.store.candidates import list_candidates, write_candidate
from examsmith.web.store.decisions import add_decision, history
from grader.decisions.decision import WHICH_PAPER, Decision, DecisionKey
from grader.decisions.sheet import SheetRow


def adopt_decisions(connection: Connection, exam: int, from_files: Sequence[Decision]) -> None:
    if not from_files:
        return
    candidates = {c.student: c for c in list_candidates(connection, exam, lock=True)}
    on_site = _by_answer(history(connection, exam))
    for key, (*earlier, latest) in _by_answer(from_files).items():
        own, candidate = on_site[key], candidates.get(latest.student)
        is_adopted = own and any(replace(past, source="") == own[-1] for past in earlier)
        if candidate is None or (own and not is_adopted):
            continue
        if key[1:] == WHICH_PAPER and latest.read_as:
            if candidate.started_at is not None:
                continue
            write_candidate(connection, replace(candidate, paper=latest.read_as))
        add_decision(connection, candidate.id, latest, seen=len(own))


def undoing_rows(decisions: Iterable[Decision], sheet: Sequence[SheetRow]) -> Iterator[SheetRow]:
    """A row for each answer that was once decided, and that `sheet` now leaves undecided."""
    filled = (row for row in sheet if row.get("points") or row.get("read_as"))
    decided = {(row["student"], row["question"], row["part"]) for row in filled}
    for key in _by_answer(decisions):
        if key not in decided:
            yield dict(zip(("student", "question", "part"), key, strict=True), points="undo")


def _by_answer(decisions: Iterable[Decision]) -> dict[DecisionKey, list[Decision]]:
    grouped = defaultdict(list)
    for decision in decisions:
        grouped[decision.key].append(decision)
    return grouped
