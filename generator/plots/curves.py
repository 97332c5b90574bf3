"""Reading a curve: exactly for the key, and by eye for the check of tolerances."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from generator.formulas import tree
from generator.formulas.evaluation import Formula, Values, is_defined
from generator.frozen import frozen
from generator.plots.axes import READING_ERROR
from generator.plots.shape import Shape
from generator.plots.tracing import crossings, slope
from generator.quantities.units import Unit


@frozen
class Curve:
    """What a `tree.Reading` reads. Values are in SI units."""

    plot: str
    name: str
    shape: Shape
    index: int
    leaning: Callable[[Values], int] | None = None
    """For a reader who errs: to which side on this draw, as 1 or -1."""

    @property
    def variable(self) -> str:
        return self.shape.variable

    @property
    def units(self) -> tuple[Unit, Unit]:
        return self.shape.x.unit, self.shape.y.unit

    @property
    def formula(self) -> tree.Expression:
        return self.shape.curves[self.index].node

    def y_at(self, values: Values, x: float) -> float:
        drawn = self.shape.drawn(values)
        place = drawn.across(x)
        y = drawn.y_at(self.index, x)
        if not (drawn.x.holds(place) and drawn.y.holds(drawn.up(y))):
            raise ValueError("outside the axes")
        if self.leaning is None:
            return y
        # The eye misses a curve sideways too, so a steep one is read less well.
        miss = READING_ERROR * math.hypot(1, slope(drawn.curve(self.index), place))
        return drawn.y_value(drawn.up(y) + self.leaning(values) * miss)

    def x_where(self, values: Values, y_at: Callable[[float], float]) -> float:
        drawn = self.shape.drawn(values)
        curve, line = drawn.curve(self.index), drawn.line(y_at)
        places = list(crossings(drawn.strokes[self.index], curve, line))
        if len(places) != 1:
            raise ValueError("no one crossing")
        (place,) = places
        if self.leaning is not None:
            own = slope(curve, place)
            miss = max(1, math.hypot(1, own) / max(abs(own - slope(line, place)), 0.01))
            place += self.leaning(values) * READING_ERROR * miss
        return drawn.x_value(place)


def readings_in(node: tree.Expression) -> Iterator[tree.Reading]:
    return (each for each in tree.walk(node) if isinstance(each, tree.Reading))


def failed_reading(node: tree.Expression, values: Values) -> tree.Reading | None:
    """One in a formula that gives nothing on this draw, though it has been given a number."""
    for reading in readings_in(node):
        formula = Formula("", reading)
        is_workable = all(name in values and is_defined(values[name]) for name in formula.names)
        if is_workable and not is_defined(formula.evaluate(values)):
            return reading
    return None


def curve_of(reading: tree.Reading) -> Curve:
    assert isinstance(reading.curve, Curve)
    return reading.curve


def misread(reading: tree.Reading, leaning: Callable[[Values], int]) -> tree.Reading:
    return replace(reading, curve=replace(curve_of(reading), leaning=leaning))
