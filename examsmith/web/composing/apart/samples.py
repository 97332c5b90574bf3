"""A sample of a question or of a paper, whose numbers no student gets."""

import base64
import io
from dataclasses import dataclass
from pathlib import Path

from examsmith.api.checking import check
from examsmith.web.composing.apart.review import Obstacle, obstacles
from examsmith.web.composing.apart.survey import own_questions
from examsmith.web.pages import render
from generator.building.sample_paper import SamplePaper, describe_length
from generator.errors import Fault, Place
from generator.exams.loading import load_exam
from generator.language.locale import DEFAULT_LOCALE
from generator.templates.bank import Banks
from generator.templates.template import Template
from generator.variants.draw import draw_variant
from generator.variants.solution import work_out
from generator.variants.statement import state

_SEED = "sample"
_MOST_PICTURES = 12
_PIXELS_A_POINT = 1.2


@dataclass(frozen=True)
class WorkedQuestion:
    title: str
    html: str


@dataclass(frozen=True)
class Sample:
    length: str
    points: float
    pictures: list[str]
    """Of its first pages, as data links."""
    pages: int
    notices: list[str]


@dataclass(frozen=True)
class Findings:
    errors: list[Obstacle]
    warnings: list[Obstacle]


def work_question(template: Template, seed: str) -> WorkedQuestion:
    variant = draw_variant(template, seed)
    optional = {part.id for part in variant.question.parts if part.spec.optional}
    values = {"statement": state(variant), "solutions": work_out(variant), "optional": optional}
    return WorkedQuestion(
        template.spec.title, render("composing/worked.html", DEFAULT_LOCALE, values)
    )


def work_own_question(name: str, seed: str) -> WorkedQuestion | None:
    path = own_questions().get(name)
    return work_question(Banks.including([path.parent]).load(name), seed) if path else None


def write_sample(path: str, out: str) -> None:
    sample = SamplePaper(load_exam(Path(path), _SEED), _SEED)
    if out.endswith(".pdf"):
        sample.write_pdf(Path(out))
    else:
        sample.write_web_page(Path(out), reloads=False)


def describe_sample(path: str) -> Sample:
    import pypdfium2

    exam = load_exam(Path(path), _SEED)
    sample, pdf = SamplePaper(exam, _SEED), Path(".sample.pdf")
    sample.write_pdf(pdf)
    counts, pictures = sample.page_counts(), []
    document = pypdfium2.PdfDocument(pdf.read_bytes())
    for page in range(min(counts[0], _MOST_PICTURES)):
        document[page].render(scale=_PIXELS_A_POINT).to_pil().save(png := io.BytesIO(), "PNG")
        pictures.append(f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}")
    return Sample(describe_length(counts), exam.points, pictures, counts[0], sample.notices())


def check_exam(path: str) -> Findings:
    found = check(path)
    errors, warnings = (
        obstacles(path, (Fault(finding.message, Place(finding.file)) for finding in findings))
        for findings in (found.errors, found.warnings)
    )
    return Findings(errors, warnings)
