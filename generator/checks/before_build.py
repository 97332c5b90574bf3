"""The quick checks that a build runs. They draw from seeds of their own, never the exam's."""

from generator.checks.audit import BEFORE_BUILD, audit
from generator.checks.cover import date_findings, logo_findings
from generator.checks.decimal_marks import decimal_point_findings
from generator.checks.phrases import phrase_findings
from generator.errors import Fault, InputError, Place
from generator.exams.exam import Exam

SEE_CHECK = " Run 'examsmith check' on the exam for more."

_FAIRNESS = ("too-tight", "too-loose", "method", "conditions")
"""With these the papers and the key are still right, so the choice is the instructor's."""
_LIKELY_TYPOS = ("conversion", "text")
"""The warnings worth a notice. The others rest on rates too small for so few draws to measure."""


def check_before_build(exam: Exam, *, with_pdfs: bool) -> list[str]:
    """Raises for what would make a paper or a key wrong, and returns notices about the rest."""
    fonts = exam.files.fonts if with_pdfs else None
    findings = [
        finding
        for template in exam.templates.values()
        for finding in audit(template, BEFORE_BUILD, exam.spec.digits, fonts).findings
        if finding.severity == "error" or finding.kind in _LIKELY_TYPOS
    ]
    if fatal := [f for f in findings if f.severity == "error" and f.kind not in _FAIRNESS]:
        raise InputError(Fault(error.message, Place(error.file, error.line)) for error in fatal)
    notices = [f"{finding}{SEE_CHECK}" for finding in findings]
    own = [
        *(logo_findings(exam) if with_pdfs else ()),
        *date_findings(exam),
        *phrase_findings(exam),
        *decimal_point_findings(exam),
    ]
    return [*map(str, own), *notices]
