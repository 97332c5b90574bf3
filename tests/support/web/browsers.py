"""What a test does with a page in Chromium: on a phone's screen, and by keyboard alone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.web.programs import PATIENCE_SECONDS

PHONE = {"width": 360, "height": 740}
expect.set_options(timeout=1000 * PATIENCE_SECONDS)


def assert_usable(page):
    """axe finds nothing, and nothing sticks out of the screen."""
    page.wait_for_load_state()
    page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
    found = Axe().run(page).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in found] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def tab_to(page, selector):
    target = page.locator(selector).first.element_handle()
    page.wait_for_load_state()
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"The keyboard cannot reach {selector}")


def press(page, selector):
    tab_to(page, selector)
    page.keyboard.press("Enter")


def follow(page, selector):
    tab_to(page, selector)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def type_in(page, name, text):
    tab_to(page, f"[name='{name}']")
    page.keyboard.type(text)


def start_exam(new_page, campus, student):
    campus.do("open")
    page = new_page(f"/sign-in#{campus.codes[student]}")
    follow(page, "main button")
    follow(page, "text=Start the exam")
    return page


def page_of(new_page, visitor, address="/exam", **options):
    """A browser that is signed in as `visitor` is. It is quicker than going through the forms."""
    page = new_page("/health", **options)
    cookies = visitor.client.cookies.items()
    page.context.add_cookies([{"name": n, "value": v, "url": page.url} for n, v in cookies])
    page.goto(address)
    return page


def come_back_to(page):
    page.evaluate("dispatchEvent(new Event('focus'))")
