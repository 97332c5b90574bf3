"""Definite integrals: their values, their faults and how they are printed."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

from examsmith import InputError, check, solve
from generator.exports.writing.tex import tex_html
from generator.language.locale import DEFAULT_LOCALE
from generator.slips.catalogue import slips_of
from generator.slips.naming import written
from generator.slips.wording import in_detail
from generator.templates.bank import Banks
from generator.text.html import blocks_html
from generator.text.plain import plain_text
from tests.support.calculator import repeat_lines, repeat_trials, steps_of
from tests.support.files import write
from tests.support.questions import variant_of
from tests.support.templates import only, simple

INPUTS = {
    "x": "value: 2",
    "R": "value: 50, unit: mm",
    "U": "value: 3, unit: m/s",
    "T_1": "value: 20, unit: degC",
    "T_2": "value: 80, unit: degC",
    "phi": "value: 60, unit: degree",
}
TABLE = "tables: {w: {columns: {u: {}, v: {}}, rows: [[0, 0], [1, 4], [3, 0]]}}"


def template(folder, formula, unit="", more=TABLE):
    step = {"y": f"formula: '{formula}', unit: '{unit}'"}
    return simple(folder, INPUTS, step, "tolerance: [1%, 1e-9]", more)


def variant(folder, *arguments):
    return variant_of(folder, template(folder, *arguments).read_text())


SMOOTH = [
    ("integral(x^2, x, 0, x)", "", 8 / 3),
    ("integral(1 / u, u, x, 1)", "", -math.log(2)),
    ("integral(2 * pi * r * U * (1 - (r / R)^2), r, 0, R)", "L/s", 500 * math.pi * 3 * 0.05**2),
    ("integral(1 / T, T, T_1, T_2)", "", math.log(353.15 / 293.15)),
    ("integral(T - T_1, T, T_1, T_2) / (T_2 - T_1)", "K", 30),
    ("R * integral(cos(a), a, 0, phi)", "mm", 25 * 3**0.5),
    ("root(integral(u, u, 0, z) == x, z, 0.1, 9) * 1.1", "", 2.2),
]
AWKWARD = [
    ("integral(1 / sqrt(u), u, 0, x)", "", 2 * 2**0.5),
    ("integral(ln(u), u, 0, 1)", "", -1),
    ("integral(sin(u), u, 0, x * pi)", "", 0),
    ("integral(u, u, x, x)", "", 0),
    ("integral(1 if u < 0.7 else x, u, 0, 1)", "", 1.3),
    ("integral(interpolate(u, w.u, w.v), u, 0, x)", "", 5),
    ("integral(integral(u * v, v, 0, u), u, 0, x)", "", 2),
    ("integral(root(z^3 == u, z, 0, 3), u, 1, 8)", "", 45 / 4),
    ("integral(1e-30 * exp(u), u, 0, x)", "", 1e-30 * (math.e**2 - 1)),
]


@pytest.mark.parametrize(("formula", "unit", "exact"), SMOOTH + AWKWARD)
def test_an_integral_has_its_closed_form(tmp_path, formula, unit, exact):
    found = variant(tmp_path, formula, unit)
    assert found.key(found.question.part("y")) == approx(exact, rel=1e-8, abs=0)
    assert "∫" in plain_text(steps_of(found)[0].working)


def test_jumps_and_bends_do_not_stop_it(tmp_path):
    knots, heights = np.linspace(0, 3, 13), np.sqrt(np.arange(13)).round(2)
    rows = np.column_stack([knots, heights]).tolist()
    table = f"tables: {{w: {{columns: {{u: {{}}, v: {{}}}}, rows: {rows}}}}}"
    pieces = "interpolate(u, w.u, w.v) + (1 if u < x else 2) + abs(u - x) + max(u, x) + floor(u)"
    path = template(tmp_path, f"integral({pieces}, u, 0, 3)", "", table)
    for x in np.linspace(0, 3, 48):
        exact = trapezoid(heights, knots) + 6 - x + (x**2 + (3 - x) ** 2) / 2 + (9 + x**2) / 2 + 3
        assert solve(path, inputs={"x": x}).parts["y"].value == approx(exact, rel=1e-9)


@pytest.mark.parametrize(("formula", "unit"), [case[:2] for case in SMOOTH])
def test_its_line_repeats_on_a_calculator(tmp_path, formula, unit):
    found = variant(tmp_path, formula, unit)
    assert repeat_lines(found)
    repeat_trials(found)


@pytest.mark.parametrize(("formula", "unit"), [case[:2] for case in SMOOTH])
def test_its_slips_can_be_worded_and_written_back(tmp_path, formula, unit):
    found = variant(tmp_path, formula, unit)
    slips = [slip for slip in slips_of(found.question) if "y" in slip.nodes]
    mistakes = [
        {"name": f"m{n}", "replace": {"y": written(slip.nodes["y"], found.question)}}
        for n, slip in enumerate(slips[:25])
    ]
    text = template(tmp_path, formula, unit).read_text()
    path = write(
        tmp_path / "q.yaml", text.replace("answer: y,", f"answer: y, mistakes: {mistakes},")
    )
    named = Banks.including().load(str(path)).questions[0].part("y").mistakes
    for mistake, slip in zip(named, slips, strict=False):
        read, meant = (each.formulas["y"].evaluate(found.values) for each in (mistake, slip))
        assert read == approx(meant, nan_ok=True)
    assert all(in_detail(slip, found.question, "y", DEFAULT_LOCALE) for slip in slips)


@pytest.mark.parametrize(
    "formula",
    [
        "integral(1 / u, u, 0, x)",
        "integral(1 / u^2, u, 0, x)",
        "integral(1 / u^1.1, u, 0, x)",
        "integral(1 / (x - u), u, 0, x)",
        "integral(1 / (u - 0.7), u, 0, x)",
        "integral(1 / (u - 1)^2, u, 0, 2.1)",
        "integral(tan(u), u, 0, pi)",
        "integral(sqrt(1 - u), u, 0, x)",
        "integral(sin(1 / u), u, 0, x)",
        "integral(exp(-u^2), u, 0, 1e6)",
        "integral(u, u, 0, ln(-x))",
        "integral(interpolate(u, w.u, w.v), u, 0, 4)",
    ],
)
def test_one_that_does_not_converge_has_no_value(tmp_path, formula):
    with pytest.raises(InputError, match="y is not a finite"):
        solve(template(tmp_path, formula))


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("integral(U, r, 0, R)", "has the dimension of m²/s"),
        ("integral(1, r, U, R)", "integrates between unlike things"),
        ("integral(r + 1, r, 0, R)", "unlike things"),
        ("integral(1 / T, T, 0, T_1)", "absolute zero"),
        ("integral(x, 0, 1)", "Write an integral as"),
        ("integral(u, u, 0, u)", "'u' is not defined"),
        ("integral(integral(integral(u, u, 0, v), v, 0, z), z, 0, 1)", "100,000 operations"),
    ],
)
def test_a_faulty_integral_is_refused(tmp_path, formula, message):
    assert message in only(check(template(tmp_path, formula)).errors).message


def test_a_solver_can_declare_one_as_its_form(tmp_path):
    (tmp_path / "solvers").mkdir()
    module = """
        from examsmith import solver

        @solver("integral(a * x, x, 0, b)")
        def area(a, b):
            return a * b**2 / 2
    """
    write(tmp_path / "solvers" / "own.py", module)
    found = variant(tmp_path, "area(x, 3)", "", "solver: own")
    assert plain_text(steps_of(found)[0].working).endswith("= ∫_0³ 2×x dx = 9.000")


def test_every_format_has_the_sign_and_its_limits(tmp_path):
    [step] = steps_of(variant(tmp_path, "integral(1 / T, T, T_1, T_2)"))
    assert "<msubsup><mo>∫</mo><msub><mi>T</mi><mn>1</mn></msub>" in blocks_html(step.working, str)
    assert r"\int _{T_{1}}^{T_{2}}\frac{dT}{T}" in tex_html(step.working, str)
    assert r"\int _{293.15\ \mathrm{K}}^{353.15\ \mathrm{K}}" in tex_html(step.working, str)
