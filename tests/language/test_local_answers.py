"""Answers as German, French and Spanish students type them. The values are worked by hand."""

import pytest

from generator.language.locale import Locale
from generator.quantities.units import parse_unit
from grader.reading.measurement import read_measurement
from grader.reading.outcomes import Unreadable
from grader.reading.quantity import read_quantity, read_whole_number
from tests.support.questions import fixed_key, mark, variant_of

LOCALES = {tag: Locale(tag, ",") for tag in ("de", "fr", "es")} | {"en": Locale()}

SAME_VALUES = {
    (
        "fr",
        "m",
        0.0009,
    ): """9.10^-4|9.10⁻⁴ m|9.10-4|9.10 -4|9.10^(-4)|9 . 10^-4|0,9.10^-3|90.10**-2 mm
        |x = 9.10^-4 m|1,8/2.10^3|3.10^-4*3|0,9 millimètres|9.10^-4 mètre""",
    ("fr", "", 0.01): "0.10^2|1.10^-2,0|1 pour cent|10.10^-3",
    ("en", "", 0.0446): "4,46.10^-2|4.46.10^-2",
    ("en", "", 1210): "1000*1.10^2",
    ("fr", "s", 7860): "131 mn|2 h 11 mn|2 heures 11 minutes|7860 secondes|7860 SECONDES",
    ("fr", "L/min", 5): "5 L/mn|5 l/mn|5 litres par minute|7,2 m3/j|0,3 mètres cubes par heure",
    ("fr", "rpm", 300): "300 tr/min|300 tr/mn|300 t/min|5 tr/s|300 tours par minute",
    ("fr", "J", 5): "5 j",
    ("de", "rpm", 300): "300 U/min|300 u/min|5 U/s|300 Upm|5 Umdrehungen pro Sekunde",
    ("de", "m^2", 2): "2 Quadratmeter|2 qm|20000 Quadratzentimeter|Wurzel(4)",
    ("de", "", 0.05): "5 Prozent|50 Promille",
    ("de", "K", 273.15): "0 Grad Celsius",
    ("de", "W", 0): "null|Null|zero",
    (
        "es",
        "m",
        1.09,
    ): "1’09|1' 09|1'09 m|1´09 metros|1'090|109 centímetros|10'9.10^-1|2'18*sen(30°)",
    ("es", "m", 1_500_000): "1'500'000|1.500'0 kilómetros",
    ("es", "inch", 63.5): "5'3 1/2\"|5'3,5\"",
    ("es", "degree", 69.75): "69'75°|69°45'|69°44'60\"|69'75 grados",
    ("es", "kg", 0.005): "5 gr|5 gramos",
    ("es", "m/s^2", 9.8): "9'8 m/seg2|9,8 metros por segundo cuadrado",
}


@pytest.mark.parametrize(("language", "unit", "value"), SAME_VALUES)
def test_ways_to_write_one_value(language, unit, value):
    texts = [text.strip() for text in SAME_VALUES[language, unit, value].split("|")]
    read = {text: read_quantity(text, parse_unit(unit), LOCALES[language]) for text in texts}
    values = {text: getattr(reading, "value", reading) for text, reading in read.items()}
    assert values == pytest.approx(dict.fromkeys(texts, value))


@pytest.mark.parametrize(
    ("language", "key", "typed", "verdict"),
    [
        ("fr", "4800 W", "48.10^2", "correct"),
        ("fr", "4800 W", "7.10^2", "wrong"),
        ("fr", "1.21 W", "1.10^2", "review"),
        ("fr", "200000 W", "2.105", "review"),
        ("fr", "0.002 W", "2.10e-3", "review"),
        ("en", "4800 W", "48.10^2", "review"),
        ("en", "0.829 W", "829.10-3", "review"),
        ("en", "1.21 W", "1.10^2", "correct"),
        ("fr", "5 MN", "5 mn", "review"),
        ("fr", "5 min", "5 mN", "review"),
        ("fr", "5 day", "5 J", "unit_error"),
        ("fr", "5 W", "5 secondes", "unit_error"),
        ("en", "5 s", "5 secondes", "review"),
        ("es", "0.5334 m", "1’09", "review"),
        ("es", "1095 m", "1’095", "review"),
        ("en", "1.09 m", "1’09", "review"),
        ("en", "0.5334 m", "1’09", "correct"),
    ],
)
def test_a_second_reading_goes_to_a_person(tmp_path, language, key, typed, verdict):
    marks = mark(fixed_key(tmp_path, key), {"x": typed}, locale=LOCALES[language])
    assert marks["x"].verdict == verdict


@pytest.mark.parametrize(
    ("language", "nines", "unclear"),
    [
        ("de", "neun|Neun Bänder|9 Tage", "9 oder mehr|neun Millionen|ein paar"),
        ("fr", "neuf|neuf cercles|9 tours", "neuf cents|quatre vingts|dix-neuf|9 douzaines"),
        ("es", "nueve|nueve aros|nine", "nueve millones|nueve mil|9 como máximo"),
    ],
)
def test_a_count_in_words(language, nines, unclear):
    def read(texts):
        return [read_whole_number(t, parse_unit(""), LOCALES[language]) for t in texts.split("|")]

    assert {reading.value for reading in read(nines)} == {9}
    assert set(map(type, read(unclear))) == {Unreadable}


@pytest.mark.parametrize(
    ("language", "typed"),
    [
        ("fr", "(4,5 ± 0,18).10^2 m"),
        ("fr", "45.10^1 ± 18 mètres"),
        ("es", "0'45 ± 0'018 km"),
        ("de", "450 Meter ± 4 Prozent"),
    ],
)
def test_a_measurement(language, typed):
    read = read_measurement(typed, parse_unit("m"), LOCALES[language])
    assert (read.value.value, read.uncertainty.value) == pytest.approx((450, 18))


SPEED = """
    title: Speed
    inputs:
      g: {range: [9, 10], unit: m/s^2}
      t: {range: [1, 5], unit: s}
      theta: {range: [10, 40], unit: degree}
    steps:
      v: {formula: 0.002 * g * t * sin(theta), unit: m/s}
    parts:
      - {id: v, kind: formula, ask: Speed?, answer: v, in_terms_of: [g, t, theta]}
"""


def test_a_formula(tmp_path):
    variant = variant_of(tmp_path, SPEED)
    expected = {
        ("es", "0'002*g*t*sen(theta)"): "correct",
        ("es", "0,002gtsenθ"): "correct",
        ("es", "0,002 g t tg(theta) cos(theta)"): "correct",
        ("es", "0,002 tg sin(theta)"): "correct",
        ("es", "0,002 g t senh(theta)/2"): "wrong",
        ("fr", "2.10⁻³ g t sin(theta)"): "correct",
        ("fr", "g t sin(theta)/5.10^2"): "correct",
        ("en", "2.10^-3 g t sin(theta)"): "review",
        ("en", "0.002 g t sen(theta)"): "review",
    }
    marks = {key: mark(variant, {"v": key[1]}, locale=LOCALES[key[0]]) for key in expected}
    assert {key: each["v"].verdict for key, each in marks.items()} == expected
