"""The answers that a person must look at, sorted into one queue for each part."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from examsmith.web.codes import digest
from examsmith.web.store.answers import Saved
from examsmith.web.store.work import Work
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision
from grader.decisions.rulings import NO_RULING, Ruling
from grader.judging.marks import Mark, Verdict
from grader.results.model import Graded


@dataclass(frozen=True)
class MarkingItem:
    """One student's answer to one part. It knows no name."""

    attempt: int
    paper: str
    mark: Mark
    saved: Saved
    history: Sequence[Decision]
    ruling: Ruling
    pages: str | None
    """The listing of their scanned pages."""

    @property
    def decision(self) -> Decision | None:
        return self.ruling.decision

    @property
    def place(self) -> PartKey:
        return self.mark.question, self.mark.part

    @property
    def state(self) -> str:
        """Changes whenever the answer or a decision does. A form sends back the one it showed."""
        return state_of(self.saved, self.history, self.paper)


def state_of(saved: Saved, history: Sequence[Decision], paper: str) -> str:
    seen = digest(saved.text, saved.picture or "")[:16]  # Undoing brings an old revision back.
    return f"{saved.revision} {len(history)} {paper} {seen}"


def items_of(work: Work, graded: Graded) -> Iterator[MarkingItem]:
    for mark in graded.marks:
        attempt, saved = work.attempt, work.saved(mark.label)
        history, ruling = work.decisions_on(mark[:2]), graded.rulings.get(mark[:2], NO_RULING)
        yield MarkingItem(attempt.id, attempt.paper, mark, saved, history, ruling, attempt.pages)


def queues(works: Sequence[Work], students: Sequence[Graded]) -> dict[PartKey, list[MarkingItem]]:
    """Every answer, less those that wait on which paper was sat."""
    by_part = defaultdict(list)
    for work, graded in zip(works, students, strict=True):
        for item in items_of(work, graded):
            if not (graded.paper_doubt and item.mark.verdict == Verdict.REVIEW):
                by_part[item.mark.question, item.mark.part].append(item)
    return by_part


def in_markers_order(items: Sequence[MarkingItem], marker: int) -> list[MarkingItem]:
    """Shuffled, which hides the roster's order."""
    return sorted(items, key=lambda item: digest(str(marker), str(item.attempt)))


def comments_on(items: Sequence[MarkingItem]) -> list[str]:
    """Those that students see now, commonest first. One that was corrected is offered no more."""
    decisions = (item.decision for item in items)
    counts = Counter(d.why for d in decisions if d and d.why and d.points is not None)
    return sorted(counts, key=lambda comment: (-counts[comment], comment))
