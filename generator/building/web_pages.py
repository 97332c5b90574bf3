"""The papers of a build as web pages, each beside its PDF."""

from collections.abc import Mapping
from pathlib import Path

from generator.built.record import BuiltExam, read_paper
from generator.exams.exam import Exam
from generator.exams.papers import Paper, printed_statements
from generator.exams.people import Person
from generator.files.atomic import whole_folder
from generator.files.names import file_stem
from generator.files.ownership import files_in, is_paper_page, require_own
from generator.frozen import frozen
from generator.parallel import Progress, map_in_order


@frozen
class WebPageMaker:
    exam: Exam
    people: Mapping[str, Person]
    draft: Path
    out: Path
    """A page that is here already, for a paper that was made before, is left as it is."""

    def write(self, paper: Paper, *, is_new: bool) -> None:
        from generator.pages.paper import write_paper_page

        name = f"papers/{file_stem(paper.id)}.html"
        if is_new or not is_paper_page(self.out / name):
            statements = printed_statements(self.exam, paper)
            person = paper.identity.sitter(self.people)
            write_paper_page(self.draft / name, self.exam, paper.identity, person, statements)

    def require_room(self) -> None:
        pages = (name for name in files_in(self.draft) if name.endswith(".html"))
        require_own(self.out, pages, is_paper_page)


def has_web_pages(folder: Path) -> bool:
    return any(map(is_paper_page, folder.glob("papers/*.html")))


def add_web_pages(built: BuiltExam, *, jobs: int, progress: Progress) -> None:
    """Write the pages that a built exam lacks, and touch no other file."""
    with whole_folder(built.folder) as draft:
        maker = WebPageMaker(built.exam, built.people, draft, built.folder)
        lines = list(built.lines.values())
        list(map_in_order(_add, maker, lines, jobs=jobs, task="Making pages", progress=progress))
        maker.require_room()


def _add(maker: WebPageMaker, line: str) -> None:
    maker.write(read_paper(maker.exam, line), is_new=False)
