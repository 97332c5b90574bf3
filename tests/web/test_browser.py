"""The site in Chromium, on a phone's screen, and for the most part by keyboard alone."""

from datetime import UTC, datetime

import pytest
from PIL import Image
from playwright.sync_api import expect

from examsmith.web.intake.merging import take_in
from examsmith.web.staff.invitations import invite_first_instructor
from tests.support.files import DATA, read_rows, write_exam, write_roster, write_rows
from tests.support.heater import build_heater
from tests.support.web.browsers import PHONE, assert_usable, follow, press, start_exam, type_in
from tests.support.web.exams import build_exam, pane_in, pane_on
from tests.support.web.timing import minutes_left
from tests.support.web.visitors import EXAM, PASSWORD


class TestTicks:
    @pytest.fixture
    def campus(self, open_campus, tmp_path):
        roster = write_roster(tmp_path / "roster.csv", 1)
        return open_campus(build_heater(tmp_path, roster=roster, pdf=False))

    def test_they_are_saved_and_none_stands_apart(self, new_page, campus):
        page = start_exam(new_page, campus, "s1")
        for label, values in {"1d": ("A", "none"), "1f": ("none", "C", "A")}.items():
            for value in values:
                page.check(f"[name=answer-{label}][value={value}]")
        expect(page.locator("#save-state")).to_have_text("Saved")
        page.reload()
        ticked = page.locator("input:checked").evaluate_all("all => all.map((box) => box.value)")
        assert ticked == ["none", "A", "C"]
        assert_usable(page)


def test_practice(new_page):
    page = new_page("/")
    assert_usable(page)
    page.goto("/practice?topic=glazing")
    assert_usable(page)
    follow(page, "h3 a")
    pane = pane_in(" ".join(page.text_content("main").split()))

    type_in(page, "answer-resistance", f"{7 * pane.resistance:.5g}\n")
    expect(page.locator("#part-resistance .outcome")).to_contain_text("0 of 1")
    expect(page.locator("[name=answer-resistance]")).to_be_focused()
    type_in(page, "answer-loss", "1.5 kW")
    expect(page.locator("#echo-loss")).to_have_text("1.5 kW = 1500 W")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(f"{pane.loss / 7:.5g}\n")
    expect(page.locator("#announcement")).to_contain_text("2 of 2")
    press(page, "#hint-loss")
    expect(page.locator(".hint")).to_contain_text("Subtract the face temperatures.")
    assert_usable(page)
    press(page, "#solution")
    expect(page.locator(".solution")).to_have_count(4)
    assert_usable(page)
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]

    link = page.input_value("[data-select]")
    follow(page, "text=Again with new numbers")
    assert page.url != link
    follow(page, "nav >> text=Progress")
    expect(page.locator("tr", has_text="Conduction")).to_be_visible()
    assert_usable(page)


def test_a_long_solution_and_an_error_page_fit_a_phone(new_page):
    page = new_page("/practice/heat-exchanger")
    page.click("#solution")
    page.wait_for_selector(".solution")
    assert_usable(page)
    page.goto("/practice/nothing")
    assert_usable(page)


def test_a_whole_exam_with_a_dropped_connection(new_page, campus):
    pane = pane_on(campus.built, "s1")
    page = new_page(f"/sign-in#{campus.codes['s1']}")
    assert "#" not in page.url
    assert_usable(page)
    campus.do("open")
    follow(page, "main button")
    assert_usable(page)
    follow(page, "text=Start the exam")
    state = page.locator("#save-state")
    expect(page.locator("#clock")).to_contain_text("0:5")
    type_in(page, "answer-1a", f"{pane.resistance:.4g}")
    expect(page.locator("#echo-1a")).to_contain_text("K/W")
    expect(state).to_have_text("Saved")

    page.route("**/exam/save", lambda route: route.abort())
    type_in(page, "answer-1b", f"{pane.loss:.0f}")
    expect(state).to_have_text("Not saved")
    assert_usable(page)
    press(page, "#finish")
    expect(page.locator("#unanswered")).to_have_text("No answer yet: 1c, 1d.")
    press(page, "dialog .primary")
    expect(page.locator("#submit-error")).to_be_visible()
    assert_usable(page)
    page.reload()
    expect(page.locator("[name=answer-1b]")).to_have_value(f"{pane.loss:.0f}")

    page.context.set_offline(True)
    page.unroute("**/exam/save")
    type_in(page, "answer-1c", " ")
    type_in(page, "answer-1d", "Air films.")
    expect(state).to_have_text("Not saved")
    page.context.set_offline(False)
    expect(state).to_have_text("Saved")
    assert campus.student("s1").shown("1b") == f"{pane.loss:.0f}"

    press(page, "#finish")
    follow(page, "dialog .primary")
    expect(page.locator("main")).to_contain_text("You submitted your exam")
    expect(page.locator(".typed").last).to_have_text("Air films.")
    assert_usable(page)
    campus.do("release")
    page.reload()
    expect(page.locator(".tiles")).to_contain_text("4 of 6")
    assert_usable(page)


