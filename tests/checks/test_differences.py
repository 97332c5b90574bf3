"""Temperature differences that are given as temperatures."""

import pytest

from examsmith import check
from tests.support.templates import only, simple

WARM = "range: [30, 80], step: 0.1, unit: degC"
PER_DEGREE = "value: 1.2e-5, unit: 1/°C"
HEAT = {"Q": "range: [30, 80], step: 0.1, unit: kJ", "C": "value: 2, unit: kJ/K"}
CASES = [
    *(({n: WARM, "a": PER_DEGREE}, f"a * {n}", "error", n) for n in ("dT", "DeltaT", "T_rise")),
    ({"x": WARM + r", symbol: '\Delta T'", "a": PER_DEGREE}, "a * x", "error", "x"),
    ({"T": WARM, "a": PER_DEGREE}, "a * T", "warning", "T"),
    ({"T": WARM, "x": WARM}, "T + x, unit: degC", "warning", "x"),
    (HEAT, "Q / C, unit: degC", "warning", "y"),
    (HEAT, r"Q / C, unit: degC, symbol: '\Delta T'", "error", "y"),
    ({"dT": WARM.replace("degC", "delta_degC"), "a": PER_DEGREE}, "a * dT", None, None),
    ({"T_sunrise": WARM, "T": WARM, "a": PER_DEGREE}, "a * (T_sunrise - T)", None, None),
    ({"T": WARM, "R": "value: 287, unit: J/(kg*K)"}, "R * T, unit: J/kg", None, None),
]


@pytest.mark.parametrize(("inputs", "formula", "severity", "name"), CASES)
def test_a_difference_in_degrees_is_found(tmp_path, inputs, formula, severity, name):
    part = "tolerance: 0.3 K" if "degC" in formula else ""
    result = check(simple(tmp_path, inputs, {"y": f"formula: {formula}"}, part))
    findings = [f for f in (*result.errors, *result.warnings) if f.kind in ("conversion", "file")]
    assert [finding.severity for finding in findings] == [severity] * bool(severity)
    if severity:
        remedy = only(findings[0].remedies)
        assert (remedy.name, remedy.key, remedy.value) == (name, "unit", "delta_degC")
