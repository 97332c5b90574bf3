"""`kind: formula`: an expression in the listed names, compared with the key on many draws."""

import math
import re
import statistics
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field

from generator.caching import cached_on_owner
from generator.errors import InputError, located, suggestion
from generator.files.models import AnyCase, Scalar, Scalars
from generator.formulas import tree
from generator.formulas.evaluation import Formula, Values
from generator.formulas.functions import FUNCTIONS
from generator.formulas.products import without_others
from generator.formulas.rounding import Rounding
from generator.formulas.tree import Expression, Name, Operation
from generator.formulas.writing import formula_text
from generator.frozen import frozen
from generator.language.notes import Note, with_commas
from generator.quantities.tolerance import parse_tolerance
from generator.quantities.units import NO_UNIT
from generator.questions.answer_types import LONGEST_FORMULA, Line, Symbol
from generator.questions.graph import Graph, Working
from generator.questions.part import Key, OptionOrder, Part
from generator.questions.part_source import PartSource
from generator.questions.schema import KeyedSpec
from generator.text.notes import MathsValue
from generator.text.plain import plain_math
from generator.text.quantities import default_symbol

MAX_SYMBOLS = 20
_NEAR_ZERO = 0.05
"""Where the key passes through zero, its tolerance is that of this share of its usual size."""
_EXACT = 1e-6
"""Two forms of one formula differ by less, even where large terms cancel."""
_LEAST_POWER = 0.05
_UNTYPED = ("ceil", "floor", "round", "atan2")


class FormulaSpec(KeyedSpec):
    """A part that asks for an expression."""

    kind_name = "formula"

    in_terms_of: Scalars = Field(
        min_length=1, max_length=MAX_SYMBOLS, description="The inputs and steps that it may use."
    )
    up_to: Annotated[Literal["factor", "constant", "power"] | None, AnyCase] = Field(
        None, description="What may differ: a factor, an added constant, or a power and a factor."
    )
    tolerance: Scalar = Field("1%", description="How far a rounded coefficient may move it.")


@frozen(eq=False, kw_only=True)
class FormulaPart(Part):
    spec_model = FormulaSpec

    spec: FormulaSpec
    step: str
    answer: Symbol
    symbols: tuple[Symbol, ...]
    written_out: Mapping[str, Expression]
    """Its own step and each listed one, down to the listed names."""
    tolerance: float = 0.0

    @classmethod
    def compile(cls, spec: FormulaSpec, source: PartSource) -> Self:
        common, step = source.common(spec), source.number_step(spec)
        with located(source.place("in_terms_of")):
            symbols = _symbols(spec.in_terms_of, step.name, source)
        if spec.up_to == "power" and step.unit.dimension.powers:
            raise InputError(f"'up_to: power' is for a pure number, and {step.name} has a unit.")
        steps = [step.name, *(name for name in spec.in_terms_of if name in source.graph.steps)]
        written_out = {name: _written_out(name, spec.in_terms_of, source.graph) for name in steps}
        source.context.scope.budget.check(written_out[step.name])
        common |= source.methods(spec, step.name)
        printed = source.context.symbols.get(step.name) or default_symbol(step.name)
        common |= {"answer": Symbol(step.name, printed, step.unit)}
        part = cls(
            **common, step=step.name, unit=step.unit, symbols=symbols, written_out=written_out
        )
        with located(source.place("tolerance")):
            return part.with_tolerance([spec.tolerance])

    @cached_property
    def answer_type(self) -> Line:
        return Line(symbols=self.symbols)

    @cached_property
    def instruction(self) -> Note:
        symbols = with_commas(MathsValue(symbol.printed) for symbol in self.symbols)
        return {
            None: Note("formula.ask", symbols=symbols),
            "factor": Note("formula.ask-up-to-factor", symbols=symbols),
            "constant": Note("formula.ask-up-to-constant", symbols=symbols),
            "power": Note("formula.ask-up-to-power", symbols=symbols),
        }[self.spec.up_to]

    @property
    def listed_names(self) -> tuple[str, ...]:
        return self.spec.in_terms_of

    def key(self, values: Working, order: OptionOrder) -> str:
        return self._shared_key or _as_typed(self.key_formula(values))

    def key_formula(self, values: Values) -> Expression:
        nodes = self.written_out.values()
        return self._shared_formula or self._reduced(*(_settled(node, values) for node in nodes))

    @cached_property
    def _shared_formula(self) -> Expression | None:
        """With no branch to settle, every paper has the same."""
        nodes = (node for formula in self.written_out.values() for node in tree.walk(formula))
        if any(isinstance(node, Operation) and node.operator == "if" for node in nodes):
            return None
        return self._reduced(*self.written_out.values())

    @cached_property
    def _shared_key(self) -> str | None:
        return _as_typed(self._shared_formula) if self._shared_formula else None

    @cached_on_owner
    def _reduced(self, own: Expression, *listed: Expression) -> Expression:
        steps = dict(zip(list(self.written_out)[1:], listed, strict=True))
        return without_others(own, set(self.spec.in_terms_of), steps)

    def key_fault(self, key: Key) -> tuple[str, str] | None:
        if not key:
            return "no formula that a student could type", (
                "It has a look-up, a root, a rounding, a constant with a unit, or a solver with "
                "no form. Give that a step or an input of its own, and list it in 'in_terms_of'."
            )
        names = re.findall(r"(?<![\w.])[A-Za-z]\w*\b(?!\()", str(key))
        if others := sorted(set(names) - {*self.spec.in_terms_of, "pi"}):
            return f"{key}, which the listed names do not determine,", (
                f"Add {', '.join(others)} to 'in_terms_of', or write the step in the listed names."
            )
        if len(str(key)) > LONGEST_FORMULA:
            return f"over {LONGEST_FORMULA} characters long", "List some steps in 'in_terms_of'."
        return None

    def with_tolerance(self, texts: Sequence[str]) -> Self:
        if len(texts) != 1 or not texts[0].strip().endswith("%"):
            raise InputError(f"Give the formula '{self.id}' one tolerance in percent, such as 1%.")
        return replace(self, tolerance=parse_tolerance(texts, NO_UNIT).relative)

    def leeway(self, domain: Sequence[Values], *typed: Expression) -> Iterator[float]:
        """What rounding can explain, draw by draw. 1 % of a temperature would hide whole terms."""
        roundings = [Rounding(f, self.tolerance) for f in (self.key_formula(domain[0]), *typed)]
        yield from (sum(each.leeway(values) for each in roundings) for values in domain)

    def may_agree(self, first: float, wanted: Sequence[float]) -> bool:
        """False if the first draw alone shows that `agrees` would refuse a formula."""
        if self.spec.up_to or not math.isfinite(wanted[0]):
            return True
        least = _NEAR_ZERO * max(abs(key) for key in wanted if math.isfinite(key))
        return abs(first - wanted[0]) <= (self.tolerance + _EXACT) * max(abs(wanted[0]), least)

    def agrees(
        self, found: Sequence[float], wanted: Sequence[float], leeway: Iterable[float]
    ) -> bool:
        """Whether two formulas that give these values, draw by draw, count as the same."""
        pairs = [pair for pair in zip(found, wanted, strict=True) if math.isfinite(pair[1])]
        if 2 * len(pairs) <= len(wanted) or not all(math.isfinite(value) for value, _ in pairs):
            return False
        fitted = _FITS[self.spec.up_to](pairs)
        least = _NEAR_ZERO * statistics.median(abs(key) for _, key in fitted or pairs)

        def is_within(share: float) -> bool:
            return all(abs(v - k) <= share * max(abs(k), least) for v, k in fitted)

        if not fitted or not is_within(self.tolerance + _EXACT):
            return False
        if self.spec.up_to or is_within(_EXACT):
            return True
        draws = zip(found, wanted, leeway, strict=False)
        return not any(abs(v - k) > room + _EXACT * max(abs(k), least) for v, k, room in draws)


