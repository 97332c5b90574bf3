"""The editor's preview, findings, drafts and versions, and the list of a course's questions."""

import json
import re
from urllib.parse import quote

import pytest

from tests.support.web.editor import Tab, html_of

QUESTIONS = "/staff/courses/1/questions"
CART = """\
title: Cart
inputs:
  m: {value: 8, unit: kg}
  F: {range: [20, 190], step: 1, unit: N}
steps:
  a:
    formula: F / m
    unit: m/s^2
text: |
  A cart of {{ m }}
  is pushed by {{ F }}.
parts:
  - id: acceleration
    ask: Find $a$.
    answer: a
    mistakes:
      - {name: doubled, replace: {a: 2 * a}, credit: 0.5, feedback: Twice too much.}
"""
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><path d="M0 0h9"/></svg>'


@pytest.fixture
def tab(campus):
    tab = Tab.start(campus.instructor, "Cart")
    tab.text = CART
    return tab


def stored(tab, path="questions/cart.yaml"):
    page = tab.staff.get(f"/staff/courses/1/file?path={quote(path)}")
    return page.response.text if page.status == 200 else None


def remarks(reply):
    """Each one's words, by the first field that it would stand at."""
    found = html_of(reply["remarks"]).cssselect(".remark")
    return {each.get("data-anchors").partition(" ")[0]: each.text_content() for each in found}


def number(reply, item):
    return float(html_of(reply["values"][item]).cssselect("mn")[0].text)


def versions(tab):
    buttons = html_of(tab.ask("versions")["html"]).cssselect("button")
    return [tab.ask(f"versions/{button.get('data-version')}")["text"] for button in buttons]


def test_values_and_verdicts_follow_the_draw(tab):
    first, second = (tab.preview(seed=seed) for seed in (1, 2))
    assert number(first, "inputs.1") != number(second, "inputs.1")
    key = number(second, "inputs.1") / 8
    assert number(second, "steps.0") == pytest.approx(key, rel=1e-3)
    for answer, outcome in (
        (key, "1 of 1"),
        (2 * key, "0.5 of 1.*Twice too much"),
        (7 * key, "0 of 1"),
    ):
        page = html_of(tab.preview(seed=2, answers={"acceleration": str(answer)})["html"])
        assert re.search(outcome, " ".join(page.cssselect(".outcome")[0].text_content().split()))


def test_a_blank_question_says_what_comes_next_and_shows_what_it_can(campus):
    tab = Tab.start(campus.instructor, "Blank")
    assert remarks(tab.preview()).keys() == {"inputs.0.name", "steps.0.name", "parts.0.ask"}
    tab.edit({"inputs.0.name": "m", "inputs.0.range.0": "5", "inputs.0.range.1": "6"})
    reply = tab.preview()
    assert 5 <= number(reply, "inputs.0") <= 6
    assert "Fault" not in reply["remarks"]


FAULTS = [
    ("F / m", "F / mass", "steps.0.formula"),
    ("unit: m/s^2", "unit: furlongz", "steps.0.unit"),
    ("unit: N}", "unit: Nz}", "inputs.1.unit"),
    ("[20, 190]", "[190, 20]", "inputs.1.range.0"),
    ("[20, 190]", "[20, 190 N]", "inputs.1.range.1"),
    ("value: 8", "value: 8 kg", "inputs.0.value"),
    ("{{ F }}", "{{ G }}", "text"),
    ("answer: a", "answer: b", "parts.0.answer"),
    ("credit: 0.5", "credit: 5", "parts.0.mistakes.0.credit"),
]


def test_a_fault_stands_at_its_field_and_the_rest_is_still_shown(tab):
    for old, new, field in FAULTS:
        tab.text = CART.replace(old, new)
        reply = tab.preview()
        assert list(remarks(reply)) == [field]
        assert reply["values"].keys() & {"inputs.0", "inputs.1"}


def test_what_an_author_types_stays_text(tab):
    markup = "<img src=x>"
    tab.edit({"title": markup, "inputs.0.name": f'"{markup}', "text": f"{markup} {{{{ no }}}}"})
    reply = tab.preview()
    fragments = [reply["html"], reply["remarks"], reply["inserts"], *reply["values"].values()]
    assert all(markup in html_of(reply[key]).text_content() for key in ("html", "remarks"))
    tab.save()
    pages = [tab.staff.get(address).all("main")[0] for address in (tab.address, QUESTIONS)]
    assert not any(each.cssselect("img") for each in (*map(html_of, fragments), tab.forms, *pages))


def test_advice_is_followed_with_a_click_and_then_the_draft_goes_into_use(tab):
    tab.text = CART.replace("of {{ m }}", "of iron").replace(
        "answer: a", "answer: a\n    tolerance: 0.01%"
    )
    tab.text = tab.text.replace("steps:", "  mu: {value: 0.3}  # A decoy.\nsteps:")
    reply = tab.check()
    assert remarks(reply).keys() == {"inputs.0", "inputs.2", "parts.0.tolerance"}
    assert stored(tab) is None
    for button in html_of(reply["remarks"]).cssselect("p + [data-offer]"):
        tab.edit(offer=json.loads(button.get("data-offer")))
    assert tab.check()["remarks"] == ""
    assert "  mu: {value: 0.3, unused: true}  # A decoy.\n" in stored(tab)


