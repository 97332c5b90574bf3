"""From a platform's frame into a window of our own, where timed exams and staff's pages are."""

from dataclasses import asdict, dataclass

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.attempts.access import student_of_exam
from examsmith.web.codes import digest
from examsmith.web.lti.refusals import LaunchRefused
from examsmith.web.safety import set_cookie
from examsmith.web.store.sessions import note_request
from examsmith.web.store.tickets import issue_ticket, read_ticket
from examsmith.web.visits import RowId, Visit, Visiting, redirect

JOINING_COOKIE = "joining"

router = APIRouter()


@dataclass(frozen=True)
class HandOver:
    """Where the window goes, and who is signed in there, if anyone."""

    to: str
    member: int | None = None
    enrolment: int | None = None
    attempt: int | None = None
    """The enrolment's, at the exam that is opened."""
    joining: str = ""
    """The ticket of a launch whose course is to be joined to one of ours."""

    def ticket(self, connection: Connection, now: float) -> str:
        return issue_ticket(connection, "window", asdict(self), now)


@router.get("/course/exams/{exam}/window")
def offer_window(visit: Visiting, exam: RowId) -> Response:
    if (student := student_of_exam(visit, exam)) is None or not student.by_course:
        return redirect("/exam")
    attempt = student.standing.attempt
    hand_over = HandOver(f"/course/exams/{exam}", enrolment=attempt.enrolment, attempt=attempt.id)
    with visit.database.writing() as connection:
        ticket = hand_over.ticket(connection, visit.now)
    return visit.page("lti/window.html", ticket=ticket, title=student.exam.built.exam.spec.title)


@router.post("/lti/window")
def open_window(visit: Visiting) -> Response:
    """Only our own page can post here, so a ticket is no use to send to someone else."""
    token = visit.text("ticket")
    with visit.database.writing() as connection:
        if (content := read_ticket(connection, "window", token, visit.now)) is None:
            raise LaunchRefused("The page with this button is too old.", 403)
        hand_over = HandOver(**content)
        is_first = note_request(connection, digest("window", token), visit.now)
        response = _enter(visit, connection, hand_over, is_first)
    if hand_over.joining and is_first:
        set_cookie(response, visit.site.settings, JOINING_COOKIE, hand_over.joining)
    return response


def _enter(visit: Visit, connection: Connection, hand_over: HandOver, is_first: bool) -> Response:
    """A second press of the button leads on only those whom the first has signed in."""
    if hand_over.enrolment is None:
        if hand_over.member and is_first:
            return visit.sign_in(connection, "member", hand_over.member, hand_over.to)
        return redirect(hand_over.to)
    session = visit.session(connection, "attempt")
    if session.attempt == hand_over.attempt:  # They have typed the exam's own code. It must last.
        return redirect("/exam")
    if session.enrolment == hand_over.enrolment:
        return redirect(hand_over.to)
    if not is_first:
        raise LaunchRefused("This button has been used already.")
    return visit.sign_in(connection, "enrolment", hand_over.enrolment, hand_over.to)
