"""The instructor's list of who may run and mark exams."""

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.safety import Refusal
from examsmith.web.staff.access import Instructor
from examsmith.web.staff.invitations import VALID_DAYS, invite
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.store.staff import Member, add_member, find_member, list_members, remove_member
from examsmith.web.visits import RowId, Visit, Visiting, redirect

router = APIRouter(prefix="/staff/team")


@router.get("")
def show_team(visit: Visiting, member: Instructor) -> Response:
    return _page(visit, member)


@router.post("")
def add_to_team(visit: Visiting, member: Instructor) -> Response:
    if not (name := " ".join(visit.text("name", 60).split())):
        raise Refusal(422, "Give the name that they will sign in with.")
    with visit.database.writing() as connection:
        added = add_member(connection, name, is_instructor=visit.text("role") == "instructor")
        if added is None:
            raise Refusal(409, f"'{name}' is on the team already. Give them a new link instead.")
        link = invite(connection, added, visit.now)
    return _page(visit, member, added, link)


@router.post("/{colleague}/link")
def renew_link(visit: Visiting, member: Instructor, colleague: RowId) -> Response:
    with visit.database.writing() as connection:
        invited = _colleague(connection, colleague)
        link = invite(connection, invited, visit.now)
    return _page(visit, member, invited, link)


@router.post("/{colleague}/remove")
def remove_from_team(visit: Visiting, member: Instructor, colleague: RowId) -> Response:
    if colleague == member.id:
        raise Refusal(409, "You cannot remove yourself. Another instructor can.")
    with visit.database.writing() as connection:
        end_sessions_of(connection, "member", colleague)
        remove_member(connection, colleague)
    return redirect("/staff/team")


def _colleague(connection: Connection, colleague: int) -> Member:
    if (found := find_member(connection, colleague)) is None:
        raise Refusal(404, "They are no longer on the team.")
    return found


def _page(visit: Visit, member: Member, invited: Member | None = None, link: str = "") -> Response:
    with visit.database.reading() as connection:
        team = list_members(connection)
    return visit.page(
        "staff/team.html",
        member=member,
        team=team,
        invited=invited,
        link=visit.site_url + link,
        days=VALID_DAYS,
    )
