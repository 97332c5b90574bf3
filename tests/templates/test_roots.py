"""The release found roots with SciPy, and a stored exam's key must never change."""

import math
import platform
import random
from collections import Counter

import pytest
from scipy.optimize import brentq

from generator.formulas.roots import find_root

BRACKETS = 400
SHAPES = {
    "cubic": lambda x, a, b, c: (x - a) * (x - b) * (x - c),
    "many roots": lambda x, a, b, c: math.sin(20 * a * x + b) + c / 10,
    "poles": lambda x, a, b, c: math.tan(a * x) - b * x,
    "one pole": lambda x, a, b, c: 1 / (x - round(a)),
    "flat at the root": lambda x, a, b, c: (x - a) ** 19,
    "root at zero": lambda x, a, b, c: x**3,
    "steep at the root": lambda x, a, b, c: math.cbrt(x - a),
    "stairs": lambda x, a, b, c: math.floor(x - a) + round(b) / 2,
    "jump": lambda x, a, b, c: math.copysign(1, x - a),
    "overflow": lambda x, a, b, c: math.exp(40 * a * x) - abs(b),
    "infinite": lambda x, a, b, c: (x - a) * 1e308 * b,
    "underflow": lambda x, a, b, c: (x - a) * (x * x + 1) * 1e-320,
    "tiny": lambda x, a, b, c: math.atan(x - a) * 1e-170,
    "hole": lambda x, a, b, c: math.nan if abs(x - b) < 0.5 else math.atan(x - a),
    "logarithm": lambda x, a, b, c: math.log(x + 4) - a / 3,
    "line": lambda x, a, b, c: x - round(a),
}
TOLERANCES = {
    "of a formula": ({"absolute": 1e-300, "relative": 1e-14}, {"xtol": 1e-300, "rtol": 1e-14}),
    "of a plot": ({"absolute": 1e-12}, {"xtol": 1e-12}),
}


def limit(chance, side):
    usual = side * chance.uniform(-1, 8)
    odd = chance.choice([0.0, -0.0, side * math.inf, math.nan, side * 1e308])
    wide = side * 10 ** chance.uniform(-300, 300)
    return chance.choices([usual, round(usual), wide, odd], [12, 4, 2, 1])[0]


def scipys_root(function, low, high, **tolerances):
    root, outcome = brentq(function, low, high, full_output=True, disp=False, **tolerances)
    return root if outcome.converged else math.nan


def search(finder, shape, constants, limits, tolerances):
    """The outcome and every point that was tried, to the last bit."""
    tried = []

    def function(x):
        tried.append(x.hex())
        return float(shape(x, *constants))

    try:
        return finder(function, *limits, **tolerances).hex(), tried
    except (ArithmeticError, ValueError) as error:
        return type(error).__name__, tried


@pytest.mark.skipif(
    platform.machine().lower() not in ("x86_64", "amd64"),
    reason="Elsewhere SciPy's compiler may fuse a product with a sum, which rounds differently.",
)
@pytest.mark.parametrize("use", TOLERANCES)
def test_every_trial_root_and_failure_is_scipys_to_the_last_bit(use):
    ours, theirs = TOLERANCES[use]
    chance, outcomes = random.Random(use), Counter()
    for name, shape in SHAPES.items():
        for _ in range(BRACKETS):
            constants = [chance.uniform(-5, 5) for _ in range(3)]
            limits = chance.sample([limit(chance, -1), limit(chance, 1)], 2)
            expected = search(scipys_root, shape, constants, limits, theirs)
            found = search(find_root, shape, constants, limits, ours)
            assert found == expected, (name, constants, limits)
            outcomes["root" if "0x" in expected[0] else expected[0]] += 1
    assert outcomes["root"] > outcomes.total() / 3
    assert {"nan", "ValueError", "OverflowError", "ZeroDivisionError"} <= set(outcomes)


def test_a_root_is_as_close_as_was_asked():
    assert find_root(lambda x: x * x - 2, 0, 5, absolute=1e-12) == pytest.approx(2**0.5, abs=1e-12)
