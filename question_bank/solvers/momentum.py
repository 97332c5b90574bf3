"""Steady momentum balances on a control volume."""

import math

from examsmith import solver


@solver("p * A + rho * Q * v", returns="N", p="Pa", A="m^2", rho="kg/m^3", Q="m^3/s", v="m/s")
def stream_thrust(p: float, A: float, rho: float, Q: float, v: float) -> float:
    """Pressure force plus momentum flow at an opening: p A + ρ Q v.

    It pushes into the control volume, at an inlet and at an outlet alike. p is the gauge
    pressure, and the speed v is uniform over the area A.
    """
    return p * A + rho * Q * v


@solver("m_dot * W * (1 - cos(theta))", returns="N", m_dot="kg/s", W="m/s", theta="rad")
def vane_force_along(m_dot: float, W: float, theta: float) -> float:
    """Force of a free jet on a smooth vane that turns it through theta, along the arriving jet.

    The mass flow m_dot and the speed W are relative to the vane, which does not accelerate.
    """
    return m_dot * W * (1 - math.cos(theta))


@solver("-m_dot * W * sin(theta)", returns="N", m_dot="kg/s", W="m/s", theta="rad")
def vane_force_across(m_dot: float, W: float, theta: float) -> float:
    """The same force across the arriving jet, positive on the side to which the jet turns."""
    return -m_dot * W * math.sin(theta)
