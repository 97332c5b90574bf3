"""People who use the site over HTTP, through its forms, as a browser without scripts would."""

import base64
import csv
import io
import re
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property

import lxml.html
from starlette.testclient import TestClient

from examsmith.web.app import create_app
from examsmith.web.job_kinds import KINDS
from examsmith.web.jobs.runner import Runner
from examsmith.web.settings import Settings
from examsmith.web.site import open_site
from examsmith.web.staff.invitations import invite_first_instructor
from tests.support.web.exams import BANK, STUDENTS, build_exam

PASSWORD = "a long made-up password"
EXAM = "/staff/exams/1"
_TOKEN = re.compile(r"(?<![\w-])(?=[\w-]*[A-Z])(?:[\w-]{22}|[\w-]{43,})(?![\w-])", re.ASCII)


def without_tokens(text):
    """Random tokens and keys now and then spell a short name, which would look like a leak."""
    return _TOKEN.sub("", text)


@dataclass
class Page:
    response: object

    @property
    def status(self):
        return self.response.status_code

    @property
    def path(self):
        return self.response.url.path

    @cached_property
    def source(self):
        """All that was sent, to be searched for what must not be there."""
        return without_tokens(self.response.text)

    @cached_property
    def tree(self):
        return lxml.html.fromstring(self.response.text)

    @property
    def text(self):
        return " ".join(self.tree.text_content().split())

    def all(self, selector):
        return self.tree.cssselect(selector)

    def texts(self, selector):
        return [" ".join(element.text_content().split()) for element in self.all(selector)]

    def form(self, ending):
        """The first whose address ends so."""
        return self.all(f"form[action$='/{ending}']")[0]

    def value(self, selector):
        return self.all(selector)[0].get("value")


class Visitor:
    def __init__(self, client):
        self.client = client

    @cached_property
    def token(self):
        return self.get("/sign-in").all("meta[name=form-token]")[0].get("content")

    def get(self, path):
        return Page(self.client.get(path))

    def post(self, path, **fields):
        return Page(self.client.post(path, data={"token": self.token} | fields))

    def upload(self, path, files, field="files", **fields):
        """`files` has each one's content by its name."""
        sent = [(field, file) for file in files.items()]
        return Page(self.client.post(path, data={"token": self.token} | fields, files=sent))

    def send(self, form, **fields):
        """A form of a page, with whatever it already holds."""
        return Page(self.client.post(form.action, data=dict(form.form_values()) | fields))


class Student(Visitor):
    owner = ""

    def sign_in(self, code):
        return self.post("/sign-in", code=code)

    def start(self):
        form = self.get("/exam").all("form[action='/exam/start']")[0]
        self.owner = form.fields["owner"]
        return self.send(form)

    def save(self, answers, revision=1):
        edits = {label: {"text": str(t), "revision": revision} for label, t in answers.items()}
        sent = {"owner": self.owner, "answers": edits}
        return self.client.post("/exam/save", json=sent, headers={"X-Form-Token": self.token})

    def submit(self):
        return self.post("/exam/submit", owner=self.owner)

    def shown(self, label):
        return self.get("/exam").value(f"[name=answer-{label}]")


class Staff(Visitor):
    def join(self, link, password=PASSWORD):
        return self.post("/staff/join", code=link, password=password, again=password)

    def make_codes(self, **fields):
        rows = codes_file(self.post(f"{EXAM}/codes", **fields))
        return {row["student"]: row["code"] for row in rows}

    def page_of(self, student):
        rows = self.get(EXAM).all("#watch tbody th")
        row = next(row for row in rows if student in row.text_content().split())
        return row.find("a").get("href")

    def id_of(self, colleague):
        rows = self.get("/staff/team").all("tbody tr")
        row = next(row for row in rows if row[0].text.strip() == colleague)
        return int(row.cssselect("form")[0].action.split("/")[-2])

    def key_in(self, student, answers):
        return self.act_on(student, "answers", **{f"answer-{k}": v for k, v in answers.items()})

    def act_on(self, student, action, /, **fields):
        """By a form on their page."""
        return self.send(self.get(self.page_of(student)).form(action), **fields)

    def status_of(self, student):
        return self.get(self.page_of(student)).texts("#who .badge")[0]

    def history(self):
        """The newest first."""
        return self.get(f"{EXAM}/history").texts("#actions td:first-child")

    def undo(self, words=""):
        """The newest entry of the history that starts so."""
        rows = self.get(f"{EXAM}/history").all("#actions tbody tr")
        row = next(row for row in rows if row.text_content().startswith(words))
        return self.send(row.cssselect("form")[0])

    def queue(self, part, show="open"):
        return self.get(f"{EXAM}/marking/queue?question=pane&part={part}&show={show}")

    def totals(self):
        """Each student's points, as the results page writes them."""
        rows = self.get(f"{EXAM}/results").all("tbody tr")
        return {row[0].text_content().split()[-1]: row[1].text_content() for row in rows}


