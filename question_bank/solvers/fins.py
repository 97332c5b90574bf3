"""Fins of uniform section with an insulated tip.

h is the convection coefficient (W/(m²·K)), P the perimeter (m), k the conductivity (W/(m·K)) and
A_c the area of the section (m²). theta_b is the base's temperature less the fluid's (K), m the
fin parameter (1/m) and L the length (m). Valid while h A_c / (k P) is well under 0.1, so that the
temperature varies only along the fin.
"""

import math

from examsmith import solver


@solver("sqrt(h * P / (k * A_c))", returns="1/m", h="W/(m^2*K)", P="m", k="W/(m*K)", A_c="m^2")
def fin_parameter(h: float, P: float, k: float, A_c: float) -> float:
    """m = √(h P / (k A_c)), of the fin equation θ'' = m² θ."""
    return math.sqrt(h * P / (k * A_c))


@solver(
    "k * A_c * m * theta_b * tanh(m * L)",
    returns="W",
    k="W/(m*K)",
    A_c="m^2",
    m="1/m",
    theta_b="delta_K",
    L="m",
)
def fin_heat_rate(k: float, A_c: float, m: float, theta_b: float, L: float) -> float:
    """Q = k A_c m θ_b tanh(mL): the heat conducted in at the base."""
    return k * A_c * m * theta_b * math.tanh(m * L)


@solver("theta_b / cosh(m * L)", returns="delta_K", theta_b="delta_K", m="1/m", L="m")
def fin_tip_excess(theta_b: float, m: float, L: float) -> float:
    """θ(L) = θ_b / cosh(mL): the tip's temperature less the fluid's."""
    return theta_b / math.cosh(m * L)
