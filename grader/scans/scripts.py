"""Putting each student's scanned pages in reading order, for markers and for handing back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from generator.built.record import BuiltExam
from generator.pdf.answer_sheet.page_map import FILLER
from grader.answers.script_pages import Area, ScriptPage, ScriptPages
from grader.scans.collation import papers_sat
from grader.scans.fields import FieldReading
from grader.scans.owners import Owners
from grader.scans.scanned import LoosePage, ScannedPage

_LOOSE_NAMES = (Area(0, 0, 1, 0.08), Area(0, 0.92, 1, 1))
"""Where people write their names, and where we print them, whichever way up the page is."""


def gather_scripts(built: BuiltExam, owners: Owners, questions: Mapping[str, int]) -> ScriptPages:
    """`questions` are those that a person has given pages to."""
    scripts = {}
    for student in dict.fromkeys((*owners.pages, *owners.extra)):
        papers, own = papers_sat(owners.pages.get(student, ())), built.own_papers.get(student)
        paper = built.paper_or_first(own if own in papers else next(iter(papers), own))
        pages = [view for scans in papers.values() for view in _in_order(scans, built)]
        extra = {page.id: page for page in owners.extra.get(student, ())}.values()
        for page in sorted(extra, key=lambda p: (isinstance(p, LoosePage), _number_of(p))):
            if view := _extra_view(page, paper):
                number = question_of(page, built, questions)
                pages.append(replace(view, questions=(number,) if number else _all(built)))
        scripts[student] = pages
    return {student: pages for student, pages in scripts.items() if pages}


def question_of(
    page: ScannedPage | LoosePage, built: BuiltExam, questions: Mapping[str, int]
) -> int | None:
    """Of an extra sheet or a loose page."""
    marked = page.marked_question.text if isinstance(page, ScannedPage) else ""
    number = questions.get(page.id) or int(marked or 0)
    is_only_one = built.exam.question_count == 1
    return 1 if is_only_one else number if number in _all(built) else None


def _all(built: BuiltExam) -> tuple[int, ...]:
    return tuple(range(1, built.exam.question_count + 1))


def _in_order(scans: Sequence[ScannedPage], built: BuiltExam) -> Iterator[ScriptPage]:
    """A rescan takes the place of the earlier one, unless it may be of another leaf."""
    kept: list[ScannedPage] = []
    for page in scans:
        if page.view and (page.code.page != FILLER or not page.is_blank):
            kept = [
                p for p in kept if p.code.place != page.code.place or not _is_rescan(page, p, built)
            ]
            kept.append(page)
    for page in sorted(kept, key=lambda p: (p.code.page == FILLER, p.code.place)):
        view = page.view
        assert view
        if page.has_working and not view.working:
            # Working on a blank page or the cover may be for any question.
            view = replace(view, questions=view.questions or _all(built), is_stray=True)
        yield view


def _is_rescan(page: ScannedPage, earlier: ScannedPage, built: BuiltExam) -> bool:
    """A page with its student's name was printed once, so it needs less proof than a version's."""
    if page.is_like(earlier):
        return True
    if page.code.page == FILLER or not built.identities[page.paper].owner:
        return False
    return page.has_working == earlier.has_working and not any(
        _differs(label, page, earlier) for label in page.answers
    )


def _differs(label: str, *pages: ScannedPage) -> bool:
    answers = [page.answers.get(label, FieldReading()) for page in pages]
    readings = filter(None, (page.readings.get(label) for page in pages))
    sure = {a.text for a in answers if not a.doubt} | {r.text for r in readings if not r.doubt}
    return len(sure) > 1 or len({answer.is_blank for answer in answers}) > 1


def _number_of(page: ScannedPage | LoosePage) -> tuple[str, int]:
    return (page.code.mark, page.code.page) if isinstance(page, ScannedPage) else ("", 0)


def _extra_view(page: ScannedPage | LoosePage, paper: str) -> ScriptPage | None:
    if isinstance(page, LoosePage):
        return ScriptPage(page.picture, paper, None, names=_LOOSE_NAMES)
    is_used = not page.is_blank or not page.marked_question.is_blank
    return replace(page.view, paper=paper) if page.view and is_used else None
