"""The report's suspect keys, each with the corrections that would settle it."""

from collections import Counter
from dataclasses import dataclass

from examsmith.web.grading.corrections import form_address
from generator.built.record import BuiltExam
from grader.report.cures import Correction, for_suspect_key
from grader.report.wording import shared_answer
from grader.results.model import Results
from grader.statistics.suspect_keys import SuspectKey, suspect_keys
from grader.statistics.table import score_table


@dataclass(frozen=True)
class KeyFinding:
    suspect: SuspectKey
    question_title: str
    shared_answer: str
    feedback: str
    """What most of those who agree are told, if a mistake or a slip explains them."""
    cures: list[tuple[str, str]]
    """When each applies, and the address of its form."""


def key_findings(results: Results) -> list[KeyFinding]:
    built = results.built
    return [
        KeyFinding(
            suspect,
            built.exam.templates[suspect.column.question].spec.title,
            shared_answer(suspect) if suspect.agreement else "",
            _feedback(suspect, built),
            [
                (cure.when, _address(suspect, cure.correction))
                for cure in for_suspect_key(suspect, built, unknown="")
            ],
        )
        for suspect in (suspect_keys(score_table(results), built) if results.students else ())
    ]


def _feedback(suspect: SuspectKey, built: BuiltExam) -> str:
    if not (cause := suspect.agreement and suspect.agreement.mistake):
        return ""
    marks = (mark for mark in suspect.column.outcomes if mark.cause == cause)
    told = Counter(mark.feedback(built.exam.locale.for_staff) for mark in marks)
    return told.most_common(1)[0][0]


def _address(suspect: SuspectKey, correction: Correction) -> str:
    agreement = suspect.agreement
    is_filled = correction.action in ("key", "accept") and any(
        value.strip("± ") for value in correction.values.values()
    )
    is_estimate = is_filled and agreement and not agreement.option
    return form_address(suspect.column.name, correction) + "&estimated=1" * bool(is_estimate)
