"""A value with its uncertainty: reading it, marking each half, and carrying both on."""

import json
import random

import pytest

import examsmith
from generator.quantities.units import parse_unit
from generator.text.plain import plain_inlines
from generator.variants.answers import answer_text
from grader.reading.measurement import TypedMeasurement, read_measurement
from grader.reading.outcomes import Unreadable
from tests.support.files import write
from tests.support.heater import HEATER
from tests.support.locales import LOCALES
from tests.support.questions import mark, variant_of

POINT, COMMA = LOCALES["point"], LOCALES["comma"]


@pytest.fixture(scope="module")
def heater(tmp_path_factory):
    return variant_of(tmp_path_factory.mktemp("heater"), HEATER)


def read(text, unit="W", locale=POINT):
    reading = read_measurement(text, parse_unit(unit), locale)
    assert isinstance(reading, TypedMeasurement), reading
    return reading.value.value, reading.uncertainty.value


def fixed(folder, value, uncertainty, unit, **part):
    difference = unit.replace("deg", "delta_deg")
    template = {
        "title": "Fixed",
        "inputs": {
            "a": {"value": value, "unit": unit},
            "b": {"value": uncertainty, "unit": difference},
        },
        "steps": {"x": {"formula": "a", "unit": unit}, "u": {"formula": "b", "unit": difference}},
        "parts": [
            {
                "id": "x",
                "kind": "measurement",
                "ask": "?",
                "answer": "x",
                "uncertainty": "u",
                **part,
            }
        ],
    }
    return variant_of(folder, json.dumps(template))


@pytest.mark.parametrize(
    "text",
    [
        "441 ± 18", "441±18", "441 +/- 18", "441+-18", "441 +/− 18", r"$441 \pm 18$",
        "441 -+ 18", "441 +18/-18", "441 +18 -18 W",
        "441 plus or minus 18", "441(18)", "441 (18) W", "4.41(18)e2", "4.41(18)×10² W",
        "441.0(18.0)", "0.441(18) kW", "(4.41 ± 0.18)×10^2", "(4.41 ± 0.18) x 10^2 W",
        "(441 ± 18) W", "(441 ± 18 W)", "441 W ± 18 W", "441 W ± 18", "441 ± 18 W",
        "0.441 ± 0.018 kW", "0.441 kW ± 0.018", "0.441 kW ± 18 W", "(441 ± 18) J/s",
        "4.41e2 ± 1.8e1", "4.41 ± 0.18e2", "441 ± 1.8e1", "P = 441 ± 18 W", "P = (441 ± 18) W",
        "441,0 ± 18,0", "0,441 ± 0,018 kW", "4,41(18)e2", "(4.41e-1 ± 1.8e-2) kW",
    ],
)  # fmt: skip
def test_the_ways_to_write_one_measurement(text):
    assert read(text) == read(text, locale=COMMA) == pytest.approx((441, 18))


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("441 ± 4 %", "W", (441, 17.64)),
        ("0.441 kW ± 4%", "W", (441, 17.64)),
        ("(0.441 ± 4 %) kW", "W", (441, 17.64)),
        ("0.441 ± 4 % kW", "W", (441, 17.64)),
        ("-441 ± 4 percent", "W", (-441, 17.64)),
        ("-(441 ± 18)", "W", (-441, 18)),
        ("-4.41(18)", "W", (-4.41, 0.18)),
        ("12.3(12)", "W", (12.3, 1.2)),
        ("1.234(5)", "W", (1.234, 0.005)),
        ("85 ± 2 %", "percent", (85, 2)),
        ("(85 ± 2) %", "", (0.85, 0.02)),
        ("0.85 ± 2 %", "", (0.85, 0.017)),
        ("(441 ± 18) W/(m^2*K)", "W/(m^2*K)", (441, 18)),
        ("441 W/m2K ± 18", "kW/(m^2*K)", (0.441, 0.018)),
        ("25.0 ± 0.5 °C", "K", (298.15, 0.5)),
        ("298.15 ± 0.5 K", "degC", (25, 0.5)),
        ("(77 ± 0.9) °F", "degC", (25, 0.5)),
        ("77 °F ± 0.9", "degC", (25, 0.5)),
        ("25 °C ± 0.5 K", "degF", (77, 0.9)),
        ("77.0(9) degF", "K", (298.15, 0.5)),
    ],
)
def test_shares_signs_and_temperatures(text, unit, expected):
    assert read(text, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "± 18", "441 ±", "441 ± 18 ± 2", "441 ± -18", "441 ± a lot", "441 ± 18 or 20",
        "423 to 459", "4.41e2(18)", "441 W (18)", "441 (4 %)", "441(18)(3)", "(441 W ± 18) kW",
        "(4.41e1 ± 0.18)e1", "441 ± 18 (4 %)", "441 ± 1e999", "441, 18",
    ],
)  # fmt: skip
def test_what_is_unclear_goes_to_review(heater, text):
    assert isinstance(read_measurement(text, parse_unit("W")), Unreadable)
    assert mark(heater, {"P": text})["P"].verdict == "review"


