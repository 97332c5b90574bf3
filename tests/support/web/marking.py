"""What a marker does on the site, and what `grade` makes of its downloads."""

from PIL import Image

import examsmith
from examsmith.web.intake import take_in
from tests.support.files import write_rows
from tests.support.web.visitors import EXAM

SCAN_COLUMNS = "student,paper,label,answer,review,picture"


def only_card(marker, part, show="open"):
    (card,) = marker.queue(part, show).all("form.item")
    return card


def bring_in(campus, path, rows):
    return take_in(campus.site, campus.site.exams[1], [write_rows(path, SCAN_COLUMNS, rows)])


def picture(path, shade):
    Image.new("L", (60, 20), shade).save(path)
    return path.name


def grade_downloads(campus, folder):
    """Each student's points and open items as `grade` finds them."""
    folder.mkdir()
    for name in ("answers.csv", "decisions.csv"):
        (folder / name).write_bytes(campus.instructor.get(f"{EXAM}/{name}").response.content)
    graded = examsmith.grade(
        campus.built,
        folder / "answers.csv",
        decisions=[folder / "decisions.csv"],
        out=folder / "results",
        feedback=False,
    )
    assert not graded.unused
    return {grade.student: (grade.points, grade.needs_review) for grade in graded.grades}
