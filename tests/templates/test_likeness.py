"""A changed copy of a question is still like it, and another question is not."""

from itertools import combinations

import pytest

from generator.templates.bank import Banks
from generator.templates.likeness import likeness_of
from tests.support.templates import simple

INPUTS = {
    "m": "range: [2, 9], unit: kg",
    "v": "range: [3, 9], unit: m/s",
    "t": "range: [2, 9], unit: s",
}
STEPS = {
    "E": "formula: m * v^2 / 2, unit: J",
    "p": "formula: m * v, unit: N*s",
    "F": "formula: p / t, unit: N",
    "s": "formula: E / F, unit: m",
    "y": "formula: E / t, unit: W",
}


def likeness(folder, inputs, steps):
    path = simple(folder, inputs, steps)
    path.rename(path.with_stem(folder.name))
    return likeness_of(Banks.including([folder]).load(folder.name))


@pytest.mark.parametrize(
    ("steps", "is_like"),
    [
        (STEPS | {"p": "formula: v * m, unit: kN*s", "E": "formula: m * v^2 / 3, unit: kJ"}, True),
        (STEPS | {"y": "formula: F * v / 2, unit: W"}, True),
        ({"E": STEPS["E"], "y": STEPS["y"]}, False),
        ({"K": STEPS["E"], "p": STEPS["p"], "y": "formula: K / t, unit: W"}, True),
        ({"y": "formula: v * t, unit: m"}, False),
    ],
    ids=["reworded", "one step changed", "two common steps", "cut down", "another"],
)
def test_what_is_a_copy(tmp_path, steps, is_like):
    original = likeness(tmp_path / "original", INPUTS, STEPS)
    copy = likeness(tmp_path / "copy", INPUTS | {"m": "range: [10, 90], unit: lbm"}, steps)
    assert (original.is_like(copy), copy.is_like(original)) == (is_like, is_like)


def test_no_built_in_question_is_taken_for_another():
    banks = Banks.including(())
    pairs = combinations((likeness_of(banks.load(name)) for name in banks.paths()), 2)
    assert not [(one.id, other.id) for one, other in pairs if one.is_like(other)]
