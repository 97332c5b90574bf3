"""At 320 px nothing is out of sight, in Chromium and in Firefox, whose MathML differs."""

import pytest
from playwright.sync_api import expect

from tests.support.files import DATA
from tests.support.questions import BANK
from tests.support.web.browsers import assert_usable, page_of, start_exam, tab_to
from tests.support.web.exams import build_exam, pane_on
from tests.support.web.firefox import started_firefox
from tests.support.web.programs import served_in_thread, wait_until
from tests.support.web.sight import NARROW, OUT_OF_SIGHT, build_whole_bank, sign_in_as_instructor
from tests.support.web.visitors import EXAM

COUNT_QUESTIONS = "() => document.querySelectorAll('.question').length"


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    with started_firefox(tmp_path_factory.mktemp("firefox")) as started:
        yield started


@pytest.fixture
def url(campus):
    with served_in_thread(campus.app) as address:
        yield address


@pytest.fixture
def narrow_page(new_page):
    return lambda address: new_page(address, viewport=NARROW)


def sign_in(firefox, url, code):
    firefox.goto(f"{url}/sign-in#{code}")
    assert firefox.evaluate("() => innerWidth") == NARROW["width"]
    assert firefox.evaluate(OUT_OF_SIGHT) == []
    firefox.click("main button")


class TestWholeBank:
    @pytest.fixture
    def built(self, tmp_path):
        return build_whole_bank(tmp_path)

    def test_every_question_and_solution_is_in_sight(self, narrow_page, campus, url, firefox):
        """One test for both browsers, since the exam takes long to build."""
        page = start_exam(narrow_page, campus, "s1")
        assert page.evaluate(OUT_OF_SIGHT) == []
        count = page.evaluate(COUNT_QUESTIONS)
        assert count > len(BANK)
        campus.do("close")
        campus.do("release")
        page.reload()
        assert page.locator(".question:has(.solution)").count() == count
        assert page.evaluate(OUT_OF_SIGHT) == []
        page.close()

        sign_in(firefox, url, campus.codes["s1"])
        firefox.find(".solution")
        assert firefox.evaluate(OUT_OF_SIGHT) == []
        assert firefox.evaluate(COUNT_QUESTIONS) == count


def test_practice_folds_what_it_adds_and_unfolds_on_a_wider_screen(narrow_page):
    page = narrow_page("/practice/bronze-quench")
    page.click("[name=hint]")
    page.wait_for_selector(".hint")
    assert page.evaluate(OUT_OF_SIGHT) == []
    page.click("#solution")
    page.wait_for_selector(".solution .folded")
    assert page.evaluate(OUT_OF_SIGHT) == []
    page.set_viewport_size({"width": 1200, "height": 800})
    expect(page.locator("mtable.lines")).to_have_count(0)
    assert page.evaluate(OUT_OF_SIGHT) == []


class TestWideQuestion:
    @pytest.fixture
    def built(self, tmp_path):
        return build_exam(tmp_path, questions=f"['{DATA / 'templates' / 'wide.yaml'}']")

    def test_a_table_splits_and_a_matrix_is_cued_and_scrolls(self, narrow_page, campus):
        page = start_exam(narrow_page, campus, "s1")
        page.wait_for_selector(".folded table")
        tables = page.locator(".question table").evaluate_all(
            "all => all.map((t) => [...t.rows].map((r) => [...r.cells].map((c) => c.textContent)))"
        )
        columns = [
            (head[n], {row[0]: row[n] for row in rows})
            for head, *rows in tables
            for n in range(1, len(head))
        ]
        assert len(tables) > 1
        assert columns == [
            ("Manufacturer", {"Upper": "Northworks", "Lower": "Southworks"}),
            ("Conductivity", {"Upper": "401", "Lower": "237"}),
            ("Temperature", {"Upper": "301", "Lower": "302"}),
            ("Emissivity", {"Upper": "0.11", "Lower": "0.22"}),
        ]

        expect(page.locator(".maths + p")).to_have_text("Scroll sideways to see the rest.")
        assert_usable(page)
        last = page.locator(".maths mn:not(.unseen *)", has_text="100007")
        tab_to(page, ".maths")
        expect(last).not_to_be_in_viewport(ratio=1)
        for _ in range(10):
            page.keyboard.press("ArrowRight")
        expect(last).to_be_in_viewport(ratio=0.9)
        page.set_viewport_size({"width": 1200, "height": 800})
        expect(page.get_by_text("Scroll sideways")).to_have_count(0)

    def test_the_measure_finds_what_is_hidden(self, narrow_page, campus, url, firefox):
        def found(faults):
            return [mark for mark in ("1008", "0.22", "100007") if mark in "".join(faults)]

        page = start_exam(narrow_page, campus, "s1")
        assert found(page.evaluate(OUT_OF_SIGHT)) == ["100007"]
        page.locator(".lines mn", has_text="1008").evaluate("mn => mn.firstChild.data = '1009'")
        assert any("is changed" in fault for fault in page.evaluate(OUT_OF_SIGHT))
        page.route("**/fitting.js", lambda route: route.fulfill(content_type="text/javascript"))
        page.reload()
        assert found(page.evaluate(OUT_OF_SIGHT)) == ["1008", "0.22", "100007"]

        sign_in(firefox, url, campus.codes["s1"])
        firefox.find(".question")
        assert found(firefox.evaluate(OUT_OF_SIGHT)) == ["100007"]


