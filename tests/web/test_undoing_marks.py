"""Undo on a marking card."""

import pytest
from playwright.sync_api import expect

import examsmith
from tests.support.web.browsers import assert_usable, page_of
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.marking import ESSAYS, build_lagging, card_of, grade_downloads, ticks
from tests.support.web.visitors import EXAM


@pytest.fixture
def lagging(open_campus, tmp_path):
    campus = open_campus(build_lagging(tmp_path))
    campus.instructor.key_in("s1", {"1b": "It grows."})
    return campus


def give(marker, **fields):
    return marker.send(card_of(marker, 1, "1b"), **fields)


def offer(marker):
    return marker.get(f"{EXAM}/marking/1/1b").texts("[name=undo]")


def test_undo_steps_back_one_decision_at_a_time(lagging, tmp_path):
    staff, bob = lagging.instructor, lagging.assistant("Bob")
    give(bob, **ticks(1, 3), why="Nearly.")
    assert offer(bob) == ["Undo: back to no decision"]
    staff.post(f"{EXAM}/marking/1/1b", state=card_of(staff, 1, "1b").fields["state"], points="2")
    assert offer(bob) == [] and give(bob, undo="").status == 403
    assert offer(staff) == ["Undo: back to 1.5 points (Bob)"]

    card = card_of(staff, 1, "1b")
    first, double_click = staff.send(card, undo=""), staff.send(card, undo="")
    assert (first.status, double_click.status, len(double_click.all(".history li"))) == (
        200,
        200,
        3,
    )
    assert first.texts(".history li")[2].startswith("1.5 points. Ticked: 1, 3. Nearly. instructor")
    assert grade_downloads(lagging, tmp_path / "back") == {"s1": (1.5, 0)}
    assert (offer(bob), offer(staff)) == ([], ["Undo: back to no decision"])
    give(staff, undo="")
    assert offer(staff) == [] and grade_downloads(lagging, tmp_path / "none") == {"s1": (0, 1)}


def test_an_assistant_cannot_step_back_past_their_own(lagging):
    bob = lagging.assistant("Bob")
    give(lagging.instructor, points="2")
    give(bob, points="1")
    give(bob, undo="")
    assert give(bob, undo="").status == 403 and lagging.instructor.totals()["s1"] == "2 of 5"


def test_a_change_to_the_rubric_is_no_step_and_counts_for_the_ticks_brought_back(lagging):
    staff, bob = lagging.instructor, lagging.assistant("Bob")
    give(bob, **ticks(1))
    give(bob, **ticks(1, 2))
    staff.send(staff.get(f"{ESSAYS}&show=all").all("form.criteria")[0], **{"points-1": "0.25"})
    assert offer(bob) == ["Undo: back to 0.25 points (Bob)"]
    give(bob, undo="")
    assert staff.totals()["s1"] == "0.25 of 5" and offer(bob) == ["Undo: back to no decision"]


def test_undo_does_not_revive_a_decision_on_other_words(lagging):
    staff = lagging.instructor
    give(staff, points="3")
    staff.key_in("s1", {"1b": "It shrinks."})
    give(staff, points="1")
    assert offer(staff) == ["Undo: back to no decision"]


def test_undo_from_another_sender_withdraws(lagging):
    staff = lagging.instructor
    give(staff, points="3")
    give(staff, points="1")
    staff.post(f"{EXAM}/marking/1/1b", state=card_of(staff, 1, "1b").fields["state"], undo="")
    assert staff.totals()["s1"] == "0 of 5"


def test_a_mark_that_was_overtaken_comes_back_so(open_campus, tmp_path):
    campus = open_campus(build_exam(tmp_path))
    staff = campus.instructor
    staff.key_in("s1", {"1b": 1.04 * pane_on(campus.built, "s1").loss})
    give(staff, points="1")
    examsmith.amend(campus.built, tolerances={"1b": "5%"}, reason="Too tight.")
    give(staff, points="2")
    give(staff, undo="")
    assert grade_downloads(campus, tmp_path / "files") == {"s1": (1, 2)}  # And 1d is open.


def test_the_button_steps_back_in_place_on_a_phone(new_page, campus):
    staff, bob = campus.instructor, campus.assistant("Bob Madeup-Longname")
    staff.key_in("s1", {"1b": "12"})
    give(bob, **{"sure-points": "1.5"})
    give(staff, **{"sure-points": "2"})
    page = page_of(new_page, staff, f"{EXAM}/marking/queue?question=pane&part=loss&show=all")
    assert_usable(page)
    page.click("text=Undo: back to 1.5 points (Bob Madeup-Longname)")
    expect(page.locator(".standing")).to_contain_text("1.5 of 2")
