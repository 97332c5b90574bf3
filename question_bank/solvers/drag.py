"""Drag on spheres and hulls."""

import math

from examsmith import solver


@solver(
    "(rho_s - rho) * g * pi * d^3 / 6", returns="N", rho_s="kg/m^3", rho="kg/m^3", g="m/s^2", d="m"
)
def submerged_weight(rho_s: float, rho: float, g: float, d: float) -> float:
    """Weight less buoyancy of a sphere of density rho_s and diameter d, in a fluid of rho."""
    return (rho_s - rho) * g * math.pi * d**3 / 6


@solver("F / (3 * pi * mu * d)", returns="m/s", F="N", mu="Pa*s", d="m")
def stokes_speed(F: float, mu: float, d: float) -> float:
    """The speed at which Stokes's drag on a sphere of diameter d is F. Valid for Re < 1."""
    return F / (3 * math.pi * mu * d)


@solver("1 + 0.15 * Re^0.687")
def schiller_naumann_factor(Re: float) -> float:
    """A sphere's drag over Stokes's drag at the same speed. Valid for Re < 800."""
    return 1 + 0.15 * math.pow(Re, 0.687)


@solver("C * rho * V^2 * A / 2", returns="N", rho="kg/m^3", V="m/s", A="m^2")
def drag_force(C: float, rho: float, V: float, A: float) -> float:
    """Drag at the speed V, for a coefficient C that is based on the area A."""
    return C * rho * V**2 * A / 2


@solver("0.075 / (log10(Re) - 2)^2")
def hull_friction_coefficient(Re: float) -> float:
    """The ITTC 1957 line, on a hull's length and wetted area. For turbulent flow, Re > 10⁶."""
    return 0.075 / (math.log10(Re) - 2) ** 2
