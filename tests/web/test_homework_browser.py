"""A homework in a browser, on a phone. Totals are worked by hand; see `support.web.homework`."""

import pytest
from playwright.sync_api import expect

from tests.support.web.browsers import assert_usable, come_back_to, page_of
from tests.support.web.composing import click
from tests.support.web.exams import pane_in
from tests.support.web.homework import (
    LATE,
    OVER,
    Homework,
    build_homework,
    open_homework,
    set_clock,
)
from tests.support.web.visitors import EXAM


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    dates = "due: 2030-03-20 23:59\nlate: [{until: 2030-03-22 23:59, credit: 0.5}]\n"
    return build_homework(tmp_path_factory.mktemp("homework"), dates + "slip_credit: 0.25")


def test_a_slip_a_retry_and_a_late_submission(new_page, campus):
    staff = page_of(new_page, campus.instructor, EXAM, timezone_id="Europe/Berlin")
    expect(staff.get_by_label("The course's time zone")).to_have_value("Europe/Berlin")
    click(staff, "Set the time zone")
    click(staff, "Open the homework")
    assert_usable(staff)

    page = page_of(new_page, campus.in_course("s1"), "/course", timezone_id="Asia/Tokyo")
    expect(page.locator("#open")).to_contain_text("March 20, 2030, 23:59 (Europe/Berlin)")
    click(page, "Sheet 1", "link")
    click(page, "Heat loss through a pane", "link")
    pane, counted = pane_in(page.locator("main").text_content()), page.locator("#counted")
    resistance, loss = (page.locator(f"[name=answer-1{letter}]") for letter in "ab")
    expect(page.locator("#part-1c")).to_contain_text("cannot earn more than your first")

    # The thickness is left in millimetres: a quarter of 1. The loss follows from it: 2.
    resistance.fill(f"{1000 * pane.resistance:.4g}")
    loss.fill("a lot")
    loss.press("Enter")
    click(page, "Submit (1 of 3)")
    expect(page.locator("#handed-back")).to_contain_text("cost you no submission")
    expect(page.locator("#part-1a .outcome")).to_have_count(0)
    loss.fill(f"{pane.loss / 1000:.4g} W")
    page.get_by_label("Inwards").check()
    click(page, "Submit (1 of 3)")
    expect(page.locator("#part-1a .outcome")).to_contain_text("unit")
    expect(page.locator("#part-1b .outcome")).to_contain_text("Right, given")
    expect(counted).to_contain_text("2.25 of 6 points. 2 submissions left")
    assert_usable(page)

    # The retry mends the slip, but not what followed from it: 1, and a quarter of 2.
    resistance.fill(f"{pane.resistance:.4g}")
    expect(page.locator("#part-1a .outcome")).to_be_hidden()
    click(page, "Submit (2 of 3)")
    expect(page.locator("#outcome")).to_contain_text("Submission 2: 1.5 of 6")
    expect(counted).to_contain_text("2.25 of 6 points")

    # Late, 3 are earned, with nothing for the second choice. Half of the 0.75 gained counts.
    set_clock(campus, LATE)
    loss.fill(f"{pane.loss:.0f}")
    page.get_by_label("Outwards").check()
    click(page, "Submit (3 of 3)")
    expect(page.locator("#part-1c .outcome")).to_contain_text("cannot earn more")
    expect(page.locator("#outcome")).to_contain_text("gained 0.75 more, late")
    assert campus.instructor.totals()["s1"] == "2.63 of 6"  # 2.25 + 0.375

    set_clock(campus, OVER)
    click(page, "All questions", "link")
    expect(page.locator(".solution").first).to_be_visible()
    assert_usable(page)
    click(page, "Practise with new numbers", "link")
    assert pane_in(page.locator("main").text_content()) != pane


def test_a_verdict_hides_while_its_answer_differs_and_signing_out_leaves_no_draft(new_page, campus):
    campus.instructor.post("/staff/courses/1/time-zone", zone="UTC")
    open_homework(campus)
    ada = Homework(campus.in_course("s1"))
    ada.submit(a="7")
    page = page_of(new_page, ada.student, "/course/exams/1/questions/1")
    page.locator("[name=answer-1a]").fill("8")
    expect(page.locator("#part-1a .outcome")).to_be_hidden()
    page.locator("[name=answer-1a]").fill("7")
    expect(page.locator("#part-1a .outcome")).to_be_visible()

    page.goto(page.url.replace("/course/exams/1/questions/1", "/practice/composite-wall"))
    page.locator("input[name^=answer]").first.fill("31337")
    assert page.evaluate("sessionStorage.length") == 1
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("**/sign-in")
    assert page.evaluate("sessionStorage.length") == 0


def test_a_draft_follows_its_student_and_is_read_as_it_is_typed(new_page, campus):
    campus.instructor.post("/staff/courses/1/time-zone", zone="UTC")
    open_homework(campus)
    phone, laptop = (
        page_of(new_page, campus.in_course("s1"), "/course/exams/1/questions/1") for _ in range(2)
    )
    phone.locator("[name=answer-1b]").fill("1.5 kW")
    expect(phone.locator("#echo-1b")).to_contain_text("1500 W")
    expect(phone.locator("#save-state")).to_have_text("Draft saved")
    come_back_to(laptop)
    expect(laptop.locator("[name=answer-1b]")).to_have_value("1.5 kW")
    assert campus.instructor.totals()["s1"] == ""
