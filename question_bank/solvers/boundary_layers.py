"""The laminar boundary layer on a flat plate, by the integral method with a cubic profile.

Valid for U x / ν < 5×10⁵, and not so near the leading edge that the layer is as thick as it
is long.
"""

import math

from examsmith import solver


@solver("4.64 * sqrt(nu * x / U)", returns="m", nu="m^2/s", x="m", U="m/s")
def layer_thickness(nu: float, x: float, U: float) -> float:
    """δ = 4.64 √(ν x / U), at the distance x from the leading edge in a stream of speed U."""
    return 4.64 * math.sqrt(nu * x / U)


@solver("1.5 * mu * U / delta", returns="Pa", mu="Pa*s", U="m/s", delta="m")
def wall_shear(mu: float, U: float, delta: float) -> float:
    """τ = 1.5 μ U / δ, from the slope of the cubic profile at the wall."""
    return 1.5 * mu * U / delta


@solver("2 * W * L * tau_end", returns="N", W="m", L="m", tau_end="Pa")
def plate_drag(W: float, L: float, tau_end: float) -> float:
    """Drag on one face, W wide and L long, whose wall shear at the trailing edge is tau_end.

    The shear falls as 1/√x, so its mean is twice its last value.
    """
    return 2 * W * L * tau_end


@solver("U * (tau_new / tau)^(2/3)", returns="m/s", U="m/s", tau="Pa", tau_new="Pa")
def speed_for_shear(U: float, tau: float, tau_new: float) -> float:
    """The stream speed that gives tau_new where U gives tau. The shear grows as U^(3/2)."""
    return U * math.pow(tau_new / tau, 2 / 3)
