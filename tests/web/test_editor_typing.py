"""The editor's forms take what a lecturer types by habit."""

import pytest
import yaml

from tests.support.web.editor import Tab, html_of

ROD = """\
title: A rod
inputs:
  dT: {range: [30, 80], step: 0.1, unit: °C}
  a: {value: 1.2e-5, unit: 1/°C}
  L: {value: 2, unit: m}
steps:
  e: {formula: a * L * dT * 1e0, unit: mm}
text: A rod of $L$ = {{ L }} and {{ a }} warms by {{ dT }}.
parts:
  - id: part1
    ask: Find it.
    answer: e
    mistakes: [{name: twice, replace: {e: 2 * e}}]
"""


@pytest.fixture
def tab(campus):
    tab = Tab.start(campus.instructor, "A rod")
    tab.text = ROD
    return tab


def test_a_rise_in_degrees_is_not_ready_until_its_remedy_is_followed(tab):
    checked = tab.check()
    assert checked["is_draft"]
    offers = html_of(checked["remarks"]).cssselect("[data-severity=error] [data-offer]")
    tab.edit(offer=yaml.safe_load(offers[0].get("data-offer")))
    assert tab.text == ROD.replace("unit: °C", "unit: delta_degC")
    assert not tab.check()["is_draft"]


def test_greek_letters_powers_and_decimal_commas_are_taken(tab):
    typed = {
        "inputs.0.name": "ΔT", "inputs.0.step": "0,125", "inputs.1.name": "α",
        "inputs.2.value": "1,5", "inputs.2.unit": "µm", "parts.0.points": "2,5",
        "steps.0.formula": "10¹²·L⁴×L⁻³ − 0*π*α*ΔT*L", "steps.0.unit": "km",
        "text": "α is {{ α }}, with {{ ΔT }} and {{ L }}.",
    }  # fmt: skip
    question = yaml.safe_load(tab.edit(typed))
    assert list(question["inputs"]) == ["DeltaT", "alpha", "L"]
    assert question["inputs"]["DeltaT"]["step"] == 0.125
    assert question["text"] == "α is {{ alpha }}, with {{ DeltaT }} and {{ L }}."
    assert question["parts"][0]["points"] == 2.5
    preview = tab.preview()
    assert preview["remarks"] == ""
    assert html_of(preview["values"]["inputs.0"]).text_content().startswith("ΔT")
    assert float(html_of(preview["values"]["steps.0"]).cssselect("mn")[0].text) == 1500


def test_faults_name_the_labels_of_their_fields(tab):
    for name, typed, words in (
        ("inputs.0.range.1", "1,500", "“To”: The comma in 1,500 can be read in two ways"),
        ("inputs.2.value", "1,500", "Write 1.500 or 1500."),
        ("inputs.0.range.0", "3 m", "“From” must be a plain number"),
        ("inputs.0.range.0", "90", "“From” is above “To”"),
        ("parts.0.points", "two", "“Points” must be"),
    ):
        remarks = html_of(tab.preview(fields={name: typed})["remarks"])
        assert words in remarks.cssselect("p > .in-forms")[0].text


def test_a_new_name_is_carried_to_its_uses(tab):
    def carried(field, old, new):
        return tab.ask("renamed", text=ROD, fields={field: new}, old=old, new=new)["fields"]

    assert carried("steps.0.name", "e", "δ") == {
        "parts.0.answer": "delta",
        "parts.0.mistakes.0.replace.0.name": "delta",
        "parts.0.mistakes.0.replace.0.text": "2 * delta",
    }
    assert carried("inputs.2.name", "L", "L_0") == {
        "steps.0.formula": "a * L_0 * dT * 1e0",
        "text": "A rod of $L$ = {{ L_0 }} and {{ a }} warms by {{ dT }}.",
    }
    for unfit in ("a", "e", "", "2 L", "pi"):
        assert carried("inputs.2.name", "L", unfit) is None


def test_a_new_part_never_takes_the_id_of_a_removed_one(tab):
    tab.edit(action="add parts")
    tab.save()
    tab.edit(action="remove parts.1")
    tab.save()
    parts = yaml.safe_load(tab.edit(action="add parts"))["parts"]
    assert [part["id"] for part in parts] == ["part1", "part3"]
