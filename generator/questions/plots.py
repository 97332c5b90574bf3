"""A question's plots, compiled: their shapes and their words."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import replace
from decimal import Decimal

from generator.errors import InputError, Place, located
from generator.files.yaml_source import KeyPath
from generator.formulas import tree
from generator.formulas.budget import Budget
from generator.formulas.dimension_check import require_unit, type_of, type_of_unit
from generator.formulas.evaluation import Formula, Values
from generator.formulas.parsing import Scope, parse_formula
from generator.frozen import frozen
from generator.plots.curves import Curve
from generator.plots.shape import Data, Drawn, Scale, Shape, Undrawable
from generator.quantities.units import Unit, parse_unit
from generator.questions.context import Context
from generator.questions.inputs import NUMBER, symbol_for
from generator.questions.plot_schema import AxisSpec, PlotSpec, PointsSpec
from generator.questions.texts import Text, wordings
from generator.text.markdown import parse_label

MAX_PLOTS = 6
MAX_CURVES = 6
MAX_POINT_SETS = 4
MAX_POINTS = 100
MAX_CURVE_OPERATIONS = 3000
"""For one value of each of a plot's curves."""
MAX_LABEL = 80

_NAME = re.compile(r"[A-Za-z]\w*", re.ASCII)


@frozen(eq=False)
class Plot:
    name: str
    shape: Shape
    alt: Text
    axis_labels: tuple[Text, Text]
    curve_labels: tuple[Text, ...]
    point_labels: tuple[Text, ...]
    curves: Mapping[str, Curve]
    """By what `read` calls them."""
    place: Place

    @property
    def texts(self) -> tuple[Text, ...]:
        return (self.alt, *self.axis_labels, *self.curve_labels, *self.point_labels)

    def drawn(self, values: Values) -> Drawn:
        try:
            drawn = self.shape.drawn(values)
            if not all(drawn.strokes):
                raise Undrawable("one of its curves lies wholly outside its axes")
        except Undrawable as error:
            given = ", ".join(f"{name} = {_brief(values[name])}" for name in self.shape.inputs)
            raise InputError(
                f"The plot {self.name} cannot be drawn{given and f' for {given} (in SI units)'}: "
                f"{error}. Change its 'range', or the inputs.",
                self.place,
            ) from None
        return drawn

    def why_unread(self, reading: tree.Reading, values: Values) -> str:
        """Words to add to a fault. If the plot cannot even be drawn, that is raised instead."""
        self.drawn(values)
        fault = "does not have that y just once" if reading.unknown else "is not"
        return f": where it is read, the curve {reading.curve.name} {fault} within the axes"


_Entries = dict[str, tuple[PlotSpec, KeyPath]]


def plot_entries(layers: Iterable[tuple[Mapping[str, PlotSpec], KeyPath]]) -> _Entries:
    """A variation's plot replaces the shared one of that name."""
    return {n: (spec, (*path, "plots", n)) for own, path in layers for n, spec in own.items()}


def compile_plots(entries: _Entries, steps: Set[str], context: Context) -> dict[str, Plot]:
    """Later formulas can then read their curves. A faulty one is noted, and left out."""
    plots: dict[str, Plot] = {}
    for count, (name, (spec, path)) in enumerate(entries.items(), start=1):
        with context.faults.at(context.source.place(*path)):
            if count > MAX_PLOTS:
                raise InputError(f"A question has at most {MAX_PLOTS} plots. Split it.")
            if context.printable.count(name) > 1 or not _NAME.fullmatch(name):
                raise InputError(f"Give the plot '{name}' a name of its own, such as fan_chart.")
            scope = replace(context.scope, budget=Budget(context.scope.budget.is_enforced))
            plots[name] = _Compiler(name, spec, path, steps, scope, context).plot()
    curves = {name: curve for plot in plots.values() for name, curve in plot.curves.items()}
    context.scope = replace(context.scope, curves=curves)
    return plots


