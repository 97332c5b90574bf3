"""Flow of a liquid without losses: Bernoulli's equation and what follows from it."""

import math

from examsmith import solver


@solver("sqrt(2 * g * head)", returns="m/s", g="m/s^2", head="m")
def torricelli_speed(g: float, head: float) -> float:
    """Speed of a jet driven by a head of still liquid: √(2 g head)."""
    return math.sqrt(2 * g * head)


@solver(
    "A_tank * v_0 / (A_pipe * g)", returns="s", A_tank="m^2", A_pipe="m^2", v_0="m/s", g="m/s^2"
)
def levelling_time(A_tank: float, A_pipe: float, v_0: float, g: float) -> float:
    """Time for a tank's level to reach a fixed level to which a submerged pipe joins it.

    The speed in the pipe falls linearly from v_0 to zero, at the rate g A_pipe / A_tank. The
    flow is quasi-steady, which needs A_pipe to be much smaller than A_tank.
    """
    return A_tank * v_0 / (A_pipe * g)


@solver("rho * (v_1^2 - v_2^2) / 2", returns="Pa", rho="kg/m^3", v_1="m/s", v_2="m/s")
def level_pressure_rise(rho: float, v_1: float, v_2: float) -> float:
    """p_2 − p_1 along a level streamline on which the speed changes from v_1 to v_2."""
    return rho * (v_1**2 - v_2**2) / 2


@solver("sqrt(2 * dp / (rho * (1 - beta^4)))", returns="m/s", dp="Pa", rho="kg/m^3")
def throat_speed(dp: float, rho: float, beta: float) -> float:
    """Loss-free speed in a level throat, of beta times the pipe's diameter, for the drop dp."""
    return math.sqrt(2 * dp / (rho * (1 - beta**4)))


@solver("rho * v^2 * (1 - beta^4) / 2", returns="Pa", rho="kg/m^3", v="m/s")
def throat_pressure_drop(rho: float, v: float, beta: float) -> float:
    """The drop that gives the loss-free throat speed v: the inverse of throat_speed."""
    return rho * v**2 * (1 - beta**4) / 2
