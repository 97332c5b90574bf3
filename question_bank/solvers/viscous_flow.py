"""The Reynolds number, and laminar flow of a Newtonian fluid in tubes and thin gaps."""

import math

from examsmith import solver


@solver("rho * V * L / mu", rho="kg/m^3", V="m/s", L="m", mu="Pa*s")
def reynolds_number(rho: float, V: float, L: float, mu: float) -> float:
    """ρ V L / μ, on the speed V and the length L."""
    return rho * V * L / mu


@solver("u_max * r / R^2", returns="1/s", u_max="m/s", r="m", R="m")
def tube_distortion_rate(u_max: float, r: float, R: float) -> float:
    """½ |du/dr| at radius r, for the profile u = u_max (1 − r²/R²). Valid for Re < 2100."""
    return u_max * r / R**2


@solver("mu * U / gap", returns="Pa", mu="Pa*s", U="m/s", gap="m")
def couette_shear(mu: float, U: float, gap: float) -> float:
    """Shear stress in a thin laminar film between a fixed wall and one that slides at U."""
    return mu * U / gap


@solver("tau * pi * D * L * (D / 2)", returns="N*m", tau="Pa", D="m", L="m")
def cylinder_torque(tau: float, D: float, L: float) -> float:
    """Torque of a uniform shear stress tau on the side of a cylinder, D across and L long."""
    return tau * math.pi * D * L * (D / 2)
