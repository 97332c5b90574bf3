"""Convection: the resistance of a film, dimensionless groups, and correlations.

Re, Ra, Pr and Nu are the Reynolds, Rayleigh, Prandtl and Nusselt numbers. A correlation computes
outside its valid range, so that a student's wrong Re can be followed through; a template states
the range under `require`.
"""

import math

from examsmith import solver


@solver("1 / (h * A)", returns="K/W", h="W/(m^2*K)", A="m^2")
def film_resistance(h: float, A: float) -> float:
    """R = 1 / (h A), for a surface of area A (m²) with the coefficient h (W/(m²·K))."""
    return 1 / (h * A)


@solver("4 * m / (pi * D * mu)", m="kg/s", D="m", mu="Pa*s")
def tube_reynolds(m: float, D: float, mu: float) -> float:
    """Re = 4 m / (π D μ), for a mass flow m (kg/s) of viscosity mu (Pa·s) in a bore D (m)."""
    return 4 * m / (math.pi * D * mu)


@solver("0.023 * Re^0.8 * Pr^n")
def dittus_boelter(Re: float, Pr: float, n: float) -> float:
    """Nu = 0.023 Re^0.8 Pr^n in a smooth tube; n is 0.4 if the fluid is heated, 0.3 if cooled.

    Valid for Re ≥ 10⁴, 0.6 ≤ Pr ≤ 160 and L/D ≥ 10, with properties at the mean bulk temperature.
    """
    return 0.023 * math.pow(Re, 0.8) * math.pow(Pr, n)


@solver("C * Re^m * Pr^(1/3)")
def hilpert(Re: float, Pr: float, C: float, m: float) -> float:
    """The mean Nu = C Re^m Pr^⅓ of a long cylinder in cross-flow, based on its diameter.

    C and m are tabulated by range of Re, from 0.4 to 4×10⁵. Valid for Pr of about 0.7 or more,
    with properties at the film temperature.
    """
    return C * math.pow(Re, m) * math.cbrt(Pr)


@solver("g * beta * dT * L^3 * Pr / nu^2", g="m/s^2", beta="1/K", dT="delta_K", L="m", nu="m^2/s")
def rayleigh_number(g: float, beta: float, dT: float, L: float, nu: float, Pr: float) -> float:
    """Ra = g β ΔT L³ Pr / ν², for a surface of height L (m) that is dT (K) warmer than the fluid.

    beta is the fluid's expansion coefficient (1/K) and nu its kinematic viscosity (m²/s).
    """
    return g * beta * dT * L**3 * Pr / nu**2


@solver("(0.825 + 0.387 * Ra^(1/6) / (1 + (0.492 / Pr)^(9/16))^(8/27))^2")
def churchill_chu(Ra: float, Pr: float) -> float:
    """The mean Nu of an isothermal vertical plate in free convection, based on its height.

    Nu = {0.825 + 0.387 Ra^(1/6) / [1 + (0.492/Pr)^(9/16)]^(8/27)}². Valid for 0.1 < Ra < 10¹²
    and any Pr, with properties at the film temperature.
    """
    prandtl_factor = math.pow(1 + math.pow(0.492 / Pr, 9 / 16), 8 / 27)
    return (0.825 + 0.387 * math.pow(Ra, 1 / 6) / prandtl_factor) ** 2
