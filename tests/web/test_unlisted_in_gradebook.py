"""A homework's gradebook file has those whom its roster lacks, where the platform can find them."""

import csv
import io

from tests.support.web.courses import after_work
from tests.support.web.homework import Homework, build_homework, newcomer, open_homework
from tests.support.web.launching import Linked
from tests.support.web.platform import Platform, User


def test_each_platform_gets_the_id_that_it_goes_by(open_campus, tmp_path):
    campus = open_campus(build_homework(tmp_path))
    open_homework(campus)
    users = (
        User("u4", "Dee Fictive", sis_id="s4", username="dee"),
        User("u5", "Eli Invented", email="eli@example.edu"),
        User("u6", "Fay Nameless"),
    )
    with Platform(campus.clock) as platform:
        linked = Linked(campus, platform)
        for visitor, page in map(linked.launch, users):
            Homework(visitor, base=page.path.partition("/course/")[0]).submit(c="A")
    # The last has the id of Ben, who has submitted nothing and must not get this mark.
    for student in (campus.in_course("s1"), newcomer(campus, "n1"), newcomer(campus, "s2", "Gil")):
        Homework(student).submit(c="A")

    def made(platform, heading):
        page = after_work(campus, campus.do("downloads/gradebook", platform=platform))
        content = campus.instructor.get(page.all("a[data-file]")[0].get("href")).response.content
        rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
        return [row[heading] for row in rows], page.text.count("Enter their 1 point")

    assert made("moodle", "ID number") == (["s1", "s4", "n1"], 3)
    assert made("blackboard", "Username") == (["s1", "dee", "n1"], 3)