@pytest.mark.parametrize("text", ["441 ± 0.018 kW", "0.441 ± 0.02e3 ", "441,200 ± 18"])
def test_an_answer_that_is_right_only_if_read_otherwise_goes_to_review(heater, text):
    marked = mark(heater, {"P": text})["P"]
    assert (marked.verdict, marked.points, marked.is_open) == ("review", 0, True)


def test_no_text_crashes_the_marker(heater):
    chance = random.Random(14)
    pieces = [
        *"0123456789.,()±%e-+/ ^", "441", "18", " ± ", "+-", " W", " kW", " K", "°C", "×10^",
        "e308", "e-320", "=", "0", "00", "dBm", "1/",
    ]  # fmt: skip
    for _ in range(4000):
        halves = ("".join(chance.choices(pieces, k=chance.randint(1, 4))) for _ in range(2))
        text = chance.choice(("{} ± {}", "{}({})", "({} ± {}) W", "4{} ± 1{}")).format(*halves)
        assert 0 <= mark(heater, {"P": text, "E": 3, "state": "A"})["P"].points <= 4, text


@pytest.mark.parametrize(
    ("text", "verdict", "points"),
    [
        ("441.2 ± 18.41", "correct", 4),
        ("441 ± 18", "correct", 4),
        ("441 ± 19", "correct", 4),
        ("440 ± 20", "correct", 4),
        ("441 ± 4 %", "correct", 4),
        ("441 ± 4.2 %", "correct", 4),
        ("441 ± 5 %", "correct", 4),
        ("1500 ± 60 Btu/h", "correct", 4),
        ("441", "partial", 2),
        ("441 ± 17", "partial", 2),
        ("441 ± 10", "partial", 2),
        ("441 ± 20.0", "partial", 2),
        ("441 ± 3 %", "partial", 2),
        ("441 ± 0", "partial", 2),
        ("450 ± 20", "partial", 2),
        ("523 ± 18", "partial", 2),
        ("523 ± 77", "wrong", 0),
        ("523", "wrong", 0),
        ("400 ± 100", "wrong", 0),
        ("400 ± 400", "wrong", 0),
        ("0 ± 1000", "wrong", 0),
        ("441 ± 18 J", "unit_error", 2),
        ("", "blank", 0),
    ],
)
def test_each_half_earns_half(heater, text, verdict, points):
    marked = mark(heater, {"P": text})["P"]
    assert (marked.verdict, marked.points) == (verdict, points)


