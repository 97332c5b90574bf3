"""Liquids at rest: pressure, forces on plane surfaces, and floating bodies."""

from examsmith import solver


@solver("(rho_m - rho) * g * h", returns="Pa", rho_m="kg/m^3", rho="kg/m^3", g="m/s^2", h="m")
def manometer_difference(rho_m: float, rho: float, g: float, h: float) -> float:
    """Pressure difference between two taps at one level, from a U-tube's reading h.

    The gauge liquid has density rho_m, and a fluid of density rho fills both legs above it.
    """
    return (rho_m - rho) * g * h


@solver("dp / ((rho_m - rho) * g)", returns="m", dp="Pa", rho_m="kg/m^3", rho="kg/m^3", g="m/s^2")
def manometer_reading(dp: float, rho_m: float, rho: float, g: float) -> float:
    """The reading that the pressure difference dp gives: the inverse of manometer_difference."""
    return dp / ((rho_m - rho) * g)


@solver("rho * g * h_c * A", returns="N", rho="kg/m^3", g="m/s^2", h_c="m", A="m^2")
def plane_force(rho: float, g: float, h_c: float, A: float) -> float:
    """Force of the gauge pressure on a plane area A whose centroid is at the depth h_c."""
    return rho * g * h_c * A


@solver("L^2 / (12 * y_c)", returns="m", L="m", y_c="m")
def rectangle_pressure_offset(L: float, y_c: float) -> float:
    """How far the centre of pressure of a submerged rectangle lies below its centroid.

    The rectangle's length L, the centroid's distance y_c from the free surface, and the result
    are all measured along the slope. Its top edge is level, and y_c ≥ L/2.
    """
    return L**2 / (12 * y_c)


@solver("m / (rho * L * B)", returns="m", m="kg", rho="kg/m^3", L="m", B="m")
def box_draught(m: float, rho: float, L: float, B: float) -> float:
    """Depth at which a box of mass m, length L and beam B floats level, by Archimedes."""
    return m / (rho * L * B)


@solver("B^2 / (12 * draught)", returns="m", B="m", draught="m")
def box_metacentric_radius(B: float, draught: float) -> float:
    """Height of a box's metacentre above its centre of buoyancy, for small angles of roll.

    It is the waterplane's second moment, L B³/12, over the displaced volume.
    """
    return B**2 / (12 * draught)
