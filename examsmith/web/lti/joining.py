"""Joining a platform's course to one of ours. A role in the platform is never enough for that."""

from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.lti.launches import Launch, ticketed_launch
from examsmith.web.lti.teaching import JOINING_PAGE, known_member
from examsmith.web.lti.windows import JOINING_COOKIE
from examsmith.web.safety import NotSignedIn, Refusal, read_cookie
from examsmith.web.staff.access import signed_in_member
from examsmith.web.staff.courses import start_course
from examsmith.web.store.courses import list_courses
from examsmith.web.store.database import lock_site
from examsmith.web.store.people import Member, add_member
from examsmith.web.store.platform_users import know_member_as
from examsmith.web.store.platforms import add_platform_course, list_platform_courses
from examsmith.web.visits import Visit, Visiting, redirect
from generator.numbering import numbered

_LONGEST_NAME = 50

router = APIRouter()


@router.get(JOINING_PAGE)
def ask_which_course(visit: Visiting) -> Response:
    launch, member = _launch(visit), signed_in_member(visit)
    with visit.database.reading() as connection:
        if joined := launch.joined(connection):
            is_theirs = member and joined.course in member.own_courses
            return redirect(_page_of(joined.course) if is_theirs else "/staff")
        own = [
            c for c in list_courses(connection).values() if member and c.id in member.own_courses
        ]
        others = list_platform_courses(connection)
        may_start = _may_start(connection, launch, member)
    if not (member or may_start):
        return redirect(f"/staff/sign-in?then={JOINING_PAGE}")
    return visit.page(
        "lti/joining.html",
        launch=launch,
        member=member,
        courses={course: [o.title for o in others if o.course == course.id] for course in own},
        may_start=may_start,
        shown=_shown(launch),
    )


@router.post(JOINING_PAGE)
def join(visit: Visiting) -> Response:
    launch, member = _launch(visit), signed_in_member(visit)
    if visit.text("shown") != _shown(launch):
        raise Refusal(409, "Another course is being joined in this browser. Reload the page.")
    with visit.once(JOINING_PAGE) as connection:
        lock_site(connection)
        if launch.joined(connection):
            raise Refusal(409, f"Someone has just joined '{launch.course.title}' to a course.")
        if visit.text("course") != "new":
            if member is None:
                raise NotSignedIn
            instructor, course = member, _own_course(visit, connection, member)
        elif _may_start(connection, launch, member):
            instructor = member or _new_member(connection, launch)
            course = start_course(visit, connection, instructor)
        else:
            raise Refusal(403, "Only an instructor can start a course. Ask an administrator.")
        add_platform_course(connection, replace(launch.course, course=course))
        know_member_as(connection, launch.platform.id, launch.claims.sub, instructor.id)
        to = f"{_page_of(course)}?joined=yes"
        return redirect(to) if member else visit.sign_in(connection, "member", instructor.id, to)


def _launch(visit: Visit) -> Launch:
    token = read_cookie(visit.request, visit.site.settings, JOINING_COOKIE)
    if not (token or signed_in_member(visit)):
        raise NotSignedIn
    return ticketed_launch(visit, "joining", token)


def _own_course(visit: Visit, connection: Connection, member: Member) -> int:
    course = next((c for c in member.own_courses if str(c) == visit.text("course")), None)
    if course is None:
        raise Refusal(403, "Choose a course of which you are an instructor.")
    others = list_platform_courses(connection, course=course)
    if others and visit.text("same-class") != "yes":
        raise Refusal(
            409,
            f"That course has the students of '{others[0].title}'. For a new term, go back and "
            "choose a new course. For another section, tick that it is the same class.",
        )
    return course


def _may_start(connection: Connection, launch: Launch, member: Member | None) -> bool:
    if member:
        return member.leads or launch.platform.may_start_courses
    return launch.platform.may_start_courses and known_member(connection, launch) is None


def _new_member(connection: Connection, launch: Launch) -> Member:
    """With no password: the platform signs them in."""
    name = launch.claims.identity.name[:_LONGEST_NAME].strip() or "Instructor"
    return next(filter(None, (add_member(connection, each) for each in numbered(name, "{} {}"))))


def _shown(launch: Launch) -> str:
    return digest(str(launch.platform.id), launch.claims.deployment, launch.context.id)


def _page_of(course: int) -> str:
    return f"/staff/courses/{course}/platform"
