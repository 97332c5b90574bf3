"""Starting long work, and watching it."""

from typing import TYPE_CHECKING

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.jobs.job import Job, Outcome
from examsmith.web.safety import Refusal
from examsmith.web.staff.access import AnyMember, require_instructor
from examsmith.web.store.courses import list_courses
from examsmith.web.store.jobs import StoredJob, add_job, change_job, find_job, list_jobs
from examsmith.web.store.people import Member
from examsmith.web.visits import RowId, Visit, Visiting, redirect

if TYPE_CHECKING:
    from examsmith.web.jobs.runner import Runner

MOST_WAITING = 20

router = APIRouter(prefix="/staff/jobs/{job}")


def start_job(visit: Visit, member: Member, course: int, job: Job) -> Response:
    """It leads to the job's page. A form that is sent again leads to the same job."""
    runner: Runner = visit.request.app.state.runner
    request = job.model_dump(mode="json")
    new = StoredJob(
        0, course, job.kind, request, job.title, member.name, visit.now, visit.form_digest
    )
    with visit.database.writing() as connection:
        if sum(not each.is_finished for each in list_jobs(connection, course)) >= MOST_WAITING:
            raise Refusal(429, f"This course has {MOST_WAITING} jobs waiting. Let them finish.")
        job_id, is_new = add_job(connection, new)
        if is_new:
            runner.queue(connection, job_id, course)
    return redirect(f"/staff/jobs/{job_id}")


def own_job(connection: Connection, member: Member, job: int) -> StoredJob:
    if (found := find_job(connection, job)) is None:
        raise Refusal(404, "You have no such course.")
    require_instructor(member, found.course)
    return found


@router.get("")
def show_job(visit: Visiting, member: AnyMember, job: RowId) -> Response:
    with visit.database.reading() as connection:
        found = own_job(connection, member, job)
        course = list_courses(connection)[found.course]
        ahead = [j for j in list_jobs(connection, course.id) if j.id < job and not j.is_finished]
    outcome = Outcome.model_validate(found.outcome) if found.outcome else None
    values = {"member": member, "course": course, "job": found, "outcome": outcome, "ahead": ahead}
    return visit.page("staff/job.html", status=200, **values)


@router.post("/cancel")
def cancel(visit: Visiting, member: AnyMember, job: RowId) -> Response:
    with visit.database.writing() as connection:
        change_job(connection, own_job(connection, member, job).id, None, state="cancelled")
    return redirect(f"/staff/jobs/{job}")
