"""Instructors at the question editor: in a browser, and over HTTP as its script would be."""

import lxml.html
from playwright.sync_api import expect

from tests.support.web.visitors import Page

CART = "a-cart-on-a-track"
"""The id that `write_cart_question` gives its question."""


def write_cart_question(page, course=1):
    """Through the forms alone, in a signed-in browser. It ends ready for exams.

    Given m (kg), F (N) and t (s). The parts are worth 1, 2 and 1 points:
    `part1` is F / m in m/s^2, `part2` is F t / m in m/s, and `part3` is F t^2 / (2 m) in m.
    Leaving out the half in `part3` is the mistake `no half`, which earns 50%.
    """
    page.goto(f"/staff/questions/new?course={course}")
    page.get_by_label("Title").fill("A cart on a track")
    page.get_by_role("button", name="Start writing").click()
    givens = ("m", "11", "49", "1", "kg"), ("F", "60", "190", "5", "N"), ("t", "3", "9", "0.5", "s")
    for number, values in enumerate(givens, start=1):
        given = _entry(page, f"Given value {number}", "Add a given value" if number > 1 else "")
        _fill(given, zip(("Name", "From", "To", "In steps of", "Unit"), values, strict=True))
    steps = ("a", "F / m", "m/s^2"), ("v", "a * t", "m/s"), ("s", "a * t^2 / 2", "m")
    for number, values in enumerate(steps, start=1):
        step = _entry(page, f"Step {number}", "Add a step" if number > 1 else "")
        _fill(step, zip(("Name", "Formula", "Unit"), values, strict=True))
    text = "A cart of mass $m$ = {{ m }} is pushed from rest by {{ F }} for {{ t }}."
    page.get_by_label("What the student reads").fill(text)
    parts = ("a", "acceleration", "a", "1"), ("b", "speed", "v", "2"), ("c", "distance", "s", "1")
    for letter, asked, answer, points in parts:
        part = _entry(page, f"Part ({letter})", "Add a part" if letter != "a" else "")
        _fill(part, {"What is asked": f"Find the {asked}.", "Points": points}.items())
        part.get_by_label("Right answer").select_option(answer)
    part.get_by_role("button", name="Add a common mistake").click()
    mistake = {"Name of the mistake": "no half", "Credit": "50%", "the student uses": "2 * s"}
    _fill(_entry(part, "Mistake 1"), mistake.items())
    await_ready(page)


def await_ready(page):
    expect(page.locator("#standing")).to_have_text("Ready for exams", timeout=90_000)


def _entry(within, title, button=""):
    if button:
        within.get_by_role("button", name=button).click()
    return within.get_by_role("group", name=title, exact=True)


def _fill(entry, values):
    for label, value in values:
        entry.get_by_label(label, exact=True).fill(value)


def typed_in(forms):
    """What a browser would send for every field of some forms."""
    fields = {}
    for field in forms.cssselect("[id^=field-]"):
        if field.tag == "textarea":
            fields[field.name] = (field.text or "").removeprefix("\n").replace("\n", "\r\n")
        elif field.get("type") == "checkbox":
            fields[field.name] = str(field.checked).lower()
        else:
            fields[field.name] = (field.value or "").replace("\n", "")
    return fields


class Tab:
    """One open page of the editor."""

    def __init__(self, staff, page):
        assert page.all("#editor"), page.text
        self.staff, self.address = staff, page.path
        self.shown = page.all("#editor")[0].get("data-shown")
        self.text = page.all("#yaml")[0].text.removeprefix("\n")
        self.forms = page.all("#forms")[0]

    @staticmethod
    def start(staff, title="", copy=""):
        return Tab(staff, staff.post("/staff/courses/1/questions", title=title, copy=copy))

    def again(self):
        return Tab(self.staff, self.staff.get(self.address))

    def send(self, what, **body):
        headers = {"X-Form-Token": self.staff.token}
        return self.staff.client.post(f"{self.address}/{what}", json=body, headers=headers)

    def ask(self, what, **body):
        response = self.send(what, **body)
        assert response.status_code == 200, response.text
        return response.json()

    def edit(self, fields=None, **button):
        """Types in the forms, presses any button, and gives the text that results."""
        reply = self.ask("forms", text=self.text, fields=fields or {}, **button)
        self.text, self.forms = reply["text"], html_of(reply["forms"] or "")
        return self.text

    def save(self, **more):
        reply = self.ask("save", text=self.text, shown=self.shown, **more)
        self.shown = reply.get("shown", self.shown)
        return reply

    def preview(self, **more):
        return self.ask("preview", text=self.text, **more)

    def check(self, **more):
        self.save()
        return self.ask("check", shown=self.shown, **more)

    def upload(self, name, content, alt):
        form, files = {"token": self.staff.token, "alt": alt}, {"figure": (name, content)}
        return Page(
            self.staff.client.post(f"{self.address}/figures/upload", data=form, files=files)
        )


def html_of(fragment):
    return lxml.html.fromstring(f"<div>{fragment}</div>")