def test_time_running_out_submits_and_owns_up_to_what_came_too_late(new_page, campus):
    page = start_exam(new_page, campus, "s1")
    page.fill("[name=answer-1a]", "0.002")
    expect(page.locator("#echo-1a")).to_have_text("Read as 0.002 K/W")
    page.context.set_offline(True)
    page.fill("[name=answer-1b]", "too late")
    expect(page.locator("#save-state")).to_have_text("Not saved")
    campus.clock.pass_minutes(61)
    page.context.set_offline(False)
    expect(page.locator("main")).to_contain_text("Time is up")
    expect(page.locator("td .typed")).to_have_text(["0.002"])
    expect(page.locator("#unsent .typed")).to_have_text(["1b: too late"])


def test_an_old_edit_from_a_device_that_reconnects_loses_to_a_newer_one(new_page, campus):
    laptop = start_exam(new_page, campus, "s1")
    laptop.context.set_offline(True)
    laptop.fill("[name=answer-1a]", "1")
    expect(laptop.locator("#save-state")).to_have_text("Not saved")
    campus.clock.pass_minutes(30)
    phone = new_page(f"/sign-in#{campus.codes['s1']}")
    follow(phone, "main button")
    phone.fill("[name=answer-1a]", "2")
    expect(phone.locator("#echo-1a")).to_have_text("Read as 2 K/W")
    laptop.context.set_offline(False)
    expect(laptop.locator(".clash .typed")).to_have_text(["2", "1"])
    press(laptop, "text=Keep the saved one")
    expect(laptop.locator("[name=answer-1a]")).to_have_value("2")
    expect(laptop.locator("#save-state")).to_have_text("Saved")
    assert campus.student("s1").shown("1a") == "2"


def test_the_instructor_runs_an_exam(new_page, campus):
    page = new_page(invite_first_instructor(campus.site), timezone_id="Asia/Tokyo")
    assert_usable(page)
    type_in(page, "password", PASSWORD)
    type_in(page, "again", PASSWORD)
    follow(page, "main button")
    follow(page, ".tabs >> text=Codes")
    assert_usable(page)
    follow(page, "text=Make 3 codes")
    assert_usable(page)
    with page.expect_download() as download:
        press(page, "#codes-file")
    campus.codes = {row["student"]: row["code"] for row in read_rows(download.value.path())}
    assert page.locator(".code-cards .code").all_inner_texts() == list(campus.codes.values())

    follow(page, ".tabs >> text=Students")
    press(page, "text=Set the window")
    in_tokyo = f"{datetime.fromtimestamp(campus.clock.now + 9 * 3600, UTC):%Y-%m-%dT%H:%M}"
    page.fill("[name=opens]", in_tokyo)
    follow(page, "[data-local-times] button")
    expect(page.locator("[name=opens]")).to_have_value(in_tokyo)
    student = campus.writing("s1")
    follow(page, "text=Extend for everyone")
    assert student.save({}).json()["deadline"] == campus.clock.now + 70 * 60
    expect(page.locator("#watch .badge").first).to_have_text("Writing")
    assert_usable(page)
    follow(page, "text=Close now")

    follow(page, "text=Ben Sample")
    type_in(page, "answer-1a", f"\n{pane_on(campus.built, 's2').loss:.0f}\nA\n\n")
    expect(page.locator("#who")).to_contain_text("Cy Madeup")
    assert_usable(page)
    follow(page, ".tabs >> text=Results")
    expect(page.locator("tr", has_text="Ben Sample")).to_contain_text("3 of 6")
    follow(page, "text=Release the results")
    assert_usable(page)
    assert "Solution" in student.get("/exam").text
    follow(page, "nav >> text=Team")
    type_in(page, "name", "Tam\n")
    expect(page.locator("#invitation")).to_be_visible()
    assert_usable(page)


