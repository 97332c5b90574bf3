"""Diffusion through films and stagnant gas, and the well-mixed tank."""

import math

from examsmith import solver


@solver("K * D / t", returns="m/s", D="m^2/s", t="m")
def membrane_permeance(K: float, D: float, t: float) -> float:
    """Steady flux through a membrane, per unit difference in the liquids at its two faces.

    K is the partition coefficient (membrane over liquid), D the diffusivity in the membrane
    and t its thickness. The solute is dilute.
    """
    return K * D / t


@solver("1 / (1 / k_1 + 1 / P + 1 / k_2)", returns="m/s", k_1="m/s", P="m/s", k_2="m/s")
def overall_coefficient(k_1: float, P: float, k_2: float) -> float:
    """A membrane of permeance P in series with two liquid films, of coefficients k_1 and k_2."""
    return 1 / (1 / k_1 + 1 / P + 1 / k_2)


@solver("ln(1 / (1 - y))")
def stefan_driving_force(y: float) -> float:
    """The B in N = c D B / z, for a vapour that crosses a depth z of stagnant gas.

    Its mole fraction falls from y, under 1, to zero. B tends to y as the vapour gets dilute.
    """
    return math.log(1 / (1 - y))


@solver(
    "c_in + (c_0 - c_in) * exp(-t / tau)",
    returns="kg/m^3",
    c_0="kg/m^3",
    c_in="kg/m^3",
    t="s",
    tau="s",
)
def mixed_concentration(c_0: float, c_in: float, t: float, tau: float) -> float:
    """Concentration in a well-mixed tank of constant volume and residence time tau.

    It starts at c_0, and has been fed at c_in for the time t. Nothing reacts.
    """
    return c_in + (c_0 - c_in) * math.exp(-t / tau)


@solver(
    "tau * ln((c_0 - c_in) / (c - c_in))",
    returns="s",
    c_0="kg/m^3",
    c_in="kg/m^3",
    c="kg/m^3",
    tau="s",
)
def mixing_time(c_0: float, c_in: float, c: float, tau: float) -> float:
    """When that tank reaches c, which lies between c_0 and c_in."""
    return tau * math.log((c_0 - c_in) / (c - c_in))
