"""Which numbers pass for a key. The marker, the exports and the key index all ask here."""

import math
from decimal import Decimal
from typing import Literal, NamedTuple

from generator.frozen import frozen
from generator.quantities.numbers import FLOAT_NOISE, round_figures, round_places
from generator.quantities.tolerance import Tolerance
from generator.quantities.units import NO_UNIT, Unit

Band = tuple[float, float]
"""A centre, and the distance allowed on either side of it."""

_MOST_RADIANS = 1000
"""Beyond this, a number is no angle that someone meant."""


class Rounding(NamedTuple):
    digits: int
    of: Literal["figures", "decimals"]

    def apply(self, value: float) -> Decimal:
        return (round_places if self.of == "decimals" else round_figures)(value, self.digits)


@frozen(eq=False)
class Accuracy:
    """How closely a number must be given. Every value is in `unit`."""

    unit: Unit = NO_UNIT
    tolerance: Tolerance = Tolerance()
    rounding: Rounding | None = None
    """What students are told to round to. The key so rounded always passes."""
    least_figures: int | None = None
    figures_penalty: float = 0.0
    """The share lost for any other number of figures than `rounding` asks."""
    is_whole: bool = False
    turn: float | None = None
    """For an angle: values this far apart are equal."""

    def bands(self, key: float, widened: float = 1.0) -> tuple[Band, ...]:
        """All that passes for `key`, but for whole turns. The key's own band comes first."""
        width = self.tolerance.width(key) * widened
        if self.rounding and abs((asked := float(self.rounding.apply(key))) - key) > width:
            return (key, width), (asked, 0.0)
        return ((key, width),)

    def accepts(self, value: float, key: float, *, widened: float = 1.0) -> bool:
        """The edge of a band is inside it."""
        if not math.isfinite(gap := abs(value - key)):
            return False
        if not self.rounding and not self.turn:  # The usual case, met millions of times.
            width = self.tolerance.width(key) * widened
            return gap <= width or gap <= width + self.noise(key, width)
        for centre, width in self.bands(key, widened):
            gap = self.distance(value, centre)
            if gap <= width or gap <= width + self.noise(centre, width):
                return True
        return False

    def noise(self, centre: float, width: float) -> float:
        """How far the rounding of floats may move a band's edge."""
        return FLOAT_NOISE * max(abs(centre), width, self.unit.offset)

    @property
    def nearest_turns(self) -> tuple[float, ...]:
        """For whoever must list bands one by one: the shifts to a turn either side."""
        turn = self.turn and float(f"{self.turn:.15g}")
        return (turn, -turn) if turn else ()

    def distance(self, value: float, key: float) -> float:
        gap = abs(value - key)
        if self.turn and abs(self.unit.to_si(value)) < _MOST_RADIANS:
            return min(gap % self.turn, -gap % self.turn)
        return gap

    def mistake_reach(self, mistaken: float, key: float) -> float:
        """How far from a mistake's value an answer may lie and be paid as that mistake.

        It stops well short of the key's tolerance, so that it pays for no mere near miss.
        """
        return 0.6 * (self.distance(mistaken, key) - self.tolerance.width(key))

    def rounded_as_asked(self, key: float) -> Decimal | None:
        return self.rounding.apply(key) if self.rounding else None

    @property
    def exact_figures(self) -> int | None:
        """How many significant figures are asked for, if exactly so many are."""
        return self.rounding.digits if self.rounding and self.rounding.of == "figures" else None

    def describe(self) -> str:
        return self.tolerance.describe(self.unit)
