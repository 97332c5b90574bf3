"""A permutation test of many correlations at once (Westfall and Young's largest statistic).

What a paper holds was drawn at random. So dealing the papers out again, many times over, shows
exactly how strong the strongest pattern gets by luck, whatever the scores' distribution.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.statistics.table import NOISE, Floats

SHUFFLES = 499


@dataclass(frozen=True, eq=False)
class Family:
    """Two tables with a row for each unit that was drawn independently of the others."""

    predictors: Floats
    outcomes: Floats
    handicaps: Floats
    """For each outcome, in standard errors. They keep many lesser outcomes from drowning one."""


@dataclass(frozen=True, eq=False)
class Strengths:
    """For each predictor and outcome of a family."""

    sizes: Floats
    """The correlation's size, in standard errors, less its handicap."""
    chances: Floats
    """That luck gives one as strong anywhere in any family."""


def shuffle_test(families: Sequence[Family]) -> list[Strengths]:
    random = np.random.default_rng(0)  # The same marks always give the same report.
    strongest = np.zeros(SHUFFLES)
    observed = []
    for family in families:
        units = len(family.outcomes)
        predictors = (_standardised(family.predictors) * np.float32(units - 1) ** 0.5).T.copy()
        outcomes = _standardised(family.outcomes)
        observed.append(abs(predictors @ outcomes) - family.handicaps)
        shuffled = (outcomes.take(random.permutation(units), axis=0) for _ in range(SHUFFLES))
        by_luck = np.array([abs(predictors @ dealt).max(axis=0) for dealt in shuffled])
        strongest = np.maximum(strongest, (by_luck - family.handicaps).max(axis=1))
    # A tie counts as luck, and single precision must not break one.
    ordered = np.sort(strongest) + 1e-3
    return [
        Strengths(sizes, (1 + SHUFFLES - ordered.searchsorted(sizes)) / (1 + SHUFFLES))
        for sizes in observed
    ]


def _standardised(table: Floats) -> NDArray[np.float32]:
    """Each column with mean 0 and length 1, or all 0 if it is constant."""
    centred = table - table.mean(axis=0)
    lengths = np.linalg.norm(centred, axis=0)
    scaled: Floats = centred / np.where(lengths > NOISE, lengths, np.inf)
    return scaled.astype(np.float32)