_Pairs = list[tuple[float, float]]


def _by_factor(pairs: _Pairs) -> _Pairs:
    factor = statistics.median([value / key for value, key in pairs if key] or [0])
    return [(value / factor, key) for value, key in pairs] if factor else []


def _by_constant(pairs: _Pairs) -> _Pairs:
    constant = statistics.median(value - key for value, key in pairs)
    middle = statistics.median(key for _, key in pairs)
    size = max(abs(key - middle) for _, key in pairs)
    # What is added tells nothing, so the tolerance is a share of how far the key varies.
    return [(value - constant - key + size, size) for value, key in pairs]


def _by_power(pairs: _Pairs) -> _Pairs:
    if not all(value and key for value, key in pairs) or len({abs(key) for _, key in pairs}) < 2:
        return []
    logs = [[math.log(abs(number)) for number in column] for column in zip(*pairs, strict=True)]
    power, shift = statistics.linear_regression(logs[1], logs[0])
    if abs(power) < _LEAST_POWER:
        return []
    misses = ((value - shift) / power - key for value, key in zip(*logs, strict=True))
    return [(1 + miss, 1.0) for miss in misses]


_FITS: dict[str | None, Callable[[_Pairs], _Pairs]] = {
    None: list,
    "factor": _by_factor,
    "constant": _by_constant,
    "power": _by_power,
}


def _symbols(names: Sequence[str], step: str, source: PartSource) -> tuple[Symbol, ...]:
    context, by_print = source.context, dict[str, str]()
    printed_as = {name: context.symbols.get(name) or default_symbol(name) for name in names}
    for name in names:
        if name not in context.scope.names:
            advice = suggestion(name, sorted(context.scope.names))
            raise InputError(f"There is no input or step '{name}'. {advice}")
        if name in source.graph.downstream(frozenset([step])):
            raise InputError(f"{name} is the answer, or rests on it. Take it out of the list.")
        if context.types[name].is_word:
            raise InputError(f"{name} is a word, which no formula can hold. Take it out.")
        if (printed := plain_math(printed_as[name])) in by_print:
            raise InputError(
                f"{by_print[printed]} and {name} are both printed as {printed}. List one of them, "
                "or give one another 'symbol'."
            )
        by_print[printed] = name
    return tuple(Symbol(n, printed_as[n], context.units.get(n, NO_UNIT)) for n in names)


def _written_out(step: str, listed: Sequence[str], graph: Graph) -> Expression:
    meanings: dict[str, Expression] = {}
    for name in (name for name in graph.upstream(step) if name in graph.steps):
        node = tree.substitute(tree.inline_solvers(graph.steps[name].formula.node), meanings)
        if name not in listed:
            meanings[name] = node
    return node


def _settled(node: Expression, values: Values) -> Expression:
    """Each student is asked for the branch that holds on their own paper."""
    if not isinstance(node, Operation):
        return node
    if node.operator == "if":
        test, then, otherwise = node.operands
        return _settled(then if Formula("", test).evaluate(values) else otherwise, values)
    return Operation(node.operator, tuple(_settled(operand, values) for operand in node.operands))


def _as_typed(formula: Expression) -> str:
    return formula_text(formula, {}) if all(map(_is_typed, tree.walk(formula))) else ""


def _is_typed(node: Expression) -> bool:
    if isinstance(node, Operation):
        is_function = node.operator in FUNCTIONS and node.operator not in _UNTYPED
        return is_function or node.operator in ("+", "-", "*", "/", "^", "neg")
    return isinstance(node, Name | tree.Number | tree.Pi)
