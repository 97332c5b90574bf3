"""Numbers that would be right in the record, and misread on the page."""

import pytest

from generator.errors import InputError
from generator.text.plain import plain_text
from generator.variants.solution import work_out
from generator.variants.statement import state
from tests.support.questions import variant_of


def question(folder, formula="x", text="", tolerance="0.01"):
    template = f"""
        title: T
        inputs:
          x: {{value: -2.0}}
          n: {{value: 3}}
          L: {{value: 66, unit: mm}}
          e: {{value: 1.5e-4}}
          a: {{value: 120, unit: degree}}
        steps: {{y: {{formula: '{formula}'}}}}
        text: '{text}'
        parts: [{{id: y, ask: y, answer: y, tolerance: {tolerance}}}]
    """
    return variant_of(folder, template)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("${{ x }}^2$", "(−2.0)²"),
        ("${{ L }}^2$", "(66 mm)²"),
        ("${{ n }}^2$", "3²"),
        ("$1/{{ e }}$", "1/(1.5×10⁻⁴)"),
        (r"$2\,{{ n }}$", "2 (3)"),
        ("$3 - {{ x }}$", "3−(−2.0)"),
        ("$3 + {{ L }}$", "3+66 mm"),
        ("$x = {{ x }}$", "x = −2.0"),
        ("2*{{ n }}*4", "2*3*4"),
    ],
)
def test_a_value_in_the_authors_maths_gets_the_brackets_that_it_needs(tmp_path, text, printed):
    assert plain_text(state(question(tmp_path, text=text)).text) == printed


def test_an_angle_used_outside_a_sine_is_put_in_as_radians(tmp_path):
    [solution] = work_out(question(tmp_path, "a - sin(a)"))
    assert plain_text(solution.steps[0].working).endswith("2.094 rad−sin (2.094 rad) = 1.228")


@pytest.mark.parametrize("formula", ["cos(a - 30 * degree)", "sin(1.5 * a)", "0.1 * n - 0.3"])
def test_float_noise_is_not_taken_for_a_key(tmp_path, formula):
    assert question(tmp_path, formula).values["y"] == 0
    with pytest.raises(InputError, match="absolute tolerance"):
        question(tmp_path, formula, tolerance="1%")
