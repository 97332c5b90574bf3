"""Units converted by hand. Formulas run on SI values, so the key would be converted twice.

The dimension check cannot see this, since the factor is a pure number.
"""

import math
from collections.abc import Iterator

from generator.checks.findings import Finding, found
from generator.checks.sample import Sample
from generator.formulas import tree
from generator.formulas.functions import TRIGONOMETRIC
from generator.formulas.tree import Expression, Name, Number, Operation
from generator.quantities.units import NO_UNIT, Unit
from generator.questions.question import Question

_ZERO_POINTS = (273, 273.15, 460, 459.67)


def hand_conversions(sample: Sample) -> Iterator[Finding]:
    question = sample.question
    for name in question.names:
        item = question.inputs.get(name) or question.graph.steps[name]
        if item.formula is None:
            continue
        root = item.formula.node
        for message in (
            *_scaled_result(tree.series_or_name(name), root, item.unit),
            *(m for node in tree.walk(root) for m in _converted_names(node, question, item.unit)),
            *(m for node in tree.walk(root) for m in _bare_degrees(node, sample)),
        ):
            yield found("warning", "conversion", message, item.place)


def _scaled_result(name: str, formula: Expression, unit: Unit) -> Iterator[str]:
    if _scales_by(formula, 1 / unit.factor):
        yield _by_hand(f"{name} to {unit.symbol}")


def _converted_names(node: Expression, question: Question, result: Unit) -> Iterator[str]:
    for factor, power in factors_of(node):
        if isinstance(factor, Name) and _is_known(factor.name, question):
            unit = question.unit_of(factor.name)
            if _scales_by(node, unit.factor**power):
                yield _by_hand(f"{tree.series_or_name(factor.name)} from {unit.symbol}")
    if isinstance(node, Operation) and node.operator in ("+", "-"):
        other, constant = node.operands
        units = [question.unit_of(n) for n in tree.names_in(other) if _is_known(n, question)]
        is_converting = any(u.offset for u in units) if node.operator == "+" else result.offset
        numbers = (float(n.value) for n, _ in factors_of(constant) if isinstance(n, Number))
        if is_converting and any(number in _ZERO_POINTS for number in numbers):
            yield _by_hand("a temperature")


def _is_known(name: str, question: Question) -> bool:
    """The variable of a root or an integral is not."""
    return name in question.names or name in question.series


def _by_hand(what: str) -> str:
    return (
        f"This formula seems to convert {what} by hand, which would make the key wrong. Units "
        "are converted for you, so leave that number out; if it is data, make it an input."
    )


def _bare_degrees(node: Expression, sample: Sample) -> Iterator[str]:
    match node:
        case Operation(function, (Name(name),)) if function in TRIGONOMETRIC:
            item = sample.question.inputs.get(name)
            values = (abs(float(variant.values[name])) for variant in sample.variants)
            if item and item.unit == NO_UNIT and max(values, default=0) > math.tau:
                yield (
                    f"{name} has no unit, so {function} takes it in radians, though it looks like "
                    "degrees. Give it 'unit: degree', or 'unit: radian'."
                )


def _scales_by(node: Expression, scale: float) -> bool:
    """Whether a product has `scale` among its factors: as one number, or as a number and pi."""
    factors = list(factors_of(node))
    numbers = [float(n.value) ** power for n, power in factors if isinstance(n, Number) and n.value]
    pis = [1.0, *(math.pi**power for n, power in factors if isinstance(n, tree.Pi))]
    has_units = any(isinstance(factor, tree.Amount) for factor, _ in factors)  # Then 1000 is data.
    is_match = any(math.isclose(n * pi, scale, rel_tol=1e-3) for n in numbers for pi in pis)
    return is_match and not has_units and not 0.9 < scale < 1.1


def factors_of(node: Expression, power: int = 1) -> Iterator[tuple[Expression, int]]:
    if isinstance(node, Operation) and node.operator in ("*", "/"):
        yield from factors_of(node.operands[0], power)
        yield from factors_of(node.operands[1], power if node.operator == "*" else -power)
    else:
        yield node, power
