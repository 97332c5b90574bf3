"""Registering a platform, joining its courses to ours, and where each person's launch leads."""

import json

import pytest

from examsmith.web.lti.roles import role_among
from tests.support.web.launching import (
    TEACHER,
    Linked,
    in_window,
    join,
    launch,
    pick,
    register,
)
from tests.support.web.platform import INSTRUCTOR, LEARNER, MENTOR, Platform, User
from tests.support.web.visitors import EXAM, PASSWORD, Staff

ADA = User("u1", "Ada Example", sis_id="s1")
OTTO = User("teacher-2", "Otto Other", roles=(INSTRUCTOR,))
CLASS = ["Ada Example s1", "Ben Sample s2", "Cy Madeup s3"]
LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
ASSISTANT = f"{LIS}membership/Instructor#TeachingAssistant"


@pytest.fixture
def platform(campus):
    with Platform(campus.clock) as running:
        yield running


@pytest.fixture
def linked(campus, platform):
    campus.do("open")
    return Linked(campus, platform)


def test_moodle_is_registered_by_its_address_and_gets_its_client_id_later(campus):
    administrator = campus.instructor
    page = administrator.get("/staff/platforms")
    pasted = [field.value for field in page.all("#moodle input")]
    assert pasted == [f"http://localhost/lti/{end}" for end in ("launch", "login", "jwks")]
    assert json.loads(page.all("#canvas textarea")[0].text) == (
        administrator.client.get("/lti/canvas.json").json()
    )
    refused = administrator.send(page.form("platforms"), addresses="http://lms.example.edu")
    assert refused.status == 422 and "must start with https://" in refused.text
    page = administrator.send(refused.form("platforms"), addresses="https://lms.example.edu/m/")
    assert "Needs its client id" in page.text
    form = administrator.get("/staff/platforms/1").form("platforms/1")
    assert form.fields["issuer"] == "https://lms.example.edu/m"
    assert form.fields["keys_url"] == "https://lms.example.edu/m/mod/lti/certs.php"
    assert "public RSA key" in administrator.send(form, pasted_key="-----BEGIN").text
    assert "0 courses joined" in administrator.send(form, client_id="abc", deployments="1").text
    assert administrator.send(form, client_id="from an older tab").status == 409
    (key,) = administrator.client.get("/lti/jwks").json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}


def test_a_wrong_address_is_refused_or_can_be_corrected(campus):
    staff = campus.instructor
    for tail in ("/my/", "/mod/lti/toolconfigure.php", "/?redirect=0"):
        page = staff.post(
            "/staff/platforms", kind="moodle", addresses=f"https://my.example/m{tail}"
        )
        assert page.status == 422 and "probably https://my.example/m. " in page.text
    own_keys = "https://keys.example/set"
    staff.post("/staff/platforms", kind="moodle", addresses="https://a.example", keys_url=own_keys)
    for addresses in ("https://b.example", "https://alias.example https://b.example"):
        staff.send(staff.get("/staff/platforms/1").form("platforms/1"), addresses=addresses)
        fields = staff.get("/staff/platforms/1").form("platforms/1").fields
        assert (fields["issuer"], fields["keys_url"]) == ("https://b.example", own_keys)
        assert fields["token_url"] == "https://b.example/mod/lti/token.php"


def test_a_picked_exam_has_a_column_and_opens_in_a_window_by_a_ticket_that_works_once(linked):
    assert linked.link.title == "Quiz" and linked.link.line_item["scoreMaximum"] == 1 + 2 + 1 + 2
    student, page = linked.launch(ADA)
    assert page.path == "/lti/courses/1/course/exams/1/window"
    cover = in_window(student, page)
    assert cover.path == "/course/exams/1" and "Ada Example" in cover.text
    assert student.send(cover.form("start")).all("[name=answer-1a]")
    assert in_window(student, page).path == "/course/exams/1"
    assert "used already" in in_window(linked.campus.visitor(), page).text


def test_an_exam_with_codes_of_its_own_still_needs_one(linked):
    code = linked.campus.codes["s1"]
    student, page = linked.launch(ADA)
    assert "code that is handed out" in in_window(student, page).text
    assert student.post("/exam/start", owner="1").status == 401
    student.sign_in(code)
    student.start()
    assert in_window(student, linked.launch(ADA, visitor=student)[1]).all("[name=answer-1a]")


def test_an_exam_that_is_not_theirs_or_not_announced_says_so(campus, platform):
    linked = Linked(campus, platform)
    assert "not open to you" in linked.launch(ADA)[1].text
    campus.do("open")
    assert "not open to you" in linked.launch(User("u9", "Nia Newcomer"))[1].text


def test_a_role_in_the_platform_opens_no_course_of_ours(linked):
    campus, platform = linked.campus, linked.platform
    stranger = campus.visitor(Staff)
    page = launch(stranger, platform, OTTO, context="fluids")
    assert "Quiz" not in page.text
    assert stranger.post("/lti/pick", ticket=page.value("[action$=teach] input")).status == 403
    sign_in = in_window(stranger, page)
    assert sign_in.path == "/staff/sign-in"
    linked.colleague("Tam", role="assistant")
    joining = stranger.send(sign_in.form("sign-in"), name="Tam", password=PASSWORD)
    assert "an instructor of no course" in joining.text
    shown = in_window(campus.instructor, launch(campus.instructor, platform, OTTO, None, "fluids"))
    for course in ("1", "new"):
        fields = {"shown": shown.value("[name=shown]"), "course": course, "same-class": "yes"}
        assert stranger.post("/staff/joining", name="Mine", **fields).status == 403
    # Nor does a link's parameter, copied into a course that was never joined.
    assert "not set up" in linked.launch(ADA, platform.copy_link(linked.link, "fluids"))[1].text
    assert launch(campus.visitor(), platform, ADA).status == 403


