"""Thin-walled vessels under internal pressure."""

from examsmith import solver


@solver("dp * R * L", returns="N", dp="Pa", R="m", L="m")
def hoop_force(dp: float, R: float, L: float) -> float:
    """Tension across one lengthwise cut in a cylinder's wall: dp R L.

    The pressure difference dp acts on the projected area 2 R L of half a cylinder of inside
    radius R and length L, and two cuts share that load.
    """
    return dp * R * L


@solver("E * strain", returns="Pa", E="Pa")
def elastic_stress(E: float, strain: float) -> float:
    """Hooke's law for a bar of Young's modulus E, loaded along its length only."""
    return E * strain
