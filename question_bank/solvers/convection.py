"""Convection: the resistance of a film, dimensionless groups, and correlations."""

from examsmith import solver


@solver("1 / (h * A)", returns="K/W", h="W/(m^2*K)", A="m^2")
def film_resistance(h: float, A: float) -> float:
    """R = 1 / (h A), for a surface of area A (m²) with the coefficient h (W/(m²·K))."""
    return 1 / (h * A)
