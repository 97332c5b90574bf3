"""One student's version of a question: the drawn inputs, and the key that follows from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field
from decimal import Decimal

from generator.caching import cached_on_owner
from generator.errors import InputError
from generator.formulas.evaluation import Formula, is_defined
from generator.formulas.lookups import rows_read
from generator.formulas.made_lookups import lookups_made
from generator.formulas.tree import Interpolation, walk
from generator.frozen import frozen
from generator.plots.curves import curve_of, failed_reading
from generator.quantities.accuracy import Accuracy
from generator.quantities.numbers import figures_in, round_figures, round_places, to_decimal
from generator.questions.graph import Reworking, Working
from generator.questions.inputs import Given
from generator.questions.methods import Method
from generator.questions.part import Key, OptionOrder, Part
from generator.questions.question import Question
from generator.questions.texts import Text

RESULT_FIGURES = 4


@frozen(eq=False)
class Variant:
    question: Question
    inputs: Mapping[str, Given]
    option_orders: Mapping[str, OptionOrder]
    """By part, for those that have options."""
    values: Working
    before_amendment: "Variant | None" = None
    """Where a formula has been corrected: the variant as its paper printed it."""
    _keys: dict[Part, Key | None] = field(default_factory=dict)
    _shown: dict[str, Given] = field(default_factory=dict)

    @staticmethod
    def of(
        question: Question, inputs: Mapping[str, Given], orders: Mapping[str, OptionOrder]
    ) -> "Variant":
        in_si = {name: question.inputs[name].to_si(given) for name, given in inputs.items()}
        return Variant(question, inputs, orders, Working(question.graph, in_si))

    @property
    def as_printed(self) -> "Variant":
        return self.before_amendment or self

    def __str__(self) -> str:
        values: dict[str, object] = {}
        for name, given in self.inputs.items():
            values[self.question.inputs[name].series or name] = given
        for name, series in self.question.series.items():
            values[name] = f"[{', '.join(str(self.inputs[each]) for each in series.elements)}]"
        return ", ".join(f"{name} = {given}" for name, given in values.items())

    def undefined(self, name: str) -> InputError:
        step, why = self.question.graph.steps.get(name), ""
        if step and (reading := failed_reading(step.formula.node, self.values)):
            why = self.question.plots[curve_of(reading).plot].why_unread(reading, self.values)
        elif step and all(is_defined(self.values[read]) for read in step.formula.names):
            made = lookups_made(step.formula.node, self.values, all_branches=False)
            if outside := next((each.lookup for each in made if each.is_outside), None):
                why = f", since the table {outside.known.table} has no rows around its values"
        return InputError(
            f"{name} is not a finite, real number for {self}{why}. Narrow the ranges, or add a "
            "condition under 'require'.",
            (self.question.inputs.get(name) or self.question.graph.steps[name]).place,
        )

    def key(self, part: Part) -> Key | None:
        """None if a person marks the part."""
        if part not in self._keys:
            self._keys[part] = part.key(self.values, self.option_orders.get(part.id, ()))
        return self._keys[part]

    def number(self, part: Part) -> float:
        """What a part's step gives, in its unit."""
        key = self.key(part)
        return key if isinstance(key, float) else part.number_in(self.values)

    def by_method(self, part: Part, method: Method) -> float:
        return part.number_in(Reworking(self.values, method.formulas))

    def options(self, part: Part) -> Sequence[Text | Decimal]:
        """In this variant's order: the first is A."""
        order = self.option_orders.get(part.id)
        return part.printed_options(self.values, order) if order else ()

    def shown(self, name: str) -> Given:
        """An input as given, or a step's result as a solution prints it, in its own unit."""
        if name not in self._shown:
            self._shown[name] = self._result(name)
        return self._shown[name]

    def _result(self, name: str) -> Given:
        if name in self.inputs:
            return self.question.inputs[name].shown(self.inputs[name])
        step, value = self.question.graph.steps[name], self.values[name]
        if not is_defined(value):
            raise self.undefined(name)
        if isinstance(value, str | bool):
            return value if isinstance(value, str) else str(value).lower()
        number = step.unit.from_si(value)
        return self._rounded(name, number)

    def _rounded(self, name: str, number: float) -> Decimal:
        asked, is_whole = _accuracies(self.question, name)
        if is_whole:
            return round_places(number, 0)
        figures = max(RESULT_FIGURES, self._figures_in_table(name, number))
        for accuracy in asked:
            rounded = accuracy.rounded_as_asked(number)
            figures = max(figures, (accuracy.least_figures or 0) + 1)
            figures = max(figures, figures_in(rounded) + 1 if rounded else 0)
            if number and (width := accuracy.tolerance.width(number)):
                # Enough that the printed result sits well inside its own tolerance.
                figures = max(figures, min(10, math.ceil(math.log10(abs(number) / width)) + 1))
        return round_figures(number, figures)

    def _figures_in_table(self, name: str, number: float) -> int:
        """A value from a shared table keeps its figures, and a sum of such keeps their places."""
        node = self.question.graph.steps[name].formula.node
        if not isinstance(node, Interpolation) or not node.known.is_shared:
            places = _places_in_table(self.question, name)
            return to_decimal(number).adjusted() + 1 + places if places else 0
        at = [float(Formula("", operand).evaluate(self.values)) for operand in node.operands]
        return max(figures_in(node.wanted.cells[row]) for row in rows_read(node, at))


@cached_on_owner
def _accuracies(question: Question, name: str) -> tuple[list[Accuracy], bool]:
    """Those with which a step is asked, and whether it is a whole number."""
    asked = [part.accuracy for part in question.pieces if part.step == name and part.accuracy]
    return asked, question.graph.steps[name].is_count or any(each.is_whole for each in asked)


@cached_on_owner
def _places_in_table(question: Question, name: str) -> int:
    """The fewest decimals in the shared columns that a step rests on, and shares a unit with."""
    steps, unit = question.graph.steps, question.unit_of(name)
    behind = (steps[each] for each in question.graph.upstream(name) if each in steps)
    nodes = (node for step in behind for node in walk(step.formula.node))
    columns = [n.wanted for n in nodes if isinstance(n, Interpolation) and n.known.is_shared]
    cells = (cell for column in columns if column.unit == unit for cell in column.cells)
    return min((figures_in(cell) - cell.adjusted() - 1 for cell in cells if cell), default=0)
