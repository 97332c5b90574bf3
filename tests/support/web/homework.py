"""A homework on a site, and students who submit to it. They are made up.

Its question `pane` has a resistance (1 point), a heat loss (2), a choice whose key is A (1) and an
essay (2). The site's clock starts at 17:47 UTC on 17 March 2030.
"""

from datetime import datetime
from zoneinfo import ZoneInfo

import examsmith
from examsmith.web.codes import code_hash
from examsmith.web.store.courses import enrol_students, set_course_code
from generator.exams.people import Person
from tests.support.files import write, write_rows
from tests.support.web.exams import BANK, SEED, pane_in
from tests.support.web.visitors import EXAM, Student

CLASS = [("s1", "Ada Example", "A"), ("s2", "Ben Sample", "A"), ("s3", "Cy Madeup", "B")]
ZONE = "Europe/Berlin"
DATES = (
    f"time_zone: {ZONE}\ndue: 2030-03-20 23:59\nlate: [{{until: 2030-03-22 23:59, credit: 0.5}}]\n"
)
ON_TIME, LATE, OVER = "2030-03-20 12:00", "2030-03-21 12:00", "2030-03-23 12:00"


def build_homework(folder, settings=DATES, students=CLASS, questions="[pane]", banks=(BANK,)):
    """Returns the built folder. Calling it again adds to that folder."""
    text = f"title: Sheet 1\nmode: homework\nseed: {SEED}\nbanks: {list(map(str, banks))}\n"
    exam = write(folder / "homework.yaml", f"{text}questions: {questions}\n{settings}")
    roster = students and write_rows(folder / "class.csv", "id,name,section", students)
    examsmith.build(exam, out=folder / "homework", roster=roster or None, pdf=False)
    return folder / "homework"


def open_homework(campus, exam=1, **fields):
    staff = campus.instructor
    page = staff.send(staff.get(f"/staff/exams/{exam}").form("homework/open"), **fields)
    assert page.status == 200, page.text


def set_clock(campus, local, zone=ZONE):
    """Nobody's session runs out by it."""
    before = campus.clock.now
    campus.clock.now = datetime.fromisoformat(local).replace(tzinfo=ZoneInfo(zone)).timestamp()
    with campus.site.database.writing() as connection:
        moved = f"UPDATE sessions SET expires_at = expires_at + {campus.clock.now - before}"
        connection.exec_driver_sql(moved)


def extend(campus, whom, due, **fields):
    """`whom` is `all`, `section:A` or `student:s1`."""
    staff = campus.instructor
    return staff.send(staff.get(EXAM).form("homework/extend"), whom=whom, due=due, **fields)


def newcomer(campus, student, name="", course=1):
    """Enrolled in the course, and on no roster."""
    with campus.site.database.writing() as connection:
        (enrolment,) = enrol_students(connection, course, [Person(student, name)])
        set_course_code(connection, enrolment, code_hash(code := f"NEW{student}".ljust(16, "7")))
    visitor = campus.visitor(Student)
    visitor.sign_in(code)
    return visitor


class Homework:
    """One signed-in student's. `base` is that of a platform's frame."""

    def __init__(self, student, exam=1, base=""):
        self.student, self.address = student, f"{base}/course/exams/{exam}"

    def overview(self):
        return self.student.get(self.address)

    def question(self, number=1):
        return self.student.get(f"{self.address}/questions/{number}")

    def pane(self, number=1):
        return pane_in(self.question(number).text)

    def submit(self, number=1, page=None, **answers):
        """By the parts' letters, from a fresh page or from `page`. The rest keep their drafts."""
        form = (page or self.question(number)).all("#work")[0]
        typed = {f"answer-{number}{letter}": str(text) for letter, text in answers.items()}
        return self.student.send(form, **typed)

    def points(self):
        return float(self.overview().texts("#total")[0].split()[0])
