"""What a built exam has printed: its papers by their codes, and where things stand on them."""

from collections.abc import Iterator
from functools import cached_property

from generator.building.page_maps import PAGE_MAPS, RecordedMaps
from generator.built.record import BuiltExam, read_paper
from generator.caching import cached_on_owner
from generator.errors import InputError
from generator.exams.papers import Paper, printed_statements
from generator.pdf.answer_sheet.code import EXTRA_SHEET, SheetCode, exam_tag, paper_tag
from generator.pdf.answer_sheet.extra_sheets import BACK, FRONT, extra_side
from generator.pdf.answer_sheet.layout import Layout, lay_out_sheet
from generator.pdf.answer_sheet.page_map import PageMap, PaperMap
from generator.pdf.engine.file import Page
from generator.pdf.paper import PaperPages, paper_pages


class Sheets:
    def __init__(self, built: BuiltExam) -> None:
        self.built = built
        self._recorded = RecordedMaps(built.folder)
        self._last_printed: tuple[tuple[str, str], list[Page]] = ("", ""), []
        """A paper's pages mostly come together."""

    @cached_property
    def _by_tag(self) -> dict[str, str]:
        return {paper_tag(paper): paper for paper in self.built.identities}

    def paper(self, code: SheetCode) -> Paper | None:
        """None if the code is from another exam, or another build of this one."""
        if code.paper not in self._by_tag:
            return None
        paper = self.built.paper(self._by_tag[code.paper])
        return paper if exam_tag(self.built.exam, paper) == code.exam else None

    def layout(self, paper: Paper, code: SheetCode) -> Layout:
        return lay_out_sheet(self.built.exam, paper, code.font_size, code.figures, code.layout)

    def pages_before_sheet(self, paper: str, code: SheetCode) -> int:
        """0 if that is not recorded."""
        maps = (m for m in self._recorded.of(paper) if round(m.font_size) == code.font_size)
        return next((len(each.pages) - 1 for each in maps), 0)

    def paper_map(self, paper: str, code: SheetCode) -> PaperMap:
        """The one that this question page was printed with."""
        for each in self._maps(paper):
            if each.tag == code.mark:
                return each
        raise InputError(
            f"This built exam does not know where the boxes of '{paper}' were printed. Scan with "
            f"the folder that the paper was printed from, which has that in {PAGE_MAPS}."
        )

    def page_map(self, paper: str, code: SheetCode) -> PageMap:
        if code.layout != EXTRA_SHEET:
            if code.page < len(pages := self.paper_map(paper, code).pages):
                return pages[code.page]
        elif code.page in (FRONT, BACK):
            return self._extra_side(code.page)
        raise InputError(f"The paper '{paper}' has no such page.")

    def as_printed(self, paper: str, code: SheetCode) -> Page | None:
        """A numbered question page. None if an upgrade or other fonts now lay it out otherwise."""
        if self._last_printed[0] != (paper, code.mark):
            fitting = (m.pages for m in self._laid_out(paper) if m.map and m.map.tag == code.mark)
            self._last_printed = (paper, code.mark), next(fitting, [])
        pages = self._last_printed[1]
        return pages[code.page - 1] if pages else None

    @cached_on_owner
    def _extra_side(self, side: int) -> PageMap:
        return extra_side(self.built.printed_exam, side).map

    def _maps(self, paper: str) -> Iterator[PaperMap]:
        yield from self._recorded.of(paper)
        # It may have been printed from a copy of this folder. The tag tells whether we agree.
        yield from (made.map for made in self._laid_out(paper) if made.map)

    def _laid_out(self, paper_id: str) -> Iterator[PaperPages]:
        """In each size that it may have been printed in."""
        exam, people = self.built.printed_exam, self.built.people
        paper = read_paper(exam, self.built.lines[paper_id])
        person = paper.identity.sitter(people)
        sizes = {person.font_size} if person else {None, *(p.font_size for p in people.values())}
        for size in sizes:
            yield paper_pages(exam, paper, person, printed_statements(exam, paper), size)
