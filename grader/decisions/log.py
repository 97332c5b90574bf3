"""The log of an exam's decisions. It is only added to, so two copies can always be merged."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from generator.files.atomic import sole_writer
from generator.files.journal import extend_journal, read_journal
from generator.files.records import checked
from grader.decisions.decision import Decision, DecisionKey, short_digest

FILE = "decisions.jsonl"
"""It lies in the built exam, so decisions outlive any one results folder."""

LogEntry = Mapping[str, Any]
"""A decision's fields as they are stored."""


class DecisionLog(ABC):
    def read(self) -> list[Decision]:
        """The decisions on each answer are in the order that they came in."""
        return from_entries(self._entries())

    def add(self, decisions: Iterable[Decision]) -> None:
        """What the log holds already is left out."""
        if fresh := unknown(decisions, self.read()):
            self._append(fresh)

    @abstractmethod
    def _entries(self) -> Iterable[LogEntry]: ...

    @abstractmethod
    def _append(self, fresh: Sequence[Decision]) -> None: ...


class FileLog(DecisionLog):
    def __init__(self, built: Path) -> None:
        self._path = built / FILE

    def _entries(self) -> Iterable[LogEntry]:
        return read_journal(self._path, _checked)

    def _append(self, fresh: Sequence[Decision]) -> None:
        with sole_writer(self._path.parent):
            extend_journal(self._path, fresh)


def from_entries(entries: Iterable[LogEntry]) -> list[Decision]:
    """Raises `Damage` if one is no decision."""
    return merged(checked(entry, Decision) for entry in with_ids(entries))


def merged(decisions: Iterable[Decision]) -> list[Decision]:
    """Each decision once. Two logs of format 1 may each know part of what one supersedes."""
    by_id: dict[str, Decision] = {}
    for decision in decisions:
        first = by_id.setdefault(decision.id, decision)
        if more := [other for other in decision.supersedes if other not in first.supersedes]:
            by_id[decision.id] = replace(first, supersedes=(*first.supersedes, *more))
    return list(by_id.values())


def unknown(decisions: Iterable[Decision], history: Iterable[Decision]) -> list[Decision]:
    known = {decision.id: set(decision.supersedes) for decision in history}
    return [d for d in decisions if d.id not in known or not known[d.id].issuperset(d.supersedes)]


def by_answer(decisions: Iterable[Decision]) -> defaultdict[DecisionKey, list[Decision]]:
    grouped = defaultdict(list)
    for decision in decisions:
        grouped[decision.key].append(decision)
    return grouped


def released_item(basis: int | None) -> str:
    """Format 1 knew a row only by how many decisions there had been on its answer."""
    return "" if basis is None else f"after {basis}"


def _checked(entry: LogEntry) -> LogEntry:
    from_entries([entry])
    return entry


def with_ids(entries: Iterable[LogEntry]) -> Iterator[LogEntry]:
    """In format 1 each decision replaced the one before it, and had no id.

    A site and a file each kept copies of the other's decisions, with times of their own. So an id
    rests only on what both had.
    """
    previous: dict[tuple[str, ...], str] = {}
    alike: Counter[str] = Counter()
    for entry in entries:
        if not entry.get("id"):
            old = checked(
                {name: value for name, value in entry.items() if value is not None}, Decision
            )
            key = old.key
            facts = ascii((key, (old.by, old.read_as), old.points))
            alike[facts] += 1
            entry = {
                **entry,
                "id": short_digest((facts, alike[facts]), 10),
                "supersedes": (previous[key],) if key in previous else (),
                "item": released_item(entry.get("basis")),
            }
            previous[key] = entry["id"]
        yield entry
