"""A site with two courses and someone in every role, which a test can put back as it was."""

import hashlib
import sqlite3
from contextlib import closing, contextmanager

from PIL import Image

from examsmith.web.assets import asset_url
from tests.support.files import write
from tests.support.web.exams import BANK, STUDENTS, build_exam
from tests.support.web.homework import DATES, build_homework
from tests.support.web.marking import bring_in, picture
from tests.support.web.visitors import EXAM, Campus, Staff, Student, Visitor, codes_file

HEAT = "/staff/courses/1"
OTHER_STUDENTS = [("s1", "Olga Other", "")]
SCANS = "scans/exam-1"
UNKNOWN_PAGES = b"student,reason,picture,paper,where,page_id\n,No id.,p1.png,spare-2,a.pdf,p1\n"
BOOKKEEPING = {"requests", "tallies", "blob_uses", "sqlite_sequence"}


class Faculty:
    """Heat's exam is open. Ada (attempt 1) may start, Ben (2) sat on paper, and Cy (3) is idle.

    The other course has a student with Ada's id. Its staff have never been in Heat.
    Heat also has a homework (exam 3), which is hidden. Ada is its attempt 5.
    """

    def __init__(self, folder):
        Image.new("L", (60, 20)).save(tables := folder / "tables.pdf")
        settings = (
            f"course: Heat\npractice: true\nanswer_sheet: boxes\nattachments: [{tables.name}]"
        )
        heat = build_exam(folder, settings, spares=2)
        fluids = build_exam(
            folder / "fluids", "course: Fluids\npractice: true", OTHER_STUDENTS, seed="another"
        )
        # Worked another way, since a copy in a homework would withhold `pane` from practice.
        glass = (BANK / "pane.yaml").read_text().replace("L / (k * A)", "L / k / A")
        write(folder / "own" / "glass.yaml", glass)
        settings = f"{DATES}course: Heat\nattachments: [{tables.name}]"
        students = [(student, name, "") for student, name, _ in STUDENTS]
        homework = build_homework(folder, settings, students, "[glass]", [folder / "own"])
        self._file = folder / "site.sqlite3"
        self.campus = campus = Campus(str(self._file), heat, fluids, homework)
        head = campus.instructor
        self.people = {
            "nobody": campus.visitor(Visitor),
            "instructor": self._hire("Ines", 1, "instructor"),
            "assistant": self._hire("Tam", 1, "assistant"),
            "other instructor": self._hire("Otto", 2, "instructor"),
            "other assistant": self._hire("Oda", 2, "assistant"),
            "administrator": head,
        }
        self.invitation = head.post("/staff/team", name="Newt", course=1).value("#invitation")
        for course in (1, 2):
            head.post(f"/staff/team/{head.id_of('instructor')}/remove", course=course)
        campus.instructor = self.people["instructor"]
        campus.do("open")
        self.people |= {
            "student by exam code": campus.student("s1"),
            "student by course code": self._enrol("instructor", HEAT),
            "other student": self._enrol("other instructor", "/staff/courses/2"),
        }
        campus.do("settings", practice="always")
        self.people["other instructor"].post("/staff/exams/2/open")
        self.people["instructor"].post("/staff/courses", name="Heat, next year")
        scan = folder / "scan.png"
        bring_in(campus, folder / "scan.csv", [("s2", "s2", "1d", "Films", "", picture(scan, 9))])
        self.picture = scan.read_bytes()
        self.people["assistant"].post(f"{EXAM}/students", student="w1", name="Wyn", paper="spare-1")
        scanned = {f"{SCANS}/scanned-unknown.csv": UNKNOWN_PAGES, f"{SCANS}/p1.png": self.picture}
        campus.after_job(
            campus.instructor.upload(f"{HEAT}/upload", {"notes.txt": b"Films"} | scanned)
        )
        trial = campus.do("corrections", part="pane.why", change="give", reason="Unclear")
        export = campus.do("downloads/export", target="moodle")
        campus.finish_jobs()
        waiting = campus.instructor.upload(f"{HEAT}/upload", {"more.txt": b"More"})
        undo = campus.instructor.get(f"{EXAM}/history").all("#actions form")[0].action
        self.ids = {
            "exam": 1,
            "course": 1,
            "attempt": 2,
            "enrolment": 3,
            "colleague": head.id_of("Tam"),
            "action": undo.split("/")[-2],
            "job": waiting.path.split("/")[-1],
            "trial": trial.path.split("/")[-1],
            "making": export.path.split("/")[-1],
            "page": "p1",
            "label": "1d",
            "digest": hashlib.sha256(self.picture).hexdigest(),
            "question": "pane",
            "token": head.get("/practice/pane").path.split("/")[-1],
            "edition": asset_url("site.css").split("/")[2],
            "name": "site.css",
        }

    def contents(self):
        """All that the database holds, but for its own bookkeeping."""
        with closing(sqlite3.connect(self._file)) as database:
            tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
            names = {name for (name,) in tables} - BOOKKEEPING
            return {name: database.execute(f"SELECT * FROM {name}").fetchall() for name in names}

    @contextmanager
    def put_back_afterwards(self):
        cookies = [(each.client, list(each.client.cookies.jar)) for each in self.people.values()]
        now = self.campus.clock.now
        with (
            closing(sqlite3.connect(self._file)) as live,
            closing(sqlite3.connect(":memory:")) as kept,
        ):
            live.execute("PRAGMA synchronous = OFF")
            live.backup(kept)
            try:
                yield
            finally:
                kept.backup(live)
                self.campus.clock.now = now
                for client, jar in cookies:
                    client.cookies.clear()
                    for cookie in jar:
                        client.cookies.jar.set_cookie(cookie)

    def _hire(self, name, course, role):
        page = self.campus.instructor.post("/staff/team", name=name, course=course, role=role)
        member = self.campus.visitor(Staff)
        member.join(page.value("#invitation"))
        return member

    def _enrol(self, instructor, course):
        student = self.campus.visitor(Student)
        student.sign_in(codes_file(self.people[instructor].post(f"{course}/codes"))[0]["code"])
        return student
