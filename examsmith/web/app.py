"""Putting the site together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import PlainTextResponse
from sqlalchemy import select
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from examsmith.web import assets
from examsmith.web.attempts import appealing, attachments, course, returned, saving, sign_in
from examsmith.web.attempts import routes as attempts
from examsmith.web.composing.routes import ROUTERS as COMPOSING
from examsmith.web.deleting import pages as deleting
from examsmith.web.editor import editing, listing, starting
from examsmith.web.grading import (
    answers,
    corrections,
    downloads,
    results,
    setting_aside,
    unknown_pages,
)
from examsmith.web.homework.routes import ROUTERS as HOMEWORK
from examsmith.web.insight import points_pages, stuck_page
from examsmith.web.job_kinds import KINDS
from examsmith.web.jobs.runner import Runner
from examsmith.web.logs import RequestLog, log_fault, log_trouble
from examsmith.web.lti.frames import Frames
from examsmith.web.lti.refusals import LaunchRefused, explain_refusal
from examsmith.web.lti.routes import ROUTERS as LTI
from examsmith.web.lti.services.runner import SyncRunner
from examsmith.web.practice import overview
from examsmith.web.practice import routes as practice
from examsmith.web.safety import NotSignedIn, Refusal, Safety
from examsmith.web.sandbox.pool import Busy
from examsmith.web.site import Site
from examsmith.web.staff import (
    accounts,
    appeals,
    checking,
    code_cards,
    course_files,
    courses,
    history,
    jobs,
    marking,
    remarking,
    settings,
    sittings,
    student,
    team,
    walk_ins,
    working,
)
from examsmith.web.store.database import UNAVAILABLE
from examsmith.web.store.files import FileChanged
from examsmith.web.visits import Repeated, Visiting, bare_visit, redirect
from generator.errors import InputError
from generator.language.notes import Note

_front = APIRouter()


def create_app(site: Site) -> ASGIApp:
    app = FastAPI(openapi_url=None, lifespan=_in_background)
    app.state.site, app.state.runner = site, Runner(site, KINDS)
    # Routes are tried in order, and saves are most of the traffic.
    students = (saving, assets, sign_in, attempts, appealing, attachments, course, practice)
    running = (sittings, code_cards, student, walk_ins, results, history, settings)
    judging = (marking, remarking, appeals)
    writing = (course_files, jobs, starting, listing, editing)
    for module in (*students, accounts, team, courses, deleting, *writing, *running, *judging):
        app.include_router(module.router)
    for module in (returned, checking, working):
        app.include_router(module.router)
    for router in HOMEWORK:
        app.include_router(router)
    for module in (answers, unknown_pages, setting_aside, corrections, downloads):
        app.include_router(module.router)
    for module in (overview, points_pages, stuck_page):
        app.include_router(module.router)
    for router in (*COMPOSING, *LTI, _front):
        app.include_router(router)
    expected = (
        Repeated,
        Refusal,
        Busy,
        FileChanged,
        HTTPException,
        RequestValidationError,
        InputError,
    )
    for kind in (*expected, *UNAVAILABLE, Exception):
        app.add_exception_handler(kind, _explain)
    app.add_exception_handler(LaunchRefused, explain_refusal)
    return Frames(RequestLog(Safety(app, site.settings, site.locale)), site)


@asynccontextmanager
async def _in_background(app: FastAPI) -> AsyncIterator[None]:
    site: Site = app.state.site
    with app.state.runner.running(), SyncRunner(site).running(), site.exams.following():
        yield


@_front.get("/")
def home(visit: Visiting) -> Response:
    if visit.base:
        return redirect("/course")
    return visit.page("home.html") if visit.site.exams else redirect("/practice")


@_front.get("/health")
def health(visit: Visiting) -> Response:
    with visit.database.reading() as connection:
        connection.execute(select(1))
    return PlainTextResponse("ok")


def _explain(request: Request, error: Exception) -> Response:
    match error:
        case Repeated():
            return redirect(error.then)
        case Refusal(status=401) if request.state.base:  # They have no code to sign in with.
            refusal = Refusal(401, Note("lti.signed-out"))
        case Refusal():
            refusal = error
        case InputError() if request.url.path.startswith("/staff/"):
            refusal = Refusal(422, str(error))
        case FileChanged():
            refusal = Refusal(409, "Someone has just changed this file. Go back and reload.")
        case Busy():
            refusal = Refusal(503, "The site is busy with other work. Try again in a minute.")
        case HTTPException(status_code=404 | 405):
            refusal = Refusal(error.status_code, Note("site.no-page"))
        case HTTPException() | RequestValidationError():
            refusal = Refusal(400, Note("site.bad-request"))
        case _ if isinstance(error, UNAVAILABLE):
            log_trouble("database unavailable", error)
            refusal = Refusal(503, Note("site.no-database"))
        case _:
            log_fault(error)
            refusal = Refusal(500, Note("site.server-fault"))
    visit = bare_visit(request)
    status, reason = refusal.status, refusal.worded(visit.locale)
    if "X-Form-Token" in request.headers:  # A script asked, and will show the reason itself.
        return PlainTextResponse(reason, status)
    if isinstance(error, NotSignedIn):
        return redirect("/staff/sign-in")
    return visit.page("problem.html", status=status, reason=reason, code=status)
