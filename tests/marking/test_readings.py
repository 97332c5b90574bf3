"""A machine's reading can confirm a mark, and never take one away."""

import random

import pytest

from grader.answers.machine_reading import HANDWRITTEN, MachineReading
from grader.answers.scripts import Answer
from grader.decisions.decision import Decision
from grader.decisions.rulings import FORKED, Ruling
from grader.judging.marks import Rules
from grader.marking.question import mark_question
from tests.support.heater import HEATER
from tests.support.questions import WINDOW, fixed_key, variant_of


def handwritten(text, *, doubt="", rivals=(), is_certain=True):
    return Answer("", doubt=HANDWRITTEN, reading=MachineReading(text, doubt, rivals, is_certain))


def marked(variant, answers, rulings=None, **rules):
    return {m.part: m for m in mark_question(variant, answers, Rules(**rules), rulings=rulings)}


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    return variant_of(tmp_path_factory.mktemp("window"), WINDOW)


def test_a_right_reading_is_the_answer_and_says_that_a_machine_read_it(window):
    mark = marked(window, {"Q": handwritten("8 kW", rivals=("8.01 kW",))})["Q"]
    assert (mark.verdict, mark.points, mark.answer) == ("correct", 2, "8 kW")
    assert mark.is_machine_read
    assert mark.feedback(Rules().locale) == "Your handwriting was read by machine."


@pytest.mark.parametrize(
    "answer",
    [
        handwritten("8100"),
        handwritten("-8000"),
        handwritten(""),
        handwritten("7200"),  # Right, by the other method.
        handwritten("10000"),  # The named mistake.
        handwritten("8000 kg"),
        handwritten("8000", doubt="Something is crossed out."),
        handwritten("8000", rivals=("8000.", "800.0")),
        handwritten("8000", rivals=("",)),
        Answer("", doubt="It was scanned twice.", reading=MachineReading("8000", is_certain=True)),
        Answer("80", doubt=HANDWRITTEN, reading=MachineReading("8000", is_certain=True)),
    ],
)
def test_all_else_waits_for_a_person_and_is_not_carried(window, answer):
    later = {"E": Answer("29.16")}  # It follows from 8100 W.
    marks = marked(window, {"Q": answer, **later})
    assert (marks["Q"].verdict, marks["Q"].is_open, marks["Q"].value) == ("review", True, None)
    assert not marks["Q"].is_machine_read
    assert not marks["E"].carried


def test_follow_through_needs_a_person(window):
    marks = marked(window, {"R": Answer("0.008"), "Q": handwritten("2500")})
    assert marks["Q"].verdict == "review"


def test_a_confirmed_reading_is_carried(window):
    # 8075 W is 0.9 % out, and gives 29.07 MJ. So 29.3 is too far from the key, but not from that.
    answers = {"Q": handwritten("8075"), "E": Answer("29.3")}
    assert marked(window, answers)["E"].carried == ("(b)",)


@pytest.mark.parametrize("rules", [{"trusts_readings": False}, {"units_required": True}])
def test_the_exam_s_rules_apply(window, rules):
    assert marked(window, {"Q": handwritten("8000")}, **rules)["Q"].verdict == "review"


def test_a_penalty_for_figures_is_left_to_a_person(tmp_path):
    variant = fixed_key(tmp_path, "12.34 m", significant_figures=3, figures_penalty=0.5)
    verdicts = [marked(variant, {"x": handwritten(t)})["x"].verdict for t in ("12.3", "12.34")]
    assert verdicts == ["correct", "review"]


@pytest.mark.parametrize(
    ("ruling", "outcome"),
    [
        (Ruling(Decision("s", "q", "Q", "", points=0)), ("manual", 0)),
        (Ruling(Decision("s", "q", "Q", "", read_as="3")), ("wrong", 0)),
        (Ruling(Decision("s", "q", "Q", "", read_as="")), ("blank", 0)),
        (Ruling(Decision("s", "q", "Q", "", read_as="8000")), ("correct", 2)),
        (Ruling(doubt=FORKED), ("review", 0)),
    ],
)
def test_a_marker_outranks_the_reading(window, ruling, outcome):
    mark = marked(window, {"Q": handwritten("8000")}, {"Q": ruling})["Q"]
    assert (mark.verdict, mark.points, mark.is_machine_read) == (*outcome, False)


