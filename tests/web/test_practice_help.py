"""Practice asks what an ambiguous answer means, and its hints stop short of the answer."""

import re

import pytest

from examsmith.web.practice.hints import hints_of
from generator.questions.answer_types import Line
from generator.templates.bank import Banks
from generator.text.plain import plain_inlines, plain_text
from generator.variants.draw import draw_variant
from generator.variants.solution import work_out
from tests.support.files import write
from tests.support.questions import BANK

FIXED = """
    format: 1
    title: Fixed
    inputs:
      a: {value: 1839, unit: W}
      b: {value: 30, unit: deg}
      c: {value: 40, unit: percent}
      m: {value: 3048, unit: kg}
      x: {value: 2, unit: ''}
      y: {value: 3, unit: ''}
      z: {value: 7, unit: ''}
    steps:
      power: {formula: a, unit: W}
      spread: {formula: a / 100, unit: W}
      mass: {formula: m, unit: kg}
      angle: {formula: b, unit: rad}
      share: {formula: c, unit: percent}
      log: {formula: ln(100 * x)}
      ratio: {formula: x / (y * z)}
    text: '{{ a }} {{ b }} {{ c }} {{ m }} {{ x }} {{ y }} {{ z }}'
    parts:
      - {id: asked, ask: What is it, PART}
"""
MEASURED = "kind: measurement, answer: power, uncertainty: spread"
FORMULA = "kind: formula, answer: ratio, in_terms_of: [x, y, z]"


@pytest.mark.parametrize(
    ("part", "typed", "wrong", "right"),
    [
        ("answer: power", "1,839 kW", "1839 kW", "1.839 kW"),
        ("answer: power", "1.839", "1.839 W", "1839 W"),
        ("answer: power", "0.001839 mw", "0.001839 mW", "0.001839 MW"),
        ("answer: mass", "3 ton", "3 t", "3 long_ton"),
        ("answer: angle", "30", "30 rad", "30°"),
        ("answer: share", "0.4", "0.4 %", "40 %"),
        ("answer: log", "log(200)", "2.30103", "5.29832"),
        (MEASURED, "1,839 ± 0.018 kW", "1839 kW ± 0.018 kW", "1.839 kW ± 0.018 kW"),
        (MEASURED, "1.839 W ± 1 %", "1.839 W ± 1 %", "1839 W ± 1 %"),
        (FORMULA, "x/yz", "xyz", "xyz"),
    ],
)
def test_each_reading_has_a_button_that_leads_to_a_verdict(
    open_campus, tmp_path, part, typed, wrong, right
):
    write(tmp_path / "bank" / "fixed.yaml", FIXED.replace("PART", part))
    learner = open_campus(banks=(tmp_path / "bank",)).visitor()
    page = learner.send(learner.get("/practice/fixed").all("#work")[0], **{"answer-asked": typed})
    outcomes = []
    for button in page.all(".meanings button"):
        after = learner.send(page.all("#work")[0], **{button.get("name"): button.get("value")})
        (score,) = after.texts(".outcome strong")
        outcomes.append((score == "1 of 1", button.text_content().rpartition("=")[2]))
    assert [is_right for is_right, _ in outcomes].count(True) == 1
    assert (True, right) in outcomes and (False, wrong) in outcomes


@pytest.mark.parametrize("question", BANK)
def test_no_hint_states_the_answer(question):
    variant = draw_variant(Banks.including().load(question), "hints")
    for part, solution in zip(variant.question.parts, work_out(variant), strict=True):
        hints = "\n".join(map(plain_text, hints_of(part, solution)))
        answer = plain_inlines(solution.answer)
        if not isinstance(part.answer_type, Line):
            verdicts = (plain_text(s.explanation) for s in solution.steps if s.name in part.steps)
            assert [verdict for verdict in verdicts if verdict and verdict in hints] == []
            assert not re.search(r"\b[A-H] is (right|wrong)", hints)
        elif part.listed_names:
            assert answer.replace(" ", "") not in hints.replace(" ", "")
        else:
            key, unit = re.fullmatch(r"\(?−?([\d.]+)(?: ± [\d.]+\))?(.*)", answer).groups()
            results = re.findall(rf"= −?([\d.]+){re.escape(unit)}$", hints, re.MULTILINE)
            assert pytest.approx(float(key), rel=2e-3) not in map(float, results), part.id
