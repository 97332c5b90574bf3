"""Whether an exam's students will read all our phrases in its language."""

from pathlib import Path

from generator.checks.findings import Finding, found
from generator.errors import Place
from generator.exams.exam import Exam
from generator.language.course_catalogue import missing_phrases


def phrase_findings(exam: Exam) -> list[Finding]:
    language, _, catalogue = exam.locale
    message = missing_phrases(catalogue, language)
    return [found("warning", "text", message, catalogue_place(exam))] if message else []


def catalogue_place(exam: Exam) -> Place:
    origin = Path(exam.files.origin)
    return Place(str(origin.parent / exam.spec.catalogue if exam.spec.catalogue else origin))
