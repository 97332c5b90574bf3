"""Who teaches and marks each course. A form that names no course means all that one may manage."""

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.codes import code_hash
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import Leader
from examsmith.web.staff.invitations import VALID_DAYS, invite, link_to_join
from examsmith.web.store.courses import Course, Role, give_role, list_courses, take_role
from examsmith.web.store.database import lock_site
from examsmith.web.store.people import (
    Member,
    add_member,
    change_member,
    find_member,
    list_members,
    member_named,
    remove_member,
)
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.visits import RowId, Visit, Visiting, redirect

router = APIRouter(prefix="/staff/team")


@router.get("")
def show_team(visit: Visiting, member: Leader) -> Response:
    return _page(visit, member)


@router.post("")
def add_to_team(visit: Visiting, member: Leader) -> Response:
    if not (name := " ".join(visit.text("name", 60).split())):
        raise Refusal(422, "Give the name that they will sign in with.")
    role = Role.INSTRUCTOR if visit.text("role") == Role.INSTRUCTOR else Role.ASSISTANT
    if role == Role.INSTRUCTOR and not member.is_administrator:
        raise Refusal(403, "Only an administrator can add an instructor.")
    with visit.database.writing() as connection:
        lock_site(connection)
        courses = _named_course(visit, connection, member) or member.own_courses
        known = member_named(connection, name)
        is_repeated = known and known.invitation_hash == code_hash(visit.code_for("staff"))
        namesake = None if is_repeated or "same-person" in visit.form else known
        if not namesake and visit.is_first_time(connection):
            _add(visit, connection, known or _invited(visit, connection, name), courses, role)
    return _page(visit, member, namesake)


@router.post("/{colleague}/link")
def renew_link(visit: Visiting, member: Leader, colleague: RowId) -> Response:
    with visit.database.writing() as connection:
        invited = _colleague(connection, member, colleague)
        if not _may_reset(member, invited):
            raise Refusal(403, "They work outside your courses too. Ask an administrator.")
        if visit.is_first_time(connection):
            invite(connection, invited, visit.code_for("staff"), visit.now)
    return _page(visit, member)


@router.post("/{colleague}/remove")
def remove_from_team(visit: Visiting, member: Leader, colleague: RowId) -> Response:
    with visit.once("/staff/team") as connection:
        lock_site(connection)  # Or two administrators could remove each other.
        managed = [course.id for course in _managed_courses(connection, member)]
        courses = _named_course(visit, connection, member) or managed
        leaver = _colleague(connection, member, colleague)
        is_from_site = "course" not in visit.form
        if is_from_site and colleague == member.id:
            raise Refusal(409, "You cannot remove yourself. An administrator can.")
        if not member.is_administrator and set(courses) & set(leaver.own_courses):
            raise Refusal(403, "Only an administrator can remove an instructor.")
        for course in courses:
            take_role(connection, colleague, course)
        if is_from_site and member.is_administrator:
            change_member(connection, colleague, is_administrator=False)
        staff = {each.id: each for each in list_members(connection)}
        if member.is_administrator and not any(each.is_administrator for each in staff.values()):
            raise Refusal(409, "The site would have no administrator left.")
        if not staff[colleague].roles and not staff[colleague].is_administrator:
            end_sessions_of(connection, "member", colleague)
            remove_member(connection, colleague)
    return redirect("/staff/team")


def _invited(visit: Visit, connection: Connection, name: str) -> Member:
    if (added := add_member(connection, name)) is None:
        raise Refusal(409, f"Someone else has just added '{name}'. Go back and reload.")
    invite(connection, added, visit.code_for("staff"), visit.now)
    return added


def _add(visit: Visit, connection: Connection, new: Member, courses: list[int], role: Role) -> None:
    for course in courses:
        if role == Role.INSTRUCTOR:
            take_role(connection, new.id, course)
        give_role(connection, new.id, course, role)
    if new.password_hash:  # Whoever made a link for them must not gain this role by it.
        change_member(connection, new.id, invitation_hash=None)
    if role == Role.INSTRUCTOR and "course" not in visit.form:
        change_member(connection, new.id, is_administrator=True)


def _managed_courses(connection: Connection, member: Member) -> list[Course]:
    courses = list_courses(connection).values()
    return [c for c in courses if member.is_administrator or c.id in member.own_courses]


def _named_course(visit: Visit, connection: Connection, member: Member) -> list[int]:
    if "course" not in visit.form:
        return []
    for course in _managed_courses(connection, member):
        if str(course.id) == visit.text("course"):
            return [course.id]
    raise Refusal(404, "You have no such course.")


def _colleague(connection: Connection, member: Member, colleague: int) -> Member:
    found = find_member(connection, colleague)
    if found and (member.is_administrator or found.roles.keys() & member.own_courses):
        return found
    raise Refusal(404, "They are not on your team.")


def _may_reset(member: Member, colleague: Member) -> bool:
    """Whoever holds the link can sign in as them, and must gain nothing by that."""
    if member.is_administrator or member.id == colleague.id:
        return True
    return not colleague.is_administrator and colleague.roles.keys() <= set(member.own_courses)


def _page(visit: Visit, member: Member, namesake: Member | None = None) -> Response:
    with visit.database.reading() as connection:
        staff, courses = list_members(connection), _managed_courses(connection, member)
    code = visit.code_for("staff")
    return visit.page(
        "staff/team.html",
        status=409 if namesake else 200,
        member=member,
        courses=courses,
        staff=staff,
        resettable={each.id for each in staff if _may_reset(member, each)},
        invited=next((each for each in staff if each.invitation_hash == code_hash(code)), None),
        link=visit.site_url + link_to_join(code),
        days=VALID_DAYS,
        namesake=namesake,
        asked=visit.form,
    )
