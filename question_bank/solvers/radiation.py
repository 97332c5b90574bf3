"""Radiation between opaque, grey, diffuse surfaces.

Temperatures are in kelvin. The Stefan-Boltzmann constant sigma (W/(m²·K⁴)) is an argument, so
that a key uses the very value that its paper prints.
"""

from examsmith import solver


@solver(
    "eps * sigma * (T_s^2 + T_sur^2) * (T_s + T_sur)",
    returns="W/(m^2*K)",
    sigma="W/(m^2*K^4)",
    T_s="K",
    T_sur="K",
)
def radiation_coefficient(eps: float, sigma: float, T_s: float, T_sur: float) -> float:
    """h_rad = ε σ (T_s² + T_sur²)(T_s + T_sur), so that the net flux is h_rad (T_s − T_sur).

    For a convex surface at T_s, of emissivity eps, in much larger surroundings at T_sur.
    """
    return eps * sigma * (T_s**2 + T_sur**2) * (T_s + T_sur)
