"""The class list follows a platform's members."""

import pytest

from examsmith.web.lti.services import member_lists
from tests.support.web.homework import LATE, extend, open_homework, set_clock
from tests.support.web.launching import TEACHER, launch
from tests.support.web.platform import MENTOR, User, json_reply
from tests.support.web.platform_services import ServingPlatform
from tests.support.web.sending import ADA, BEN, COURSE, Sending

DEE, NAMELESS = User("u4", "Dee Invented", "dee@example.edu"), User("u5")
MEMBERS = (TEACHER, ADA, User("u6", "A Parent", roles=(MENTOR,)), DEE, NAMELESS, BEN)


@pytest.fixture
def linked(open_campus, sheet, request):
    open_homework(campus := open_campus(sheet))
    with ServingPlatform(campus.clock, getattr(request, "param", "moodle")) as platform:
        yield Sending(campus, platform, MEMBERS)


def class_list(linked):
    return linked.campus.instructor.get(f"{COURSE}/platform")


def read_again(linked):
    linked.press("Read the members now", class_list(linked))
    linked.run()
    return class_list(linked).texts("#from-platform tbody th")


def test_joining_reads_every_page_and_makes_nobody_twice(linked):
    assert len(linked.platform.calls_to("members")) == 3
    told = ["No name given user u5", "Ada Example s1", "Ben Sample s2"]
    assert read_again(linked) == [*told, "Dee Invented dee@example.edu"]
    page = class_list(linked)
    assert page.texts("#unseen p") == ["Cy Madeup s3"] and "were read" in page.text


def test_whoever_is_dropped_or_inactive_keeps_their_work(linked):
    platform = linked.platform
    for user in (ADA, DEE):
        linked.homework_of(user).submit(c="A")
    linked.run()
    platform.members["course-1"].remove(DEE)
    platform.inactive.add(ADA.id)
    assert linked.run(6 * 3600) == {"u1": 1, "u4": 1}
    left = [row for row in class_list(linked).texts("#from-platform th") if "Left" in row]
    assert [row.split()[0] for row in left] == ["Ada", "Dee"]
    assert [linked.homework_of(user).points() for user in (ADA, DEE)] == [1, 1]


def test_a_listed_teacher_who_switches_roles_stays_out_until_listed_as_a_student(linked):
    members, switched = linked.platform.members["course-1"], User("u8", "Cole Madeup")
    members.append(User("u8", "Cole Madeup", roles=TEACHER.roles))
    before = read_again(linked)
    assert "not been added to the class" in linked.launch(switched)[1].text
    assert class_list(linked).texts("#from-platform tbody th") == before
    members[-1] = switched
    read_again(linked)
    assert "Cole Madeup" in linked.launch(switched)[1].text


def page_of(members, next_page=""):
    return json_reply({"members": members}, Link=f'<{next_page}>; rel="next"' * bool(next_page))


def test_a_list_that_breaks_off_changes_nobody(linked, monkeypatch):
    monkeypatch.setattr(member_lists, "MOST_MEMBERS", 10)
    before = read_again(linked)
    unregistered = linked.platform.url.replace("127.0.0.1", "localhost")  # The same server.
    for reply, words in [
        (json_reply({}, 500), "had a fault"),
        (json_reply({"error": "none"}), "cannot be read"),
        ((200, {}, b"<html>Down for repairs"), "not JSON"),
        (page_of([{"roles": ["Learner"]}]), "cannot be read"),
        (page_of([], "members?from=2"), "in a circle"),
        (page_of([], f"{unregistered}/members"), "not among the https addresses"),
        (page_of([{"user_id": "u9", "roles": []}] * 9), "over 10 members"),
    ]:
        linked.platform.meddle = lambda request, reply=reply: "from" in request.query and reply
        assert read_again(linked) == before and words in class_list(linked).text
    linked.run(900)
    assert "members of Heat (course-1) cannot be read" in linked.warnings()[0]
    linked.mend()
    linked.run(600)
    assert not linked.warnings()


def test_a_newcomer_who_launches_while_the_list_is_read_stays(linked):
    def arrive(request):
        if "from" in request.query:
            linked.mend()
            linked.launch(User("u7", "Eve Newcomer"))

    linked.platform.meddle = arrive
    assert read_again(linked)[-1] == "Eve Newcomer user u7"


@pytest.mark.parametrize("linked", ["canvas"], indirect=True)
def test_a_section_from_canvas_can_be_given_more_time(linked):
    campus = linked.campus
    linked.platform.sections[DEE.id] = "Friday lab"
    launch(campus.instructor, linked.platform, TEACHER, linked.link)
    assert read_again(linked)[-1].endswith("Friday lab")
    dee = linked.homework_of(DEE)
    assert extend(campus, "section:Friday lab", "2030-03-21T23:59").status == 200
    set_clock(campus, LATE)
    dee.submit(c="A")
    assert linked.run() == {"u4": 1}
