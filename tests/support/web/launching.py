"""Launching the site from the test platform, as a browser without scripts would."""

from urllib.parse import parse_qsl, urlsplit

from tests.support.web.platform import INSTRUCTOR, User
from tests.support.web.visitors import PASSWORD, Page, Staff, Student

TEACHER = User("teacher-1", "Tess Teacher", roles=(INSTRUCTOR,))


def register(administrator, platform, **fields):
    """Each side is told about the other."""
    platform.tool_url = str(administrator.client.base_url).rstrip("/")
    platform.tool_keys = administrator.client.get("/lti/jwks").json()
    typed = {"kind": "other", "name": "Campus", **platform.registration, **fields}
    return administrator.post("/staff/platforms", **typed)


def begin_launch(visitor, platform, user, link=None, context="course-1"):
    """The claims that the platform would sign, and the state. With no link, for deep linking."""
    fields = platform.login_fields(user, link, context)
    reply = visitor.client.post("/lti/login", data=fields, follow_redirects=False)
    assert reply.headers["Location"].startswith(f"{platform.url}/authorize?"), reply.text
    asked = dict(parse_qsl(urlsplit(reply.headers["Location"]).query))
    return platform.claims_for(asked), asked["state"]


def finish_launch(visitor, token, state):
    elsewhere = {"Origin": "https://platform.example"}
    form = {"id_token": token, "state": state}
    return Page(visitor.client.post("/lti/launch", data=form, headers=elsewhere))


def launch(visitor, platform, user, link=None, context="course-1"):
    claims, state = begin_launch(visitor, platform, user, link, context)
    return finish_launch(visitor, platform.sign(claims), state)


def in_window(visitor, page):
    """Press the page's button for a window."""
    return visitor.send(page.form("lti/window"))


def join(instructor, platform, context="course-1", course="1", user=TEACHER, **fields):
    page = in_window(instructor, launch(instructor, platform, user, context=context))
    return instructor.send(page.form("joining"), course=course, **fields)


def pick(visitor, platform, target="assessment:1", context="course-1"):
    """By deep linking. Returns the platform's new link."""
    picker = launch(visitor, platform, TEACHER, context=context)
    answer = visitor.send(picker.form("lti/pick"), target=target)
    (link,) = platform.take_picked(context, answer.value("[name=JWT]"))
    return link


class Linked:
    """A campus whose first course is joined to the platform's, with a link to its first exam."""

    def __init__(self, campus, platform, **registration):
        self.campus, self.platform = campus, platform
        register(campus.instructor, platform, **registration)
        join(campus.instructor, platform)
        self.link = pick(campus.instructor, platform)

    def launch(self, user, link=None, visitor=None):
        """In a new browser, unless one is given. Returns that, and where it has landed."""
        visitor = visitor or self.campus.visitor(Student)
        return visitor, launch(visitor, self.platform, user, link or self.link)

    def colleague(self, name, course=1, role="instructor"):
        page = self.campus.instructor.post("/staff/team", name=name, course=course, role=role)
        member = self.campus.visitor(Staff)
        member.join(page.value("#invitation"), PASSWORD)
        return member

    def students(self):
        """The course's, each as their name and id."""
        return self.campus.instructor.get("/staff/courses/1").texts("#students tbody th")