def test_where_allowed_an_instructor_starts_a_course_that_reaches_no_other(campus, platform):
    linked, otto = Linked(campus, platform, may_start_courses="on"), campus.visitor(Staff)
    campus.do("open")
    assert join(otto, platform, "fluids", "new", OTTO).path == "/staff/courses/2/platform"
    assert otto.get(EXAM).status == 404
    picker = launch(otto, platform, OTTO, context="fluids")
    assert otto.send(picker.form("pick"), target="assessment:1").status == 422
    practice = pick(otto, platform, "topic:", "fluids")
    typed = {"examsmith": practice.custom["examsmith"].replace("topic:", "assessment:1")}
    assert "not set up" in linked.launch(ADA, platform.add_link("fluids", "Quiz", typed))[1].text
    # Two courses in one browser.
    student, _ = linked.launch(ADA)
    assert linked.launch(ADA, practice, student)[1].path == "/lti/courses/2/practice"
    assert "Heat (fluids)" in student.get("/lti/courses/2/course").text
    assert "Quiz" in student.get("/lti/courses/1/course").text
    at_home = campus.visitor(Staff)
    assert in_window(at_home, launch(at_home, platform, OTTO, practice)).path == "/staff/courses/2"


def test_a_platform_signs_in_staff_who_have_proved_themselves_but_no_administrator(linked):
    campus, platform = linked.campus, linked.platform

    def lands_at(user):
        visitor = campus.visitor(Staff)
        return in_window(visitor, launch(visitor, platform, user, linked.link)).path

    assert lands_at(TEACHER) == lands_at(OTTO) == "/staff/sign-in"
    join(linked.colleague("Otto"), platform, "section-2", user=OTTO, **{"same-class": "yes"})
    assert lands_at(OTTO) == EXAM
    link = campus.instructor.post(f"/staff/team/{campus.instructor.id_of('Otto')}/link")
    campus.visitor(Staff).join(link.value("#invitation"))
    assert lands_at(OTTO) == "/staff/sign-in"
    away = campus.instructor.client.get("/staff/sign-in?then=//a.example", follow_redirects=False)
    assert away.headers["Location"] == "/staff"


def test_a_copied_courses_links_wait_until_they_are_pointed_at_this_terms_work(linked):
    instructor, platform = linked.campus.instructor, linked.platform
    copy, newcomer = platform.copy_link(linked.link, "next-term"), User("u7", "Nia Newcomer")
    assert "copied from another course" in launch(instructor, platform, TEACHER, copy).text
    refused = join(instructor, platform, "next-term")
    assert refused.status == 409 and "For a new term" in refused.text
    join(instructor, platform, "next-term", **{"same-class": "yes"})
    assert "not set up" in linked.launch(newcomer, copy)[1].text
    assert linked.students() == CLASS
    page = launch(instructor, platform, TEACHER, copy)
    assert "still points at that course's work" in page.texts("#unpointed")[0]
    assert instructor.send(page.form("pick"), target="topic:").texts("h1") == ["Practice"]
    assert "nothing was done" in instructor.send(page.form("pick"), target="assessment:1").text
    assert linked.launch(newcomer, copy)[1].path == "/lti/courses/2/practice"


def test_visitors_and_staff_never_join_the_class(linked):
    practice = pick(linked.campus.instructor, linked.platform, "topic:")
    switched = User(TEACHER.id, TEACHER.name)
    for user in (
        User("t", "Test", roles=(LEARNER, TEST_USER)),
        User("o", roles=(MENTOR,)),
        switched,
    ):
        assert "not been added to the class" in linked.launch(user)[1].text
        assert linked.launch(user, practice)[1].path == "/lti/courses/1/practice"
    _, page = linked.launch(User("a", "Tam", roles=(INSTRUCTOR, ASSISTANT)))
    assert page.texts("h1") == ["Quiz"] and not page.all("[action$=pick]")
    assert "not been added to the class" in linked.launch(User("a", "Tam"))[1].text
    assert linked.students() == CLASS
    linked.campus.clock.now += 24 * 3600  # With no list of members, Tam is believed in the end.
    assert linked.launch(User("a", "Tam"))[1].path.startswith("/lti/courses/1/course/")


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        ([LEARNER, f"{LIS}institution/person#Instructor"], "student"),
        ([LEARNER, f"{LIS}institution/person#Administrator"], "student"),
        ([MENTOR, f"{LIS}institution/person#Student"], None),
        ([f"{LIS}system/person#Administrator"], "instructor"),
        (["Learner"], "student"),
        ([], None),
    ],
)
def test_a_role_in_the_course_outranks_one_in_the_institution(roles, role):
    assert role_among(roles) == role


def test_removing_a_platform_keeps_its_students_for_when_it_comes_back(either_campus):
    with Platform(either_campus.clock) as platform:
        linked, administrator = Linked(either_campus, platform), either_campus.instructor
        linked.launch(User("anonymous"))
        before = linked.students()
        administrator.post("/staff/platforms/1/remove")
        fields = platform.login_fields(ADA, linked.link)
        assert either_campus.visitor().client.post("/lti/login", data=fields).status_code == 403
        register(administrator, platform)
        join(administrator, platform)
        linked.launch(User("anonymous"))
        assert len(before) == 4 and linked.students() == before
