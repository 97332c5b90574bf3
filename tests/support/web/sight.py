"""For the tests of how pages look: the whole bank as an exam, and a measure of what is hidden."""

import shutil
from pathlib import Path

from generator.templates.bank import Banks, built_in_bank
from tests.support.questions import BANK
from tests.support.web.browsers import follow
from tests.support.web.exams import STUDENTS, build_exam
from tests.support.web.visitors import PASSWORD

NARROW = {"width": 320, "height": 640}
OUT_OF_SIGHT = Path(__file__).with_name("out_of_sight.js").read_text().partition("\n")[2]
"""A function for either browser to run."""


def build_whole_bank(folder):
    """Its one paper has every part of every variation."""
    copies = shutil.copytree(built_in_bank(), folder / "bank")
    entries = []
    for name in BANK:
        if "\nvariations:" not in (copies / f"{name}.yaml").read_text(encoding="utf-8"):
            entries.append({"question": name, "parts": "all"})
            continue
        # An exam takes a template only once, so each variation gets a copy.
        for number, question in enumerate(Banks.including().load(name).questions):
            path = shutil.copy(copies / f"{name}.yaml", copies / f"{name}-{number}.yaml")
            entries.append(
                {"question": str(path), "parts": "all", "variations": question.variation}
            )
    return build_exam(folder, students=STUDENTS[:1], questions=entries)


def sign_in_as_instructor(page):
    page.fill("[name=name]", "instructor")
    page.fill("[name=password]", PASSWORD)
    follow(page, "main button")
    return page
