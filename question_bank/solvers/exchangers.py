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


@solver("(1 - exp(-NTU * (1 - C_r))) / (1 - C_r * exp(-NTU * (1 - C_r)))")
def counterflow_effectiveness(NTU: float, C_r: float) -> float:
    """ε = (1 − E) / (1 − C_r E), with E = exp[−NTU (1 − C_r)].

    NTU is UA / C_min, and C_r is C_min / C_max. At C_r = 1 the limit is NTU / (1 + NTU).
    """
    if math.isclose(C_r, 1):
        return NTU / (1 + NTU)
    decay = math.exp(-NTU * (1 - C_r))
    return (1 - decay) / (1 - C_r * decay)


@solver("(1 - exp(-NTU * (1 + C_r))) / (1 + C_r)")
def parallel_flow_effectiveness(NTU: float, C_r: float) -> float:
    """ε = (1 − exp[−NTU (1 + C_r)]) / (1 + C_r), with NTU and C_r as in counterflow."""
    return (1 - math.exp(-NTU * (1 + C_r))) / (1 + C_r)
