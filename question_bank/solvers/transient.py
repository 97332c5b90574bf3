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