def test_an_assistant_keys_in_from_pictures_beside_a_colleague(new_page, campus, tmp_path):
    # Each picture's width stands for the handwriting in it.
    widths = {101: "s1", 102: "s2", 103: "s3"}
    for width in widths:
        Image.new("L", (width, 40), 200).save(tmp_path / f"{width}.png")
    rows = [(student, "1b", "", "Handwritten.", f"{w}.png") for w, student in widths.items()]
    scan = write_rows(tmp_path / "scan.csv", "student,label,answer,review,picture", rows)
    take_in(campus.site, campus.site.exams[1], [scan])
    campus.assistant("Tam")

    page = new_page(f"{EXAM}/marking")
    assert_usable(page)
    type_in(page, "name", "Tam")
    type_in(page, "password", PASSWORD)
    follow(page, "main button")
    follow(page, ".tabs >> text=Marking")
    assert_usable(page)
    follow(page, "text=pane (b)")
    assert_usable(page)
    order = [
        widths[w] for w in page.eval_on_selector_all(".scan", "s => s.map(i => i.naturalWidth)")
    ]
    last = page.locator(".item").last.get_attribute("action")
    campus.instructor.send(campus.instructor.get(last).all("form.item")[0], points="0.5")

    page.keyboard.type("".join(f"{pane_on(campus.built, s).loss:.4g}\n" for s in order))
    expect(page.locator(".item.settled")).to_have_count(3)
    expect(page.locator("#count-open")).to_have_text("0")
    press(page, "#failures button")
    expect(page.locator(".item:focus-within")).to_contain_text("yours was not saved")
    assert_usable(page)
    totals = campus.instructor.totals()
    assert [totals[student] for student in order] == ["2 of 6", "2 of 6", "0.5 of 6"]
    follow(page, ".item:focus-within a")
    assert_usable(page)


class TestFormulas:
    @pytest.fixture
    def built(self, tmp_path):
        return build_exam(tmp_path, questions=f"['{DATA / 'templates' / 'slit.yaml'}']")

    def test_a_formula_is_typeset_as_it_is_typed_and_has_buttons(self, new_page, campus):
        page = start_exam(new_page, campus, "s1")
        field, echo = page.locator("[name=answer-1a]"), page.locator("#echo-1a")
        field.fill("<b>G")
        expect(echo).to_contain_text("'<b>G' is not made of")
        field.fill("G(h^2-y^2)/2")
        press(page, "[data-insert='μ']")
        expect(field).to_have_value("G(h^2-y^2)/2μ")
        expect(field).to_be_focused()
        expect(echo.locator("mfrac")).to_contain_text("2")
        assert_usable(page)
        page.reload()
        expect(echo.locator("mfrac")).to_be_visible()


def test_a_papers_web_page_is_usable_and_asks_for_nothing(browser, examsmith, tmp_path):
    exam = write_exam(tmp_path / "exam.yaml", "[sphere-tank]", "footer: Made-up University")
    examsmith("build", exam, "--versions", 1, "--out", "built", "--no-pdf", "--html")
    address, requests = (tmp_path / "built" / "papers" / "1.html").as_uri(), []
    with browser.new_context(viewport=PHONE) as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        assert_usable(page)
        assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
    assert [url for url in requests if not url.startswith("data:")] == [address]


def test_a_double_click_or_a_reload_acts_once_and_loses_no_code(new_page, campus):
    def arrive_twice(route):
        """As the two clicks do on a slow network. Only the second's reply is shown."""
        if route.request.method == "POST":
            route.fetch(max_redirects=0)
        route.continue_()

    def click_twice_and_reload(address, button):
        """Returns the codes that are shown."""
        page.goto(address)
        with page.expect_navigation():
            page.get_by_role("button", name=button).dblclick()
        shown = page.locator(".code-cards .code").all_inner_texts()
        page.reload()
        assert page.locator(".code-cards .code").all_inner_texts() == shown
        return shown

    campus.do("open")
    page = new_page("/staff/sign-in")
    page.context.add_cookies(
        [
            {"name": n, "value": v, "url": page.url.removesuffix("/staff/sign-in")}
            for n, v in campus.instructor.client.cookies.items()
        ]
    )
    page.route("**/staff/exams/**", arrive_twice)
    campus.codes = dict(
        zip(
            ("s1", "s2", "s3"), click_twice_and_reload(f"{EXAM}/codes", "Make 3 codes"), strict=True
        )
    )
    (campus.codes["s1"],) = click_twice_and_reload(f"{EXAM}/students/1", "Make a new code")
    click_twice_and_reload(EXAM, "Extend for everyone")
    click_twice_and_reload(f"{EXAM}/students/1", "Give more time")
    assert [minutes_left(campus.writing(student)) for student in ("s1", "s2")] == [80, 100]
