"""What submissions come to. Each total is worked by hand, on a question with fixed numbers."""

from dataclasses import replace
from datetime import datetime

import pytest

import examsmith
from generator.built.amendments import open_amended
from generator.exams.people import Person
from grader.decisions.decision import Decision
from grader.homework.deadlines import Deadline, Deadlines
from grader.homework.handing_back import faults_in
from grader.homework.marking import HomeworkScript, mark_homework
from grader.homework.submissions import Submission
from grader.judging.marks import Rules
from tests.support.files import write

# The keys are 40 m, 2400 m, A, A and B, and 20 %.
QUESTION = """
title: A trip
inputs:
  v: {value: 8, unit: m/s}
  t: {value: 5, unit: s}
  n: {value: 60}
  far: {value: 25, unit: m}
steps:
  s: {formula: v * t, unit: m}
  total: {formula: n * s, unit: m}
  is_far: {formula: s > far}
  share: {formula: t * v / (8 * far), unit: percent}
text: A cart goes at {{ v }} for {{ t }}, {{ n }} times. Over {{ far }} is far.
parts:
  - {id: a, ask: How far is one trip., answer: s, points: 4}
  - {id: b, ask: And all., answer: total, points: 6}
  - {id: c, kind: choice, ask: Is it far., answer: is_far, points: 2, shuffle: false,
     options: {'true': Far, 'false': Near}}
  - {id: d, kind: select, ask: Which move., answer: [p, q], points: 2, shuffle: false,
     options: {p: Cart, q: Wheel, r: Road, s: Tree}}
  - {id: e, kind: manual, ask: Why., rubric: [{points: 4, for: A reason.}], solution: So.}
  - {id: f, ask: What share., answer: share, points: 1}
"""
STEPS = [
    Deadline(datetime(2027, 2, day), "UTC", credit) for day, credit in enumerate((1, 0.5, 0.25), 1)
]
ON_TIME, LATE, LATER = (step.passes_at - 1 for step in STEPS)
TOO_LATE = LATER + 1


def build(folder, settings=""):
    write(folder / "trip.yaml", QUESTION)
    exam = write(
        folder / "sheet.yaml", f"title: S\nmode: homework\nquestions: [trip.yaml]\n{settings}"
    )
    examsmith.build(exam, out=folder / "built", pdf=False)
    return open_amended(folder / "built")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build(tmp_path_factory.mktemp("trip"), "follow_through: 0.5")


def submissions(*tries):
    """Each is its answers, or its time and its answers."""
    timed = (each if isinstance(each, tuple) else (ON_TIME, each) for each in tries)
    return [Submission("trip", number, *each) for number, each in enumerate(timed, 1)]


def graded(built, *tries, decisions=()):
    script = HomeworkScript(Person("s"), "spare-1", submissions(*tries), Deadlines(tuple(STEPS)))
    return mark_homework(built, [script], decisions).students[0]


def by_hand(student, number, part, points):
    answer = student.question("trip").tries[number].answers[part]
    return Decision("s", "trip", part, answer.text, "spare-1", answer.picture_id, points)


A, B, BOTH = {"a": "40"}, {"b": "2400"}, {"a": "40", "b": "2400"}


@pytest.mark.parametrize(
    ("tries", "points"),
    [
        ([A, B, {"a": "7"}], 6),  # The best submission, not the best of each part.
        ([A, (LATE, BOTH)], 4 + 6 / 2),
        ([BOTH, (LATE, A)], 10),
        ([(LATE, A), (LATER, BOTH)], 4 / 2 + 6 / 4),
        ([A, (LATE, B), (LATER, BOTH)], 4 + 2 / 2 + 4 / 4),
        ([A, (LATE, B)], 4 + 2 / 2),
        ([A, (TOO_LATE, BOTH)], 4),  # As after an extension is undone.
        ([(TOO_LATE, BOTH)], 0),
    ],
)
def test_late_credit_applies_only_to_what_was_gained_late(built, tries, points):
    student = graded(built, *tries)
    assert student.points == points and min(mark.points for mark in student.marks) >= 0


def test_the_mark_that_loses_by_lateness_says_so(built):
    first, second = graded(built, A, (LATE, BOTH)).marks[:2]
    assert (first.points, first.notes, second.points) == (4, (), 3)
    assert second.feedback(built.exam.locale) == (
        "3 points are taken off, as what you gained late counts 50%."
    )


