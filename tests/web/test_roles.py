"""Every route, as each role and as a member of another course; and every form, sent twice.

A new route needs one row in `ROUTES`. `Faculty` says who and what the site holds.
"""

import hashlib
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from examsmith.web import codes
from examsmith.web.store.syncs import queue_due
from tests.support.web.drafts import store
from tests.support.web.exams import BANK, pane_on
from tests.support.web.faculty import HEAT, Faculty
from tests.support.web.homework import open_homework
from tests.support.web.launching import join, launch, pick, register
from tests.support.web.platform import Platform, User
from tests.support.web.routes import all_routes
from tests.support.web.scripts import bring_in_scan, script_address
from tests.support.web.visitors import EXAM, PASSWORD, Page

# Of each group, the first is the one whose page a form is taken from.
INSTRUCTOR = ("instructor",)
STAFF = (*INSTRUCTOR, "assistant")
STUDENT = ("student by exam code", "student by course code")
IN_COURSE = ("student by course code",)
ANY_STUDENT = (*STUDENT, "other student")
ADMINISTRATOR = ("administrator",)
MANAGERS = (*INSTRUCTOR, *ADMINISTRATOR)
LEADERS = (*MANAGERS, "other instructor")
ANY_STAFF = (*LEADERS, "assistant", "other assistant")
ANYONE = (*ANY_STAFF, *ANY_STUDENT, "nobody")

CLASSMATES = ("Ben Sample", "Cy Madeup", "Wyn", "Films")
ADA = ("Ada Example", "Her own words")


class Row:
    """Who is allowed, and what they send.

    `fields` are typed into the route's form, which is looked for at its address, at the one above,
    and on `page`. With `page=None` none is sought, as for a script's request, which may be `json`.
    A field may be a function of the faculty. `given` sets the scene, and `ids` fill in the address.
    `files` are uploaded. A POST must change the database, unless `changes` is false.
    """

    def __init__(
        self, who, fields=(), *, given=(), page="", json=None, files=None, changes=True, **ids
    ):
        self.who, self.fields, self.given, self.page = who, dict(fields), given, page
        self.json, self.files, self.changes, self.ids = json, files, changes, ids


def started(faculty):
    student = faculty.people["student by exam code"]
    student.start()
    student.save({"1d": "Her own words"})


def done(action, **fields):
    def do(faculty):
        assert faculty.campus.do(action, **fields).status == 200

    return do


def with_syncs(faculty):
    on_a_platform(faculty)
    with faculty.campus.site.database.writing() as connection:
        queue_due(connection, faculty.campus.clock())


def on_a_platform(faculty):
    """Ada has come from it, and so has someone with Ben's name."""
    with Platform(faculty.campus.clock) as platform:
        register(faculty.people["administrator"], platform)
        join(faculty.people["instructor"], platform)
        link = pick(faculty.people["instructor"], platform)
        for user in (User("u1", "Ada Example", sis_id="s1"), User("u2", "Ben Sample")):
            launch(faculty.campus.visitor(), platform, user, link)


def practised(faculty):
    for visitor in faculty.people.values():
        visitor.post("/practice/pane/{token}".format(**faculty.ids), solution="")


def scanned(faculty):
    """Ada sat on paper after all, and the machine read her first answer as right."""
    campus = faculty.campus
    with TemporaryDirectory() as folder:
        readings = {("s1", "1a"): f"{pane_on(campus.built, 's1').resistance:.4g}"}
        bring_in_scan(campus, Path(folder), readings, [("s1", 1, 250), ("s1", None, 249)])
    faculty.ids["listing"] = script_address(campus.instructor, 1).split("/")[-1]


def nothing_waits(faculty):
    faculty.campus.clock.pass_minutes(5)
    with faculty.campus.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE jobs SET state = 'cancelled' WHERE state = 'waiting'")
        connection.exec_driver_sql("DELETE FROM files WHERE path LIKE '%unknown.csv'")


