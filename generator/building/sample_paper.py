"""An exam's sample paper, for a made-up student, and the length of its papers."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.building.printing import PdfMaker
from generator.counting import counted
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import PaperId, draw_paper, printed_statements
from generator.exams.people import Person
from generator.files.atomic import whole_file
from generator.pdf.engine.file import Page, write_pdf
from generator.pdf.paper import paper_pages
from generator.pdf.solution import solution_pages
from generator.variants.draw import SINGLE_PAPER

DRAWS = 12
"""How many papers are laid out to see whether their lengths differ."""

_ID = "000000"


class SamplePaper:
    """Its numbers are drawn under an id that no paper has, so no seed gives a real paper's."""

    def __init__(self, exam: Exam, seed: str) -> None:
        self._exam, self._seed = exam, seed
        self._student = Person(_ID, exam.locale.say("paper.sample-student"))
        drawn = draw_paper(exam, PaperId(SINGLE_PAPER, "student"), seed=seed)
        self._paper = replace(drawn, identity=PaperId(_ID, "student", _ID))
        self._statements = printed_statements(exam, drawn)

    def write_pdf(self, path: Path) -> None:
        """The paper, and then its worked solution."""
        exam, paper = self._exam, self._paper
        owner = whose(paper.identity, self._student, exam.locale)
        pages = [*self._pages(), *solution_pages(exam, paper, self._statements, owner)]
        with whole_file(path) as draft:
            write_pdf(draft, exam.spec.title, pages, exam.locale.language)

    def write_web_page(self, path: Path, *, reloads: bool) -> None:
        from generator.pages.paper import write_paper_page

        write_paper_page(
            path,
            self._exam,
            self._paper.identity,
            self._student,
            self._statements,
            is_preview=True,
            reloads=reloads,
        )

    def notices(self) -> list[str]:
        """Those that a build would give of the printing, whoever its students."""
        return PdfMaker(self._exam, {}, Path(), Path(), {}).notices(papers=())

    def page_counts(self) -> list[int]:
        """This paper's, and then those of other draws."""
        others = (SamplePaper(self._exam, f"{self._seed} {n}") for n in range(1, DRAWS))
        return [len(sample._pages()) for sample in (self, *others)]

    def _pages(self) -> list[Page]:
        return paper_pages(self._exam, self._paper, self._student, self._statements, None).pages


def describe_length(page_counts: Sequence[int]) -> str:
    def span(low: int, high: int, noun: str) -> str:
        return counted(high, noun) if low == high else f"{low} to {counted(high, noun)}"

    least, most = min(page_counts), max(page_counts)
    sheets = span((least + 1) // 2, (most + 1) // 2, "sheet")
    length = f"A student gets {span(least, most, 'page')}: {sheets}, printed on both sides."
    if least == most:
        return length
    return f"{length} That is the range in {len(page_counts)} draws; this one has {page_counts[0]}."
