"""An instructor's page of the marks that were sent, and asking for marks or members again."""

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.lti.services.comparing import counted_work, sends_marks
from examsmith.web.lti.services.reports import link_reports, member_syncs
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import InstructorVisit, StaffVisit
from examsmith.web.staff.courses import OwnCourse
from examsmith.web.store.courses import ever_enrolled
from examsmith.web.store.platform_links import list_links, remove_link
from examsmith.web.store.sent_scores import doubt_sent_scores
from examsmith.web.store.syncs import ask_for, syncs_in_course
from examsmith.web.visits import RowId, redirect

_PAGE = "/gradebook"

router = APIRouter(prefix="/staff")


@router.get("/exams/{exam}/gradebook")
def show_what_was_sent(staff: InstructorVisit) -> Response:
    exam, database = staff.exam, staff.visit.database
    reports = link_reports(database, exam)
    with database.reading() as connection:
        students = {each.id: each for each in ever_enrolled(connection, exam.assessment.course)}
        attempts = [work.attempt for work in counted_work(connection, exam)]
    known = {row.comparison.user.enrolment for report in reports for row in report.rows}
    return staff.page(
        "lti/gradebook.html",
        reports=reports,
        students=students,
        strangers=[attempt for attempt in attempts if reports and attempt.enrolment not in known],
        is_homework=exam.homework is not None,
        sends_marks=sends_marks(exam),
    )


@router.post("/exams/{exam}/gradebook/{link}/send")
def send_again(staff: InstructorVisit, link: RowId) -> Response:
    with staff.visit.once(staff.base + _PAGE) as connection:
        _require_link(staff, connection, link)
        for sync in syncs_in_course(connection, staff.exam.assessment.course):
            if sync.link == link:
                ask_for(connection, sync)
        doubt_sent_scores(connection, link, only_failed="all" not in staff.visit.form)
    return staff.redirect(_PAGE)


@router.post("/exams/{exam}/gradebook/{link}/stop")
def stop_sending(staff: InstructorVisit, link: RowId) -> Response:
    with staff.visit.once(staff.base + _PAGE) as connection:
        _require_link(staff, connection, link)
        remove_link(connection, link)
    return staff.redirect(_PAGE)


@router.post("/courses/{course}/platform/members")
def read_members_again(staff: OwnCourse) -> Response:
    with staff.visit.once(then := f"{staff.base}/platform") as connection:
        for sync in member_syncs(connection, staff.course.id).values():
            ask_for(connection, sync)
    return redirect(then)


def _require_link(staff: StaffVisit, connection: Connection, link: int) -> None:
    if not list_links(connection, id=link, assessment=staff.exam.id):
        raise Refusal(404, "No such link leads to this exam.")
