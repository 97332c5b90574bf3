"""Pages that keep themselves up to date, and what any page does with forms, in Chromium."""

import re

from playwright.sync_api import expect

import examsmith
from tests.support.web.browsers import assert_usable, come_back_to, page_of
from tests.support.web.exams import build_exam, pane_in
from tests.support.web.visitors import EXAM, schedule_window


def test_the_cover_counts_down_and_notices_the_end_and_being_let_in(new_page, campus):
    schedule_window(campus, -5, 1)
    campus.clock.now += 8
    page = page_of(new_page, campus.student("s1"))
    page.context.set_offline(True)
    tile = page.locator(".tiles li").first
    expect(tile).to_have_text(re.compile(r"^[1-4]\d s if you start now"))
    expect(page.locator("#stale")).to_contain_text("out of date")
    assert_usable(page)
    campus.clock.pass_minutes(1)
    page.context.set_offline(False)
    expect(page.locator("main")).to_contain_text("This exam has closed")
    campus.instructor.post(campus.instructor.page_of("s1") + "/extend", minutes=5)
    come_back_to(page)
    expect(page.locator("#start")).to_be_visible()
    expect(tile).to_contain_text("4 min ")


def test_the_overview_owns_up_to_old_figures_and_recovers(new_page, campus):
    campus.do("open")
    page = page_of(new_page, campus.instructor, EXAM, timezone_id="Asia/Tokyo", locale="en-GB")
    stale, asked = page.locator("#stale"), []
    page.route(f"**{EXAM}", lambda route: route.fulfill(status=502))
    come_back_to(page)
    expect(stale).to_have_text(
        re.compile(r"out of date. Last update: .* \d\d:\d\d:\d\d. The server")
    )
    page.unroute_all()

    campus.writing("s1")
    page.on("request", lambda request: asked.append(request.url))
    come_back_to(page)
    expect(page.locator("#watch .badge").first).to_have_text("Writing")
    expect(stale).to_have_count(0)
    assert len(asked) == 1 and page.locator("[data-refresh]").count() == 2
    expect(page.locator("#watch time").first).to_have_text("18 Mar, 02:47")  # 17:47 UTC

    campus.clock.pass_minutes(13 * 60)
    come_back_to(page)
    expect(stale).to_contain_text("You have been signed out.")
    expect(stale.locator("a")).to_have_attribute("href", "/staff/sign-in")


def test_the_time_of_an_amendment_is_made_local_as_others_are(open_campus, tmp_path):
    built = build_exam(tmp_path)
    examsmith.amend(built, tolerances={"1b": "5%"}, reason="Too tight.")
    page = open_campus(built).instructor.get(f"{EXAM}/results")
    assert page.text.count("UTC") == len(page.all("time")) > 0


def test_a_double_click_asks_once_and_sends_once(new_page, campus):
    campus.do("open")
    page, asked, sent = page_of(new_page, campus.instructor, EXAM), [], []
    page.on("dialog", lambda dialog: asked.append(dialog.message))
    # With no content in the reply, the page stays, as it does while a slow server works.
    page.route(
        "**/close", lambda route: (sent.append(route.request.url), route.fulfill(status=204))
    )
    page.dblclick("text=Close now")
    page.keyboard.press("Enter")
    page.wait_for_timeout(500)
    assert (len(asked), len(sent)) == (1, 1)


def test_practice_keeps_unchecked_answers_and_asks_what_was_meant(new_page):
    page = new_page("/practice/pane")
    loss = pane_in(" ".join(page.text_content("main").split())).loss
    page.check("[value=B]")
    page.fill("[name=answer-why]", "Air films.")
    typed = f"{loss / 1000:.3f}".replace(".", ",") + " kW"
    page.fill("[name=answer-loss]", typed)
    page.reload()
    expect(page.locator("[value=B]")).to_be_checked()
    expect(page.locator("[name=answer-why]")).to_have_value("Air films.")
    expect(page.locator("[name=answer-loss]")).to_have_value(typed)

    page.click("#check-loss")
    readings = [typed.replace(",", mark) for mark in ("", ".")]
    expect(page.locator(".meanings button")).to_have_text(readings)
    assert_usable(page)
    page.locator(".meanings button").last.click()
    expect(page.locator("#announcement")).to_contain_text("2 of 2")
    page.reload()
    expect(page.locator("[name=answer-loss]")).to_have_value(readings[1])

    page.dblclick("#hint-loss", delay=300)
    page.click("#check-resistance")
    page.reload()
    expect(page.locator(".hint")).to_have_count(1)