@pytest.mark.parametrize(
    ("text", "share"),
    [
        ("12.3 ± 2.6", 1),
        ("12 ± 3", 1),
        ("12 ± 20 %", 1),
        ("1.2 ± 0.3 cm", 1),
        ("0.5 ± 0.1 in", 1),
        ("12 ± 2.6", 0.5),
        ("12.0 ± 3", 0.5),
        ("12", 0),
        ("10 ± 3", 0.5),
        ("10 ± 10", 0),
        ("10 ± 100 %", 0),
    ],
)
def test_a_value_may_be_rounded_only_as_far_as_its_uncertainty(tmp_path, text, share):
    assert mark(fixed(tmp_path, 12.34, 2.6, "mm"), {"x": text})["x"].points == share


@pytest.mark.parametrize(
    ("text", "share"), [("100 ± 10", 1), ("104 ± 9.6", 1), ("10.4 ± 1.0 cm", 1), ("104 ± 9", 0.5)]
)
def test_an_uncertainty_may_round_up_to_the_next_power_of_ten(tmp_path, text, share):
    assert mark(fixed(tmp_path, 104, 9.6, "mm"), {"x": text})["x"].points == share


@pytest.mark.parametrize("text", ["25 ± 2", "298 ± 2 K", "78 ± 3 °F", "25.4 °C ± 1.6 K"])
def test_a_temperature_is_rounded_on_the_scale_that_is_typed(tmp_path, text):
    variant = fixed(tmp_path, 25.32, 1.6, "degC", tolerance="0.1 K")
    assert mark(variant, {"x": text})["x"].verdict == "correct"


def test_a_unit_that_is_required_is_required_of_both_halves(heater):
    for text, points in {"441 ± 18 W": 4, "441 W ± 18": 4, "441 ± 18": 2}.items():
        assert mark(heater, {"P": text}, units_required=True)["P"].points == points


def test_a_mistake_in_the_value_is_charged_once_and_carried(heater):
    marks = mark(heater, {"P": "750 ± 31", "E": 7.5, "worst": 843})
    assert (marks["P"].verdict, marks["P"].points, marks["P"].mistake) == ("partial", 3, "peak")
    assert marks["P"].feedback(POINT).startswith("Use the mean. Value: It has that mistake.")
    assert marks["E"].verdict == marks["worst"].verdict == "follow_through"


def test_a_mistake_in_the_uncertainty_is_named_and_carried(heater):
    marks = mark(heater, {"P": "441 ± 26", "worst": 519})
    assert (marks["P"].verdict, marks["P"].points, marks["P"].mistake) == ("partial", 3, "linear")
    assert marks["worst"].verdict == "follow_through"


def test_two_mistakes_both_get_their_feedback(heater):
    marked = mark(heater, {"P": "750 ± 44"})["P"]
    assert (marked.verdict, marked.points) == ("mistake", 2)
    assert "Use the mean." in marked.feedback(POINT)
    assert "Uncertainty: Add squares." in marked.feedback(POINT)


@pytest.mark.parametrize("text", ["633 ± 26", "630 ± 30", "633 ± 4 %"])
def test_the_uncertainty_follows_from_a_wrong_value(heater, text):
    marked = mark(heater, {"P": text})["P"]
    assert (marked.verdict, marked.points) == ("partial", 2)


def test_with_follow_through_off_only_a_right_percentage_survives(tmp_path):
    variant = variant_of(
        tmp_path, HEATER.replace("points: 4", "points: 4\n        follow_through: 0")
    )
    points = [mark(variant, {"P": text})["P"].points for text in ("833 ± 34.8", "833 ± 4.2 %")]
    assert points == [0, 2]


@pytest.mark.parametrize(
    ("text", "slip"), [("441 ± 1.841e7", "power-of-ten"), ("-441.2 ± 18", "sign")]
)
def test_a_slip_in_either_half_earns_the_exams_credit_for_that_half(heater, text, slip):
    marked = mark(heater, {"P": text}, slip_credits={slip: 0.5})["P"]
    assert (marked.slip, marked.points) == (slip, 3)


