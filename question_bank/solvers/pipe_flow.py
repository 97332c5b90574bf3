"""Turbulent flow in round pipes, and the pumps that drive it. Friction factors are Darcy's."""

import math

from examsmith import solver


@solver("4 * Q / (pi * D^2)", returns="m/s", Q="m^3/s", D="m")
def mean_speed(Q: float, D: float) -> float:
    """Mean speed of the volume flow Q through a circle of diameter D."""
    return 4 * Q / (math.pi * D**2)


@solver("(-1.8 * log10((roughness / 3.7)^1.11 + 6.9 / Re))^(-2)")
def haaland_friction(Re: float, roughness: float) -> float:
    """Haaland's explicit fit to Colebrook's equation. `roughness` is relative: ε/D.

    Valid for 4000 ≤ Re ≤ 10⁸ and ε/D ≤ 0.05.
    """
    return (-1.8 * math.log10(math.pow(roughness / 3.7, 1.11) + 6.9 / Re)) ** -2


@solver("0.25 / log10(roughness / 3.7 + 5.74 / Re^0.9)^2")
def swamee_jain_friction(Re: float, roughness: float) -> float:
    """Swamee and Jain's explicit fit. Valid for 5000 ≤ Re ≤ 10⁸ and 10⁻⁶ ≤ ε/D ≤ 0.05."""
    return 0.25 / math.log10(roughness / 3.7 + 5.74 / math.pow(Re, 0.9)) ** 2


@solver("f * (L / D) * (V^2 / (2 * g))", returns="m", L="m", D="m", V="m/s", g="m/s^2")
def friction_head(f: float, L: float, D: float, V: float, g: float) -> float:
    """Darcy–Weisbach head loss over the length L of a pipe of diameter D, at the mean speed V."""
    return f * (L / D) * V**2 / (2 * g)


@solver("8 * K / (pi^2 * g * D^4)", returns="s^2/m^5", D="m", g="m/s^2")
def system_coefficient(K: float, D: float, g: float) -> float:
    """The b in head loss = b Q², for a pipe of diameter D that loses K velocity heads in all."""
    return 8 * K / (math.pi**2 * g * D**4)


@solver(
    "sqrt((H_0 - lift) / (a + b))", returns="m^3/s", H_0="m", lift="m", a="s^2/m^5", b="s^2/m^5"
)
def operating_flow(H_0: float, lift: float, a: float, b: float) -> float:
    """The flow at which a pump's head, H_0 − a Q², meets a system's, lift + b Q²."""
    return math.sqrt((H_0 - lift) / (a + b))


@solver("rho * g * Q * H / eta", returns="W", rho="kg/m^3", g="m/s^2", Q="m^3/s", H="m")
def shaft_power(rho: float, g: float, Q: float, H: float, eta: float) -> float:
    """Power that a pump of efficiency eta takes to give the head H to the flow Q."""
    return rho * g * Q * H / eta
