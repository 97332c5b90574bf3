"""A course in which every table holds something, and a search of all tables for anyone's traces.

Ben (s2) sat the exam on paper, did the homework, practised, appealed and came from a platform.
Tam marked. Ada (s1) did much the same as Ben, and must lose nothing.
"""

import io
import re
from zipfile import ZipFile, is_zipfile

from sqlalchemy import MetaData

from examsmith.web.lti.services.runner import SyncRunner
from tests.support.files import write
from tests.support.web.courses import files_below, with_own_exam, zip_of
from tests.support.web.exams import BANK, pane_on
from tests.support.web.homework import Homework, build_homework, open_homework
from tests.support.web.launching import Linked
from tests.support.web.marking import allow_appeals, card_of
from tests.support.web.platform import User
from tests.support.web.scripts import bring_in_scan
from tests.support.web.visitors import EXAM, without_tokens

HEAT, SHEET = "/staff/courses/1", "/staff/exams/2"
BEN = User("ben-at-campus", "Ben Sample", sis_id="s2")
WORDS = {"s1": "Hers alone", "s2": "Ben's own"}


def live_a_term(campus, built, platform, folder):
    with_own_exam(campus, built)
    staff, tam = campus.instructor, campus.assistant("Tam Marker")
    for student, words in WORDS.items():  # The homework's copy will withhold this question.
        visitor = campus.in_course(student)
        visitor.post(visitor.get("/practice/pane").path, **{"answer-why": f"{words} practice"})
    write(folder / "own" / "glass.yaml", (BANK / "pane.yaml").read_text())
    sheet = build_homework(
        folder, students=[("s1", "Ada Example", "")], questions="[glass]", banks=[folder / "own"]
    )
    campus.after_job(
        staff.upload(f"{HEAT}/upload", {"a.zip": zip_of(files_below(sheet, "sheet/"))})
    )
    campus.after_job(staff.upload(f"{HEAT}/upload", {"class.csv": "id,name\ns2,Ben Sample\n"}))
    open_homework(campus, 2)
    linked = Linked(campus, platform)
    for user in (BEN, User("ada-at-campus", "Ada Example", sis_id="s1")):
        platform.members["course-1"].append(user)
        linked.launch(user)
    for student, words in WORDS.items():
        Homework(campus.in_course(student), 2).submit(c="A", d=f"{words} homework")
    for whom in ("student:s2", "all"):
        form = staff.get(SHEET).form("homework/extend")
        assert staff.send(form, whom=whom, due="2030-03-21T12:00").status == 200
    readings = {(s, "1a"): f"{pane_on(built, s).resistance:.4g}" for s in ("s1", "s2")}
    bring_in_scan(campus, folder / "scan", readings, [("s1", 1, 251), ("s2", 1, 241)])
    bring_in_scan(campus, folder / "again", {}, [("s2", 1, 242)])
    staff.upload(f"{HEAT}/upload", files_below(folder / "again"), into="scans/built-1")
    typed = {"Ben Sample.csv": "student,label,answer\ns2,1b,Ben's own typing\n"}
    staff.upload(f"{EXAM}/answers/files/upload", typed)
    campus.finish_jobs()
    tam.send(tam.get(f"{EXAM}/readings").form("checked"))
    for attempt, (student, words) in enumerate(WORDS.items(), 1):
        tam.key_in(student, {"1d": f"{words} essay"})
        tam.queue("why")
        tam.send(card_of(tam, attempt, "1d"), points="1.5", why=f"{words} comment")
    campus.do("release")
    allow_appeals(campus)
    ben = campus.student("s2")
    ben.send(ben.get("/exam").form("appeal"), explanation="Ben's own appeal")
    tam.send(tam.get(f"{EXAM}/appeals/1").all("form.item")[0], reply="Ben's own reply")
    campus.do("downloads/gradebook", platform="moodle")
    campus.finish_jobs()
    SyncRunner(campus.site).run_waiting()
    return tam, ben


def all_rows(campus):
    """As the database itself lists its tables, so that none is overlooked."""
    with campus.site.database.reading() as connection:
        (found := MetaData()).reflect(connection)
        return {
            name: [dict(row) for row in connection.execute(table.select()).mappings()]
            for name, table in found.tables.items()
        }


def tables_with(rows, pattern):
    return {name for name, own in rows.items() if any(has(row, pattern) for row in own)}


def has(row, pattern):
    return any(re.search(pattern, without_tokens(_text_of(value))) for value in row.values())


def _text_of(value):
    if not isinstance(value, bytes):
        return str(value)
    if not is_zipfile(io.BytesIO(value)):
        return value.decode(errors="replace")
    with ZipFile(io.BytesIO(value)) as archive:
        return " ".join(_text_of(archive.read(name)) for name in archive.namelist())
