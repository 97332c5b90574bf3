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


@solver(
    "eps * sigma * A * (T_s^4 - T_sur^4)",
    returns="W",
    sigma="W/(m^2*K^4)",
    A="m^2",
    T_s="K",
    T_sur="K",
)
def radiation_to_surroundings(
    eps: float, sigma: float, A: float, T_s: float, T_sur: float
) -> float:
    """Q = ε σ A (T_s⁴ − T_sur⁴), from a convex surface of area A (m²) to much larger ones."""
    return eps * sigma * A * (T_s**4 - T_sur**4)


@solver("1 / (eps_i * A_i) + (1 - eps_o) / (eps_o * A_o)", returns="1/m^2", A_i="m^2", A_o="m^2")
def enclosure_resistance(eps_i: float, A_i: float, eps_o: float, A_o: float) -> float:
    """R = 1/(ε_i A_i) + (1 − ε_o)/(ε_o A_o), so that Q = σ (T_i⁴ − T_o⁴) / R.

    The inner surface, of area A_i (m²), is convex and sees only the outer one, of area A_o. The
    first term holds both its surface resistance and that of the space between them.
    """
    return 1 / (eps_i * A_i) + (1 - eps_o) / (eps_o * A_o)
