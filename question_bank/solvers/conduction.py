"""Steady one-dimensional conduction, with a constant conductivity k (W/(m·K))."""

import math

from examsmith import solver


@solver("L / (k * A)", returns="K/W", L="m", k="W/(m*K)", A="m^2")
def wall_resistance(L: float, k: float, A: float) -> float:
    """R = L / (k A), for a plane wall of thickness L (m) and face area A (m²)."""
    return L / (k * A)


@solver("ln(D_o / D_i) / (2 * pi * k * L)", returns="K/W", D_i="m", D_o="m", k="W/(m*K)", L="m")
def cylinder_resistance(D_i: float, D_o: float, k: float, L: float) -> float:
    """R = ln(D_o / D_i) / (2π k L), radially through a tube of length L (m).

    D_i and D_o are its inside and outside diameters (m).
    """
    return math.log(D_o / D_i) / (2 * math.pi * k * L)


@solver("(D_o - D_i) / (2 * pi * k * D_i * D_o)", returns="K/W", D_i="m", D_o="m", k="W/(m*K)")
def sphere_resistance(D_i: float, D_o: float, k: float) -> float:
    """R = (D_o − D_i) / (2π k D_i D_o), through a spherical shell of those diameters (m)."""
    return (D_o - D_i) / (2 * math.pi * k * D_i * D_o)


@solver("1 / (4 * pi * k * L)", returns="K/W", k="W/(m*K)", L="m")
def generating_rod_resistance(k: float, L: float) -> float:
    """R = 1 / (4π k L): a solid rod's rise from surface to axis, per watt that it generates.

    For uniform generation in a long rod of length L (m). It is q''' r² / (4k) divided by
    q''' π r² L, so the radius drops out.
    """
    return 1 / (4 * math.pi * k * L)