def first_reading(faculty):
    return faculty.campus.instructor.get(f"{EXAM}/readings").value("button[name=reading]")


def held_to_first_scheme(faculty):
    with faculty.campus.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE assessments SET keeps_first_scheme = 1 WHERE id = 1")


def homework_open(faculty):
    open_homework(faculty.campus, 3)


def at_homework(who, fields=(), **more):
    return Row(who, fields, given=[homework_open], exam=3, number=1, **more)


def made_on_the_site(faculty):
    with faculty.campus.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE assessments SET folder = 'built' WHERE id = 1")


def held_upload(faculty):
    faculty.people["instructor"].upload(f"{EXAM}/answers/files/upload", {"a.csv": b"student,1a"})
    with faculty.campus.site.database.reading() as connection:
        faculty.ids["held"] = connection.exec_driver_sql("SELECT max(id) FROM jobs").scalar()


def at_question(**more):
    def write(faculty):
        faculty.campus.after_job(faculty.people["instructor"].upload(f"{HEAT}/upload", OWN_FILES))

    return Row(INSTRUCTOR, given=[write], question="own", **more)


def at_draft(fields=(), **more):
    def write(faculty):
        pane = (BANK / "pane.yaml").read_text()
        store(faculty.campus, {"quiz.yaml": DRAFT, "pane.yaml": pane, "class.csv": "id\n7\n"})

    query = {"once": "1", "file": "quiz.yaml"} | dict(fields)
    return Row(INSTRUCTOR, query, given=[write], page=None, **more)


def at_papers(fields=(), **more):
    def build_on_the_site(faculty):
        store(faculty.campus, {"built/quiz/print.pdf": "Films"})
        with faculty.campus.site.database.writing() as connection:
            connection.exec_driver_sql("UPDATE assessments SET folder = 'built/quiz' WHERE id = 1")

    return Row(INSTRUCTOR, fields, given=[build_on_the_site], page=f"{EXAM}/papers", **more)


DRAFT = "title: Quiz\nquestions: [pane.yaml]\n"
DRAFTS = "/staff/courses/{course}/drafts"
OWN_TEXT = "title: Films\nparts: []\n"
OWN_FILES = {"own.yaml": OWN_TEXT.encode()}
OWN_DIGEST = hashlib.sha256(OWN_TEXT.encode()).hexdigest()
AN_EDIT = {"text": "title: New", "shown": OWN_DIGEST}
A_FIGURE = {"figure": ("line.svg", b"<svg/>")}
A_QUESTION = "/staff/courses/{course}/questions/{question}"
RELEASED = (started, done("close"), done("release"))
AT_REST = (done("close"), nothing_waits)
RETURNED = (scanned, done("close"), done("release"))
TAKING_APPEALS = (*RELEASED, done("appeals/window", until="2040-01-01T00:00"))
AN_APPEAL = {"owner": "1", "paper": "s1", "label": "1a", "explanation": "Her own words"}
APPEALED = (*TAKING_APPEALS, lambda f: f.people[STUDENT[0]].post("/exam/appeal", **AN_APPEAL))
A_PART = {"question": "pane", "part": "why"}
NEW_PASSWORD = {"code": lambda f: f.invitation, "password": PASSWORD, "again": PASSWORD}
A_SAVE = {"owner": "1", "answers": {"1a": {"text": "7", "revision": 2}}}
A_FILE = {"files": ("new.txt", b"New")}
A_LIST = {"files": ("a.csv", b"id\n7\n")}
A_DATE = {"whom": "all", "due": "2030-03-27T12:00"}
A_HOMEWORK = "/course/exams/{exam}"
A_CORRECTION = {"change": "drop", "reason": "Unclear"}
BY_LAUNCH = Row((), page=None)
"""No role here is enough. The tests of LTI bring the launches."""
A_PLATFORM = "/staff/courses/{course}/platform"
ONE_FORM = {"once": "the same"}
AN_EXAM = "/staff/exams/{exam}"
A_STUDENT = AN_EXAM + "/students/{attempt}"

