"""Figures and findings in words, for an instructor who is no statistician."""

import math

from generator.exams.people import Person
from generator.quantities.numbers import format_number
from generator.questions.slip_codes import FAMILY_OF, UNCLEAR
from grader.statistics.fairness import Unfairness
from grader.statistics.parts import PartStatistics
from grader.statistics.scores import Reliability
from grader.statistics.suspect_keys import SuspectKey

NOT_KNOWN = "–"
HARD = 0.3
EASY = 0.95
WEAK_DISCRIMINATION = 0.15
_SMALLEST_CHANCE = 1e-6
"""Below this, the chance that the method's assumptions fail is the larger one."""


def percent(share: float | None) -> str:
    return NOT_KNOWN if share is None else f"{100 * share:.0f}\N{NO-BREAK SPACE}%"


def two_places(value: float | None) -> str:
    return NOT_KNOWN if value is None else f"{round(value, 2) + 0:.2f}".replace("-", "−")


def odds(chance: float) -> str:
    """Rounded so as never to overstate the evidence."""
    if chance <= _SMALLEST_CHANCE:
        return "1 in a million"
    times = round(1 / chance, 6)
    step = 10 ** math.floor(math.log10(times))
    return f"1 in {int(times // step * step):,}"


def who(person: Person) -> str:
    return f"{person.name} ({person.id})" if person.name else person.id


def reliability_verdict(found: Reliability) -> str:
    if found.alpha >= 0.8:
        return "high"
    if found.alpha >= 0.6:
        return "moderate"
    return "low"


def part_remark(found: PartStatistics) -> str:
    if (status := found.column.part.status) != "marked":
        return "dropped" if status == "dropped" else "given to everyone"
    remarks = []
    if found.difficulty is not None and not HARD <= found.difficulty <= EASY:
        remarks.append("hard" if found.difficulty < HARD else "easy")
    if found.discrimination is not None and found.discrimination < WEAK_DISCRIMINATION:
        is_reversed = found.discrimination < -WEAK_DISCRIMINATION
        remarks.append("weaker students did better" if is_reversed else "separates little")
    if found.column.is_waiting:
        remarks.append("no figures until more is marked")
    if found.open_items:
        remarks.append(f"{found.open_items:,} open")
    return ", ".join(remarks)


def shared_answer(suspect: SuspectKey) -> str:
    """What the students who agree wrote, to follow "answered"."""
    agreement = suspect.agreement
    assert agreement is not None
    if agreement.option:
        kind = "formula" if suspect.column.part.listed_names else "option"
        return f"the {kind} ‘{agreement.option}’"
    if agreement.offset is not None:
        size = f"{format_number(abs(agreement.offset), 3)} {suspect.column.part.unit.symbol}"
        return f"{size.strip()} {'above' if agreement.offset > 0 else 'below'} their key"
    if agreement.ratio is not None:
        return f"{format_number(agreement.ratio, 3)} times their key"
    return f"with {mistake_name(agreement.mistake)}" if agreement.mistake else "in the same way"


def mistake_name(name: str) -> str:
    if name == UNCLEAR:
        return "a slip"
    return f"the {'slip' if name in FAMILY_OF else 'named mistake'} ‘{name}’"


def cause(finding: Unfairness) -> str:
    return {
        "input": f"the input {finding.name}",
        "variation": f"the variation of {finding.name}" if finding.name else "the variation",
        "pool": "the question picked",
        "version": "the version",
    }[finding.kind]


def subject(finding: Unfairness) -> str:
    if finding.column is not None:
        return finding.column.caption
    names = ", ".join(finding.questions)
    return f"the pool of {names}" if len(finding.questions) > 1 else names


def holders(finding: Unfairness, label: str) -> str:
    """A group of students, to follow "with"."""
    lead = {"input": f"{finding.name} = ", "variation": "the variation ", "version": "version "}
    return lead.get(finding.kind, "") + label
