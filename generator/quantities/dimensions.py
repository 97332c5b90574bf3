"""Physical dimensions, as products of powers of base quantities."""

from collections.abc import Mapping
from fractions import Fraction

from generator.frozen import frozen

SI_SYMBOLS = {
    "mass": "kg",
    "length": "m",
    "time": "s",
    "temperature": "K",
    "substance": "mol",
    "current": "A",
    "luminosity": "cd",
}


@frozen
class Dimension:
    """Each currency is a base quantity of its own, since no fixed rate converts them."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    @staticmethod
    def of(powers: Mapping[str, float | Fraction]) -> "Dimension":
        exact = {base: Fraction(power).limit_denominator(10_000) for base, power in powers.items()}
        return Dimension(tuple(sorted((base, power) for base, power in exact.items() if power)))

    def power_of(self, base: str) -> Fraction:
        return dict(self.powers).get(base, Fraction(0))

    def __mul__(self, other: "Dimension") -> "Dimension":
        if not self.powers or not other.powers:
            return self if self.powers else other
        powers = dict(self.powers)
        for base, power in other.powers:
            powers[base] = powers.get(base, Fraction(0)) + power
        return Dimension.of(powers)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, exponent: float | Fraction) -> "Dimension":
        if exponent == 1:
            return self
        return Dimension.of({base: power * exponent for base, power in self.powers})


PURE = Dimension()
TEMPERATURE = Dimension.of({"temperature": 1})
