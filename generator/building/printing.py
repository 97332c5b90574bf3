"""The PDFs of one paper in a build. A build with `--no-pdf` never imports this."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from generator.building.page_maps import map_line
from generator.building.print_room import Printed
from generator.building.print_runs import large_print_file
from generator.exams.cover import whose
from generator.exams.exam import Exam
from generator.exams.papers import Paper, PaperId, printed_statements
from generator.exams.people import Person
from generator.files.names import file_stem
from generator.frozen import frozen
from generator.pdf.attachments import attachment_notices
from generator.pdf.engine.file import write_pdf
from generator.pdf.engine.shaping import unprintable
from generator.pdf.key import key_blocks
from generator.pdf.paper import paper_pages
from generator.pdf.solution import solution_title, staged_solution
from generator.stages import Staged


@frozen
class PdfMaker:
    exam: Exam
    people: Mapping[str, Person]
    draft: Path
    out: Path
    """A file that is here already, for a paper that was made before, is left as it is."""
    large_print: Mapping[str, Sequence[Person]]
    """By version, those who need a large-print copy of it."""
    has_make_up: bool = False

    @staticmethod
    def ready(
        exam: Exam, people: Mapping[str, Person], papers: Sequence[PaperId], draft: Path, out: Path
    ) -> "PdfMaker":
        versions = [paper.id for paper in papers if paper.kind == "version" and not paper.sitting]
        readers = [person for person in people.values() if person.font_size]
        dealt = {v: readers[i :: len(versions)] for i, v in enumerate(versions[: len(readers)])}
        for folder in ("papers", "solutions", *(["print"] if dealt else [])):
            (draft / folder).mkdir()
        return PdfMaker(exam, people, draft, out, dealt, any(paper.sitting for paper in papers))

    def print(self, paper: Paper, *, is_new: bool) -> Staged[Printed]:
        exam, person = self.exam, paper.identity.sitter(self.people)
        title, font_size = exam.spec.title, person.font_size if person else None
        statements = printed_statements(exam, paper)
        yield
        printed = paper_pages(exam, paper, person, statements, font_size)
        yield
        name, language = f"{file_stem(paper.id)}.pdf", exam.locale.language
        if is_new or not (self.out / "papers" / name).exists():
            write_pdf(self.draft / "papers" / name, title, printed.pages, language)
        yield
        if is_new or not (self.out / "solutions" / name).exists():
            owner = whose(paper.identity, person, exam.locale)
            solution = yield from staged_solution(exam, paper, statements, owner, font_size)
            yield
            write_pdf(
                self.draft / "solutions" / name,
                solution_title(exam.locale, title),
                solution,
                language,
            )
        yield
        maps = [printed.map]
        for reader in self.large_print.get(paper.id, ()):
            copy = paper_pages(exam, paper, None, statements, reader.font_size)
            write_pdf(self.draft / large_print_file(reader), title, copy.pages, language)
            maps.append(copy.map)
        key = key_blocks(exam, paper, person, has_make_up=self.has_make_up)
        return Printed.of(printed, key, [map_line(paper.id, each) for each in maps if each])

    def notices(self, papers: Sequence[PaperId]) -> list[str]:
        spec, sitters = self.exam.spec, (paper.sitter(self.people) for paper in papers)
        cover = [spec.title, spec.course, self.exam.date, spec.institution, spec.footer]
        cover += [spec.instructions, spec.rules or ""]
        phrases = self.exam.locale.own_phrases.values()
        texts = {
            "The exam's cover": "".join(cover),
            "The catalogue": "".join(form for phrase in phrases for form in phrase.forms),
            **{f"The name or id of student {p.id} ({p.name})": p.id + p.name for p in sitters if p},
        }
        return [
            *attachment_notices(self.exam),
            *(
                f"{what} has letters that cannot be printed ({letters}), so they appear as boxes. "
                "Install a font that has them, such as one of the Noto family, or list its file "
                "under 'fonts' in the exam."
                for what, text in texts.items()
                if not text.isascii() and (letters := unprintable(text, self.exam.files.fonts))
            ),
            *(
                f"Student {reader.id} needs large print, which is in {large_print_file(reader)}."
                for readers in self.large_print.values()
                for reader in readers
            ),
        ]
