"""A platform's students and a roster's, in either order, without making anyone twice."""

import pytest

import examsmith
from examsmith.web.store.platform_users import Identity
from examsmith.web.students.matching import is_surely_one, may_be_one, signs_of
from generator.exams.people import Person
from tests.support.files import write_rows
from tests.support.web.exams import build_exam
from tests.support.web.homework import CLASS, Homework, build_homework, extend, open_homework
from tests.support.web.launching import Linked, join, launch, pick, register
from tests.support.web.platform import Platform, User

BASE, PAGE = "/lti/courses/1", "/staff/courses/1/platform"
ROSTER = ["Ada Example s1", "Ben Sample s2", "Cy Madeup s3"]
ZOE = Person(
    "00417",
    "Zoë Müller",
    email="zoe@example.edu",
    platform={"SIS User ID": "00417", "SIS Login ID": "zm4"},
)


@pytest.mark.parametrize(
    ("told", "verdict"),
    [
        ({"sis_id": "00417", "name": "Zoe Muller-Lang"}, "one"),
        ({"sis_id": "00417"}, "one"),
        ({"username": "ZM4", "name": "Müller, Z."}, "one"),
        ({"email": "Zoe@Example.edu"}, "one"),
        ({"email": "zoe@example.edu", "username": "zm4", "name": "Sam Other"}, "one"),
        ({"name": "Zoë Müller"}, "doubt"),
        ({"name": "Zoë Müller", "sis_id": "417"}, "doubt"),
        ({"sis_id": "00417", "name": "Sam Other"}, "doubt"),
        ({"username": "00417", "email": "sam@example.edu"}, "doubt"),
        ({"email": "zoe@example.edu", "name": "Max Müller", "sis_id": "00418"}, "doubt"),
        ({"name": "Max Müller"}, "two"),
        ({}, "two"),
    ],
)
def test_who_is_one_person(told, verdict):
    signs = signs_of(Identity("u1", **told)), signs_of(ZOE)
    assert ("one" if is_surely_one(*signs) else "doubt" if may_be_one(*signs) else "two") == verdict


@pytest.fixture
def linked(open_campus, tmp_path, request):
    database = request.getfixturevalue(getattr(request, "param", "sqlite_url"))
    campus = open_campus(build_homework(tmp_path), database=database)
    open_homework(campus)
    with Platform(campus.clock) as platform:
        yield Linked(campus, platform)


def homework_of(linked, user):
    return Homework(linked.launch(user)[0], base=BASE)


def earn_a_point(linked, user):
    work = homework_of(linked, user)
    work.submit(a=f"{work.pane().resistance:.4g}")
    assert work.points() == 1
    return work.pane()


def press(linked, words):
    staff = linked.campus.instructor
    form = next(f for f in staff.get(PAGE).all("main form") if words in f.text_content())
    return staff.send(form)


def test_a_roster_that_comes_first_is_joined_by_whatever_the_platform_tells(linked):
    users = (User("u1", sis_id="S1"), User("u2", "Benjamin Sample", username="s2"))
    pages = [linked.launch(user)[1] for user in (*users, *users)]
    assert ["Ada Example" in page.text for page in pages] == [True, False, True, False]
    assert "Ben Sample" in pages[1].text and linked.students() == ROSTER
    # Another user of the platform who claims Ada's id does not get her work.
    assert "Ada Example" not in linked.launch(User("u3", sis_id="s1"))[1].text
    assert len(linked.campus.instructor.get(PAGE).all(".in-doubt")) == 1


def test_a_roster_that_comes_later_finds_the_student_with_their_numbers_and_work(linked, tmp_path):
    dee = User("u4", "Dee Fictive", email="dee@example.edu")
    numbers = earn_a_point(linked, dee)
    assert linked.students() == [*ROSTER, "Dee Fictive dee@example.edu"]
    rows = [(*row, "") for row in CLASS] + [("s4", "Deirdre Fictive", "B", "dee@example.edu")]
    roster = write_rows(tmp_path / "later.csv", "id,name,section,email", rows)
    examsmith.build(tmp_path / "homework.yaml", out=tmp_path / "homework", roster=roster, pdf=False)
    linked.campus.clock.pass_minutes(1)
    work = homework_of(linked, dee)
    assert (work.pane(), work.points()) == (numbers, 1)
    assert linked.students() == [*ROSTER, "Deirdre Fictive s4"]
    assert "s4" in work.overview().text


def test_another_assessments_roster_finds_them_too(linked, open_campus, tmp_path):
    linked.launch(User("u4", username="dee"))
    exam = build_exam(tmp_path / "exam", "", [("DEE", "Dee Fictive", "")], seed="another")
    open_campus(linked.campus.built, exam)
    assert linked.students() == [*ROSTER, "Dee Fictive DEE"]


@pytest.mark.parametrize("linked", ["sqlite_url", "postgres_url"], indirect=True)
def test_a_namesake_is_joined_only_by_the_instructor_who_can_part_them_again(linked):
    namesake = User("u1", "Ada Example", email="ada@example.edu")
    own_numbers = earn_a_point(linked, namesake)
    assert linked.students() == [*ROSTER, "Ada Example ada@example.edu"]
    extend(linked.campus, "student:s1", "2030-03-21T10:41")
    work = homework_of(linked, namesake)  # She stays signed in.
    assert not press(linked, "Is Ada Example (s1)").all(".in-doubt")
    assert "10:41" in work.overview().text
    assert (work.pane(), work.points(), linked.students()) == (own_numbers, 1, ROSTER)
    assert Homework(linked.campus.in_course("s1")).points() == 1
    assert not press(linked, "Part them").all(".in-doubt")
    assert work.overview().path == f"{BASE}/sign-in"
    work = homework_of(linked, namesake)
    assert (work.pane(), work.points()) == (own_numbers, 1)
    assert Homework(linked.campus.in_course("s1")).points() == 0


def test_two_platforms_users_who_share_only_their_number_are_two_people(linked):
    instructor = linked.campus.instructor
    with Platform(linked.campus.clock) as other:
        register(instructor, other)
        join(instructor, other, **{"same-class": "yes"})
        launch(linked.campus.visitor(), other, User("2"), pick(instructor, other))
    linked.launch(User("2"))
    assert len(linked.students()) == len(ROSTER) + 2


def test_two_who_both_have_work_are_not_joined(linked):
    earn_a_point(linked, User("u1", "Ada Example"))
    Homework(linked.campus.in_course("s1")).submit(a="1")
    assert press(linked, "Is Ada Example (s1)").status == 409
    assert not press(linked, "Is someone else").all(".in-doubt")
    assert homework_of(linked, User("u1")).points() == 1
