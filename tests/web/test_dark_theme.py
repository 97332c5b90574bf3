"""The pages on a dark screen, and figures in them."""

import io
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import examsmith.web
from tests.support.web.browsers import PHONE, assert_usable, follow, press, start_exam
from tests.support.web.exams import pane_on
from tests.support.web.sight import sign_in_as_instructor
from tests.support.web.visitors import EXAM


@pytest.fixture
def dark_page(new_page):
    return lambda address: new_page(address, color_scheme="dark", has_touch=True)


def shares_of_dark_and_light(shown):
    counts = Image.open(io.BytesIO(shown.screenshot())).convert("L").histogram()
    return sum(counts[:100]) / sum(counts), sum(counts[200:]) / sum(counts)


def assert_dark_and_legible(page):
    found = Axe().run(page, options={"runOnly": ["color-contrast"]}).response
    assert [node["html"] for fault in found["violations"] for node in fault["nodes"]] == []
    assert found["passes"]
    assert shares_of_dark_and_light(page)[0] > 0.7


def test_the_pages_of_students_and_staff(dark_page, campus):
    page = start_exam(dark_page, campus, "s1")
    page.fill("[name=answer-1a]", "1e9")
    page.fill("[name=answer-1b]", f"{pane_on(campus.built, 's1').loss:.0f}")
    page.check("[name=answer-1c][value=A]")
    page.fill("[name=answer-1d]", "Air films.")
    expect(page.locator("#save-state")).to_have_text("Saved")
    assert_dark_and_legible(page)
    page.click("#finish")
    assert_dark_and_legible(page)
    follow(page, "#confirm .primary")
    campus.do("release")
    page.reload()
    for tone in ("good", "doubt", "bad"):
        expect(page.locator(f".badge.{tone}").first).to_be_visible()
    assert_dark_and_legible(page)

    page.goto(EXAM)
    sign_in_as_instructor(page)
    assert_dark_and_legible(page)
    page.goto(f"{EXAM}/marking/queue?question=pane&part=why&show=open")
    expect(page.locator("main")).to_contain_text("Air films.")
    assert_dark_and_legible(page)


def test_a_figure_is_legible_and_enlarges_by_tap_or_keyboard(dark_page):
    page = dark_page("/practice/sphere-tank")
    figure, large = page.locator(".figure img"), page.get_by_role("dialog").get_by_role("img")
    ink, ground = shares_of_dark_and_light(figure)
    assert ink > 0.002 and ground > 0.5

    figure.tap()
    assert large.bounding_box()["width"] > 1.5 * PHONE["width"]
    assert large.get_attribute("alt") == figure.get_attribute("alt")
    assert shares_of_dark_and_light(page.locator("dialog > div"))[1] > 0.5
    expect(page.get_by_role("dialog")).to_contain_text("Scroll sideways")
    assert_usable(page)
    page.get_by_role("button", name="Close").tap()
    expect(large).to_have_count(0)

    press(page, "text=Enlarge the figure")
    expect(large).to_be_visible()
    page.keyboard.press("Escape")
    expect(large).to_have_count(0)
    expect(page.get_by_text("Enlarge the figure")).to_be_focused()


def test_only_one_sheet_names_colours():
    """A colour named elsewhere would stay the same in the dark."""
    colour = re.compile(r":[^;{}]*(#[0-9a-f]{3,8}\b|\b(rgba?|hsla?)\(|\b(white|black)\b(?!-))")
    sheets = (Path(examsmith.web.__file__).parent / "static").glob("*.css")
    assert [sheet.name for sheet in sheets if colour.search(sheet.read_text())] == ["colours.css"]
