"""The chance that a wrong answer happens to be right on somebody else's paper.

It is measured on fresh draws of each question, so it holds however few papers the class has.
"""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from generator.templates.question import Part, Template
from generator.variants.draw import draw_variant
from grader.statistics.table import Floats

DRAWS = 500
_SEED = "coincidence"
_DRAWS_PER_TERM = 5
"""A fit needs this many for each of its terms."""


class KeySample:
    """One question's keys on many made-up papers."""

    def __init__(self, template: Template) -> None:
        self._template = template
        self._fits: dict[tuple[str, tuple[str, ...], bool], tuple[Floats, Floats] | None] = {}

    def chances(self, part: Part, values: Floats) -> Floats:
        """For each value, that it passes on a random paper. It is never taken as zero."""
        keys = self._keys[part.id]
        keys = keys[~np.isnan(keys)]
        widths = np.maximum(abs(keys) * part.tolerance.relative, part.tolerance.absolute)
        begun = np.sort(keys - widths).searchsorted(values, "right")
        ended = np.sort(keys + widths).searchsorted(values)
        return (begun - ended + 1) / (len(keys) + 1)

    def chance_given(self, part: Part, key: float, earlier: Mapping[str, float]) -> float:
        """That a paper with the `earlier` keys, by part, also has this one.

        Keys move together: a paper with my inside area nearly has my outside area too. So the key
        is predicted from the earlier ones, as a sum and as a product, and only the scatter that
        is left counts as chance.
        """
        terms = _terms(np.array([list(earlier.values())]))[0]
        width = part.tolerance.width(key)
        chances = []
        for as_product in (False, True) if key else (False,):
            if (fit := self._fit(part.id, tuple(earlier), as_product)) is None:
                return 1.0
            weights, scatter = fit
            target, reach = (np.log(abs(key)), width / abs(key)) if as_product else (key, width)
            near = abs(scatter - (target - terms @ weights)) <= reach
            chances.append((near.sum() + 1) / (len(scatter) + 1))
        return float(max(chances))

    def _fit(
        self, part: str, earlier: tuple[str, ...], as_product: bool
    ) -> tuple[Floats, Floats] | None:
        """The weights of the terms, and what they leave unexplained in each draw."""
        if (part, earlier, as_product) not in self._fits:
            keys = np.column_stack([self._keys[name] for name in (*earlier, part)])
            keys = keys[~np.isnan(keys).any(axis=1)]
            terms = _terms(keys[:, :-1])
            target = _log_size(keys[:, -1]) if as_product else keys[:, -1]
            fit = None
            if len(keys) >= _DRAWS_PER_TERM * terms.shape[1]:
                scales = abs(terms).max(axis=0).clip(np.finfo(float).tiny)
                weights = np.linalg.lstsq(terms / scales, target, rcond=None)[0] / scales
                fit = weights, target - terms @ weights
            self._fits[part, earlier, as_product] = fit
        return self._fits[part, earlier, as_product]

    @cached_property
    def _keys(self) -> Mapping[str, Floats]:
        """By part; NaN in the draws of a variation that lacks it."""
        questions = self._template.questions
        keys = {part.id: np.full(DRAWS, np.nan) for q in questions for part in q.parts}
        for draw in range(DRAWS):
            variant = draw_variant(self._template, _SEED, str(draw))
            for part in variant.question.parts:
                if part.kind == "number":
                    keys[part.id][draw] = variant.number(part)
        return keys


def _terms(keys: Floats) -> Floats:
    return np.column_stack([np.ones(len(keys)), keys, _log_size(keys)])


def _log_size(keys: Floats) -> Floats:
    return np.log(np.where(keys == 0, 1, abs(keys)))
