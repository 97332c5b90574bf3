"""A name that the text's language keeps for itself is never printed as something else."""

import pytest

import examsmith

TEMPLATE = """format: 1
title: Twice
inputs:
  NAME: {range: [1, 9], step: 0.01, printed: false}
  side: {choices: [none, left], unused: true}
steps:
  y: {formula: 2 * NAME}
text: |
  Double it.
  TEXT
parts: [{id: y, ask: Find it., answer: y}]
"""


def written(folder, name, text):
    path = folder / "twice.yaml"
    path.write_text(TEMPLATE.replace("TEXT", text).replace("NAME", name), encoding="utf-8")
    return path


@pytest.mark.parametrize("name", ["true", "false", "none", "self"])
@pytest.mark.parametrize("text", ["{{ NAME }}", "{% if NAME > 2 %}large{% endif %}"])
def test_it_is_refused_in_a_tag(tmp_path, name, text):
    path = written(tmp_path, name, text)
    path.write_text(path.read_text().replace(f"  {name}: ", f"  '{name}': "))

    with pytest.raises(examsmith.InputError, match=f"line 10: A text cannot use the name '{name}'"):
        examsmith.solve(path)


def test_it_may_be_a_word_or_stand_in_a_formula(tmp_path):
    path = written(tmp_path, "none", "{% if side == 'none' %}There is none.{% endif %}")

    assert examsmith.solve(path).parts["y"].value >= 2
