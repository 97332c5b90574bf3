"""Numbers that an author typed with a point, on a paper whose other numbers have a comma."""

import re
from collections.abc import Iterator

from generator.checks.findings import Finding, found
from generator.checks.printing import paper_texts
from generator.errors import Place
from generator.exams.exam import Exam
from generator.templates.template import Template

# The first four are not printed as they stand: tags, links, and lengths in LaTeX.
_POINTED = re.compile(
    r"\{\{.*?\}\}|\{%.*?%\}|!\[.*?\]\(.*?\)|\{[0-9.]+(?:em|ex|pt|mm|cm)\}"
    r"|(?<![\w.])(?P<number>[0-9]+\.[0-9]+)(?!\.?[0-9])",
    re.DOTALL,
)
_MOST_NAMED = 5


def decimal_point_findings(exam: Exam) -> Iterator[Finding]:
    """One for each question, at the first such number."""
    for template in exam.templates.values() if exam.locale.decimal_mark == "," else ():
        if places := _pointed_numbers(template):
            first, named = next(iter(places)), ", ".join(list(places)[:_MOST_NAMED])
            message = (
                f"The exam prints decimal commas, but this question's text has {named}, where "
                f"students may take the point for thousands. Write {first.replace('.', ',')}, or "
                f"{first.replace('.', '{,}')} in maths; for a built-in question, do so in your own "
                "copy of it and its figure. Or put 'decimal: point' in the exam."
            )
            yield found("warning", "text", message, places[first])


def _pointed_numbers(template: Template) -> dict[str, Place]:
    places: dict[str, Place] = {}
    for text in (text for question in template.questions for text in paper_texts(question)):
        for match in _POINTED.finditer(text.source):
            if match["number"]:
                places.setdefault(match["number"], text.place_at(match.start()))
    return places
