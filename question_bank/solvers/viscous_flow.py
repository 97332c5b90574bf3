"""The Reynolds number, and fully developed laminar flow of a Newtonian fluid in a round tube."""

from examsmith import solver


@solver("rho * V * L / mu", rho="kg/m^3", V="m/s", L="m", mu="Pa*s")
def reynolds_number(rho: float, V: float, L: float, mu: float) -> float:
    """ρ V L / μ, on the speed V and the length L."""
    return rho * V * L / mu


@solver("u_max * r / R^2", returns="1/s", u_max="m/s", r="m", R="m")
def tube_distortion_rate(u_max: float, r: float, R: float) -> float:
    """½ |du/dr| at radius r, for the profile u = u_max (1 − r²/R²). Valid for Re < 2100."""
    return u_max * r / R**2
