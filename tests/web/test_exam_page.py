"""The exam page in Chromium, when there are two of it, or no connection, or no time left."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.web.browsers import assert_usable, come_back_to, page_of
from tests.support.web.exams import build_exam
from tests.support.web.visitors import move_to_make_up

FIRST, ESSAY = "[name=answer-1a]", "[name=answer-1d]"


def expect_saved(page):
    expect(page.locator("#save-state")).to_have_text("Saved")


def cut_off(page):
    page.route("**/exam/save", lambda route: route.abort())


def test_a_page_left_open_catches_up_on_focus_and_on_waking(new_page, campus):
    student = campus.writing("s1")
    page = page_of(new_page, student)
    student.save({"1a": "0.002", "1c": "B"})
    come_back_to(page)
    expect(page.locator("#echo-1a")).to_have_text("Read as 0.002 K/W", timeout=10_000)
    expect(page.locator("[value=B]")).to_be_checked()
    student.save({"1a": "0.003"}, revision=2)
    page.evaluate("{ const now = Date.now; Date.now = () => now() + 600000; }")
    expect(page.locator(FIRST)).to_have_value("0.003", timeout=10_000)


def test_a_keystroke_on_an_old_page_loses_neither_text(new_page, campus):
    student = campus.writing("s1")
    page = page_of(new_page, student)
    cut_off(page)
    student.save({"1d": "The newer answer."})
    page.fill(ESSAY, "x")
    page.unroute("**/exam/save")
    both = page.locator(".clash .typed")
    expect(both).to_have_text(["The newer answer.", "x"])
    expect(page.locator("#save-state")).to_have_text("Not saved")
    page.reload()
    page.fill(ESSAY, "Both together.")
    expect(both).to_have_text(["The newer answer.", "Both together."])
    page.click("#finish")
    expect(page.locator("text=Keep the saved one")).to_be_focused()
    assert_usable(page)
    assert student.get("/exam").texts(ESSAY) == ["The newer answer."]
    page.click("text=Save this one instead")
    expect_saved(page)
    assert student.get("/exam").texts(ESSAY) == ["Both together."]


def test_two_tabs_without_a_connection_keep_both_their_edits(new_page, campus):
    student = campus.writing("s1")
    one = page_of(new_page, student)
    two = one.context.new_page()
    two.goto("/exam")
    one.context.route("**/exam/save", lambda route: route.abort())
    one.fill(FIRST, "1")
    two.fill(FIRST, "2")
    expect(two.locator("#save-state")).to_have_text("Not saved")
    two.close()
    one.reload()
    one.context.unroute("**/exam/save")
    expect(one.locator(".clash .typed")).to_have_count(2)
    assert sorted(one.locator(".clash .typed").all_inner_texts()) == ["1", "2"]


def test_typing_on_after_a_lost_reply_is_no_clash(new_page, campus):
    student = campus.writing("s1")
    page = page_of(new_page, student)
    page.route("**/exam/save", lambda route: (route.fetch(), route.abort()))
    page.fill(FIRST, "1")
    expect(page.locator("#save-state")).to_have_text("Not saved")
    assert student.shown("1a") == "1"
    page.fill(FIRST, "12")
    page.unroute_all(behavior="wait")
    expect_saved(page)
    assert student.shown("1a") == "12"


def test_time_is_up_without_a_connection_and_the_paper_returns_with_more(new_page, campus):
    student = campus.writing("s1")
    campus.clock.now += 3600 - 2
    page = page_of(new_page, student, timezone_id="Asia/Tokyo", locale="en-GB")
    cut_off(page)
    expect(page.locator("#notice")).to_contain_text("Time is up. There is no connection")
    page.fill(FIRST, "0.002")
    # The clock began at 17:47 UTC.
    late = re.compile(r"1a: 0.002Typed 18 Mar, 03:47:\d\d, after time was up")
    expect(page.locator("#unsent li")).to_have_text([late])
    assert_usable(page)
    campus.clock.pass_minutes(1)
    page.unroute("**/exam/save")
    expect(page.locator("#receipt li")).to_have_text([late])

    campus.instructor.post(campus.instructor.page_of("s1") + "/extend", minutes=5)
    come_back_to(page)
    expect(page.locator("#echo-1a")).to_have_text("Read as 0.002 K/W")
    assert student.shown("1a") == "0.002"


def test_the_receipt_is_true_of_a_save_that_overtakes_it_and_gives_way_to_results(new_page, campus):
    student = campus.writing("s1")
    page, held = page_of(new_page, student), []
    page.route(
        "**/exam/save", lambda route: (held.append(route.request.post_data_json), route.abort())
    )
    page.fill(FIRST, "0.002")
    expect(page.locator("#save-state")).to_have_text("Not saved")
    campus.clock.now += 3601
    page.reload()
    expect(page.locator("main")).to_contain_text("Time is up")
    expect(page.locator("#unsent")).to_be_hidden()
    student.client.post("/exam/save", json=held[0], headers={"X-Form-Token": student.token})
    campus.clock.now += 5
    expect(page.locator("td .typed")).to_have_text(["0.002"])
    expect(page.locator("#unsent")).to_have_count(1)
    expect(page.locator("#unsent")).to_be_hidden()

    campus.do("release")
    come_back_to(page)
    expect(page.locator(".solution")).to_have_count(4)


def test_what_is_typed_up_to_the_end_is_saved(new_page, campus):
    page = page_of(new_page, campus.writing("s1"))
    page.fill(FIRST, "0.002")
    campus.clock.now += 3601
    expect(page.locator("td .typed")).to_have_text(["0.002"])


def test_a_paste_that_is_cut_says_so(new_page, campus):
    page = page_of(new_page, campus.writing("s1"), permissions=["clipboard-write"])
    for field, most, worded in ((ESSAY, 5000, "5,000"), (FIRST, 200, "200")):
        page.focus(field)
        page.evaluate("text => navigator.clipboard.writeText(text)", "1" * most + "the end")
        page.keyboard.press("ControlOrMeta+v")
        warning = f"Only {worded} characters fit here. This was left out: the end"
        expect(page.locator(".cut")).to_have_text([warning])
        page.keyboard.press("Backspace")
        expect(page.locator(".cut")).to_have_count(0)


class TestMakeUp:
    @pytest.fixture
    def built(self, tmp_path):
        return build_exam(tmp_path)

    def test_an_open_tab_takes_nothing_into_the_new_paper(self, new_page, campus):
        student = campus.writing("s1")
        page = page_of(new_page, student)
        cut_off(page)
        page.fill(FIRST, "old numbers")
        move_to_make_up(campus)
        student.start()
        page.unroute("**/exam/save")
        expect(page.locator(FIRST)).to_have_value("")
        assert student.shown("1a") == ""


def test_an_echo_goes_with_its_text_even_without_a_connection(new_page, campus):
    student = campus.writing("s1")
    student.save({"1a": "0.002"})
    page = page_of(new_page, student)
    echo = page.locator("#echo-1a")
    expect(echo).to_have_text("Read as 0.002 K/W")
    cut_off(page)
    page.fill(FIRST, "111")
    assert echo.inner_text() == ""
    page.reload()
    expect(page.locator(FIRST)).to_have_value("111")
    assert echo.inner_text() == ""
    page.unroute("**/exam/save")
    expect(echo).to_have_text("Read as 111 K/W")

    page.goto("/practice/sphere-tank")
    field, echo = page.locator(".part [type=text]").first, page.locator(".echo").first
    field.fill("5")
    expect(echo).to_contain_text("Read as 5")
    page.route("**/reading", lambda route: route.abort())
    field.fill("6")
    assert echo.inner_text() == ""
