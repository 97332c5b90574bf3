"""Steady momentum balances on a control volume."""

from examsmith import solver


@solver("p * A + rho * Q * v", returns="N", p="Pa", A="m^2", rho="kg/m^3", Q="m^3/s", v="m/s")
def stream_thrust(p: float, A: float, rho: float, Q: float, v: float) -> float:
    """Pressure force plus momentum flow at an opening: p A + ρ Q v.

    It pushes into the control volume, at an inlet and at an outlet alike. p is the gauge
    pressure, and the speed v is uniform over the area A.
    """
    return p * A + rho * Q * v