def test_a_broken_draft_is_kept_from_exams_unless_its_author_insists(tab):
    tab.check()
    tab.text = broken = CART.replace("F / m", "F * m")
    assert tab.check()["is_draft"]
    assert (stored(tab), tab.again().text) == (CART, broken)
    assert tab.staff.get(QUESTIONS).texts(".badge") == ["Ready, with a newer draft"]
    tab.check(insists=True)
    assert stored(tab) == broken


def test_two_tabs_never_overwrite_each_other_and_neither_loses_work(either_campus):
    first = Tab.start(either_campus.instructor, "Cart")
    second = first.again()
    theirs, mine = first.edit({"text": "First."}), second.edit({"text": "Second."})
    first.save()
    rival = second.save()["rival"]
    assert first.again().text == theirs
    assert mine in versions(first)
    second.shown = rival["shown"]
    second.save(replaces=True)
    assert first.again().text == mine
    assert theirs in versions(first)


def test_a_save_whose_reply_was_lost_can_be_repeated(tab):
    before = tab.shown
    tab.save()
    tab.shown = before
    assert "rival" not in tab.save()


def test_earlier_versions_are_listed_and_a_burst_of_typing_counts_once(campus, tab):
    blank = tab.again().text
    for minutes, title in ((5, "C"), (0.1, "Ca"), (5, "Cart")):
        campus.clock.pass_minutes(minutes)
        tab.edit({"title": title})
        tab.save()
    assert versions(tab) == [CART.replace("Cart\n", "Ca\n"), blank]


def test_a_figure_is_uploaded_and_never_replaces_another(tab):
    first = tab.upload("My cart.svg", SVG, "A cart").response.json()["markup"]
    second = tab.upload("My cart.svg", SVG.replace(b"h9", b"h8"), "More").response.json()["markup"]
    assert (first, second) == ("![A cart](figures/my-cart.svg)", "![More](figures/my-cart-2.svg)")
    tab.edit({"text": first})
    assert html_of(tab.preview()["html"]).cssselect("img")[0].get("alt") == "A cart"
    refused = tab.upload("notes.png", b"words", "Notes")
    assert (refused.status, stored(tab, "questions/figures/notes.png")) == (422, None)


def test_a_copy_brings_its_figures_and_hides_no_other_question(campus):
    form = campus.instructor.get("/staff/questions/new?copy=catalyst-pellet").all("main form")[0]
    first = Tab(campus.instructor, campus.instructor.send(form, title="Catalyst pellet"))
    again = Tab.start(campus.instructor, "Smaller pellet", copy="catalyst-pellet-2")
    for tab in (first, again):
        reply = tab.preview()
        assert (reply["remarks"], len(html_of(reply["html"]).cssselect("img"))) == ("", 1)


def test_a_question_is_renamed_with_its_versions_and_removed(campus, tab):
    campus.clock.pass_minutes(5)
    tab.save()
    staff = campus.instructor
    staff.send(staff.get(QUESTIONS).all("form[action$=rename]")[0], title="Sledge")
    renamed = Tab(staff, staff.get(f"{QUESTIONS}/sledge"))
    assert renamed.text == CART.replace("Cart\n", "Sledge\n")
    assert versions(renamed)
    assert staff.get(tab.address).status == 404
    assert not staff.send(staff.get(QUESTIONS).all("form[action$=remove]")[0]).all("main .card")


def test_a_question_that_an_exam_asks_keeps_its_id_and_stays(campus, tab):
    tab.check()
    staff, exam = campus.instructor, b"title: Quiz\nbanks: [questions]\nquestions:\n  - cart\n"
    campus.after_job(staff.upload("/staff/courses/1/upload", {"quiz.yaml": exam}))
    staff.send(staff.get(QUESTIONS).all("form[action$=rename]")[0], title="Sledge")
    refused = staff.send(staff.get(QUESTIONS).all("form[action$=remove]")[0])
    assert "The exam 'quiz' asks this question" in refused.text
    assert stored(tab) == CART.replace("Cart\n", "Sledge\n")


def test_an_instructor_of_several_courses_is_asked_which(campus):
    campus.instructor.post("/staff/courses", name="Optics")
    links = campus.instructor.get("/staff/questions/new?copy=pane").all(".catalogue a")
    forms = (campus.instructor.get(link.get("href")).all("main form")[0] for link in links)
    assert {(form.action, form.fields["copy"]) for form in forms} == {
        (f"/staff/courses/{course}/questions", "pane") for course in (1, 2)
    }


def test_a_page_that_is_open_on_a_removed_question_can_still_save_it(campus, tab):
    staff = campus.instructor
    staff.send(staff.get(QUESTIONS).all("form[action$=remove]")[0])
    tab.shown = tab.save()["rival"]["shown"]
    assert staff.get(tab.address).status == 404
    tab.save(replaces=True)
    assert tab.again().text == CART
