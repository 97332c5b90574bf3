"""The question editor in Chromium."""

import pytest
import yaml
from playwright.sync_api import expect

from tests.support.web.browsers import assert_usable, press, tab_to
from tests.support.web.editor import CART, Tab, await_ready, write_cart_question
from tests.support.web.visitors import PASSWORD

QUESTIONS = "/staff/courses/1/questions"


@pytest.fixture
def signed_in(new_page, campus):
    def open_page(address, **options):
        page = new_page("/health", **options)
        cookies = campus.instructor.client.cookies.items()
        page.context.add_cookies([{"name": n, "value": v, "url": page.url} for n, v in cookies])
        page.goto(address)
        return page

    return open_page


def test_a_question_is_written_tried_and_mended_in_the_forms(signed_in, campus):
    page = signed_in("/staff/questions/new", color_scheme="dark")
    assert_usable(page)
    write_cart_question(page)
    written = yaml.safe_load(
        Tab(campus.instructor, campus.instructor.get(f"{QUESTIONS}/{CART}")).text
    )
    assert written["inputs"]["t"] == {"range": [3, 9], "step": 0.5, "unit": "s"}
    assert written["parts"][2]["mistakes"] == [
        {"name": "no half", "replace": {"s": "2 * s"}, "credit": "50%"}
    ]

    m, force, t = (
        float(page.locator(f"[data-value='inputs.{n}'] mn").text_content()) for n in range(3)
    )
    page.locator("[name=answer-part3]").fill(f"{force * t**2 / m:.4g}")
    page.keyboard.press("Enter")
    expect(page.locator(".outcome")).to_contain_text("0.5 of 1")
    expect(page.locator("[name=answer-part3]")).to_be_focused()

    page.locator("[name='steps.0.name']").fill("α")
    page.keyboard.press("Tab")
    expect(page.locator("[name='steps.1.formula']")).to_have_value("alpha * t")
    expect(page.locator("[name='parts.0.answer']")).to_have_value("alpha")

    part = page.get_by_role("group", name="Part (a)")
    part.get_by_label("Tolerance").fill("0.01%")
    expect(part.locator("[data-offer]")).to_be_enabled()
    expect(page.locator("#standing")).to_contain_text("exams use the last ready version")
    assert_usable(page)
    part.locator("[data-offer]").click()
    await_ready(page)
    expect(part.get_by_label("Tolerance")).not_to_have_value("0.01%")

    page.goto(QUESTIONS)
    assert_usable(page)


def test_the_keyboard_adds_moves_undoes_and_switches_views(signed_in, campus):
    page = signed_in(Tab.start(campus.instructor, "Keys").address)
    tab_to(page, "[name='inputs.0.name']")
    page.keyboard.type("first")
    press(page, "[data-action='add inputs']")
    expect(page.locator("[name='inputs.1.name']")).to_be_focused()
    page.keyboard.type("second")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    expect(page.locator("[name='inputs.0.name']")).to_have_value("second")
    expect(page.locator("[data-action='down inputs.0']")).to_be_focused()
    page.get_by_label("Remove: Given value 1").press("Enter")
    page.get_by_role("button", name="Undo").press("Enter")
    expect(page.locator("[name='inputs.1.name']")).to_have_value("first")
    page.get_by_role("button", name="YAML").press("Enter")
    source = page.get_by_label("The question as YAML")
    expect(source).to_be_visible()
    assert list(yaml.safe_load(source.input_value())["inputs"]) == ["second", "first"]
    source.fill(source.input_value().replace("Keys", "Typed  # A comment."))
    expect(page.locator("h1")).to_have_text("Typed")
    assert_usable(page)
    page.get_by_role("button", name="Forms").press("Enter")
    expect(page.get_by_label("Title")).to_have_value("Typed")


def test_no_work_is_lost_offline_signed_out_or_to_another_tab(signed_in, campus):
    other = Tab.start(campus.instructor, "Shared")
    page = signed_in(other.address)
    page.context.set_offline(True)
    page.get_by_label("Title").fill("Offline")
    expect(page.locator("#saved")).to_have_text("Not saved.")
    expect(page.locator("#trouble")).to_contain_text("cannot be reached")
    campus.clock.pass_minutes(13 * 60)
    page.context.set_offline(False)
    expect(page.locator("#signed-out")).to_be_visible()
    campus.instructor.post("/staff/sign-in", name="instructor", password=PASSWORD)
    other.edit({"title": "Theirs"})
    other.save()

    # Only the session: the page's form token goes with whichever id this browser has.
    session = campus.instructor.client.cookies[name := "examsmith-member"]
    page.context.add_cookies([{"name": name, "value": session, "domain": "127.0.0.1", "path": "/"}])
    expect(page.locator("#rival")).to_be_visible()
    page.keyboard.type("still typing\n\t and on")
    expect(page.locator("#rival")).to_be_visible()
    page.get_by_role("button", name="Go on with theirs").click()
    expect(page.get_by_label("Title")).to_have_value("Theirs")
    page.get_by_role("button", name="Versions").click()
    expect(page.locator("#versions")).to_be_visible()
    assert_usable(page)
    page.locator("#versions li", has_text="Set aside").get_by_role("button").click()
    expect(page.get_by_label("Title")).to_have_value("Offline")
    expect(page.locator("#saved")).to_have_text("Saved.")
    assert "title: Offline" in other.again().text


def test_nothing_can_be_typed_before_the_script_is_there_to_save_it(signed_in, campus):
    page, held = signed_in("/health"), []
    page.route("**/editor.js*", lambda route: held.append(route))
    page.goto(Tab.start(campus.instructor, "Slow").address, wait_until="commit")
    name = page.locator("[name='inputs.0.name']")
    expect(name).to_be_disabled()
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()
    expect(name).to_be_editable()
