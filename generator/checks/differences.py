"""Temperature differences given in °C or °F. A rise of 40 °C would be worked as 313.15 K.

The dimension check sees this only where a formula subtracts one temperature from another.
"""

import re
from collections.abc import Iterator

from generator.checks.conversions import factors_of
from generator.checks.findings import Finding, Remedy, Severity, found
from generator.checks.sample import Sample
from generator.formulas import tree
from generator.formulas.tree import Expression, Name, Operation
from generator.quantities.dimensions import TEMPERATURE
from generator.quantities.units import Unit
from generator.questions.graph import Step
from generator.questions.inputs import Input
from generator.questions.question import Question
from generator.text import maths

_DELTA = re.compile(r"[dD]T|d_?[tT](emp|heta)?(?![a-z])|(?i:delta)")
_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_SURE_WORDS = {"rise", "drop", "difference", "lmtd"}
_LIKELY_WORDS = {"delta", "diff", "change", "increase", "decrease", "fall", "lm"}
_COLDEST = 150
"""In kelvin. A result that always lies below this is seldom meant as a temperature."""


def mistaken_differences(sample: Sample) -> Iterator[Finding]:
    question = sample.question
    items: dict[str, Input | Step] = {**question.inputs, **question.graph.steps}
    formulas = {name: item.formula.node for name, item in items.items() if item.formula}
    roots = [*formulas.values(), *(each.formula.node for each in question.conditions)]
    worked = {*formulas, *(name for root in roots for name in tree.names_in(root))}
    signs = dict(_signs(sample, formulas))
    for name, item in items.items():
        if not item.unit.offset or name not in worked:
            continue
        own = tree.series_or_name(name)
        symbol = "".join(_letters(question.symbol_of(own)))
        words = {word.lower() for word in _WORD.findall(f"{own} {symbol}")}
        sign = signs.get(name) or signs.get(own)
        if _DELTA.match(own) or re.match("[Δ∆δ]", symbol) or words & _SURE_WORDS:
            yield _finding("error", question, name, "is named as a temperature difference")
        elif sign or words & _LIKELY_WORDS:
            yield _finding("warning", question, name, sign or "seems to name a difference")


def _finding(severity: Severity, question: Question, name: str, sign: str) -> Finding:
    given = question.inputs.get(name)
    item, own = given or question.graph.steps[name], tree.series_or_name(name)
    unit, wanted = item.unit, item.unit.difference.text
    message = (
        f"{own} {sign}, but in {unit.symbol} it is worked as a temperature: 40 {unit.symbol} "
        f"counts as {unit.to_si(40):.2f} K. For a difference that makes the key wrong, so give it "
        f"the unit {wanted}, which also prints as {unit.symbol}."
    )
    if severity == "error":
        message += " If it is a temperature, give it another name or symbol."
    finding = found(severity, "conversion", message, item.place)
    if given and given.spec.table:  # Its unit is the table's.
        return finding
    label = "Make it a temperature difference"
    return finding.offering(Remedy(label, "inputs" if given else "steps", own, "unit", wanted))


def _signs(sample: Sample, formulas: dict[str, Expression]) -> Iterator[tuple[str, str]]:
    """The names that a formula treats as a difference, each with how it does."""
    question = sample.question

    def units_of(node: Expression) -> list[tuple[str, Unit, int]]:
        known = (*question.names, *question.series)
        names = ((f.name, power) for f, power in factors_of(node) if isinstance(f, Name))
        return [(name, question.unit_of(name), power) for name, power in names if name in known]

    for result, root in formulas.items():
        for factors in map(units_of, tree.walk(root)):
            rates = [name for name, unit, power in factors if power > 0 and _is_per_degree(unit)]
            scaled = [name for name, unit, power in factors if power > 0 and unit.offset]
            if rates and scaled:
                yield scaled[0], f"is multiplied by {rates[0]}, which is given per degree"
        if not isinstance(root, Operation) or not question.unit_of(result).is_temperature:
            continue
        match root:
            case Operation("+", (Name(first), Name(second))) if question.unit_of(first).offset:
                yield second, f"is added to the temperature {first}"
            case Operation("*" | "/" | "neg"):
                values = [float(variant.values[result]) for variant in sample.variants]
                is_cold = bool(values) and max(values) < _COLDEST
                if is_cold and not any(unit.is_temperature for _, unit, _ in units_of(root)):
                    yield result, "always comes out as small as a temperature difference"


def _is_per_degree(unit: Unit) -> bool:
    """J/(kg·K) is no sign, since a gas constant rightly multiplies a temperature."""
    is_per_scale = any(symbol in ("°C", "°F") and power == -1 for symbol, power in unit.terms)
    return is_per_scale or unit.dimension == TEMPERATURE**-1


def _letters(symbol: maths.Node | None) -> Iterator[str]:
    match symbol:
        case maths.Token(text):
            yield text
        case maths.Row(items):
            for item in items:
                yield from _letters(item)
        case maths.Scripts(base, sub):
            yield from (*_letters(base), " ", *_letters(sub))
