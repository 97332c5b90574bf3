"""The answers that a person must look at, sorted into one queue for each part."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from examsmith.web.codes import digest
from examsmith.web.store.answers import Saved
from examsmith.web.store.work import Work
from grader.answers.scripts import PartKey
from grader.decisions.decision import Decision
from grader.decisions.rulings import NO_RULING, Ruling
from grader.homework.counting import MarkedSubmission
from grader.homework.marking import GradedHomework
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
    submission: MarkedSubmission | None = None
    """In a homework, the one that it is from."""

    @property
    def name(self) -> str:
        """In addresses. That of a homework's stays with its submission, whatever comes later."""
        return f"{self.mark.label}-{self.submission.number}" if self.submission else self.mark.label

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
    # Undoing brings an old revision back. A paper's id is often its student's, so must not show.
    seen = digest(saved.text, saved.picture or "", paper)[:16]
    return f"{saved.revision} {len(history)} {seen}"


def items_of(work: Work, graded: Graded) -> Iterator[MarkingItem]:
    """One for each part. In a homework it is the next that needs a marker, or else what counts."""
    if isinstance(graded, GradedHomework):
        for question in graded.questions:
            for position in range(len(question.marks)):
                yield item_in(work, question.waiting_on(position) or question.best, position)
        return
    for mark in graded.marks:
        yield _item(work, mark, graded.rulings.get(mark[:2], NO_RULING))


def item_in(work: Work, submission: MarkedSubmission, position: int) -> MarkingItem:
    mark = submission.marks[position]
    item = _item(in_view(work, submission), mark, submission.rulings.get(mark.part, NO_RULING))
    return replace(item, submission=submission)


def in_view(work: Work, submission: MarkedSubmission | None) -> Work:
    """A homework's, as a marker who has that submission before them sees it."""
    if submission is None:
        return work
    answers = {mark.label: Saved(mark.answer) for mark in submission.marks}
    seen = {mark[:2]: submission.answers[mark.part] for mark in submission.marks}
    return replace(work, answers=answers, in_view=seen)


def _item(work: Work, mark: Mark, ruling: Ruling) -> MarkingItem:
    attempt, saved, history = work.attempt, work.saved(mark.label), work.decisions_on(mark[:2])
    return MarkingItem(attempt.id, attempt.paper, mark, saved, history, ruling, attempt.pages)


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
