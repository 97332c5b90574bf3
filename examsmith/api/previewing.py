"""Previewing a question or an exam, once or each time that its files change."""

import time
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar, NamedTuple

from generator.errors import InputError, Place
from generator.exams.loading import exam_of, gather_exam, load_exam
from generator.files.atomic import whole_file
from generator.files.ownership import holds, is_our_pdf, is_paper_page, require_own_file
from generator.templates.bank import Banks
from generator.variants.chosen import choose_variant

_POLL_SECONDS = 0.4
_PAGES = (".html", ".htm")


class Written(NamedTuple):
    warnings: Sequence[str]
    summary: str


@dataclass(frozen=True)
class Preview(ABC):
    subject: ClassVar[str]
    out: Path
    seed: str

    def __post_init__(self) -> None:
        if self.out.suffix.lower() not in (".pdf", *_PAGES):
            raise InputError("Name a file that ends in .pdf or .html.", Place(str(self.out)))
        require_own_file(self.out, _is_preview)

    @property
    def is_page(self) -> bool:
        return self.out.suffix.lower() in _PAGES

    @abstractmethod
    def write(self, *, reloads: bool = False) -> Written: ...

    def write_faults(self, error: InputError) -> None:
        """A page shows the faults, and goes on reloading. A PDF stays as it last was."""
        if self.is_page:
            from generator.pages.preview import write_faults_page

            write_faults_page(self.out, self.subject, error.faults, self._caption())

    def edits(self) -> Iterator[None]:
        """Yields at once, and then whenever a file that the preview is made from changes."""
        seen: object = None
        while True:
            try:
                now = self._sources()
            except (InputError, OSError) as error:  # An editor may be halfway through saving.
                now = str(error)
            if now != seen:
                seen = now
                yield
            time.sleep(_POLL_SECONDS)

    @abstractmethod
    def _sources(self) -> object:
        """What its files hold now."""

    @abstractmethod
    def _caption(self) -> str: ...


@dataclass(frozen=True)
class QuestionPreview(Preview):
    subject = "question"
    question: str
    banks: Banks
    original: bool
    settings: Mapping[str, str]

    def write(self, *, reloads: bool = False) -> Written:
        files = self.banks.gather(self.question)
        exam = exam_of([files], "Preview", self.seed)
        variant, warnings = choose_variant(
            exam.templates[files.id], self.seed, original=self.original, settings=self.settings
        )
        if self.is_page:
            from generator.pages.preview import write_preview_page

            write_preview_page(self.out, variant, self._caption(), reloads=reloads)
        else:
            from generator.pdf.preview import write_preview

            with whole_file(self.out) as draft:
                write_preview(draft, exam, variant, self._caption())
        return Written(warnings, f"Open {self.out} for the question and its solution.")

    def _sources(self) -> object:
        return self.banks.gather(self.question)

    def _caption(self) -> str:
        source = "the original values" if self.original else f"seed {self.seed}"
        chosen = (f"{name} = {value}" for name, value in self.settings.items())
        return ", ".join((Path(self.question).stem, source, *chosen))


@dataclass(frozen=True)
class ExamPreview(Preview):
    subject = "exam"
    exam: Path
    banks: Sequence[Path]

    def write(self, *, reloads: bool = False) -> Written:
        from generator.building.sample_paper import SamplePaper, describe_length
        from generator.checks.before_build import check_before_build

        exam = load_exam(self.exam, self.seed, self.banks)
        cautions = check_before_build(exam, with_pdfs=True)
        sample = SamplePaper(exam, self.seed)
        length = describe_length(sample.page_counts())
        if self.is_page:
            sample.write_web_page(self.out, reloads=reloads)
        else:
            sample.write_pdf(self.out)
        shown = "a sample paper" if self.is_page else "a sample paper and its solution"
        return Written([*cautions, *sample.notices()], f"{length} Open {self.out} for {shown}.")

    def _sources(self) -> object:
        files, faults = gather_exam(self.exam, self.seed, self.banks)
        return files, faults.faults

    def _caption(self) -> str:
        return self.exam.name


def _is_preview(path: Path) -> bool:
    if path.suffix.lower() in _PAGES:
        # A style that only a page of questions has.
        return holds(path, b"\n.under p {") and not is_paper_page(path)
    return is_our_pdf(path) and ("preview" in path.name or not _is_in_built_exam(path))


def _is_in_built_exam(path: Path) -> bool:
    from generator.built.record import is_built

    return any(map(is_built, path.resolve().parents[:2]))