def test_a_student_sits_an_exam_and_practises_in_firefox(campus, url, firefox):
    loss = f"{pane_on(campus.built, 's1').loss:.0f}"
    campus.do("open")
    sign_in(firefox, url, campus.codes["s1"])
    firefox.click("form[action='/exam/start'] button")
    firefox.find("[name=answer-1b]").send_keys(loss)
    firefox.wait_for("#echo-1b", f"{loss} W")
    firefox.wait_for("#save-state", "Saved")
    wait_until(lambda: campus.student("s1").shown("1b") == loss, "the answer to be saved")
    assert firefox.evaluate(OUT_OF_SIGHT) == []
    firefox.click("#finish")
    firefox.click("#confirm .primary")
    assert firefox.find(".typed").text == loss
    firefox.wait_for("main", "You submitted your exam")
    assert firefox.evaluate(OUT_OF_SIGHT) == []
    campus.do("release")
    firefox.goto(f"{url}/exam")
    firefox.wait_for(".tiles", "2 of 6")

    firefox.goto(f"{url}/practice/sphere-tank")
    firefox.find(".part input[type=text]").send_keys("1e-30")
    firefox.click("[name=check]")
    firefox.wait_for(".outcome", "0 of")
    firefox.click("#solution")
    firefox.find(".solution .folded")
    assert firefox.evaluate(OUT_OF_SIGHT) == []
    firefox.click(".enlarge")
    assert firefox.find("dialog[open] img").rect["width"] > 1.5 * NARROW["width"]


class TestLongNames:
    NAME, ID = "Madeupschlegelsteinhausenbergerdorffssonova", "0123456789" * 3

    @pytest.fixture
    def built(self, tmp_path):
        return build_exam(tmp_path, students=[(self.ID, self.NAME, "")])

    def test_they_leave_the_staffs_tables_on_the_screen(self, narrow_page, campus):
        campus.sat(self.ID, {"1a": "1", "1d": "Air films."})
        campus.assistant(self.NAME)
        page = sign_in_as_instructor(narrow_page(EXAM))
        for address in (EXAM, f"{EXAM}/results", campus.instructor.page_of(self.ID), "/staff/team"):
            page.goto(address)
            expect(page.locator("main")).to_contain_text(self.NAME)
            assert page.evaluate(OUT_OF_SIGHT) == [], address


class TestExamBar:
    @pytest.fixture
    def built(self, tmp_path):
        return build_exam(tmp_path, "language: de")

    def test_six_numbers_fit_in_german_and_more_are_cued(self, new_page, campus):
        campus.do("open")
        page = page_of(new_page, campus.writing("s1"), viewport=NARROW)
        numbers = page.locator(".exam-bar nav")
        add = "(nav, n) => { while (n--) nav.append(nav.querySelector('a').cloneNode(true)); }"
        arrows = (
            "nav => ['::before', '::after'].map((end) => getComputedStyle(nav, end).visibility)"
        )
        numbers.evaluate(add, 5)
        expect(numbers.locator("a").last).to_be_in_viewport(ratio=1)
        assert numbers.evaluate(arrows) == ["hidden", "hidden"]
        numbers.evaluate(add, 14)
        page.set_viewport_size(NARROW | {"width": 321})  # A real page has them from the start.
        wait_until(lambda: numbers.evaluate(arrows) == ["hidden", "visible"], "an arrow")
        numbers.click(position={"x": numbers.bounding_box()["width"] - 10, "y": 20})
        wait_until(lambda: numbers.evaluate(arrows) == ["visible", "visible"], "both arrows")