def codes_file(page):
    content = base64.b64decode(page.all("#codes-file")[0].get("href").partition(",")[2])
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


@dataclass
class Clock:
    now: float = 1_900_000_020.0

    def __call__(self):
        return self.now

    def pass_minutes(self, minutes):
        self.now += 60 * minutes


class Campus:
    """A site in this process, with a clock that the test moves."""

    def __init__(self, database, *folders, clock=None, **settings):
        self.clock = clock or Clock()
        self.built = folders[0] if folders else None
        chosen = Settings(database=database, folders=folders, **{"banks": (BANK,)} | settings)
        self.site = open_site(chosen, self.clock)
        self.app = create_app(self.site)

    def visitor(self, kind=Visitor, address="192.0.2.1"):
        url = self.site.settings.url or "http://localhost"
        return kind(TestClient(self.app, base_url=url, client=(address, 50000)))

    def take_over(self, visitor):
        """Their next requests come here, as after a restart or by a load balancer's choice."""
        cookies, visitor.client = visitor.client.cookies, self.visitor().client
        visitor.client.cookies = cookies
        return visitor

    @cached_property
    def instructor(self):
        instructor = self.visitor(Staff)
        instructor.join(invite_first_instructor(self.site))
        return instructor

    @cached_property
    def codes(self):
        return self.instructor.make_codes()

    def assistant(self, name):
        assistant = self.visitor(Staff)
        assistant.join(self.instructor.post("/staff/team", name=name).value("#invitation"))
        return assistant

    def finish_jobs(self):
        Runner(self.site, KINDS).run_waiting()

    def after_job(self, page):
        """The page of the job that a form has just started, once that has run."""
        assert page.path.startswith("/staff/jobs/"), page.text
        self.finish_jobs()
        return self.instructor.get(page.path)

    def do(self, action, **fields):
        return self.instructor.post(f"{EXAM}/{action}", **fields)

    def in_sitting(self, name, action, **fields):
        """By that sitting's own form. The first has no name."""
        forms = self.instructor.get(EXAM).all(f"section form[action='{EXAM}/{action}']")
        return self.instructor.send(next(f for f in forms if f.fields["sitting"] == name), **fields)

    def student(self, student):
        signed_in = self.visitor(Student)
        signed_in.sign_in(self.codes[student])
        return signed_in

    @cached_property
    def course_codes(self):
        rows = codes_file(self.instructor.post("/staff/courses/1/codes"))
        return {row["student"]: row["code"] for row in rows}

    def in_course(self, student):
        signed_in = self.visitor(Student)
        signed_in.sign_in(self.course_codes[student])
        return signed_in

    def writing(self, student):
        """Opens the exam if need be, and starts it."""
        writer = self.student(student)
        if "not open yet" in writer.get("/exam").text:
            self.do("open")
        writer.start()
        return writer

    def sat(self, student, answers):
        writer = self.writing(student)
        writer.save(answers)
        writer.submit()
        return writer


def schedule_window(campus, opens, closes):
    """In minutes from now, for an exam of an hour."""
    ends = {"opens": opens, "closes": closes}
    moments = {name: campus.clock.now + 60 * at for name, at in ends.items() if at is not None}
    fields = {
        name: f"{datetime.fromtimestamp(at, UTC):%Y-%m-%dT%H:%M}" for name, at in moments.items()
    }
    assert campus.do("schedule", minutes=60, **fields).status == 200


def move_to_make_up(campus):
    """The first student's time runs out, and they are marked absent with a make-up waiting."""
    build_exam(campus.built.parent, students=STUDENTS[:1], sitting="resit")
    campus.clock.pass_minutes(61)
    staff = campus.instructor
    assert staff.send(staff.get(staff.page_of("s1")).all("[action$='/absent']")[0]).status == 200