def test_a_reading_that_would_cost_a_later_part_goes_to_a_person(window):
    # 25.92 MJ is right by the other method for Q, unless Q shows that it was not used.
    answers = {"R": handwritten("0.0025"), "Q": handwritten("8000"), "E": Answer("25.92")}
    assert marked(window, {**answers, "Q": Answer("8000")})["E"].points == 0
    marks = marked(window, answers)
    assert [marks[part].verdict for part in "RQE"] == ["correct", "review", "correct"]


VARYING = """
    title: Few or many
    tables:
      metals: {columns: {a: {}, b: {}, c: {}}, rows: [[11, 12, 13], [21, 22, 23], [31, 32, 33]]}
    inputs:
      x: {range: [100, 999], step: 1}
      twice: {formula: 2 * x}
      g: {value: 9.81}
      a: {table: metals}
      b: {table: metals}
      c: {table: metals}
    steps:
      own: {formula: 1.111 * twice}
      same: {formula: 2 * g}
      row: {formula: a + b + c}
      count: {formula: floor(x / 50) + 11}
      digit: {formula: 7 + x / 100000}
      big: {formula: x > 0}
    text: '{{ x }} {{ twice }} {{ g }} {{ a }} {{ b }} {{ c }}'
    parts:
      - {id: own, ask: A?, answer: own}
      - {id: wide, ask: A?, answer: own, tolerance: 10%}
      - {id: same, ask: A?, answer: same}
      - {id: row, ask: A?, answer: row}
      - {id: count, kind: integer, ask: A?, answer: count}
      - {id: digit, ask: A?, answer: digit}
      - {id: big, kind: choice, ask: A?, answer: big, options: [yes, no]}
"""


def test_parts_with_few_possible_answers_need_a_certain_reading(tmp_path):
    variant = variant_of(tmp_path, VARYING)
    texts = {part.id: str(variant.key(part)) for part in variant.question.parts} | {"digit": "7.00"}

    def confirmed(is_certain):
        answers = {part: handwritten(text, is_certain=is_certain) for part, text in texts.items()}
        return {part for part, mark in marked(variant, answers).items() if mark.is_machine_read}

    assert confirmed(is_certain=False) == {"own"}
    assert confirmed(is_certain=True) == set(texts)


WRITTEN = {
    WINDOW: {
        "R": ["0.0025", "0.00252", "0.008", "2.5", "0"],
        "Q": ["8000", "8075", "7200", "10000", "2500", "7937"],
        "E": ["28.8", "29.3", "25.92", "36", "9", "28800", "9.05"],
        "flux": ["4000", "5000", "4", "1250"],
        "large": ["A", "B"],
    },
    HEATER: {
        "P": ["441 ± 18", "441 ± 26", "750 ± 31", "440 ± 20", "441"],
        "E": ["4.41", "7.5", "4410", "4.44"],
        "worst": ["496", "519", "843", "500"],
        "state": ["AC", "AB", "A"],
        "fuse": ["31.5", "42"],
    },
}


@pytest.mark.parametrize("template", WRITTEN, ids=["window", "heater"])
def test_trusting_readings_costs_nobody_anything(tmp_path, template):
    variant, chance, confirmed = variant_of(tmp_path, template), random.Random(18), 0
    for _ in range(300):
        rules = {
            "method_marks": chance.random() < 0.3,
            "impossible_penalty": chance.choice([0, 0.5]),
            "scheme": chance.choice(["current", "better", "first"]),
        }
        texts = {p: chance.choice([*own, own[0], own[0]]) for p, own in WRITTEN[template].items()}
        answers = {p: chance.choice([Answer, handwritten])(text) for p, text in texts.items()}
        trusted = marked(variant, answers, **rules)
        doubted = marked(variant, answers, trusts_readings=False, **rules)
        typed = marked(variant, {p: Answer(text) for p, text in texts.items()}, **rules)
        for part, answer in answers.items():
            mark, before = trusted[part], doubted[part]
            assert mark.points >= before.points, texts
            if before.is_open and not mark.is_open:
                assert mark.points == mark.max_points, texts
            if answer.reading and not mark.is_open:
                assert mark.is_machine_read
                assert (typed[part].verdict, typed[part].points) == ("correct", mark.points), texts
                confirmed += 1
    assert confirmed > 200
