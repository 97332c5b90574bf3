"""Transient conduction. An excess, theta, is a temperature less that of the fluid (K)."""

import math

from examsmith import solver


@solver("h * L / k", h="W/(m^2*K)", L="m", k="W/(m*K)")
def biot_number(h: float, L: float, k: float) -> float:
    """Bi = h L / k, for a solid of conductivity k (W/(m·K)) and characteristic length L (m).

    With L as volume over area, the solid's temperature is nearly uniform for Bi < 0.1.
    """
    return h * L / k


@solver(
    "C / (A * b) * ln(theta_0 * (a * theta + b) / (theta * (a * theta_0 + b)))",
    returns="s",
    C="J/K",
    A="m^2",
    a="W/(m^2*K^2)",
    b="W/(m^2*K)",
    theta_0="delta_K",
    theta="delta_K",
)
def cooling_time_linear_h(
    C: float, A: float, a: float, b: float, theta_0: float, theta: float
) -> float:
    """t = C / (A b) · ln[θ_0 (aθ + b) / (θ (aθ_0 + b))], to cool from theta_0 to theta.

    It integrates C dθ/dt = −h A θ with h = aθ + b, for a body of heat capacity C (J/K) and
    area A (m²). Valid for Bi < 0.1 and b ≠ 0.
    """
    return C / (A * b) * math.log(theta_0 * (a * theta + b) / (theta * (a * theta_0 + b)))


@solver("4 * sin(zeta) / (2 * zeta + sin(2 * zeta))")
def slab_coefficient(zeta: float) -> float:
    """C = 4 sin ζ / (2ζ + sin 2ζ), in the series for a slab with convection on both faces.

    zeta is a root of ζ tan ζ = Bi, with Bi based on half the thickness.
    """
    return 4 * math.sin(zeta) / (2 * zeta + math.sin(2 * zeta))


@solver("ln(C / ratio) / zeta^2")
def one_term_fourier(ratio: float, zeta: float, C: float) -> float:
    """Fo = ln(C / ratio) / ζ², at which the centre's excess is `ratio` times its first value.

    It inverts the first term of the series, ratio = C exp(−ζ² Fo). Valid for Fo > 0.2.
    """
    return math.log(C / ratio) / zeta**2


@solver("1 - ratio * sin(zeta) / zeta")
def slab_energy_fraction(ratio: float, zeta: float) -> float:
    """Q / Q_max = 1 − ratio · sin ζ / ζ: the share that a slab has exchanged of all that it will.

    `ratio` and zeta are as in `one_term_fourier`. Valid for Fo > 0.2.
    """
    return 1 - ratio * math.sin(zeta) / zeta
