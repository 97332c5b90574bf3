"""A marker gives what the student wrote, or points. Neither is ever taken for the other."""

import pytest

from tests.support.files import write
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.marking import card_of
from tests.support.web.visitors import EXAM


@pytest.fixture
def card(campus):
    campus.instructor.key_in("s1", {"1b": "smudge"})
    return card_of(campus.instructor, 1, "1b")


@pytest.mark.parametrize(("meant", "total"), [("points", "2 of 6"), ("value", "0 of 6")])
def test_a_wrong_value_that_looks_like_points_is_asked_about(campus, card, meant, total):
    staff = campus.instructor
    asked = staff.send(card, value="2")
    assert asked.texts(".which button") == [
        "W They wrote 2 W, which earns 0 of 2",
        "P I give 2 of 2 points",
    ]
    again = staff.send(asked.all(".item")[0])
    assert again.status == 422 and not again.all(".history")
    assert staff.send(again.all(".item")[0], **{f"sure-{meant}": "2"}).status == 200
    assert staff.totals()["s1"] == total


def test_points_that_are_the_right_value_are_asked_about(open_campus, tmp_path):
    template = write(
        tmp_path / "half.yaml",
        "format: 1\ntitle: Half\ninputs: {d: {value: 1, unit: m}}\n"
        "steps: {r: {formula: d / 2, unit: m}}\ntext: A pipe is {{ d }} across.\n"
        "parts: [{id: r, ask: Find its radius., answer: r, points: 2}]\n",
    )
    staff = open_campus(build_exam(tmp_path, questions=f"['{template}']")).instructor
    staff.key_in("s1", {"1a": "smudge"})
    assert "which earns 2 of 2" in staff.send(card_of(staff, 1, "1a"), points="0.5").text
    staff.send(card_of(staff, 1, "1a"), value="0.5")
    assert staff.totals()["s1"] == "2 of 2"


def test_a_value_after_points_replaces_them(campus, card):
    staff, right = campus.instructor, f"{pane_on(campus.built, 's1').loss:.4g}"
    assert staff.send(card, value=right, points="0").status == 422
    page = staff.send(card, points="0")
    assert "It replaces the 0 points given by hand." in page.text
    staff.send(page.all(".item")[0], value=right)
    assert staff.totals()["s1"] == "2 of 6"


def test_the_released_fields_are_taken_at_their_word(campus, card):
    staff, address = campus.instructor, f"{EXAM}/marking/1/1b"
    page = staff.post(address, state=card.fields["state"], value="2")
    page = staff.post(address, state=page.value("[name=state]"), value="2", points="1")
    assert page.texts(".history li")[1].startswith("Read as “2”. 1 point.")


def test_the_student_sees_the_reading_once_with_or_without_points(campus):
    student, staff = campus.sat("s1", {"1b": "smudge"}), campus.instructor
    campus.do("release")
    for fields, total in (({"value": "12.5"}, "0 of 6"), ({"points": "1"}, "1 of 6")):
        staff.send(card_of(staff, 1, "1b"), **fields)
        text = student.get("/exam").text
        assert text.count("A marker read this as '12.5'.") == 1 and total in text