@pytest.mark.parametrize(
    ("tries", "points"),
    [
        ([{"c": "B"}, {"c": "A"}], [0, 0]),
        ([{"c": "A"}, {"c": "B"}, {"c": "A", "a": "40"}], [2, 0, 2]),
        ([A, A | {"c": "A"}], [0, 2]),  # A blank is no first answer.
        ([{"c": "B"}, A, A | {"c": "A"}], [0, 0, 0]),  # Nor does it wipe one out.
        ([{"a": "13", "c": "B"}, A | {"c": "A"}], [1, 2]),  # Right by follow-through.
        ([{"a": "13", "c": "B"}, A | {"c": "B"}, A | {"c": "A"}], [1, 0, 0]),
        ([{"a": "13", "c": "B"}, {"c": "A"}, A | {"c": "A"}], [1, 1, 2]),  # Only by mending (a).
        ([A | {"c": "B"}, {"a": "13", "c": "B"}], [0, 0]),  # No number can make it right later.
    ],
)
def test_trying_the_options_of_a_choice_gains_nothing(built, tries, points):
    submitted = graded(built, *tries).question("trip").submitted
    assert [each.marks[2].points for each in submitted] == points


def test_a_selection_is_held_to_its_first_credit(built):
    submitted = graded(built, {"d": "A"}, {"d": "A, B"}, {"d": "C"}).question("trip").submitted
    assert [each.marks[3].points for each in submitted] == [1, 1, 0]


def test_an_unpaid_follow_through_still_counts_as_a_right_choice(tmp_path):
    built = build(tmp_path, "follow_through: 0")
    assert graded(built, {"a": "13", "c": "B"}, A | {"c": "A"}).points == 4 + 2


def test_a_hand_mark_counts_at_the_time_of_its_submission(built):
    essay = {"e": "Because"}
    same, rewritten = [essay, (LATE, essay | A)], [essay, (LATE, {"e": "Better"})]
    assert graded(built, *same).open_items == 1
    first = by_hand(graded(built, *same), 1, "e", 3)
    student = graded(built, *same, decisions=[first])
    assert (student.points, student.open_items) == (3 + 4 / 2, 0)
    student = graded(built, *rewritten, decisions=[first])
    assert (student.points, student.open_items) == (3, 1)
    second = by_hand(student, 2, "e", 4)
    assert graded(built, *rewritten, decisions=[first, second]).points == 3 + 1 / 2


def test_a_hand_mark_on_a_number_does_not_pass_to_other_working(built):
    tries = [{"a": "13", "b": "77"}, {"a": "40", "b": "77"}]
    decision = by_hand(graded(built, *tries), 1, "b", 5)
    assert graded(built, *tries, decisions=[decision]).points == 5


def test_no_marker_is_asked_for_what_cannot_matter(built):
    assert graded(built, {"e": "Because"}, B).open_items == 0
    assert graded(built, {"e": "Because"}, (LATE, B)).open_items == 1


@pytest.mark.parametrize(
    ("texts", "parts"),
    [
        ({"a": "40.00", "b": "2.400 km"}, ""),
        ({"a": "40 kg"}, ""),  # It is read, and wrong.
        ({"c": "A", "d": "none", "f": "0.2"}, ""),
        ({"a": "forty or so", "b": "2,400"}, "ab"),  # Though 2400 is right.
        ({"a": "2,400"}, "a"),  # And alike where neither reading is.
        ({"c": "Z"}, "c"),
        ({"f": "20"}, "cd"),
        ({"d": "A"}, "c"),
    ],
)
def test_what_is_handed_back(built, texts, parts):
    (variant,) = built.paper("spare-1").variants
    assert "".join(faults_in(texts, variant, [], Rules.of(built))) == parts


def test_handing_back_names_no_unit_that_must_be_found_and_asks_for_a_choice_once(built):
    (variant,), rules = built.paper("spare-1").variants, Rules.of(built)
    assert not faults_in({"f": "20"}, variant, submissions({"c": "B", "d": "A"}), rules)
    faults = faults_in({"a": "40 blips"}, variant, [], replace(rules, units_required=True))
    assert faults["a"].code == "echo.unreadable"
