"""The report's suspect keys, each with the corrections that would settle it."""

from dataclasses import dataclass

from examsmith.web.grading.corrections import form_address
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
    cures: list[tuple[str, str]]
    """When each applies, and the address of its form."""


def key_findings(results: Results) -> list[KeyFinding]:
    built = results.built
    return [
        KeyFinding(
            suspect,
            built.exam.templates[suspect.column.question].spec.title,
            shared_answer(suspect) if suspect.agreement else "",
            [
                (cure.when, _address(suspect, cure.correction))
                for cure in for_suspect_key(suspect, built, unknown="")
            ],
        )
        for suspect in (suspect_keys(score_table(results), built) if results.students else ())
    ]


def _address(suspect: SuspectKey, correction: Correction) -> str:
    agreement = suspect.agreement
    is_estimate = agreement and not agreement.option and correction.action in ("key", "accept")
    return form_address(suspect.column.name, correction) + "&estimated=1" * bool(is_estimate)
