"""Marking and appeals in Chromium, by keyboard, on the narrowest phone."""

import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.support.web.browsers import assert_usable, follow, press, type_in
from tests.support.web.marking import ESSAYS, build_lagging, card_of, ticks, write_essays
from tests.support.web.visitors import EXAM

CURRENT = ".item:focus-within"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_lagging(tmp_path_factory.mktemp("exam"), 9)


@pytest.fixture
def page_of(new_page):
    """A browser with a visitor's session."""

    def open_page(visitor, address, **options):
        page = new_page("/health", viewport={"width": 320, "height": 740}, **options)
        cookies = visitor.client.cookies.items()
        page.context.add_cookies([{"name": n, "value": v, "url": page.url} for n, v in cookies])
        page.goto(address)
        return page

    return open_page


def essays_on(page):
    return page.locator("#cards .item:not(.settled) .typed").all_inner_texts()


def test_a_rubric_is_ticked_by_keys_and_more_answers_arrive(page_of, campus, tmp_path):
    write_essays(campus, tmp_path / "essays.csv", 9)
    page = page_of(campus.instructor, ESSAYS)
    first, second, third = (f"s{text.split()[1]}" for text in essays_on(page)[:3])
    page.keyboard.press("Enter")
    expect(page.locator(CURRENT)).to_contain_text("Nothing was given")
    page.keyboard.type("1.5\n")
    expect(page.locator(CURRENT)).to_contain_text("“5” is no criterion")
    page.keyboard.type("01232")
    expect(page.locator(f"{CURRENT} .result")).to_have_text("The ticks give 1.5 of 3.")
    assert_usable(page)
    page.keyboard.type("cName the film.\n")
    expect(page.locator("#progress")).to_have_text("8 left of 9.")
    expect(page.locator("#announcement")).to_contain_text("1.5 of 3")

    page.keyboard.type("1c")
    page.keyboard.press("ArrowDown")
    expect(page.locator(f"{CURRENT} [name=why]")).to_have_value("Name the film.")
    page.keyboard.type("\n2")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("0.25\n")
    for left in range(6, 0, -1):
        expect(page.locator("#count-open")).to_have_text(str(left))
        page.keyboard.type("0\n")
    expect(page.locator("#progress")).to_have_text("0 left of 9.")
    given = {first: "1.5 of 5", second: "1 of 5", third: "0.25 of 5"}
    assert campus.instructor.totals() == {f"s{n}": "0 of 5" for n in range(1, 10)} | given


def test_two_markers_finish_a_part_and_neither_is_refused(page_of, campus, tmp_path):
    write_essays(campus, tmp_path / "essays.csv", 6)
    tam = page_of(campus.assistant("Tam"), ESSAYS)
    assert len(essays_on(tam)) == 6
    uma = page_of(campus.assistant("Uma"), ESSAYS)
    assert len(essays_on(uma)) == 3
    for turn in range(6):
        page = (tam, uma)[turn % 2]
        page.keyboard.type(f"{1 + turn % 2}\n")
        expect(page.locator("#count-open")).to_have_text(str(5 - turn))
        assert not set(essays_on(tam)) & set(essays_on(uma))
    assert sorted(filter(None, campus.instructor.totals().values())) == [
        *["1 of 5"] * 3,
        *["1.5 of 5"] * 3,
    ]
    uma.context.set_offline(True)
    uma.keyboard.press("ArrowUp")
    expect(uma.locator("#stale")).to_contain_text("may be out of date")


def test_a_value_and_points_cannot_be_confused(page_of, campus):
    for student in ("s1", "s2"):
        campus.instructor.key_in(student, {"1a": "smudge"})
    page = page_of(campus.instructor, f"{EXAM}/marking/queue?question=lagging&part=radius")
    page.keyboard.type("2")
    expect(page.locator(f"{CURRENT} .result")).to_have_text(
        re.compile("They wrote “2”.*0 of 2", re.DOTALL)
    )
    page.keyboard.press("Enter")
    expect(page.locator(".which")).to_be_focused()
    page.keyboard.press("Enter")
    assert_usable(page)
    page.keyboard.press("p")
    expect(page.locator("#announcement")).to_contain_text("2 of 2")

    page.keyboard.type("77")
    page.keyboard.press("ArrowRight")
    expect(page.locator(f"{CURRENT} [name=value]")).to_be_hidden()
    page.keyboard.type("1")
    expect(page.locator(f"{CURRENT} .result")).to_have_text("You give 1 of 2.")
    assert_usable(page)
    page.keyboard.press("Enter")
    expect(page.locator("#count-open")).to_have_text("0")
    assert "Read as" not in page.inner_text("#cards")
    assert sorted(filter(None, campus.instructor.totals().values())) == ["1 of 5", "2 of 5"]


def test_an_appeal_from_its_window_to_its_reply(page_of, campus):
    student, staff = campus.sat("s1", {"1a": "77", "1b": "It grows."}), campus.instructor
    staff.send(card_of(staff, 1, "1b"), **ticks(1))
    campus.do("release")
    marker = page_of(staff, f"{EXAM}/appeals", timezone_id="Asia/Tokyo")
    until = campus.clock.now + 3600
    marker.fill("[name=until]", f"{datetime.fromtimestamp(until + 9 * 3600, UTC):%Y-%m-%dT%H:%M}")
    follow(marker, "[data-local-times] button")

    page = page_of(student, "/exam", timezone_id="America/Lima", locale="en-GB")
    in_lima = datetime.fromtimestamp(until - 5 * 3600, UTC)
    expect(page.locator("#appeals time")).to_contain_text(f"{in_lima:%H:%M}")
    for label, text in (("1a", "Half written"), ("1b", "I meant the film.")):
        press(page, f"#appeal-{label} summary")
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    follow(page, "#appeal-1b button")
    expect(page.locator("#appeal-1b .badge")).to_be_visible()
    expect(page.locator("#appeal-1a textarea")).to_have_value("Half written")

    marker.reload()
    assert_usable(marker)
    follow(marker, "#appeals a")
    type_in(marker, "met-1", "2")
    type_in(marker, "reply", "So you did.")
    follow(marker, "text=Send the reply")
    assert_usable(marker)
    page.reload()
    expect(page.locator("#appeal-1b")).to_contain_text("from 1 to 2.5.")
    assert_usable(page)
