"""Each typo in a template is refused, on its own line and with its cure."""

import pytest

from examsmith import InputError, solve
from tests.support.files import write
from tests.support.templates import edited, line_of

R = "L / (k * A)"
ASK = "ask: Find the rate of heat loss."
REPLACE = "{Q: (T_in - T_out - 20 * kelvin) / R}"
PART = "{id: resistance, ask: Find the thermal resistance., answer: R, points: 1}"

YAML = [
    ("format: 1", "format:1", "space after the colon"),
    ("format: 1", "```yaml\nformat: 1", "Remove the line of ```"),
    ("title: Heat", "title: Windows: heat", "since it has a colon"),
    ("  Q: {", "\tQ: {", "spaces, not tabs"),
    ("  Q: {", "   Q: {", "Check the indent"),
    ("1.10], step", "1.10] step", "Put a comma between"),
    ("step: 0.01", "step:0.01", "space after its colon"),
    ("step: 0.1,", "step: 0,1,", "write decimals with a point"),
    ("[4, 5, 6]", "[4,5, 5,5]", "'4,5' is ambiguous"),
    ("tolerance: 1%", "tolerance: [1,5%]", "'1,5%' is ambiguous"),
    ("The pane is", "The pane, thin, is", "a comma ends a value"),
    (ASK, "ask: {{ A }} loses how much?", "starts with a brace"),
    (ASK, "ask: Find the loss of pane #2 in all.", "'#2' starts a comment"),
    (ASK, "ask: 'Find the pane's loss'", "apostrophe twice"),
    (ASK, 'ask: "Find $\\nu$"', "Use 'single quotes'"),
    (ASK, 'ask: "Find $\\theta$"', "Use 'single quotes'"),
    (ASK, 'ask: "Find $\\Lambda$"', "Use 'single quotes'"),
    (ASK, 'ask: "Find $\\mu$"', "Use 'single quotes'"),
    ("  - T_in > T_out", "  -T_in < T_out", "space after the dash"),
    ("points: 2", "ask: Again", "'ask' is repeated from line 21"),
]
KEYS = [
    ("format: 1", "format: 2", "upgrade Examsmith"),
    ("title:", "Title:", "Did you mean 'title'"),
    ("tolerance:", "tolerence:", "Did you mean 'tolerance'"),
    ("points: 2", "marks: 2", "Write 'points'"),
    ("points: 2", "unit: kW", "belongs to the step"),
    ("points: 2", "points: 2,5", "no decimal comma"),
    (
        "points: 2",
        "kind: essay",
        "'number', 'integer', 'measurement', 'formula', 'choice', 'select' or 'manual'",
    ),
    ("credit: 0.5", "credit: 2", "a share from 0 to 1"),
    ("range: [1.5, 4.0]", "min: 1.5, max: 4", "range: [lowest, highest]"),
    ("{value: -10, unit: degC}", "-10 degC", "{value: 9.81, unit: m/s^2}"),
]
INPUTS = [
    ("[1.5, 4.0]", "[4.0, 1.5]", "Write it as [1.5, 4.0]"),
    ("[1.5, 4.0]", "[1.5 m^2, 4.0]", "with no unit"),
    ("[1.5, 4.0]", "[1.5, 4.0, 0.1]", "a list of two"),
    ("step: 0.1,", "step: 5,", "at least two values"),
    ("step: 0.1,", "value: 2,", "exactly one of"),
    ("step: 0.1,", "column: a,", "'column' goes with 'table'"),
    ("[4, 5, 6]", "[4 mm, 5 mm]", "put the unit under 'unit'"),
    ("choices: [4, 5, 6]", "table: glass", "no table 'glass'"),
    ("choices: [4, 5, 6]", "formula: R * k * A", "cannot rest on the step R"),
    ("unit: m^2", "unit: sqm", "not a unit that we know"),
    ("original: 0.90", "original: 0.9 W", "Give it in W/(m·K)"),
    ("  A:  ", "  pi: {value: 3}\n  A:  ", "'pi' cannot be a name"),
    ("inputs:", "solver: conduction.py\ninputs:", "Write its name alone"),
    ("inputs:", "solver: conducton\ninputs:", "Check its spelling"),
]
FORMULAS = [
    (R, "L / k A", "every product with *"),
    (R, "L / kA", "write k * A"),
    (R, "L / k(A)", "write k * (…)"),
    (R, "L / (K * A)", "Did you mean 'k'"),
    (R, "R = L / (k * A)", "only what follows the ="),
    (R, "'\\frac{L}{k A}'", "not LaTeX"),
    (R, "(L + 2 * mm) / (k * A)", "full name: millimeter"),
    (R, f"e^2 * {R}", "exp(x)"),
    (R, f"log(2) * {R}", "ln or log10"),
    (R, f"sin(30) * {R}", "sin(30 * degree)"),
    (R, f"10²3 * {R}", "Cannot read the formula"),
    (R, f"'0,03125 * {R}'", "not a comma"),
    (R, f"'sqrt(2,5) * {R}'", "not a comma"),
    (R, "(T_in - T_out) / Q", "R needs Q needs R"),
    (R, "L / k * A", "should be in K/W. Correct the formula or the unit. Here L is in mm"),
    (R, "(L + A) / (k * A)", "adds or subtracts unlike things: m and m²"),
    (R, f"exp(L) * {R}", "must be a pure number"),
    ("unit: W, within", "unit: J, within", "should be in J"),
    ("  Q: {", "  dT: {formula: T_in - T_out, unit: degC}\n  Q: {", "Use delta_degC"),
    ("[500, 20000]", "[20000, 500]", "reversed"),
    ("T_in > T_out", "T_in > 5", "celsius(20)"),
    ("T_in > T_out", "T_in > 0", "absolute zero"),
    ("T_in > T_out", "T_in => T_out", "The comparisons are"),
    ("T_in > T_out", "T_in > T_out AND A > 0", "with 'and'"),
    ("T_in > T_out", "T_in / T_out", "must be a comparison"),
]
TEXTS_AND_PARTS = [
    ("{{ T_in }}", "{{ Tin }}", "Did you mean 'T_in'"),
    ("{{ T_in }}", "{{ T_in }", "Write {{ name }}"),
    ("{{ T_in }}", "{{ T_in.valeu }}", "Did you mean 'value'"),
    ("{{ T_in }}", "{{ max }}", "'max' is not defined"),
    ("Its faces", "{% if T_in > 5 %} Its faces", "Add {% endif %}"),
    ("Its faces", "![A](gone.svg) Its faces", "'gone.svg' is missing"),
    ("Its faces", "![A](../up.svg) Its faces", "outside the bank"),
    ("answer: Q", "answer: q", "Did you mean 'Q'"),
    ("answer: Q", "answer: 2 * Q", "needs a step of its own"),
    ("id: loss", "id: Resistance", "is repeated"),
    ("tolerance: 1%", "tolerance: 3 kg", "does not fit"),
    (REPLACE, "{R: (T_in - T_out) / Q}", "form a cycle"),
    (REPLACE, "{q: 2 * Q}", "no step or input 'q'"),
    (PART, "{id: m, kind: manual, ask: Why?}", "needs a rubric"),
    (PART, "{id: c, kind: choice, ask: Which?, options: [a, b], answer: z}", "neither an option"),
    (PART, "{id: r, ask: R?, answer: R, options: [a, b]}", "has no 'options'"),
    (PART, "{id: r, ask: R?, answer: R, also: [{replace: {Q: 2 * Q}}]}", "replaces nothing"),
]