@frozen
class _Compiler:
    name: str
    spec: PlotSpec
    path: KeyPath
    steps: Set[str]
    scope: Scope
    context: Context

    def plot(self) -> Plot:
        spec = self.spec
        self._require_members()
        x, y = self._scale("x", spec.x), self._scale("y", spec.y)
        spent = self.scope.budget.operations
        curves = tuple(self._curve(index, x, y) for index in range(len(spec.curves)))
        if self.scope.budget.operations - spent > MAX_CURVE_OPERATIONS:
            raise InputError(
                f"These curves take over {MAX_CURVE_OPERATIONS:,} operations for each x, which is "
                "the limit. Plot fewer, or move the calculation into a solver function."
            )
        points = tuple(self._points(n, each, x, y) for n, each in enumerate(spec.points))
        shape = Shape(spec.x.name if curves else "", x, y, curves, points)
        return Plot(
            name=self.name,
            shape=shape,
            alt=self._text(spec.alt, "alt"),
            axis_labels=(self._label(spec.x.label, "x"), self._label(spec.y.label, "y")),
            curve_labels=tuple(
                self._label(curve.label, "curves", n) for n, curve in enumerate(spec.curves)
            ),
            point_labels=tuple(
                self._label(each.label, "points", n) for n, each in enumerate(spec.points)
            ),
            curves={name: Curve(self.name, name, shape, n) for name, n in self._readable()},
            place=self._place(),
        )

    def _require_members(self) -> None:
        spec = self.spec
        if not spec.curves and not spec.points:
            raise InputError("This plot is empty. Give it 'curves' or 'points'.")
        for key, members, most in (
            ("curves", spec.curves, MAX_CURVES),
            ("points", spec.points, MAX_POINT_SETS),
        ):
            labels = [member.label for member in members]
            if len(labels) > most:
                message = f"A plot has at most {most} entries under '{key}'. Split it."
                raise InputError(message, self._place(key))
            if len(labels) > 1 and len({*labels, ""}) <= len(labels):
                message = f"Give each entry under '{key}' its own 'label', to tell them apart."
                raise InputError(message, self._place(key))
        if spec.curves and not _NAME.fullmatch(spec.x.name):
            message = "Give x a 'name' of plain letters, digits and _, for its curves to use."
            raise InputError(message, self._place("x"))
        if spec.x.name in self.scope.names and spec.curves:
            raise InputError(
                f"{spec.x.name} is an input or a step. Give the axis a name of its own, and "
                f"'symbol: {spec.x.name}' to print it alike.",
                self._place("x", "name"),
            )
        if None in spec.x.range and not spec.points:
            raise InputError("Give x a 'range', with both its ends.", self._place("x"))

    def _readable(self) -> Iterator[tuple[str, int]]:
        names = [curve.name for curve in self.spec.curves]
        if len(names) == 1:
            yield self.name, 0
        for index, name in enumerate(names):
            if name and (name in names[:index] or not _NAME.fullmatch(name)):
                message = "Give this curve a name of its own, of letters, digits and _."
                raise InputError(message, self._place("curves", index))
            yield from [(f"{self.name}.{name}", index)] if name else ()

    def _scale(self, key: str, spec: AxisSpec) -> Scale:
        with located(self._place(key)):
            if not (spec.label or spec.name or spec.symbol):
                raise InputError(f"Give {key} a 'label' or a 'symbol', to say what it shows.")
            unit = parse_unit(spec.unit)
            symbol = symbol_for(spec.name, spec.symbol) if spec.name or spec.symbol else None
        with located(self._place(key, "range")):
            low, high = (
                None if end is None else self._coordinate(end, unit, f"The range of {key}")
                for end in spec.range
            )
        return Scale(unit, symbol, spec.scale == "log", (low, high))

    def _curve(self, index: int, x: Scale, y: Scale) -> Formula:
        with located(self._place("curves", index)):
            variable = {self.spec.x.name: x.unit}
            return self._formula(self.spec.curves[index].formula, y.unit, "This curve", variable)

    def _points(self, index: int, spec: PointsSpec, x: Scale, y: Scale) -> Data:
        with located(self._place("points", index)):
            data = Data(self._column(spec.x, x.unit), self._column(spec.y, y.unit))
            if len(data.x) != len(data.y):
                raise InputError(
                    f"These points have {len(data.x)} of x and {len(data.y)} of y. Pair them up."
                )
            if len(data.x) > MAX_POINTS:
                raise InputError(f"A set has at most {MAX_POINTS} points. Plot fewer.")
            return data

    def _column(self, text: str, unit: Unit) -> tuple[Formula, ...]:
        if length := self.scope.series.get(text):
            names = (tree.element_name(text, row) for row in range(length))
            return tuple(self._formula(name, unit, text, {}) for name in names)
        if column := self.scope.columns.get(text):
            require_unit(type_of_unit(column.unit), unit, text)
            return tuple(Formula(text, tree.Amount(cell, column.unit)) for cell in column.cells)
        return (self._coordinate(text, unit, f"'{text}'"),)

    def _coordinate(self, text: str, unit: Unit, subject: str) -> Formula:
        """A plain number is in the axis's unit."""
        if NUMBER.fullmatch(number := text.strip().replace("−", "-")):
            return Formula(text, tree.Amount(Decimal(number), unit))
        return self._formula(text, unit, subject, {})

    def _formula(self, text: str, unit: Unit, subject: str, own: Mapping[str, Unit]) -> Formula:
        scope = replace(self.scope, names={*self.scope.names, *own})
        formula = Formula(text, parse_formula(text, scope))
        for name in formula.names:
            if name in self.steps:
                raise InputError(f"A plot cannot rest on the step {name}. Use inputs.")
        types = self.context.types | {name: type_of_unit(each) for name, each in own.items()}
        found = type_of(formula.node, types)
        if found.is_word:
            raise InputError(f"{subject} gives a word. A plot needs numbers.")
        require_unit(found, unit, subject)
        return formula

    def _label(self, source: str, *holder: str | int) -> Text:
        if len(source) > MAX_LABEL:
            message = f"A label has at most {MAX_LABEL} characters. Say the rest in the text."
            raise InputError(message, self._place(*holder, "label"))
        return self._text(source, *holder, "label")

    def _text(self, source: str, *path: str | int) -> Text:
        place = self.context.source.text_place(*self.path, *path)
        with located(place):
            for wording in wordings(source):
                parse_label(wording)
            return self.context.compiled(
                source, place, self.scope.names - self.steps - self.scope.series.keys()
            )

    def _place(self, *path: str | int) -> Place:
        return self.context.source.place(*self.path, *path)


def _brief(value: tree.StepValue) -> str:
    return value if isinstance(value, str) else f"{value:.6g}"
