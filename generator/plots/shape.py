"""A plot as formulas, and what they come to on one draw."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from generator.formulas.evaluation import Formula, Values
from generator.formulas.tree import AS_DRAWN, StepValue
from generator.frozen import frozen
from generator.plots.axes import Axis, axis_over
from generator.plots.tracing import INTERVALS, Height, Point, Stroke, trace
from generator.quantities.units import Unit
from generator.text import maths

WIDTH, HEIGHT = 130.0, 100.0
"""Of the grid, in mm."""

_NEAR_ZERO = 1 / 3
"""An axis that would start within this share of its other end from zero starts at zero."""


class Undrawable(ValueError):
    """Says why a draw gives no plot. In a formula, it makes a reading undefined."""


@frozen(eq=False)
class Scale:
    """An axis as its author gives it."""

    unit: Unit
    symbol: maths.Node | None
    is_log: bool
    ends: tuple[Formula | None, Formula | None]
    """One that is left out is found from what is plotted."""


class Data(NamedTuple):
    """The coordinates of one set of points."""

    x: tuple[Formula, ...]
    y: tuple[Formula, ...]


@frozen(eq=False)
class Shape:
    variable: str
    """What the curves call x."""
    x: Scale
    y: Scale
    curves: tuple[Formula, ...]
    points: tuple[Data, ...]

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        coordinates = (formula for data in self.points for formula in (*data.x, *data.y))
        formulas = filter(None, (*self.curves, *self.x.ends, *self.y.ends, *coordinates))
        names = (name for formula in formulas for name in formula.names)
        return tuple(dict.fromkeys(name for name in names if name != self.variable))

    def drawn(self, values: Values) -> "Drawn":
        """As the paper has it, whatever a student has made of the inputs."""
        return self._drawn(tuple([values[AS_DRAWN + name] for name in self.inputs]))

    @cached_property
    def _drawn(self) -> Callable[[tuple[StepValue, ...]], "Drawn"]:
        # Enough for all the draws that the checks go over, again and again.
        @lru_cache(maxsize=1024)
        def drawn(given: tuple[StepValue, ...]) -> Drawn:
            return Drawn(self, dict(zip(self.inputs, given, strict=True)))

        return drawn


class Drawn:
    """One draw's plot. Its places are in mm from the corner of the grid."""

    def __init__(self, shape: Shape, inputs: Mapping[str, StepValue]) -> None:
        self.shape, self._inputs = shape, inputs
        xs = [[self._value(f, shape.x) for f in data.x] for data in shape.points]
        ys = [[self._value(f, shape.y) for f in data.y] for data in shape.points]
        self.x = self._axis("x", shape.x, WIDTH, [value for row in xs for value in row])
        plotted = [value for row in ys for value in row]
        if None in shape.y.ends:
            plotted += self._sampled()
        self.y = self._axis("y", shape.y, HEIGHT, plotted)
        self.points: tuple[tuple[Point, ...], ...] = tuple(
            tuple(zip(map(self.x.place_of, across), map(self.y.place_of, up), strict=True))
            for across, up in zip(xs, ys, strict=True)
        )
        if not all(self.x.holds(x) and self.y.holds(y) for row in self.points for x, y in row):
            raise Undrawable("one of its points lies outside its axes")

    @cached_property
    def strokes(self) -> tuple[tuple[Stroke, ...], ...]:
        """Of each curve."""
        return tuple(trace(self.curve(n), self.x, self.y) for n in range(len(self.shape.curves)))

    def y_at(self, index: int, x: float) -> float:
        """In SI units, wherever the curve's formula has a value."""
        return _number(self.shape.curves[index], {**self._inputs, self.shape.variable: x})

    def curve(self, index: int) -> Height:
        return self.line(lambda x: self.y_at(index, x))

    def line(self, y_at: Callable[[float], float]) -> Height:
        """A function of SI values, as it would be drawn on these axes."""
        return lambda place: self.up(y_at(self.x_value(place)))

    def across(self, x: float) -> float:
        return self.x.place_of(self.shape.x.unit.from_si(x))

    def up(self, y: float) -> float:
        return self.y.place_of(self.shape.y.unit.from_si(y))

    def x_value(self, place: float) -> float:
        return self.shape.x.unit.to_si(self.x.value_at(place))

    def y_value(self, place: float) -> float:
        return self.shape.y.unit.to_si(self.y.value_at(place))

    def _value(self, formula: Formula, scale: Scale) -> float:
        return scale.unit.from_si(_number(formula, self._inputs))

    def _sampled(self) -> Iterator[float]:
        for n in range(2 * INTERVALS + 1):
            x = self.x_value(WIDTH * n / (2 * INTERVALS))
            for index in range(len(self.shape.curves)):
                yield self.shape.y.unit.from_si(self.y_at(index, x))

    def _axis(self, name: str, scale: Scale, length: float, plotted: Sequence[float]) -> Axis:
        shown = [v for v in plotted if math.isfinite(v) and (v > 0 or not scale.is_log)]
        low, high = min(shown, default=math.nan), max(shown, default=math.nan)
        if not scale.is_log and (0 < low < _NEAR_ZERO * high or 0 < low == high):
            low = 0.0
        first, last = scale.ends
        low, high = (
            self._value(end, scale) if end else found for end, found in ((first, low), (last, high))
        )
        try:
            return axis_over(low, high, length, is_log=scale.is_log)
        except ValueError as error:
            raise Undrawable(f"its {name} axis {error}") from None


def _number(formula: Formula, values: Values) -> float:
    value = formula.evaluate(values)
    return math.nan if isinstance(value, str) else float(value)