# fmt: off
ROUTES = {
    "GET /": Row(ANYONE),
    "GET /health": Row(ANYONE),
    "GET /static/{edition}/{name}": Row(ANYONE),
    "GET /practice": Row(ANYONE),
    "GET /practice/{question}": Row(ANYONE),
    "GET /practice/{question}/{token}": Row(ANYONE),
    "POST /practice/{question}/{token}": Row(ANYONE, {"answer-loss": "7"}),
    "POST /practice/{question}/{token}/reading": Row(ANYONE, page=None, changes=False),
    "GET /progress": Row(ANYONE),
    "POST /progress/forget": Row(ANYONE, given=[practised], page=None),

    "GET /sign-in": Row(ANYONE),
    "POST /sign-in": Row(ANYONE, {"code": lambda f: f.campus.codes["s1"]}),
    "POST /sign-out": Row((*ANY_STUDENT, *ANYONE), page="/exam", changes=False),
    "GET /exam": Row(ANY_STUDENT, given=[started]),
    "GET /course": Row(ANY_STUDENT, given=RELEASED),
    "GET /course/exams/{exam}": Row(STUDENT, given=RELEASED),
    f"GET {A_HOMEWORK}/questions/{{number}}": at_homework(IN_COURSE),
    f"POST {A_HOMEWORK}/questions/{{number}}": at_homework(IN_COURSE, {"answer-1a": "7"}),
    f"POST {A_HOMEWORK}/drafts": at_homework(IN_COURSE, page=None, json=A_SAVE | {"owner": "5"}),
    f"GET {A_HOMEWORK}/attachments/{{number}}": at_homework(IN_COURSE),
    f"GET {AN_EXAM}/stuck": at_homework(STAFF),
    f"GET {AN_EXAM}/submissions.csv": at_homework(INSTRUCTOR),
    f"POST {AN_EXAM}/homework/open": Row(INSTRUCTOR, page="/staff/exams/3", exam=3),
    f"POST {AN_EXAM}/homework/extend": at_homework(INSTRUCTOR, A_DATE, page="/staff/exams/3"),
    "POST /staff/courses/{course}/time-zone": Row(INSTRUCTOR, {"zone": "Asia/Tokyo"}),
    "POST /exam/start": Row(STUDENT),
    "POST /exam/save": Row(STUDENT, given=[started], page=None, json=A_SAVE),
    "GET /exam/attachments/{number}": Row(STUDENT, {"owner": "1"}, given=[started], number=1),
    "POST /exam/submit": Row(STUDENT, given=[started]),
    "POST /exam/appeal": Row(STUDENT, AN_APPEAL | {"explanation": "Why?"}, given=TAKING_APPEALS),

    "GET /staff/sign-in": Row(ANYONE),
    "POST /staff/sign-in": Row(ANYONE, {"name": "Oda", "password": PASSWORD}),
    "POST /staff/sign-out": Row(ANYONE, changes=False),
    "GET /staff/join": Row(ANYONE),
    "POST /staff/join": Row(ANYONE, NEW_PASSWORD),
    "GET /staff": Row(ANY_STAFF),
    "GET /staff/team": Row(LEADERS),
    "POST /staff/team": Row(MANAGERS, {"name": "Uma"}),
    "POST /staff/team/{colleague}/link": Row(MANAGERS, page="/staff/team"),
    "POST /staff/team/{colleague}/remove": Row(MANAGERS, page="/staff/team"),
    "GET /staff/courses": Row(ANY_STAFF),
    "POST /staff/courses": Row(LEADERS, {"name": "Statics"}),
    "GET /staff/courses/{course}": Row(STAFF),
    "POST /staff/courses/{course}/name": Row(INSTRUCTOR, {"name": "Heat, last year"}),
    "POST /staff/courses/{course}/codes": Row(INSTRUCTOR),
    "POST /staff/courses/{course}/students/{enrolment}/code": Row(INSTRUCTOR, page=HEAT),
    "GET /staff/courses/{course}/delete": Row(MANAGERS),
    "POST /staff/courses/{course}/delete": Row(MANAGERS, {"typed": "Heat"}, given=AT_REST),
    "GET /staff/courses/{course}/delete-student": Row(MANAGERS, {"student": "2"}),
    "POST /staff/courses/{course}/delete-student": Row(MANAGERS, ONE_FORM | {"student": "2", "typed": "s2"}, given=AT_REST, page=None),  # noqa: E501
    "GET /staff/team/delete": Row(ADMINISTRATOR, {"name": "Tam"}),
    "POST /staff/team/delete": Row(ADMINISTRATOR, ONE_FORM | {"name": "Tam", "typed": "Tam"}, page=None),  # noqa: E501
    "GET /staff/courses/{course}/points": Row(INSTRUCTOR),
    "GET /staff/courses/{course}/points.csv": Row(INSTRUCTOR),
    "GET /staff/courses/{course}/points/download": Row(INSTRUCTOR),
    "GET /staff/courses/{course}/files": Row(INSTRUCTOR),
    "GET /staff/courses/{course}/file": Row(INSTRUCTOR, {"path": "notes.txt"}),
    "POST /staff/courses/{course}/file/remove": Row(INSTRUCTOR, page=f"{HEAT}/files"),
    "GET /staff/courses/{course}/download": Row(INSTRUCTOR),
    "POST /staff/courses/{course}/upload": Row(INSTRUCTOR, page=f"{HEAT}/files", files=A_FILE),
    "GET /staff/jobs/{job}": Row(INSTRUCTOR),
    "POST /staff/jobs/{job}/cancel": Row(INSTRUCTOR),
    "GET /staff/pictures/{digest}": Row(STAFF),

    "GET /staff/questions/new": Row(LEADERS),
    "GET /staff/courses/{course}/questions": Row(INSTRUCTOR),
    "POST /staff/courses/{course}/questions": Row(INSTRUCTOR, {"title": "Own"}, page="/staff/questions/new?course=1"),  # noqa: E501
    f"GET {A_QUESTION}": at_question(),
    f"POST {A_QUESTION}/rename": at_question(fields={"title": "New"}, page=f"{HEAT}/questions"),
    f"POST {A_QUESTION}/remove": at_question(page=f"{HEAT}/questions"),
    f"POST {A_QUESTION}/forms": at_question(page=None, json=AN_EDIT, changes=False),
    f"POST {A_QUESTION}/preview": at_question(page=None, json=AN_EDIT, changes=False),
    f"POST {A_QUESTION}/renamed": at_question(page=None, json=AN_EDIT | {"old": "a", "new": "b"}, changes=False),  # noqa: E501
    f"POST {A_QUESTION}/check": at_question(page=None, json=AN_EDIT, changes=False),
    f"POST {A_QUESTION}/save": at_question(page=None, json=AN_EDIT),
    f"POST {A_QUESTION}/versions": at_question(page=None, changes=False),
    f"POST {A_QUESTION}/versions/{{digest}}": at_question(page=None, changes=False, digest=OWN_DIGEST),  # noqa: E501
    f"POST {A_QUESTION}/figures/upload": at_question(fields={"alt": "A line"}, page=None, files=A_FIGURE),  # noqa: E501

    "GET /staff/courses/{course}/lists/new": Row(INSTRUCTOR),
    "POST /staff/courses/{course}/lists/upload": Row(INSTRUCTOR, page=HEAT, files=A_LIST),
    "GET /staff/courses/{course}/lists": at_draft({"file": "class.csv"}),
    f"POST {DRAFTS}": Row(INSTRUCTOR, {"title": "Final"}, page=HEAT),
    f"GET {DRAFTS}/bank": at_draft(),
    f"POST {DRAFTS}/bank": at_draft({"add": "tank-filling"}),
    f"GET {DRAFTS}/question": at_draft({"id": "pane"}),
    f"GET {DRAFTS}/points": at_draft(),
    f"POST {DRAFTS}/points": at_draft({"remove": "pane.yaml"}),
    f"GET {DRAFTS}/details": at_draft(),
    f"POST {DRAFTS}/details/upload": at_draft({"date": "May"}, files=A_FILE),
    f"GET {DRAFTS}/sample": at_draft(),
    f"GET {DRAFTS}/sample.pdf": at_draft(),
    f"GET {DRAFTS}/sample.html": at_draft(),
    f"GET {DRAFTS}/check": at_draft(),
    f"GET {DRAFTS}/build": at_draft(),
    f"POST {DRAFTS}/build": at_draft({"roster": "class.csv"}),
    f"GET {AN_EXAM}/papers": at_papers(),
    f"GET {AN_EXAM}/papers/file": at_papers({"name": "print.pdf"}),
    f"GET {AN_EXAM}/papers/zip": at_papers(),
    f"POST {AN_EXAM}/papers/late/upload": at_papers(files=A_LIST),
    f"POST {AN_EXAM}/papers/spares": at_papers(),
    f"POST {AN_EXAM}/papers/extra-sheets": at_papers(),
    f"POST {AN_EXAM}/papers/make-up/upload": at_papers(files=A_LIST),
    f"GET {AN_EXAM}/papers/copy": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/papers/copy": Row(INSTRUCTOR, {"name": "Heat again"}),

    f"GET {AN_EXAM}": Row(STAFF),
    f"POST {AN_EXAM}/schedule": Row(INSTRUCTOR, {"minutes": "45"}),
    f"POST {AN_EXAM}/open": Row(INSTRUCTOR, given=[done("close")]),
    f"POST {AN_EXAM}/extend": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/close": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/codes": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/codes": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/history": Row(STAFF),
    f"POST {AN_EXAM}/history/{{action}}/undo": Row(STAFF, page=f"{EXAM}/history"),
    f"GET {AN_EXAM}/settings": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/settings": Row(INSTRUCTOR, {"practice": "after-release"}),
    f"POST {AN_EXAM}/practice": Row(INSTRUCTOR, {"practice": "after-release"}, page=f"{EXAM}/papers"),  # noqa: E501
    f"POST {AN_EXAM}/course": Row(INSTRUCTOR, {"course": "3"}, given=[done("close")], page=f"{EXAM}/settings"),  # noqa: E501

    f"POST {AN_EXAM}/students": Row(STAFF, {"student": "w2", "paper": "spare-2"}),
    f"GET {A_STUDENT}": Row(STAFF),
    f"POST {A_STUDENT}/answers": Row(STAFF, {"answer-1a": "7"}),
    f"POST {A_STUDENT}/paper": Row(STAFF, {"paper": "spare-2"}),
    f"POST {A_STUDENT}/absent": Row(STAFF, attempt=3),
    f"POST {A_STUDENT}/present": Row(STAFF, given=[done("students/3/absent", **{"shown-paper": "s3"})], attempt=3),  # noqa: E501
    f"POST {A_STUDENT}/extend": Row(INSTRUCTOR, attempt=3),
    f"POST {A_STUDENT}/code": Row(INSTRUCTOR, attempt=3),
    f"POST {A_STUDENT}/id": Row(STAFF, {"student": "w9"}, attempt=8),

    f"GET {AN_EXAM}/marking": Row(STAFF),
    f"GET {AN_EXAM}/marking/queue": Row(STAFF, A_PART),
    f"POST {AN_EXAM}/marking/queue": Row(STAFF, A_PART | {"show": "open"}, page=None),
    f"POST {AN_EXAM}/marking/rubric": Row(INSTRUCTOR, {"points-1": "1"}, page=f"{EXAM}/marking/queue?question=pane&part=why"),  # noqa: E501
    f"GET {AN_EXAM}/marking/{{attempt}}/{{label}}": Row(STAFF),
    f"POST {AN_EXAM}/marking/{{attempt}}/{{label}}": Row(STAFF, {"points": "1"}),
    f"POST {AN_EXAM}/marking/{{attempt}}/{{label}}/preview": Row(STAFF, {"value": "7"}, page=None, changes=False, label="1b"),  # noqa: E501
    f"GET {AN_EXAM}/appeals": Row(STAFF, given=APPEALED),
    f"POST {AN_EXAM}/appeals/window": Row(INSTRUCTOR, {"until": "2040-01-01T00:00"}),
    f"GET {AN_EXAM}/appeals/{{appeal}}": Row(STAFF, given=APPEALED, appeal=1),
    f"POST {AN_EXAM}/appeals/{{appeal}}": Row(STAFF, {"reply": "No."}, given=APPEALED, appeal=1),

    f"GET {AN_EXAM}/readings": Row(STAFF, given=[scanned]),
    f"POST {AN_EXAM}/readings/checked": Row(STAFF, given=[scanned]),
    f"POST {AN_EXAM}/readings/query": Row(STAFF, {"reading": first_reading}, given=[scanned]),
    f"POST {AN_EXAM}/readings/switch": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/scripts/{{listing}}": Row(STAFF, given=[scanned]),
    f"GET {AN_EXAM}/scripts/{{listing}}/{{position}}": Row(STAFF, given=[scanned], position=0),
    f"POST {AN_EXAM}/scripts/{{listing}}/{{position}}/set-aside": Row(
        STAFF, given=[scanned], page=f"{AN_EXAM}/scripts/{{listing}}", position=1
    ),
    "GET /exam/script/{number}": Row(STUDENT, {"owner": "1"}, given=RETURNED, number=1),
    "GET /exam/script.pdf": Row(STUDENT, {"owner": "1"}, given=RETURNED),

    "GET /lti/jwks": Row(ANYONE),
    "GET /lti/canvas.json": Row(ANYONE),
    "GET /lti/login": BY_LAUNCH,
    "POST /lti/login": BY_LAUNCH,
    "GET /lti/launch": BY_LAUNCH,
    "POST /lti/launch": BY_LAUNCH,
    "POST /lti/teach": BY_LAUNCH,
    "POST /lti/pick": BY_LAUNCH,
    "POST /lti/window": BY_LAUNCH,
    "GET /staff/joining": BY_LAUNCH,
    "POST /staff/joining": BY_LAUNCH,
    "GET /course/exams/{exam}/window": Row(STUDENT),
    "GET /staff/platforms": Row(ADMINISTRATOR),
    "POST /staff/platforms": Row(ADMINISTRATOR, {"addresses": "https://moodle.example.edu"}),
    "GET /staff/platforms/{platform}": Row(ADMINISTRATOR, given=[on_a_platform], platform=1),
    "POST /staff/platforms/{platform}": Row(ADMINISTRATOR, {"name": "Ours"}, given=[on_a_platform], platform=1),  # noqa: E501
    "POST /staff/platforms/{platform}/remove": Row(ADMINISTRATOR, given=[on_a_platform], platform=1),  # noqa: E501
    f"GET {A_PLATFORM}": Row(INSTRUCTOR, given=[on_a_platform]),
    f"POST {A_PLATFORM}/members": Row(INSTRUCTOR, given=[with_syncs]),
    f"GET {AN_EXAM}/gradebook": Row(INSTRUCTOR, given=[with_syncs]),
    f"POST {AN_EXAM}/gradebook/{{link}}/send": Row(INSTRUCTOR, given=[with_syncs], page=f"{EXAM}/gradebook", link=1),  # noqa: E501
    f"POST {AN_EXAM}/gradebook/{{link}}/stop": Row(INSTRUCTOR, given=[with_syncs], page=f"{EXAM}/gradebook", link=1),  # noqa: E501
    f"POST {A_PLATFORM}/unite": Row(INSTRUCTOR, given=[on_a_platform]),
    f"POST {A_PLATFORM}/users/{{user}}/part": Row(INSTRUCTOR, given=[on_a_platform], page=f"{HEAT}/platform", user=1),  # noqa: E501
    f"POST {A_PLATFORM}/{{joined}}/leave": Row(INSTRUCTOR, given=[on_a_platform], page=f"{HEAT}/platform", joined=1),  # noqa: E501

    f"GET {AN_EXAM}/results": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/report": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/answers.csv": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/decisions.csv": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/release": Row(INSTRUCTOR, page=f"{EXAM}/results"),
    f"POST {AN_EXAM}/withdraw": Row(INSTRUCTOR, given=RELEASED, page=f"{EXAM}/results"),
    f"POST {AN_EXAM}/upgrade": Row(INSTRUCTOR, given=[held_to_first_scheme], page=None),

    f"GET {AN_EXAM}/answers": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/answers/blank": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/answers/scans/upload": Row(INSTRUCTOR, page=f"{EXAM}/answers", files=A_FILE),
    f"POST {AN_EXAM}/answers/files/upload": Row(INSTRUCTOR, page=f"{EXAM}/answers", files=A_FILE),
    f"POST {AN_EXAM}/answers/files/{{held}}/vouch": Row(INSTRUCTOR, ONE_FORM, given=[held_upload], page=None),  # noqa: E501
    f"GET {AN_EXAM}/answers/unknown": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/answers/unknown": Row(INSTRUCTOR, {"student-p1": "s3"}),
    f"GET {AN_EXAM}/answers/unknown/{{page}}.png": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/corrections": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/corrections/new": Row(INSTRUCTOR, {"part": "pane.loss"}),
    f"POST {AN_EXAM}/corrections": Row(INSTRUCTOR, A_CORRECTION, page=f"{EXAM}/corrections/new?part=pane.loss"),  # noqa: E501
    f"GET {AN_EXAM}/corrections/{{trial}}": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/corrections/{{trial}}/agree": Row(INSTRUCTOR, given=[made_on_the_site]),
    f"POST {AN_EXAM}/corrections/{{trial}}/again": Row(INSTRUCTOR, ONE_FORM, page=None),
    f"GET {AN_EXAM}/downloads": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/downloads/gradebook": Row(INSTRUCTOR, {"platform": "moodle"}),
    f"POST {AN_EXAM}/downloads/spreadsheet": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/downloads/feedback": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/downloads/export": Row(INSTRUCTOR),
    f"GET {AN_EXAM}/downloads/{{making}}": Row(INSTRUCTOR),
    f"POST {AN_EXAM}/downloads/{{making}}/again": Row(INSTRUCTOR, ONE_FORM, page=None),
    f"GET {AN_EXAM}/downloads/{{making}}/{{name}}": Row(INSTRUCTOR, name="quiz-moodle.xml"),
}
# fmt: on
SIGNING_IN = {"POST /sign-in", "POST /staff/sign-in", "POST /staff/join"}


