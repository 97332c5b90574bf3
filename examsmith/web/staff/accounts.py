"""Signing staff in and out, and choosing a password."""

import re

from fastapi import APIRouter, Response

from examsmith.web.codes import SHORTEST_PASSWORD, digest, is_password, password_hash
from examsmith.web.staff.access import signed_in_member
from examsmith.web.staff.invitations import invited_with
from examsmith.web.store.people import change_member, login_of, member_named
from examsmith.web.store.platform_users import forget_member
from examsmith.web.store.sessions import end_sessions_of
from examsmith.web.store.tallies import WINDOW_MINUTES, count_one, take_back_one
from examsmith.web.visits import Visit, Visiting, redirect

MOST_WRONG_PASSWORDS = 10
"""For one name from one address."""
MOST_WRONG_PASSWORDS_IN_ALL = 100
"""For one name from anywhere, and for any names from one address."""

router = APIRouter(prefix="/staff")


@router.get("/sign-in")
def ask_for_password(visit: Visiting) -> Response:
    if "then" in visit.request.query_params and signed_in_member(visit):
        return redirect(_then(visit))
    return _sign_in_page(visit, 200, "")


@router.post("/sign-in")
def take_password(visit: Visiting) -> Response:
    name, password = visit.text("name"), visit.text("password")
    login = digest(login_of(name))
    limits = {
        f"password of {login} from {visit.address}": MOST_WRONG_PASSWORDS,
        f"password from {visit.address}": MOST_WRONG_PASSWORDS_IN_ALL,
        f"password of {login}": MOST_WRONG_PASSWORDS_IN_ALL,
    }
    # Counted before the slow check, so that tries made all at once cannot get under the limit.
    with visit.database.writing() as connection:
        is_limited = any(count_one(connection, b, visit.now) > most for b, most in limits.items())
        member = member_named(connection, name)
    if is_limited:
        error = f"Too many wrong passwords. Wait {WINDOW_MINUTES} minutes."
        return _sign_in_page(visit, 429, error)
    if not is_password(password, member.password_hash if member else None) or member is None:
        error = "The name or the password is wrong."
        return _sign_in_page(visit, 401, error)
    with visit.database.writing() as connection:
        for bucket in limits:
            take_back_one(connection, bucket)
        return visit.sign_in(connection, "member", member.id, _then(visit))


@router.post("/sign-out")
def sign_out(visit: Visiting) -> Response:
    return visit.sign_out("member", "/staff/sign-in")


@router.get("/join")
def ask_for_new_password(visit: Visiting) -> Response:
    return _join_page(visit, 200, "")


@router.post("/join")
def take_new_password(visit: Visiting) -> Response:
    code, password = visit.text("code"), visit.text("password")
    if len(password) < SHORTEST_PASSWORD:
        return _join_page(visit, 422, f"Use at least {SHORTEST_PASSWORD} characters.")
    if password != visit.text("again"):
        return _join_page(visit, 422, "The two passwords differ. Type them again.")
    with visit.database.reading() as connection:
        is_invited = invited_with(connection, code, visit.now) is not None
    if is_invited:
        hashed = password_hash(password)  # It is slow, so no lock may be held meanwhile.
        with visit.database.writing() as connection:
            if member := invited_with(connection, code, visit.now):
                change_member(connection, member.id, password_hash=hashed, invitation_hash=None)
                end_sessions_of(connection, "member", member.id)
                forget_member(connection, member.id)  # The old password may have let a thief in.
                return visit.sign_in(connection, "member", member.id, "/staff")
    cure = "If you have just chosen your password, sign in with it. If not, ask for a new link."
    return _join_page(visit, 401, f"This code is wrong, used or too old. {cure}")


def _then(visit: Visit) -> str:
    """Where signing in leads. It is never off the site."""
    asked = visit.form.get("then") or visit.request.query_params.get("then", "")
    return asked if re.fullmatch(r"/staff(/[a-z0-9]+)*", asked) else "/staff"


def _sign_in_page(visit: Visit, status: int, error: str) -> Response:
    values = {"name": visit.text("name"), "error": error, "then": _then(visit)}
    return visit.page("staff/sign_in.html", status=status, **values)


def _join_page(visit: Visit, status: int, error: str) -> Response:
    values = {"code": visit.text("code"), "error": error, "shortest": SHORTEST_PASSWORD}
    return visit.page("staff/join.html", status=status, **values)
