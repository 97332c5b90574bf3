"""What `scan` writes of handwritten scripts, made by hand, for the exam of `exams.py`.

Each page is one shade of grey, with a black name at its head. 1a and 1b are on the first.
"""

import json

from PIL import Image

from examsmith.web.intake.merging import take_in
from generator.files.csv_writer import write_csv
from generator.files.row_checks import check_cells
from tests.support.web.visitors import EXAM

HEADER = (
    "student", "paper", "label", "answer", "review", "picture", "check_code", "check_number",
    "reading", "reading_doubt", "reading_rivals", "reading_certain",
)  # fmt: skip
NAME = (0.0, 0.0, 1.0, 0.1)
ROOMS = {1: {"1a": (0, 0.05, 1, 0.5), "1b": (0, 0.5, 1, 0.9)}, 2: {"1d": (0, 0.2, 1, 0.8)}}
BOXES = {1: {"1a": (0.5, 0.4, 0.9, 0.45), "1b": (0.5, 0.8, 0.9, 0.85)}}


def write_scan(folder, readings, pages=(), paper=None):
    """`readings` are texts by student and label. A page is a student, a number and a shade."""
    (pictures := folder / "scanned-scans").mkdir(parents=True)
    rows, scripts = [], {}
    for n, ((student, label), text) in enumerate(readings.items()):
        Image.new("L", (60, 20), 100 + n).save(pictures / f"box-{n}.png")
        own, reading = (student, paper or student, label, ""), (text, "", "", "")
        checks = check_cells((*own, *reading), ".")
        rows.append((*own, "It is handwritten.", f"{pictures.name}/box-{n}.png", *checks, *reading))
    for student, number, shade in pages:
        picture = Image.new("L", (200, 300), shade)
        picture.paste(0, (10, 5, 150, 25))
        picture.save(pictures / (name := f"page-{shade}.png"))
        page = {"picture": name, "paper": paper or student, "number": number, "questions": [1]}
        page |= {"boxes": BOXES.get(number, {}), "working": ROOMS.get(number, {}), "names": [NAME]}
        scripts.setdefault(student, []).append(page)
    (pictures / "scripts.json").write_text(json.dumps({"format": 1, "scripts": scripts}))
    write_csv(folder / "scanned.csv", HEADER, rows, bom=True)
    return folder / "scanned.csv"


def script_address(staff, attempt):
    """None if they have no pages."""
    links = staff.get(f"{EXAM}/students/{attempt}").all("a[href*='/scripts/']")
    return links[0].get("href") if links else None


def bring_in_scan(campus, *arguments, **options):
    return take_in(campus.site, campus.site.exams[1], [write_scan(*arguments, **options)])
