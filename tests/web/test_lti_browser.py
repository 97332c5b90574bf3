"""A platform's frame in Chromium. It is at localhost, and so another site than 127.0.0.1."""

import json
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.files import write
from tests.support.web.browsers import PHONE, assert_usable
from tests.support.web.exams import build_exam, pane_in
from tests.support.web.homework import build_homework, open_homework
from tests.support.web.launching import TEACHER, join, pick, register
from tests.support.web.platform import Platform, User
from tests.support.web.programs import PATIENCE_SECONDS, find_chromium, served_in_thread
from tests.support.web.visitors import PASSWORD

ADA = User("u1", "Ada Example", sis_id="s1")
NONE_IN_THE_FRAME = {"http://127.0.0.1:*,http://localhost:*": {"setting": 2}}
PREFERENCES = {
    "only partitioned": {"cookie_controls_mode": 1},
    "blocked": {"content_settings": {"exceptions": {"cookies": NONE_IN_THE_FRAME}}},
}


@pytest.fixture
def platform(campus):
    with Platform(campus.clock, "localhost") as running, served_in_thread(campus.app) as url:
        register(campus.instructor, running)
        yield running, url


@pytest.fixture
def campus(open_campus, tmp_path):
    campus = open_campus(build_homework(tmp_path), build_exam(tmp_path / "exam", seed="another"))
    open_homework(campus)
    campus.instructor.post("/staff/exams/2/open")
    return campus


@contextmanager
def chromium(folder, cookies):
    """With that setting for third parties' cookies."""
    write(folder / "profile/Default/Preferences", json.dumps({"profile": PREFERENCES[cookies]}))
    with sync_playwright() as playwright:
        options = {"executable_path": find_chromium(), "viewport": PHONE}
        with playwright.chromium.launch_persistent_context(
            folder / "profile", **options
        ) as context:
            context.set_default_timeout(1000 * PATIENCE_SECONDS)
            faults = []
            context.on("weberror", lambda error: faults.append(error.error))
            context.on(
                "console", lambda line: "Security Policy" in line.text and faults.append(line)
            )
            yield context.pages[0]
            assert not faults


def window_by(page, button):
    with page.context.expect_page() as opened:
        button.press("Enter")  # On a busy machine, a click into a frame just loaded can be lost.
    return opened.value


def earn_a_point(view):
    view.locator("a[href$='/questions/1']").first.click()
    field = view.locator("[name=answer-1a]")
    field.wait_for()
    field.fill(f"{pane_in(' '.join(view.locator('main').text_content().split())).resistance:.4g}")
    expect(view.locator("#save-state")).to_have_text("Draft saved")
    view.locator("#submit").click()
    expect(view.locator("#part-1a")).to_contain_text("Correct")


def test_a_student_works_in_the_frame_and_sits_an_exam_in_a_window(campus, platform, tmp_path):
    platform, url = platform
    join(campus.instructor, platform)
    homework, exam = (pick(campus.instructor, platform, f"assessment:{n}") for n in (1, 2))
    platform.tool_url = url
    with chromium(tmp_path, "only partitioned") as page:
        page.goto(platform.page_url(ADA, homework))
        frame = page.frame_locator("iframe")
        earn_a_point(frame)
        canary = "(document.cookie = 'a=1; SameSite=None; Secure', document.cookie.includes('a=1'))"
        assert not page.frame("tool").evaluate(canary)
        page.goto(platform.page_url(ADA, exam))
        window = window_by(page, frame.get_by_text("Open in a new window"))
        window.get_by_text("Start the exam").click()
        window.locator("[name=answer-1a]").fill("7")
        expect(window.locator("#save-state")).to_have_text("Saved")


def test_with_no_cookies_in_frames_everything_goes_through_a_window(campus, platform, tmp_path):
    platform, platform.tool_url = platform
    with chromium(tmp_path, "blocked") as page:
        frame = page.frame_locator("iframe")
        page.goto(platform.page_url(TEACHER))
        picker = window_by(page, frame.get_by_role("link", name="Open in a new window"))
        staff = window_by(picker, picker.get_by_text("Join it, in a new window"))
        staff.locator("[name=name]").fill("instructor")
        staff.locator("[name=password]").fill(PASSWORD)
        staff.keyboard.press("Enter")
        staff.locator("[name=course][value='1']").check()
        assert_usable(staff)
        staff.get_by_text("Join the courses").click()
        expect(staff.get_by_role("status")).to_contain_text("The courses are joined")
        picker.get_by_role("button", name="Continue").click()
        picker.get_by_label("Sheet 1").check()
        assert_usable(picker)
        picker.get_by_text("Add the link").click(no_wait_after=True)
        frame.get_by_text("Links added: 1").wait_for()

        page.goto(platform.page_url(User("u9", "Ada Example"), platform.links[0]))
        earn_a_point(window_by(page, frame.get_by_role("link", name="Open in a new window")))
        for address in ("/staff/courses/1/platform", "/staff/platforms/1"):
            staff.goto(platform.tool_url + address)
            assert_usable(staff)
