"""Where a launch leads, for each kind of person."""

from fastapi import APIRouter, Response

from examsmith.web.lti.frames import course_base
from examsmith.web.lti.launches import Launch, check_launch
from examsmith.web.lti.links import Target, follow_link
from examsmith.web.lti.members import take_students
from examsmith.web.lti.refusals import LaunchRefused, notice
from examsmith.web.lti.roles import TEACHING
from examsmith.web.lti.teaching import known_member, teaching_page
from examsmith.web.store.platform_teachers import teachers_of
from examsmith.web.store.platforms import PlatformCourse
from examsmith.web.visits import Visit, Visiting
from generator.language.notes import Note

router = APIRouter(prefix="/lti")


@router.post("/launch")
def land(visit: Visiting) -> Response:
    launch = check_launch(visit)
    if launch.claims.role in TEACHING:
        return teaching_page(visit, launch)
    if launch.claims.picking:
        raise LaunchRefused("Only the course's instructors can add a link.", 403)
    with visit.database.reading() as connection:
        joined = launch.joined(connection)
    if not joined or not (target := follow_link(visit.database, launch, joined)):
        return notice(visit, Note("lti.not-set-up"), status=409)
    if launch.claims.role is None or _has_switched_roles(visit, launch, joined):
        return _let_look(visit, joined, target)
    return _let_in(visit, launch, joined, target)


@router.get("/launch")
def explain_launch() -> Response:
    raise LaunchRefused("A launch must come from a link in a platform's course.")


def _has_switched_roles(visit: Visit, launch: Launch, joined: PlatformCourse) -> bool:
    """Moodle calls such a teacher a learner, and no more."""
    with visit.database.reading() as connection:
        member = known_member(connection, launch)
        teachers = teachers_of(connection, joined.id, visit.now)
    return launch.claims.sub in teachers or bool(member and joined.course in member.roles)


def _let_in(visit: Visit, launch: Launch, joined: PlatformCourse, target: Target) -> Response:
    (user,) = take_students(visit.site, joined, [launch.claims.identity])
    with visit.database.writing() as connection:
        response = visit.sign_in(connection, "enrolment", user.enrolment, target.address)
    visit.request.state.base = course_base(joined.id)
    return response


def _let_look(visit: Visit, joined: PlatformCourse, target: Target) -> Response:
    """Practice is open to all. Anything else would put them in the class."""
    if target.topic is None:
        return notice(visit, Note("lti.not-a-student"))
    response = visit.sign_out("enrolment", target.address)
    visit.request.state.base = course_base(joined.id)
    return response
