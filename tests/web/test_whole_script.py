"""From the build, through the scan and marking in a browser, to the script that a student gets."""

import pytest
from playwright.sync_api import expect

from generator.built.record import open_built
from generator.pdf.answer_sheet.layout import Rect
from tests.support.files import pdf_pages
from tests.support.handwriting import write_in
from tests.support.scanning.scripts import Script
from tests.support.web.browsers import PHONE, assert_usable, page_of
from tests.support.web.composing import click, download
from tests.support.web.exams import STUDENTS, build_exam, pane_on
from tests.support.web.grading import open_tab, upload_answers
from tests.support.web.visitors import EXAM

DESK = {"width": 1280, "height": 800}


@pytest.fixture
def campus(open_campus, tmp_path):
    return open_campus(build_exam(tmp_path, "answer_sheet: inline", STUDENTS[:1], pdf=True))


def test_a_handwritten_script_is_scanned_marked_and_given_back(reader, new_page, campus, tmp_path):
    # Ada's first answer is right. In her second, she takes the outside to be 10 K warmer.
    pane, script = pane_on(campus.built, "s1"), Script(open_built(campus.built), "s1")
    mistaken = f"{(pane.T_in - pane.T_out - 10) / pane.resistance:.0f}"
    for label, text in {"1a": f"{pane.resistance:.3g}", "1b": mistaken}.items():
        index, *frame = script.boxes[label]
        write_in(script.pen(index), Rect(*frame), text)
        script.work(label)
    scans = script.scan(tmp_path, "ada")

    page = page_of(new_page, campus.instructor, EXAM, viewport=DESK)
    said = upload_answers(page, *reversed(scans), finish_jobs=campus.finish_jobs)
    assert "The machine read 2 handwritten answers." in said
    open_tab(page, "Marking")
    expect(page.locator("#readings")).to_contain_text("confirmed 1 mark.")

    click(page, "(b)", "link")
    field = page.locator("[name=value]")
    expect(field).to_be_focused()
    expect(field).to_have_value(mistaken)
    expect(page.locator(".proposal")).to_contain_text("The outside is below zero.")
    page.keyboard.press("?")
    expect(page.locator("dialog img")).to_have_count(len(scans))
    page.keyboard.press("?")
    expect(field).to_be_focused()
    expect(field).to_have_value(mistaken)

    # An Enter that closes the script, and is held down, accepts nothing.
    page.keyboard.press("?")
    page.get_by_role("button", name="Back to marking").focus()
    page.keyboard.down("Enter")
    expect(field).to_be_focused()
    page.keyboard.down("Enter")
    page.keyboard.up("Enter")
    page.set_viewport_size(PHONE)
    assert_usable(page)
    assert campus.instructor.totals() == {"s1": "1 of 6"}
    page.wait_for_timeout(300)
    page.keyboard.press("Enter")
    expect(page.locator("#announcement")).to_contain_text("1 of 2")

    page.goto(f"{EXAM}/marking/queue?question=pane&part=why&show=all")
    expect(page.locator(".working img").first).to_be_attached()
    page.keyboard.type("1cBoth films, well put.\n")
    expect(page.locator("#announcement")).to_contain_text("2 of 2")
    page.goto(f"{EXAM}/readings")
    assert_usable(page)
    click(page, "I have checked")
    expect(page.locator("#counts")).to_contain_text("1 of 1 checked")
    open_tab(page, "Results")
    click(page, "Release the results")

    phone = page_of(new_page, campus.student("s1"))
    expect(phone.locator(".tiles")).to_contain_text("4 of 6")
    marks = phone.locator(".strip-mark")
    expect(marks).to_contain_text(["read by machine", "below zero", "1c", "Both films, well put."])
    assert_usable(phone)
    returned = pdf_pages(download(phone, "Download it as a PDF", tmp_path))
    scanned, feedback = (
        " ".join(some) for some in (returned[: len(scans)], returned[len(scans) :])
    )
    assert "Both films, well put." in scanned and "Convection adds two" in feedback
