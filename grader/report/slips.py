"""The class's commonest slips, each with the YAML that would make it a named mistake."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from generator.formulas.tree import Name
from generator.kinds.measurement import MeasurementPart
from generator.language.locale import DEFAULT_LOCALE
from generator.questions.part import Part
from generator.questions.question import Question
from generator.questions.slip_codes import FAMILY_OF, UNCLEAR
from generator.slips.catalogue import slips_of
from generator.slips.edits import negated, scaled
from generator.slips.naming import as_named_mistake
from generator.slips.slip import Slip
from grader.judging.marks import Mark
from grader.results.model import Graded, Results
from grader.statistics.halves import half_of

_MOST = 12


@dataclass(frozen=True)
class CommonSlip:
    question: str
    variation: str
    part: str
    told: str
    students: int
    yaml: str


def common_slips(results: Results) -> list[CommonSlip]:
    groups: dict[tuple[str, ...], list[tuple[Graded, Mark]]] = defaultdict(list)
    for student in results.students:
        for mark in student.marks:
            if (
                mark.slip not in ("", UNCLEAR)
                and not mark.mistake
                and (told := what_was_told(mark))
            ):
                is_pair = isinstance(mark.value, str)  # Only then is its paper worth reading.
                half = _slipped(mark, _question(student, mark, results))[0] if is_pair else mark
                factor = _factor(half)
                if factor or mark.slip_number is not None:  # Else there is nothing to write.
                    groups[mark.question, mark.part, told, factor].append((student, mark))
    commonest = sorted(groups.values(), key=len, reverse=True)[:_MOST]
    return [_described(group, results) for group in commonest]


def what_was_told(mark: Mark) -> str:
    return DEFAULT_LOCALE.sentences(note for note in mark.notes if note.code.startswith("slip."))


def _question(student: Graded, mark: Mark, results: Results) -> Question:
    variants = results.built.paper(results.built.paper_or_first(student.paper)).variants
    return next(v.question for v in variants if v.question.id == mark.question)


def _slipped(mark: Mark, question: Question) -> tuple[Mark, Part]:
    """Of a measurement, the half that has the slip."""
    part = question.part(mark.part)
    if not isinstance(part, MeasurementPart) or mark.slip_number is not None:
        return mark, part
    side = 0 if half_of(mark, part, 0).slip else 1
    return half_of(mark, part, side), part.pieces[side]


def _factor(mark: Mark) -> str:
    """One sentence covers every wrong factor of a conversion, and one YAML cannot."""
    if mark.slip_number is not None:
        return str(mark.slip_number) if FAMILY_OF[mark.slip] == "units" else ""
    if isinstance(mark.value, float) and isinstance(mark.key, float) and mark.key:
        return f"{mark.value / mark.key:.0e}"
    return ""


def _described(group: Sequence[tuple[Graded, Mark]], results: Results) -> CommonSlip:
    usual = Counter(mark.slip_number for _, mark in group).most_common(1)[0][0]
    student, mark = next(pair for pair in group if pair[1].slip_number == usual)
    question = _question(student, mark, results)
    slip = _plain(mark, question) if usual is None else slips_of(question)[usual]
    yaml = as_named_mistake(slip, question, what_was_told(mark))
    return CommonSlip(
        question.id, question.variation, mark.part, what_was_told(mark), len(group), yaml
    )


def _plain(mark: Mark, question: Question) -> Slip:
    """A sign or a power of ten, which was seen without any edit of the graph."""
    mark, part = _slipped(mark, question)
    step = str(part.step)
    if mark.slip == "sign":
        return Slip("sign", 1, (), {step: negated(Name(step))})
    return Slip("power-of-ten", 1, (), {step: scaled(Name(step), float(_factor(mark)))})
