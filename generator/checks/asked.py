"""An exam's question, made ready to check."""

from dataclasses import replace

from generator.errors import FaultList
from generator.exams.exam import Exam
from generator.files.yaml_source import parse_yaml
from generator.templates.question import Part, Template


def as_asked(exam: Exam, question: str) -> Template:
    """Where the exam sets a part's tolerance, that is the line to cure, and not the template's."""
    template = exam.templates[question]
    source = parse_yaml(exam.files.text, exam.files.origin, FaultList())
    index = next(n for n, entry in enumerate(exam.entries) if template in entry.templates)
    entry = ("questions", index)
    member = (*entry, "from", exam.entries[index].templates.index(template))

    def placed(part: Part) -> Part:
        paths = ((*holder, "tolerances", part.id) for holder in (member, entry))
        path = next((path for path in paths if path in source.lines), None)
        return replace(part, tolerance_place=source.place(*path)) if path else part

    questions = (replace(q, parts=tuple(map(placed, q.parts))) for q in template.questions)
    return replace(template, questions=tuple(questions))
