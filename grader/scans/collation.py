"""From each student's pages to the rows of an answers file, and the problems met on the way."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.scans.pages import ScannedPage, Sheets
from grader.scans.store import ScanFiles


class AnswerRow(NamedTuple):
    student: str
    paper: str
    label: str
    answer: str = ""
    review: str = ""
    picture: str = ""
    reading: str = ""
    """This and the rest are as `reading_cells` gives them."""
    reading_doubt: str = ""
    reading_rivals: str = ""
    reading_certain: str = ""


class Problem(NamedTuple):
    problem: str
    """Its kind, such as `missing` or `double`."""
    student: str
    where: str
    detail: str


@dataclass(frozen=True)
class Collation:
    rows: list[AnswerRow] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def collate(
    sheets: Sheets, owned: Mapping[str, Sequence[ScannedPage]], outputs: ScanFiles
) -> Collation:
    collation = Collation()
    for student in dict.fromkeys((*sheets.built.people, *sorted(owned))):
        papers = _papers_sat(owned.get(student, ()))
        if not papers:
            detail = "No page has been scanned. If they were not absent, scan their answer sheet."
            collation.problems.append(Problem("missing", student, "", detail))
        elif len(papers) > 1:
            detail = f"They have answers on {' and '.join(papers)}. Delete the rows of one."
            collation.problems.append(Problem("two papers", student, "", detail))
        for pages in papers.values():
            _add_paper(collation, student, pages, sheets, outputs)
    return collation


def _papers_sat(pages: Sequence[ScannedPage]) -> dict[str, list[ScannedPage]]:
    """Someone who sat a spare or a make-up may have had their unused paper scanned too."""
    papers = defaultdict(list)
    for page in pages:
        papers[page.paper].append(page)
    used = {paper: own for paper, own in papers.items() if not all(p.is_blank for p in own)}
    return used or dict(list(papers.items())[:1])


def _add_paper(
    collation: Collation,
    student: str,
    pages: Sequence[ScannedPage],
    sheets: Sheets,
    outputs: ScanFiles,
) -> None:
    paper = sheets.built.paper(pages[0].paper)
    layout = sheets.layout(paper, pages[0].code)
    unscanned: dict[str, str] = {}
    for number, fields in enumerate(layout.pages, start=1):
        scans = [page for page in pages if page.code.page == number]
        name = f"Answer sheet {number} of {len(layout.pages)}"
        labels = [label for label, *_ in fields if label]
        if not labels:  # In the first layout's largest print, the instructions fill a page.
            continue
        if not scans:
            detail = f"{name} has not been scanned."
            collation.problems.append(Problem("missing", student, "", detail))
            unscanned |= dict.fromkeys(labels, detail)
        elif len(scans) > 1:
            where = "; ".join(str(page.source) for page in scans)
            detail = f"{name} was scanned {len(scans)} times. Answers that differ go to review."
            collation.problems.append(Problem("double", student, where, detail))
    if blank := sorted(
        {p.code.page for p in pages} - {p.code.page for p in pages if not p.is_blank}
    ):
        numbers = ", ".join(map(str, blank))
        detail = (
            f"Nothing shows on answer sheet {numbers}. If the paper has pencil, scan it in grey."
        )
        collation.problems.append(Problem("blank", student, "", detail))
    for label in sheets.built.labels[paper.id]:
        scans = [page for page in pages if label in page.answers]
        lost = AnswerRow(
            student, paper.id, label, review=unscanned.get(label, "It is not scanned.")
        )
        collation.rows.append(_merged(student, label, scans, outputs) if scans else lost)


def _merged(
    student: str, label: str, scans: Sequence[ScannedPage], outputs: ScanFiles
) -> AnswerRow:
    """A sure answer replaces a doubt. A blank does not, since a pale scan can lose pencil."""
    sure = dict.fromkeys(s.answers[label].text for s in scans if not s.answers[label].doubt)
    marked = [scan for scan in scans if not scan.answers[label].is_blank] or scans
    best = next((scan for scan in marked if scan.answers[label].text), marked[-1])
    answer, review = best.answers[label]
    if len(sure) > 1:
        readings = " and ".join(f"'{text}'" if text else "blank" for text in sure)
        answer, review = "", f"The page was scanned more than once, and reads as {readings}."
    return AnswerRow(student, best.paper, label, answer, review, outputs.picture(best, label))
