"""Two-stream heat exchangers, with constant heat capacities and a uniform overall coefficient."""

import math

from examsmith import solver


@solver("(dT_1 - dT_2) / ln(dT_1 / dT_2)", returns="delta_K", dT_1="delta_K", dT_2="delta_K")
def log_mean(dT_1: float, dT_2: float) -> float:
    """ΔT_lm = (ΔT_1 − ΔT_2) / ln(ΔT_1 / ΔT_2), of the differences (K) at the two ends.

    Both must have the same sign. Equal differences are their own mean.
    """
    if math.isclose(dT_1, dT_2):
        return dT_1
    return (dT_1 - dT_2) / math.log(dT_1 / dT_2)
