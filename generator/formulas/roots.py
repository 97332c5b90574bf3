"""Brent's method: interpolation while it gains ground fast enough, and halving when it does not.

A built exam's key is worked out anew each time that it is opened, and the release found roots
with SciPy's `brentq`. So this must try the very same points, or a bracket with several roots could
give another. The order of each sum and product counts: `tests/templates/test_roots.py` holds it.
"""

import math
import sys
from collections.abc import Callable

_MOST_STEPS = 100

_Point = tuple[float, float]


def find_root(
    function: Callable[[float], float],
    low: float,
    high: float,
    *,
    absolute: float,
    relative: float = 4 * sys.float_info.epsilon,
) -> float:
    """Where its sign changes, within the sum of the two tolerances; NaN if that is not reached.

    Raises ValueError if both limits give one sign, or if it is NaN at a point that is tried.
    """

    def point_at(x: float) -> _Point:
        if math.isnan(y := function(x)):
            raise ValueError("the function is undefined")
        return x, y

    last, best = point_at(float(low)), point_at(float(high))
    if last[1] == 0 or best[1] == 0:
        return last[0] if last[1] == 0 else best[0]
    if (last[1] < 0) == (best[1] < 0):
        raise ValueError("both limits give the same sign")

    # The root always lies between `best` and `across`.
    for _ in range(_MOST_STEPS):
        if (last[1] < 0) != (best[1] < 0):
            across = last
            step = step_before = best[0] - last[0]
        if abs(across[1]) < abs(best[1]):
            last, best, across = best, across, best
        x, y = best
        least, half = (absolute + relative * abs(x)) / 2, (across[0] - x) / 2
        if y == 0 or abs(half) < least:
            return x
        is_gaining = abs(step_before) > least and abs(y) < abs(last[1])
        guess = _interpolated_step(last, best, across) if is_gaining else math.inf
        if 2 * abs(guess) < abs(step_before) and 2 * abs(guess) < 3 * abs(half) - least:
            step_before, step = step, guess
        else:
            step_before = step = half
        move = step if abs(step) > least else least if half > 0 else -least
        last, best = best, point_at(x + move)
    return math.nan


def _interpolated_step(last: _Point, best: _Point, across: _Point) -> float:
    """From `best` to the root of a line through two points, or of a curve through three."""
    (x_last, y_last), (x, y), (x_across, y_across) = last, best, across
    try:
        if x_last == x_across:
            return -y * (x - x_last) / (y - y_last)
        to_last, to_across = (y_last - y) / (x_last - x), (y_across - y) / (x_across - x)
        rise = y_across * to_across - y_last * to_last
        return -y * rise / (to_across * to_last * (y_across - y_last))
    except ZeroDivisionError:
        return math.inf