def faults_of(path):
    with pytest.raises(InputError) as caught:
        solve(path)
    return caught.value.faults


@pytest.mark.parametrize(("old", "new", "cure"), YAML + KEYS + INPUTS + FORMULAS + TEXTS_AND_PARTS)
def test_a_typo_is_refused_on_its_line(tmp_path, old, new, cure):
    line = line_of(edited(tmp_path), old)
    faults = faults_of(edited(tmp_path, (old, new)))
    assert any(cure in fault.message for fault in faults), faults
    assert {fault.place.line for fault in faults} == {line}


@pytest.mark.parametrize(
    ("old", "new", "cure"),
    [
        ("-10, unit: degC", "-10, unit: C", "C is the coulomb: write degC"),
        ("W/(m*K)", "W/mK", "mK is the millikelvin"),
        ("W/(m*K)", "W/m*K", "k is in W·K/m"),
        ("-10, unit: degC", "-10 degC", "T_out is a word"),
    ],
)
def test_a_formula_recalls_the_unit_that_may_be_at_fault(tmp_path, old, new, cure):
    assert cure in faults_of(edited(tmp_path, (old, new)))[0].message


def test_a_solvers_units_reach_the_dimension_check(tmp_path):
    source = """
        from examsmith import solver

        @solver(returns="K/W", L="m", k="W/(m*K)", A="m^2")
        def wall(L, k, A):
            return L / (k * A)
    """
    write(tmp_path / "solvers" / "own.py", source)
    edits = ("inputs:", "solver: own\ninputs:"), (R, "'wall(L, A, k)'")
    assert "The argument k of wall" in faults_of(edited(tmp_path, *edits))[0].message


def test_a_fault_in_a_solver_module_has_that_files_line(tmp_path):
    module = write(tmp_path / "solvers" / "own.py", "x = 1\ny = z\n")
    (fault,) = faults_of(edited(tmp_path, ("inputs:", "solver: own\ninputs:")))
    assert (fault.place.file, fault.place.line) == (str(module), 2)


def test_an_input_may_share_its_name_with_a_key(tmp_path):
    path = edited(tmp_path, ("inputs:\n", "inputs:\n  parts: {value: 1, unti: m}\n  digits: 3\n"))
    first, second = faults_of(path)
    assert "Did you mean 'unit'" in first.message
    assert "'digits' must hold keys" in second.message


def test_variations_must_be_worth_the_same(tmp_path):
    variations = f"variations:\n  a: {{}}\n  b: {{parts: [{PART}]}}\nparts:"
    assert "different totals" in faults_of(edited(tmp_path, ("parts:", variations)))[0].message
