"""The files that gather many papers: the print files, the sign-in lists and the key."""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import IO

from generator.building.print_runs import PrintRun, print_runs
from generator.building.spool import Spool
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.frozen import frozen
from generator.pdf.design import PageDesign, blank_page
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.file import Page, write_pdf
from generator.pdf.key import key_pages
from generator.pdf.paper import PaperPages
from generator.pdf.sign_in import sign_in_pages


@frozen
class Printed:
    """What a worker hands back of one paper. It stays pickled until it is needed."""

    pages: bytes
    page_count: int
    key: bytes
    key_heights: tuple[float, ...]
    map_lines: Sequence[str]

    @staticmethod
    def of(paper: PaperPages, key: Sequence[Box], map_lines: Sequence[str]) -> "Printed":
        heights = tuple(box.height for box in key)
        pages = pickle.dumps((paper.pages, paper.filler))
        return Printed(pages, len(paper.pages), pickle.dumps(key), heights, map_lines)


class PrintRoom:
    def __init__(self, exam: Exam, people: Mapping[str, Person], scratch: IO[bytes]) -> None:
        self._exam = exam
        self._people = people
        self._pages: Spool[tuple[list[Page], Page | None]] = Spool(scratch)
        self._keys: Spool[list[Box]] = Spool(scratch)
        self._page_counts: dict[PaperId, int] = {}
        self._key_heights: list[float] = []

    def add(self, paper: PaperId, printed: Printed) -> None:
        self._pages.put(paper.id, printed.pages)
        self._keys.put(paper.id, printed.key)
        self._page_counts[paper] = printed.page_count
        self._key_heights += printed.key_heights

    def write(self, folder: Path) -> None:
        title, papers = self._exam.spec.title, list(self._page_counts)
        write_pdf(folder / "print.pdf", title, self._duplex(papers))
        blocks = (block for paper in papers for block in self._keys.get(paper.id))
        write_pdf(
            folder / "key.pdf", f"{title}: key", key_pages(self._exam, self._key_heights, blocks)
        )
        for run in print_runs(self._people, papers):
            (folder / "print").mkdir(exist_ok=True)
            self._write_run(folder / "print", run)

    def _write_run(self, folder: Path, run: PrintRun) -> None:
        title = f"{self._exam.spec.title}: {run.title}"
        for name, papers in run.paper_files.items():
            longest = max(self._page_counts[paper] for paper in papers)
            write_pdf(folder / name, title, self._duplex(papers, longest))
        write_pdf(
            folder / run.sign_in_file,
            title,
            sign_in_pages(self._exam, run.heading(self._exam.locale), run.seats, run.unassigned),
        )

    def _duplex(self, papers: Sequence[PaperId], least_pages: int = 0) -> Iterator[Page]:
        design = PageDesign.of(self._exam)
        for paper in papers:
            pages, filler = self._pages.get(paper.id)
            length = max(len(pages), least_pages)
            yield from pages
            if padding := length + length % 2 - len(pages):
                owner = whose(paper, paper.sitter(self._people), design.locale)
                yield from [filler or blank_page(design, owner)] * padding
