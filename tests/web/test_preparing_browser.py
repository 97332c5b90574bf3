"""From an empty site to printed papers, on a phone's screen. axe sees every page on the way."""

import pytest

from examsmith.web.staff.invitations import invite_first_instructor
from tests.support.files import pdf_pages, write
from tests.support.web import composing as steps
from tests.support.web.browsers import assert_usable


@pytest.fixture
def campus(open_campus):
    return open_campus()


def test_a_class_list_becomes_printed_papers(new_page, campus, tmp_path):
    roster = write(tmp_path / "class.csv", "Student ID,Name,Room\n1001,Ada Example,A1\n")
    page = new_page(f"/staff/join#{invite_first_instructor(campus.site)}")
    steps.choose_password(page)
    for step, *given in (
        (steps.make_course, "Heat"),
        (steps.add_class_list, roster),
        (steps.start_draft, "Quiz"),
    ):
        assert_usable(page)
        step(page, *given)
    page.get_by_label("Search the bank").fill("pane")
    steps.click(page, "Search")
    assert_usable(page)
    steps.click(page, "Preview", "link")
    assert_usable(page)
    steps.click(page, "Back to the bank", "link")
    steps.choose_questions(page, "Heat loss through a pane")
    assert_usable(page)
    steps.set_details(page, duration="45 min", language="de")
    page.locator("#findings .callout").wait_for()
    assert_usable(page)
    for tab in ("3. Details", "5. Build"):
        steps.click(page, tab, "link")
        assert_usable(page)
    steps.click(page, "4. See the paper", "link")
    steps.build_papers(page)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert_usable(page)

    text = " ".join(pdf_pages(steps.download(page, "Download the papers", tmp_path)))
    assert all(words in text for words in ("Ada Example", "45 min", "Punkte", "A pane has area"))
    steps.click(page, "Copy this exam", "link")
    assert_usable(page)