class Call:
    """A row's request, ready for anyone to send."""

    def __init__(self, faculty, route, **ids):
        self.row = row = ROUTES[route]
        for step in row.given:
            step(faculty)
        self.method, path = route.split()
        self.address = path.format(**faculty.ids | row.ids | ids)
        own_address = path.format(**faculty.ids | row.ids)
        has_form = self.method == "POST" and row.page is not None
        self.page = row.page and row.page.format(**faculty.ids)
        self.fields = self._form(faculty.people[row.who[0]], own_address) if has_form else {}
        self.fields |= {k: v(faculty) if callable(v) else v for k, v in row.fields.items()}

    def by(self, visitor):
        client, token = visitor.client, visitor.token
        if self.method == "GET":
            return Page(client.get(self.address, params=self.fields))
        if self.row.json:
            headers = {"X-Form-Token": token}
            return Page(client.post(self.address, json=self.row.json, headers=headers))
        fields = self.fields | {"token": token}
        query = {"file": fields["file"]} if "file" in fields else None  # Which draft is meant.
        return Page(client.post(self.address, params=query, data=fields, files=self.row.files))

    def _form(self, visitor, action):
        for address in filter(None, (self.page, action, action.rpartition("/")[0])):
            for form in visitor.get(address).all(f"form[method=post][action='{action}']"):
                return dict(form.form_values())
        pytest.fail(f"No page was found with a form for {action}. Name one in its row.")


