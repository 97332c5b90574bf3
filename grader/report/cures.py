"""The corrections that would settle a finding."""

import shlex
from dataclasses import dataclass

from generator.built.amendment import Action
from generator.built.record import BuiltExam
from generator.kinds.measurement import UncertaintyPart
from generator.kinds.number import NumberPart
from generator.quantities.dimensions import PURE, TEMPERATURE
from generator.questions.part import Part
from generator.questions.question import Question
from grader.statistics.suspect_keys import Agreement, SuspectKey

FOLDER = "DIR"
"""Stands for a built exam whose full path is not for a page that may be passed on."""
_OFFSET_UNITS = {PURE: "", TEMPERATURE: "*kelvin"}


@dataclass(frozen=True)
class Correction:
    """One use of `amend`."""

    action: Action
    values: dict[str, str]
    """By the name of a part or a step, or the number of an amendment. Some actions take none."""
    reason: str
    variation: str = ""

    def command(self, folder: str) -> str:
        words = ["examsmith", "amend", folder]
        for name, value in self.values.items():
            words += [f"--{self.action}", f"{name}={value}" if value else name]
        words += ["--variation", self.variation] if self.variation else []
        return shlex.join([*words, "--reason", self.reason])


@dataclass(frozen=True)
class Cure:
    when: str
    correction: Correction


def shown_folder(built: BuiltExam) -> str:
    return FOLDER if built.folder.is_absolute() else built.folder.as_posix()


def for_suspect_key(
    suspect: SuspectKey, built: BuiltExam, unknown: str | None = None
) -> list[Cure]:
    """`unknown` stands for a key that the instructor must find. By default it names its kind."""
    column, agreement = suspect.column, suspect.agreement
    name, part = column.name, column.part
    # How `amend` is told that the uncertainty is meant, and not its value.
    sign, word = ("± ", "uncertainty ") if isinstance(part, UncertaintyPart) else ("", "")

    def cure(when: str, reason: str, action: Action, value: str = "") -> Cure:
        return Cure(when, Correction(action, {name: value}, reason))

    give = cure("If the part cannot be marked fairly", "The part was faulty", "give")
    if agreement is not None and agreement.is_near_miss and isinstance(part, NumberPart):
        wider = _doubled_tolerance(part, word)
        return [cure("If rounding explains it", "Rounding", "tolerance", wider)]
    if agreement is not None and (answer := _as_answer(agreement, part)):
        return [
            cure("If the key is wrong", "The key was wrong", "key", sign + answer),
            cure("If both answers are fair", "Both are fair", "accept", sign + answer),
        ]
    question = next(q for q in built.exam.templates[column.question].questions if part in q.pieces)
    if agreement is not None and (formulas := _as_formulas(agreement, part, question)):
        theirs = Correction("formula", formulas, "The key was wrong")
        return [Cure("If their method is the right one", theirs), give]
    if unknown is None:
        unknown = "FORMULA" if part.accuracy or part.listed_names else "OPTION"
    return [cure("If you find the fault", "The key was wrong", "key", sign + unknown), give]


def _as_answer(agreement: Agreement, part: Part) -> str:
    """In a formula given to `amend`, a step's own name stands for its key so far."""
    if agreement.option:
        return agreement.option
    if agreement.offset is not None and part.unit.dimension in _OFFSET_UNITS:
        if part.unit.symbol == "°":
            return f"{part.step}{agreement.offset:+.4g}*degree"
        in_si = agreement.offset * part.unit.factor
        return f"{part.step}{in_si:+.4g}{_OFFSET_UNITS[part.unit.dimension]}"
    # Formulas work in kelvin, so a ratio of readings in °C or °F is no factor for them.
    if agreement.ratio is not None and not part.unit.offset:
        return f"{agreement.ratio:.3g}*{part.step}"
    return ""


def _as_formulas(agreement: Agreement, part: Part, question: Question) -> dict[str, str]:
    mistake = next((m for m in part.mistakes if m.name == agreement.mistake), None)
    if mistake is None or not mistake.formulas.keys() <= question.graph.steps.keys():
        return {}
    return {f"{question.id}.{step}": formula.text for step, formula in mistake.formulas.items()}


def _doubled_tolerance(part: NumberPart, lead: str) -> str:
    relative, absolute = part.accuracy.tolerance.relative, part.accuracy.tolerance.absolute
    return " or ".join(
        [f"{lead}{200 * relative:g}%"] * bool(relative)
        + [f"{lead}{2 * absolute:g}"] * bool(absolute)
    )
