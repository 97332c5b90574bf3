"""The editor's forms change the text of one value, and nothing else."""

import hashlib

import pytest
import yaml

from generator.templates.bank import Banks
from tests.support.web.editor import Tab, typed_in

WALL = """\
# Written for the second year.
format: 1
title: "A wall"   # Short, for the cover.
topics: [heat,   conduction]

inputs:
  # The area comes first.
  A: {range: [20, 60],  step: 1, unit: m^2}   # Measured.
  L: {choices: [80, 100], unit: mm}
  k:
    value: 0.040  # From the maker.
    unit: W/(m*K)
series:
  t: {values: [1, 2]}

steps:
  R:
    formula: L / (k * A)    # Plane wall.
    unit: K/W
    explain: >-  # Folded.
      One layer,
      so one term.
  G: {formula: 1 / R, unit: W/K}

text: |
  Area {{ A }}, thickness {{ L }},
  conductivity {{ k }}.

parts:
- id: resistance
  ask: Find $R$.
  answer: R
  tolerance: 2%  # Wide on purpose.
  mistakes:
    - &twice
      name: twice
      replace: {R: 2 * R}
- id: conductance
  ask: Find $G$.
  answer: G
  points: 2
  mistakes: [*twice]
# The end.
"""


@pytest.fixture
def tab(campus):
    tab = Tab.start(campus.instructor, "A wall")
    tab.text = WALL
    tab.edit()
    return tab


def test_every_bank_question_passes_through_the_editor_unchanged(campus):
    staff, paths = campus.instructor, Banks.including().paths()
    assert len(paths) > 50
    for question, path in paths.items():
        tab = Tab.start(staff, copy=question)
        fields = typed_in(tab.forms)
        assert {"title", "difficulty"} < fields.keys()
        tab.edit(fields)  # To the YAML view,
        tab.edit()  # and back to the forms.
        assert tab.save() == {"shown": hashlib.sha256(path.read_bytes()).hexdigest()}
        stored = f"/staff/courses/1/file?path=questions/{tab.address.rpartition('/')[2]}.yaml"
        assert staff.get(stored).response.content == path.read_bytes(), question


FIELDS = [
    ("title", "Two walls", '"A wall"', '"Two walls"'),
    ("title", r"The $\nu$ wall", '"A wall"', r"'The $\nu$ wall'"),
    ("topics", "heat, walls", "[heat,   conduction]", "[heat, walls]"),
    ("difficulty", "hard", "[*twice]\n", "[*twice]\ndifficulty: hard\n"),
    ("inputs.0.name", "S", "  A: {", "  S: {"),
    ("inputs.0.range.1", "6e1", "[20, 60]", "[20, 6e1]"),
    ("inputs.0.step", "", "step: 1, ", ""),
    ("inputs.0.symbol", r"\bar{A}", "unit: m^2}", r"unit: m^2, symbol: '\bar{A}'}"),
    ("inputs.1.choices", "1,5, 2,5", "[80, 100]", "['1,5', '2,5']"),
    ("inputs.1.source", "value", "choices: [80, 100], unit: mm", "unit: mm, value: null"),
    ("inputs.2.value", "0.0400", "0.040 ", "0.0400 "),
    ("inputs.2.value", "null", "0.040 ", "'null' "),
    ("inputs.2.printed", "false", "W/(m*K)\n", "W/(m*K)\n    printed: false\n"),
    ("steps.0.formula", "L / k / A", "L / (k * A)", "L / k / A"),
    ("steps.0.explain", "No: two.", "One layer,\n      so one term.", "No: two."),
    ("steps.1.formula", "max(1 / R, 0)", "1 / R", "'max(1 / R, 0)'"),
    ("steps.1.possible.0", "0", "W/K}", "W/K, possible: [0, null]}"),
    ("text", "Ü {{ A }}\r\n\r\n- 😀", "Area {{ A }}, thickness {{ L }},\n  conductivity {{ k }}.",
     "Ü {{ A }}\n\n  - 😀"),
    ("parts.0.ask", "Pipe #2's $R$", "Find $R$.", "'Pipe #2''s $R$'"),
    ("parts.0.ask", "One.\nanswer: G", "Find $R$.", "|\n    One.\n    answer: G"),
    ("parts.0.tolerance", "", "tolerance: 2%", "tolerance:"),
    ("parts.0.tolerance", "1%, 0.1 K/W", "2% ", "[1%, 0.1 K/W] "),
    ("parts.0.mistakes.0.replace.0.text", "3 * R", "2 * R", "3 * R"),
    ("parts.1.points", "", "  points: 2\n", ""),
]  # fmt: skip