def test_coarse_rounding_that_is_carried_on_costs_nothing(heater):
    marks = mark(heater, {"P": "441 ± 5 %", "worst": 441 * 1.15})
    assert (marks["worst"].verdict, marks["worst"].points) == ("follow_through", 1)


def test_a_blank_uncertainty_shows_its_mistake_later(heater):
    marks = mark(heater, {"P": "441.2", "worst": 519.3})
    assert marks["P"].feedback(POINT) == "Value: Right. Uncertainty: Not given."
    assert marks["worst"].mistake == "linear"


def test_reporting_earlier_answers_again_is_not_charged_again(tmp_path):
    first = "      - {id: a, ask: Power?, answer: P}\n      - {id: u, ask: Its error?, answer: u}\n"
    variant = variant_of(tmp_path, HEATER.replace("    parts:\n", f"    parts:\n{first}"))
    marks = mark(variant, {"a": 633, "u": 77, "P": "630 ± 80", "E": 6.33})
    assert [marks[part].points for part in ("a", "u", "P", "E")] == [0, 0, 4, 1]
    assert mark(variant, {"a": 633, "u": 77, "P": "530 ± 50"})["P"].points == 0


@pytest.mark.parametrize(
    ("value", "uncertainty", "unit", "printed"),
    [
        (441.2, 18.41, "W", "(441 ± 18) W"),
        (4412, 184.1, "", "4410 ± 180"),
        (-4.412e-5, 9.96e-7, "m", "(−4.41 ± 0.10)×10⁻⁵ m"),
    ],
)
def test_the_solution_rounds_the_value_to_match(tmp_path, value, uncertainty, unit, printed):
    variant = fixed(tmp_path, value, uncertainty, unit)
    assert plain_inlines(answer_text(variant, variant.question.parts[0])) == printed
    assert mark(variant, {"x": printed})["x"].verdict == "correct"


def test_the_uncertaintys_step_may_have_another_unit(tmp_path):
    variant = variant_of(tmp_path, HEATER.replace("s * P, unit: W", "s * P, unit: mW"))
    assert mark(variant, {"P": "441 ± 18"})["P"].verdict == "correct"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("        uncertainty: u\n", "", "needs 'uncertainty'"),
        ("uncertainty: u", "uncertainty: uu", "no step 'uu'"),
        ("uncertainty: u", "uncertainty: s", "If it is relative"),
        ("uncertainty: u", "uncertainty: P", "a step each"),
        ("s * P, unit", "-s * P, unit", "an uncertainty of -18.4"),
        ("points: 4", "uncertainty_tolerance: 1 kg", "does not fit"),
        ("points: 4", "uncertainty_tolerance: 0.01%", "fails 'P (uncertainty)'"),
        ("points: 4", "uncertainty_tolerance: 0.01%", "Write 'uncertainty_tolerance: "),
        ("points: 4", "uncertainty_tolerance: 40%", "'linear' passes as correct"),
        ("± {{ s_I }}", "", "needs s_I, which the paper does not print"),
        ("for {{ t }}", "for {{ t }} {{ u }}", "The paper prints u"),
    ],
)
def test_check_finds_an_authors_fault(tmp_path, old, new, message):
    text = HEATER.replace("value: 21,", "range: [11, 99],").replace(old, new)
    text = text.replace("range: [11, 99],", "value: 21,") if "-18.4" in message else text
    assert message in "\n".join(map(str, examsmith.check(write(tmp_path / "q.yaml", text)).errors))


def test_check_warns_if_one_rounded_uncertainty_nearly_always_passes(tmp_path):
    path = write(tmp_path / "q.yaml", HEATER.replace("value: 21,", "range: [12, 22],"))
    assert any("the one fixed guess 20 W" in str(found) for found in examsmith.check(path).warnings)


@pytest.mark.parametrize("text", ["441 +18 W", "441 W + 18 W", "441 +18/-17", "423-459"])
def test_two_numbers_are_never_added_up(text):
    assert isinstance(read_measurement(text, parse_unit("W"), POINT), Unreadable)
