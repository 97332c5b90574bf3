"""An axis with round ends and a grid. Values are in its unit, and places in printed millimetres."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import count
from typing import NamedTuple

from generator.frozen import frozen
from generator.quantities.numbers import round_to_step, to_decimal

READING_ERROR = 1.0
"""How far a careful eye is out, in mm: half of the finest division that a grid has."""
MAX_DECADES = 8

_LEAST_MINOR = 2 * READING_ERROR
_LEAST_MAJOR = 10.0
_WIDE_DECADE = 30.0
"""In a narrower one, the lines at 2 to 9 are the minor ones."""
_LABELLED_DIGITS = ((1, 2, 3, 4, 5, 6, 7, 8, 9), (1, 2, 3, 4, 6, 8), (1, 2, 3, 5), (1, 2, 5))

MINOR, MAJOR, DECADE = range(3)


class Tick(NamedTuple):
    value: Decimal
    place: float
    rank: int


@frozen
class Axis:
    low: Decimal
    high: Decimal
    length: float
    step: Decimal | None
    """Between its major lines. A logarithmic axis has none."""

    @property
    def is_log(self) -> bool:
        return self.step is None

    @cached_property
    def _scale(self) -> tuple[float, float]:
        low, high = (math.log10(end) if self.is_log else float(end) for end in self.ends)
        return low, self.length / (high - low)

    @property
    def ends(self) -> tuple[Decimal, Decimal]:
        return self.low, self.high

    def place_of(self, value: float) -> float:
        """NaN for a value that no such axis can show."""
        start, scale = self._scale
        if self.step is None:
            value = math.log10(value) if value > 0 else math.nan
        return (value - start) * scale

    def value_at(self, place: float) -> float:
        start, scale = self._scale
        along = start + place / scale
        return 10**along if self.step is None else along

    def holds(self, place: float) -> bool:
        return -1e-7 <= place <= self.length + 1e-7

    def by_eye(self, value: float) -> Decimal:
        """The value with no more figures than can be read."""
        step = _round_below(self.value_at(self.place_of(value) + READING_ERROR) - value)
        return round_to_step(value, step).quantize(step) + 0

    @cached_property
    def ticks(self) -> tuple[Tick, ...]:
        ranked = self._logarithmic() if self.step is None else self._linear(self.step)
        return tuple(
            Tick(value, self.place_of(float(value)), rank)
            for value, rank in ranked
            if self.low <= value <= self.high
        )

    @cached_property
    def labellings(self) -> tuple[tuple[Tick, ...], ...]:
        """The sets of ticks that could be numbered, the fullest first. Each has two or more."""
        if self.step is None:
            whole = [t for t in self.ticks if len(t.value.normalize().as_tuple().digits) == 1]
            decades = [tick for tick in whole if tick.rank == DECADE]
            sets = [[t for t in whole if _first_digit(t.value) in d] for d in _LABELLED_DIGITS]
            sets += [decades, decades[::2]]
        else:
            majors = [tick for tick in self.ticks if tick.rank == MAJOR]
            sets = [[t for t in majors if not t.value % (n * self.step)] for n in (1, 2, 5)]
        ends = (self.ticks[0], self.ticks[-1])
        return (*(tuple(ticks) for ticks in sets if len(ticks) > 1), ends)

    def _linear(self, step: Decimal) -> Iterator[tuple[Decimal, int]]:
        width = self.length * float(step / (self.high - self.low))
        counts = {1: (10, 5), 2: (10, 4), 5: (10, 5)}[_first_digit(step)]
        parts = next((n for n in counts if width / n >= _LEAST_MINOR), counts[-1])
        for major in range(int((self.high - self.low) / step) + 1):
            value = self.low + major * step
            yield value, MAJOR
            yield from ((value + step * n / parts, MINOR) for n in range(1, parts))

    def _logarithmic(self) -> Iterator[tuple[Decimal, int]]:
        decade = self._scale[1]
        is_wide = decade >= _WIDE_DECADE
        for power in range(self.low.adjusted(), self.high.adjusted() + 1):
            for digit in range(1, 10):
                rank = DECADE if digit == 1 else MAJOR if is_wide else MINOR
                yield Decimal(digit).scaleb(power), rank
                for parts in (50, 20, 10, 5, 2):  # As on logarithmic paper, the finest that fits.
                    narrowest = decade * math.log10((digit + 1) / (digit + 1 - 1 / parts))
                    if is_wide and narrowest >= _LEAST_MINOR:
                        for n in range(1, parts):
                            yield (digit + Decimal(n) / parts).scaleb(power), MINOR
                        break


def axis_over(low: float, high: float, length: float, *, is_log: bool) -> Axis:
    """Its ends are widened to round numbers, so they tell nothing of the values behind them.

    Raises ValueError with what is wrong, as words that follow the axis's name.
    """
    if not (math.isfinite(low) and math.isfinite(high)) or max(abs(low), abs(high)) > 1e99:
        raise ValueError("has an end that is not a finite number")
    if high - low <= max(1e-6 * abs(high), 1e-99):
        raise ValueError(f"would run from {low:.4g} to {high:.4g}")
    if not is_log:
        for step in _round_numbers(_round_below((high - low) * _LEAST_MAJOR / length)):
            first, last = math.floor(to_decimal(low) / step), math.ceil(to_decimal(high) / step)
            if last - first <= length / _LEAST_MAJOR:
                return _shared(first * step, last * step, length, step)
    if low <= 0:
        raise ValueError(f"is logarithmic, and would start at {low:.4g}")
    if high / low > 1.001 * 10**MAX_DECADES:
        raise ValueError(f"would span over {MAX_DECADES} decades, which is the limit")
    end = next(n for n in _round_numbers(_round_below(high)) if n >= to_decimal(high))
    return _shared(_round_below(low), end, length, None)


_shared = lru_cache(maxsize=1024)(Axis)
"""A class's plots have few different axes, and each works out its grid once."""


def _round_below(value: float) -> Decimal:
    """The greatest of 1, 2, 5, 10, … that is no more than a positive value."""
    number = to_decimal(value)
    digit = _first_digit(number)
    return Decimal(5 if digit >= 5 else min(digit, 2)).scaleb(number.adjusted())


def _round_numbers(first: Decimal) -> Iterator[Decimal]:
    every = (Decimal(n).scaleb(power) for power in count(first.adjusted()) for n in (1, 2, 5))
    return (number for number in every if number >= first)


def _first_digit(number: Decimal) -> int:
    return number.as_tuple().digits[0]