def test_an_edit_of_one_field_leaves_all_else_with_its_comments(tab):
    every = typed_in(tab.forms)
    for name, typed, old, new in FIELDS:
        tab.text = WALL
        assert WALL.count(old) == 1
        assert tab.edit(every | {name: typed}) == WALL.replace(old, new)


AREA = "  # The area comes first.\n  A: {range: [20, 60],  step: 1, unit: m^2}   # Measured.\n"
LENGTH = "  L: {choices: [80, 100], unit: mm}\n"
BUTTONS = [
    ("down inputs.0", AREA + LENGTH, LENGTH + AREA),
    ("up inputs.1", AREA + LENGTH, LENGTH + AREA),
    ("remove inputs.1", LENGTH, ""),
    ("remove parts.1.mistakes.0", "  mistakes: [*twice]\n", ""),
    ("add steps", "W/K}\n", "W/K}\n  '':\n    formula:\n"),
    ("add parts", "# The end", "- id: part3\n  ask:\n  answer:\n# The end"),
]


def test_entries_are_added_moved_and_removed_in_place(tab):
    for action, old, new in BUTTONS:
        tab.text = WALL
        assert tab.edit(action=action) == WALL.replace(old, new)


@pytest.mark.parametrize("action", ["down parts.0", "remove parts.0.mistakes.0"])
def test_a_change_that_would_break_an_alias_is_refused(tab, action):
    refused = tab.send("forms", text=WALL, action=action)
    assert refused.status_code == 422
    assert "YAML view" in refused.text


def test_what_the_forms_leave_out_is_mentioned(tab):
    kept = [note.text_content().partition(": ")[2] for note in tab.forms.cssselect(".kept")]
    assert kept == ["series of values.", "the same as 'twice' above."]


def test_yaml_that_cannot_be_read_is_kept_as_typed(tab):
    tab.text = broken = WALL.replace("[20, 60]", "[20, 60")
    assert tab.edit() == broken
    tab.save()
    assert tab.again().text == broken


OPTIONS = {"parts.0.options.0.text": "Up", "parts.0.options.1.text": "Down"}
KINDS = {
    "integer": {"parts.0.answer": "n"},
    "measurement": {"parts.0.answer": "n", "parts.0.uncertainty": "u"},
    "formula": {"parts.0.answer": "n", "parts.0.in_terms_of": "x"},
    "choice": OPTIONS | {"parts.0.answer": "option2"},
    "select": OPTIONS | {"parts.0.options.1.truth": "true"},
    "manual": {"parts.0.rubric.0.for": "A reason."},
}  # fmt: skip
COUNT = """\
title: Count
inputs: {x: {range: [1, 90], step: 1}}
steps: {n: {formula: 2 * x}, u: {formula: x / 10}}
text: Take {{ x }}.
parts:
  - {id: a, ask: Say., answer: n, tolerance: 2%}
"""


def test_a_part_of_each_kind_can_be_written_in_the_forms(tab):
    for kind, fields in KINDS.items():
        tab.text = COUNT
        tab.edit({"parts.0.kind": kind})
        assert yaml.safe_load(tab.edit(fields))["parts"][0]["kind"] == kind
        assert tab.preview()["remarks"] == "", tab.text


def test_options_that_go_by_number_cannot_be_moved_from_under_the_key(tab):
    tab.text = COUNT.replace(
        "answer: n, tolerance: 2%", "kind: choice, options: [x, y, z], answer: 2"
    )
    tab.edit()
    actions = {
        button.get("data-action") for button in tab.forms.cssselect("[data-of=options] button")
    }
    assert actions == {"remove parts.0.options.2"}