@pytest.fixture(scope="module")
def first_faculty(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(codes, "_SCRYPT_COSTS", (16, 1, 1))
        faculty = Faculty(tmp_path_factory.mktemp("faculty"))
    assert set(faculty.people) == set(ANYONE) and all(p.token for p in faculty.people.values())
    yield faculty
    faculty.campus.site.database.close()


@pytest.fixture
def faculty(first_faculty):
    with first_faculty.put_back_afterwards():
        yield first_faculty


def is_turned_away(page):
    return page.status in (401, 403, 404) or (
        bool(page.response.history) and page.path.endswith("/sign-in")
    )


def revealed(faculty, page, secrets):
    words = [secret for secret in secrets if secret in page.source]
    return words + (["the picture"] if faculty.picture in page.response.content else [])


def test_every_route_has_a_row():
    assert {" ".join(route) for route in all_routes()} == set(ROUTES)


@pytest.mark.parametrize("route", ROUTES)
def test_a_route_serves_just_its_roles(faculty, route):
    call = Call(faculty, route)
    before = faculty.contents()
    for role, visitor in faculty.people.items():
        if role not in call.row.who:
            page = call.by(visitor)
            assert is_turned_away(page), role
            assert not revealed(faculty, page, (*ADA, *CLASSMATES, "Quiz", "Tam")), role
            assert faculty.contents() == before, role
            continue
        with faculty.put_back_afterwards():
            page = call.by(visitor)
            assert page.status == 200, (role, page.text)
            assert route.endswith("/sign-out") or not is_turned_away(page), role
            if call.method == "POST" and call.row.changes:
                assert faculty.contents() != before, role
            may_delete = "/delete" in route  # An administrator must see whom that would be.
            if role not in STAFF and route not in SIGNING_IN and not may_delete:
                secrets = CLASSMATES if role in STUDENT else (*ADA, *CLASSMATES)
                assert not revealed(faculty, page, secrets), role


@pytest.mark.parametrize(
    "route", [r for r in ROUTES if r.count("{") > 1 and ("{exam}" in r or "{course}" in r)]
)
def test_ones_own_course_is_no_way_into_anothers_rows(faculty, route):
    call = Call(faculty, route, exam=2, course=2)
    before = faculty.contents()
    for role in ("other instructor", "other student"):
        page = call.by(faculty.people[role])
        assert is_turned_away(page), role
        assert not revealed(faculty, page, (*ADA, *CLASSMATES)), role
        assert faculty.contents() == before, role


@pytest.mark.parametrize(
    "route", [r for r in ROUTES if "POST" in r and r not in SIGNING_IN and ROUTES[r].who]
)
def test_a_form_that_is_sent_twice_acts_once_and_shows_the_same(faculty, route):
    def outcome():
        page = call.by(faculty.people[call.row.who[0]])
        handed_out = page.texts(".code-cards .code") + [f.value for f in page.all("#invitation")]
        return page.status, handed_out, faculty.contents()

    call = Call(faculty, route)
    assert outcome() == outcome()
