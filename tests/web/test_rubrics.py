"""Ticking a rubric, and changing its points."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import examsmith
from tests.support.files import DATA
from tests.support.web.exams import build_exam
from tests.support.web.marking import (
    ESSAYS,
    build_lagging,
    card_of,
    grade_downloads,
    ticks,
    write_essays,
)
from tests.support.web.visitors import EXAM


@pytest.fixture
def built(tmp_path):
    return build_lagging(tmp_path, spares=1)


def rubric_form(campus):
    return campus.instructor.get(f"{ESSAYS}&show=all").all("form.criteria")[0]


def change(campus, number, points):
    return campus.instructor.send(rubric_form(campus), **{f"points-{number}": points})


def points(campus):
    return [total.removesuffix(" of 5") for total in campus.instructor.totals().values() if total]


def test_changed_points_remark_those_who_met_the_criterion_once(either_campus, tmp_path):
    campus, staff = either_campus, either_campus.instructor
    write_essays(campus, tmp_path / "essays.csv", 3)
    tam = campus.assistant("Tam")
    tam.send(card_of(tam, 1, "1b"), **ticks(1, 3), why="Good.")
    tam.send(card_of(tam, 2, "1b"), **ticks(1, 2, 3))
    tam.send(card_of(tam, 3, "1b"), points="1.5")
    assert grade_downloads(campus, tmp_path / "a") == {"s1": (1.5, 0), "s2": (3, 0), "s3": (1.5, 0)}

    form = rubric_form(campus)
    assert tam.send(form, token=tam.token, **{"points-3": "1"}).status == 403
    with ThreadPoolExecutor(2) as pool:
        sent = list(pool.map(lambda _: staff.send(form, **{"points-3": "1"}), range(2)))
    assert [page.status for page in sent] == [200, 200]
    assert points(campus) == ["2", "3", "1.5"]
    assert grade_downloads(campus, tmp_path / "b") == {"s1": (2, 0), "s2": (3, 0), "s3": (1.5, 0)}
    first, second = tam.get(f"{EXAM}/marking/1/1b").texts(".history li")
    assert "Tam" in first and second.startswith("2 points. Ticked: 1, 3. Good.")
    assert "Tam" not in second
    assert staff.send(form, **{"points-3": "0"}).status == 409

    # Ticks that come between a change and its undoing follow too.
    tam.send(card_of(tam, 3, "1b"), **ticks(3))
    history = staff.get(f"{EXAM}/history")
    words = "of Lagging a pipe (b): criterion 3 from 0.5 to 1. Marks changed: 1."
    assert history.text.count(words) == 1
    staff.send(history.all("#actions form")[0])
    assert points(campus) == ["1.5", "3", "0.5"]
    assert grade_downloads(campus, tmp_path / "c") == {"s1": (1.5, 0), "s2": (3, 0), "s3": (0.5, 0)}


def test_a_tick_that_races_a_change_gets_the_new_points(either_campus, tmp_path):
    campus = either_campus
    write_essays(campus, tmp_path / "essays.csv", 3)
    tam, form = campus.assistant("Tam"), rubric_form(campus)
    cards = tam.get(ESSAYS).all(".item")
    with ThreadPoolExecutor(4) as pool:
        jobs = [pool.submit(tam.send, card, **ticks(1)) for card in cards]
        jobs += [pool.submit(campus.instructor.send, form, **{"points-1": "0.25"})]
    *saves, changed = (job.result() for job in jobs)
    for late in (page for page in saves if page.status != 200):
        assert "now comes to 0.25 of 3" in late.text
        tam.send(late.all("form.item")[0])
    assert changed.status == 200
    assert points(campus) == ["0.25"] * 3


def test_a_student_sees_which_criteria_they_met_at_their_present_points(campus):
    student, staff = campus.sat("s1", {"1b": "It grows."}), campus.instructor
    staff.send(card_of(staff, 1, "1b"), **ticks(1))
    change(campus, 1, "0.75")
    campus.do("release")
    page = student.get("/exam")
    assert page.texts(".rubric .badge") == ["Met", "Not met", "Not met"]
    assert page.texts(".rubric li > strong") == ["0.75", "1.5", "0.5"]
    examsmith.amend(campus.built, give=["1b"], reason="Not taught.")
    assert not student.get("/exam").all(".rubric .badge")


@pytest.mark.parametrize("fields", [{}, ticks(0, 1), ticks(1) | {"points": "2"}])
def test_a_card_that_is_empty_or_says_two_things_is_refused(campus, fields):
    campus.sat("s1", {"1b": "It grows."})
    page = campus.instructor.send(card_of(campus.instructor, 1, "1b"), **fields)
    assert page.status == 422 and not page.all(".history")


def test_remarking_follows_a_corrected_id_and_reaches_the_absent(campus):
    staff = campus.instructor
    campus.do("students", student="x9", name="Walk In", paper="spare-1")
    for student, attempt in (("s1", 1), ("x9", 4)):
        staff.key_in(student, {"1b": "It grows."})
        staff.send(card_of(staff, attempt, "1b"), **ticks(2))
    campus.do("students/4/id", student="x8", name="Walk In")
    campus.do("students/1/absent", **{"shown-paper": "s1"})
    assert change(campus, 2, "3.5").status == 422
    change(campus, 2, "2")
    campus.do("students/1/present")
    assert staff.totals() == {"s1": "2 of 5", "s2": "", "s3": "", "x8": "2 of 5"}


def test_remarking_does_not_revive_a_decision_that_has_lapsed(campus):
    staff = campus.instructor
    staff.key_in("s1", {"1b": "It grows."})
    staff.send(card_of(staff, 1, "1b"), **ticks(2))
    staff.key_in("s1", {"1b": "It shrinks."})
    change(campus, 2, "2")
    assert points(campus) == ["0"] and staff.get(ESSAYS).all(".item")


def test_criteria_follow_the_points_that_the_exam_gives_a_question(open_campus, tmp_path):
    entry = f"[{{question: '{DATA / 'templates' / 'lagging.yaml'}', points: 10}}]"
    campus = open_campus(build_exam(tmp_path, questions=entry))
    campus.sat("s1", {"1b": "It grows."})
    campus.instructor.send(card_of(campus.instructor, 1, "1b"), **ticks(1, 2))
    assert campus.instructor.totals()["s1"] == "5 of 10"
    change(campus, 1, "2.5")
    assert campus.instructor.totals()["s1"] == "5.5 of 10"


def test_a_card_saves_no_total_but_the_one_that_it_showed(campus):
    staff = campus.instructor
    for student in ("s1", "s2"):
        staff.key_in(student, {"1b": "It grows."})
    first, second = card_of(staff, 1, "1b"), card_of(staff, 2, "1b")
    change(campus, 1, "2")
    assert staff.send(second, **ticks(2)).status == 200
    page = staff.send(first, **ticks(1))
    assert page.status == 422 and "now comes to 2 of 3" in page.text
    assert points(campus) == ["0", "1.5"]
    staff.send(page.all("form.item")[0])
    assert points(campus) == ["2", "1.5"]
