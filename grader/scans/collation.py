"""From each student's pages to the rows of an answers file, and the problems met on the way."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.answers.machine_reading import MachineReading
from grader.answers.reading_cells import reading_cells
from grader.answers.script_pages import ScriptPage, ScriptPages
from grader.scans.fields import MAYBE_LOST, OUT_OF_VIEW
from grader.scans.handwriting.lost_ink import other_doubt, wants_grey
from grader.scans.owners import Owners
from grader.scans.scanned import ScannedPage
from grader.scans.sheets import Sheets
from grader.scans.store import ScanFiles

_IN_ITS_ROOM = "The place for the answer is empty, but something is written outside it."
_ON_ANOTHER_PAGE = "The place for the answer is empty, but it may be on another of their pages."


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


class _Expected(NamedTuple):
    place: tuple[bool, int]
    name: str
    labels: list[str]


def collate(sheets: Sheets, owners: Owners, scripts: ScriptPages, outputs: ScanFiles) -> Collation:
    collation, owned = Collation(), owners.pages
    for student in dict.fromkeys((*sheets.built.people, *sorted(owned))):
        papers = papers_sat(owned.get(student, ()))
        if not papers:
            detail = "No page has been scanned. If they were not absent, scan their pages."
            if student in owners.extra and (own := sheets.built.own_papers.get(student)):
                detail = "Only loose pages or extra sheets of theirs have been scanned."
                labels = sheets.built.labels[own]
                collation.rows.extend(AnswerRow(student, own, n, review=detail) for n in labels)
            collation.problems.append(Problem("missing", student, "", detail))
        elif len(papers) > 1:
            detail = f"They have answers on {' and '.join(papers)}. Delete the rows of one."
            collation.problems.append(Problem("two papers", student, "", detail))
        for pages in papers.values():
            _add_paper(collation, student, pages, scripts.get(student, ()), sheets, outputs)
    return collation


def papers_sat(pages: Sequence[ScannedPage]) -> dict[str, list[ScannedPage]]:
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
    script: Sequence[ScriptPage],
    sheets: Sheets,
    outputs: ScanFiles,
) -> None:
    paper = pages[0].paper
    unscanned: dict[str, str] = {}
    for place, name, labels in _expected(pages, sheets):
        scans = [page for page in pages if page.code.place == place]
        if not scans:
            detail = f"{name} has not been scanned."
            collation.problems.append(Problem("missing", student, "", detail))
            unscanned |= dict.fromkeys(labels, detail)
        elif len(scans) > 1:
            where = "; ".join(str(page.source) for page in scans)
            detail = f"{name} was scanned {len(scans)} times. Answers that differ go to review."
            collation.problems.append(Problem("double", student, where, detail))
    if what := _blank(pages):
        detail = f"Nothing shows on {what}. If the paper has pencil, scan it in grey."
        collation.problems.append(Problem("blank", student, "", detail))
    for label in sheets.built.labels[paper]:
        scans = [page for page in pages if label in page.answers]
        lost = AnswerRow(student, paper, label, review=unscanned.get(label, "It is not scanned."))
        row = _merged(student, label, scans, outputs) if scans else lost
        if not (row.answer or row.review):
            row = row._replace(review=unscanned.get(label) or _elsewhere(label, pages, script))
        collation.rows.append(row)


def _elsewhere(label: str, pages: Sequence[ScannedPage], script: Sequence[ScriptPage]) -> str:
    """Why a person must look, though the place for the answer is empty."""
    if any(label in page.worked for page in pages):
        return _IN_ITS_ROOM
    further = (page for page in script if page.number is None or page.is_stray)
    return _ON_ANOTHER_PAGE if any(int(label[:-1]) in page.questions for page in further) else ""


def _expected(pages: Sequence[ScannedPage], sheets: Sheets) -> Iterator[_Expected]:
    """The pages of a paper that have answers, or room to work.

    Question pages count only if one has come: often just the answer sheets are scanned.
    """
    paper = pages[0].paper
    if code := next((page.code for page in pages if not page.code.is_answer_sheet), None):
        maps = sheets.paper_map(paper, code).pages
        # The blank page before a torn-off sheet may well come with it.
        has_any = any(p.view and p.view.working for p in pages)
        for number, places in enumerate(maps):
            if places.boxes or (places.working and has_any):
                questions = ", ".join(map(str, places.questions))
                name = f"Page {number} (question {questions})"
                yield _Expected((False, number), name, list(places.boxes or places.working))
    if code := next((page.code for page in pages if page.code.is_answer_sheet), None):
        layout = sheets.layout(sheets.built.paper(paper), code)
        for number, fields in enumerate(layout.pages, start=1):
            # In the first layout's largest print, the instructions fill a page.
            if labels := [label for label, *_ in fields if label]:
                name = f"Answer sheet {number} of {len(layout.pages)}"
                yield _Expected((True, number), name, labels)
    elif sheets.built.exam.spec.has_answer_sheet:
        yield _Expected((True, 1), "The answer sheet", list(sheets.built.labels[paper]))


def _blank(pages: Sequence[ScannedPage]) -> str:
    """What is oddly empty. One question page is not: many a student leaves a question out."""
    if not (sheet := [page for page in pages if page.code.is_answer_sheet]):
        return "any of their pages" if all(page.is_blank for page in pages) else ""
    blank = {p.code.page for p in sheet} - {p.code.page for p in sheet if not p.is_blank}
    return f"answer sheet {', '.join(map(str, sorted(blank)))}" if blank else ""


def _merged(
    student: str, label: str, scans: Sequence[ScannedPage], outputs: ScanFiles
) -> AnswerRow:
    """A sure answer replaces a doubt. A blank does not, since a pale scan can lose pencil."""
    sure = dict.fromkeys(s.answers[label].text for s in scans if not s.answers[label].doubt)
    marked = [scan for scan in scans if not scan.answers[label].is_blank] or scans
    read = [scan for scan in marked if label in scan.readings]
    read = [scan for scan in read if not wants_grey(scan.readings[label])] or read
    best = next((scan for scan in marked if scan.answers[label].text), (read or marked)[-1])
    answer, review = best.answers[label]
    if len(sure) > 1:
        readings = " and ".join(f"'{text}'" if text else "blank" for text in sure)
        answer, review = "", f"The page was scanned more than once, and reads as {readings}."
    elif not answer and not review and all(scan.loses_ink for scan in scans):
        review = MAYBE_LOST
    reading = reading_cells(_agreed(label, best, scans))
    picture = outputs.picture(best.picture(label))
    return AnswerRow(student, best.paper, label, answer, review, picture, *reading)


def _agreed(label: str, best: ScannedPage, scans: Sequence[ScannedPage]) -> MachineReading | None:
    """The best scan's reading, with the doubts that the others cast on it."""
    if (reading := best.readings.get(label)) is None:
        return None
    for scan in scans:
        if scan.id == best.id or scan.answers[label].doubt == OUT_OF_VIEW:
            continue
        other = scan.readings.get(label, MachineReading(""))
        differs = "The page was scanned more than once, and the scans do not read alike."
        doubt = reading.doubt or (other_doubt(other) if other.text == reading.text else differs)
        rivals = dict.fromkeys((*reading.rivals, other.text or reading.text, *other.rivals))
        others = tuple(text for text in rivals if text != reading.text)
        is_certain = reading.is_certain and (other.is_certain or wants_grey(other)) and not doubt
        reading = MachineReading(reading.text, doubt, others, is_certain)
    return reading
