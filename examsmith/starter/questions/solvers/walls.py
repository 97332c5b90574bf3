"""Functions that formulas can call. Each takes and returns plain SI numbers."""

from examsmith import solver


# First comes the formula that solutions print, and then the units, for the dimension check.
@solver("L / (k * A)", returns="K/W", L="m", k="W/(m*K)", A="m^2")
def wall_resistance(L: float, k: float, A: float) -> float:
    """Conduction resistance of a plane wall."""
    return L / (k * A)
