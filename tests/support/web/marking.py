"""What a marker does on the site, and what `grade` makes of its downloads."""

from datetime import UTC, datetime

from PIL import Image

import examsmith
from examsmith.web.intake.merging import take_in
from tests.support.files import DATA, write_rows
from tests.support.web.exams import build_exam
from tests.support.web.visitors import EXAM

SCAN_COLUMNS = "student,paper,label,answer,review,picture"
ESSAYS = f"{EXAM}/marking/queue?question=lagging&part=why"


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


def class_of(count):
    return [(f"s{n}", f"Student Number{n}", "") for n in range(1, count + 1)]


def build_lagging(folder, count=3, **options):
    """Part 1b has criteria of 1, 1.5 and 0.5 points."""
    question = f"['{DATA / 'templates' / 'lagging.yaml'}']"
    return build_exam(folder, students=class_of(count), questions=question, **options)


def write_essays(campus, path, count):
    """Each says whose it is."""
    rows = [(f"s{n}", f"s{n}", "1b", f"Essay {n}", "", "") for n in range(1, count + 1)]
    bring_in(campus, path, rows)


def card_of(marker, attempt, label):
    return marker.get(f"{EXAM}/marking/{attempt}/{label}").all("form.item")[0]


def ticks(*numbers):
    return {f"met-{number}": "on" for number in numbers}


def allow_appeals(campus, minutes=60):
    until = datetime.fromtimestamp(campus.clock.now + 60 * minutes, UTC)
    return campus.do("appeals/window", until=f"{until:%Y-%m-%dT%H:%M}")
