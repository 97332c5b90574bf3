"""Where a decimal point could stray into an exam that has commas."""

import re

from generator.text.html import inlines_html
from generator.text.markdown import parse_label
from tests.support.files import read_rows, write, write_exam, write_roster, write_rows

LOAD = """
    title: Load
    inputs:
      F: {range: [126.778, 126.779], step: 0.001, unit: kN}
    steps:
      T: {formula: 126.778 * kilonewton + 0 * F, unit: kN}
      u: {formula: 1.25 * kilonewton + 0 * F, unit: kN}
    text: |
      {% if F > 0.5 %}The load is {{ F }}.{% endif %}
      Take 1 atm = 101.325 kPa, $n = 0{,}8$ and $m = 0.25$.
    parts:
      - {id: T, ask: Tension?, answer: T}
      - {id: both, kind: measurement, ask: Tension?, answer: T, uncertainty: u}
"""


def build(examsmith, folder, settings):
    write(folder / "q.yaml", LOAD)
    exam, roster = write_exam(folder / "e.yaml", ["q.yaml"], settings), folder / "r.csv"
    return examsmith("build", exam, "--roster", write_roster(roster, 2), "--out", "o", "--no-pdf")


def test_a_point_in_a_text_gets_a_warning_with_its_place_and_cure(examsmith, tmp_path):
    built = build(examsmith, tmp_path, "language: de")
    assert built.status == 0
    for outcome in (built, examsmith("check", "e.yaml")):
        said = " ".join((outcome.out + outcome.err).split())
        for words in ("q.yaml, line 9", "has 101.325, 0.25, where", "101,325, or 101{,}325"):
            assert words in said


def test_a_decimal_comma_in_maths_stays_within_its_number():
    html = inlines_html(parse_label("$f(101{,}325, 2)$"))
    assert re.findall("<mn>(.*?)</mn>", html) == ["101,325", "2"]


def test_an_exam_with_points_gets_no_such_warning(examsmith, tmp_path):
    built = build(examsmith, tmp_path, "language: de\ndecimal: point")
    assert (built.status, "101.325" in built.out + built.err) == (0, False)


def test_the_key_can_be_copied_into_read_as_and_an_unclear_one_is_named(examsmith, tmp_path):
    build(examsmith, tmp_path, "language: de")
    answers = [(student, "q", part, "?") for student in ("s1", "s2") for part in ("T", "both")]
    write_rows(tmp_path / "a.csv", "student,question,part,answer", answers)
    grade = ("grade", "o", "a.csv", "--out", "res", "--no-feedback")
    examsmith(*grade)
    rows = read_rows(decisions := tmp_path / "res" / "decisions.csv")
    assert {row["key"] for row in rows} == {"126,778 kN", "126,7780 ± 1,25 kN"}
    for row in rows:
        is_retyped = (row["student"], row["part"]) == ("s2", "T")
        row["read_as"] = "126.778 kN" if is_retyped else row["key"]
    write_rows(decisions, ",".join(rows[0]), [row.values() for row in rows])
    outcome = examsmith(*grade)
    verdicts = [row["verdict"] for row in read_rows(tmp_path / "res" / "marks.csv")]
    assert verdicts == ["correct", "correct", "review", "correct"]
    said = " ".join((outcome.out + outcome.err).split())
    assert said.count("is still to be reviewed") == 1
    assert "1a of student s2 is still to be reviewed" in said
    assert "read as 126778, but may mean 126,778" in said
