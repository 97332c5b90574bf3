"""Signing in with a personal code, which is for a course or for one exam."""

from fastapi import APIRouter, Response

from examsmith.web.codes import code_hash, digest, first_group
from examsmith.web.store.attempts import attempt_with_code
from examsmith.web.store.courses import student_with_code
from examsmith.web.store.tallies import WINDOW_MINUTES, count_one, tally
from examsmith.web.visits import Visiting

MOST_WRONG_CODES = 10
"""From one browser, and against any one code. Past this, even the right code must wait."""
MOST_WRONG_CODES_FROM_AN_ADDRESS = 200
"""Past this a right code still works, or one person could lock out a room."""

router = APIRouter()


@router.get("/sign-in")
def ask_for_code(visit: Visiting) -> Response:
    if visit.base:
        return visit.page("lti/signed_out.html")
    return visit.page("attempts/sign_in.html", code="", error="")


@router.post("/sign-in")
def take_code(visit: Visiting) -> Response:
    code, served = visit.text("code"), visit.site.exams.ids()
    buckets = (f"code from {visit.browser}", f"code like {digest(first_group(code))}")
    with visit.database.writing() as connection:
        is_limited = any(tally(connection, b, visit.now) >= MOST_WRONG_CODES for b in buckets)
        if not is_limited:
            attempt = attempt_with_code(connection, code_hash(code))
            if attempt and attempt.assessment in served:
                return visit.sign_in(connection, "attempt", attempt.id, "/exam")
            if student := student_with_code(connection, code_hash(code)):
                return visit.sign_in(connection, "enrolment", student.id, "/course")
            from_address = count_one(connection, f"code from {visit.address}", visit.now)
            is_limited = from_address > MOST_WRONG_CODES_FROM_AN_ADDRESS
            for bucket in buckets:
                count_one(connection, bucket, visit.now)
    if is_limited:
        error = visit.locale.say("site.too-many-codes", count=WINDOW_MINUTES)
        return visit.page("attempts/sign_in.html", status=429, code=code, error=error)
    error = visit.locale.say("site.unknown-code")
    return visit.page("attempts/sign_in.html", status=401, code=code, error=error)


@router.post("/sign-out")
def sign_out(visit: Visiting) -> Response:
    return visit.sign_out("attempt", "/sign-in")
