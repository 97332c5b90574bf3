"""What staff see inside a platform: picking what a link opens, and the way to our own pages."""

from secrets import token_urlsafe
from typing import NamedTuple
from urllib.parse import urlencode

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.lti.claims import DEEP_LINKING, LTI, VERSION, Picking
from examsmith.web.lti.launches import Launch, ticketed_launch
from examsmith.web.lti.links import (
    Target,
    choice_of,
    follow_link,
    is_copied,
    known_link,
    note_picked,
    point_link,
)
from examsmith.web.lti.login import launch_url
from examsmith.web.lti.refusals import LaunchRefused
from examsmith.web.lti.signing import sign
from examsmith.web.lti.windows import HandOver
from examsmith.web.practice.progress import by_topic, topic_title
from examsmith.web.store.courses import Role, list_courses
from examsmith.web.store.people import Member, find_member
from examsmith.web.store.platform_links import resource_id
from examsmith.web.store.platform_users import member_known_as
from examsmith.web.store.platforms import PlatformCourse
from examsmith.web.visits import Visit, Visiting
from generator.language.locale import DEFAULT_LOCALE

JOINING_PAGE = "/staff/joining"

_ANSWER_SECONDS = 600

router = APIRouter(prefix="/lti")


class _Option(NamedTuple):
    target: Target
    title: str
    kind: str
    points: float = 0


@router.post("/teach")
def look_again(visit: Visiting) -> Response:
    return teaching_page(visit, ticketed_launch(visit, "teaching", visit.text("ticket")))


@router.post("/pick")
def pick(visit: Visiting) -> Response:
    launch = ticketed_launch(visit, "teaching", visit.text("ticket"))
    with visit.database.reading() as connection:
        joined = launch.joined(connection)
    if joined is None or launch.claims.role != Role.INSTRUCTOR:
        raise LaunchRefused("Only an instructor of a course that is joined can do this.", 403)
    option = next(
        (o for o in _options(visit, joined) if o.target.key == visit.text("target")), None
    )
    if option is None:
        return teaching_page(visit, launch, error="Choose one of these.")
    if picking := launch.claims.picking:
        return _hand_back(visit, launch, picking, joined, option)
    with visit.database.writing() as connection:
        link = known_link(connection, launch, joined)
        present = Target(link.assessment, link.topic).key if link else ""
        is_as_shown = present in (visit.text("shown"), option.target.key)
        if is_as_shown:
            point_link(connection, launch, joined, option.target)
    error = "" if is_as_shown else "Someone has just changed this link, so nothing was done."
    return teaching_page(visit, launch, error=error)


def teaching_page(visit: Visit, launch: Launch, error: str = "") -> Response:
    visit.answer_in(DEFAULT_LOCALE)
    with visit.database.reading() as connection:
        joined = launch.joined(connection)
        course = list_courses(connection)[joined.course] if joined else None
    is_link = launch.claims.picking is None
    target = follow_link(visit.database, launch, joined) if joined and is_link else None
    options = _options(visit, joined) if joined else []
    with visit.database.writing() as connection:
        ticket = launch.ticket(connection, "teaching", visit.now)
        window = _hand_over(connection, launch, joined, target, visit.now)
    return visit.page(
        "lti/teaching.html" if joined else "lti/unjoined.html",
        status=422 if error else 200,
        launch=launch,
        course=course,
        is_instructor=launch.claims.role == Role.INSTRUCTOR,
        is_link=is_link,
        is_copied=is_copied(launch),
        target=target,
        present=next((option for option in options if option.target == target), None),
        options=options,
        ticket=ticket,
        window=window,
        error=error,
    )


def known_member(connection: Connection, launch: Launch) -> Member | None:
    """Who has shown, once, that this user of the platform is them."""
    member = member_known_as(connection, launch.platform.id, launch.claims.sub)
    return find_member(connection, member) if member else None


def _hand_over(
    connection: Connection,
    launch: Launch,
    joined: PlatformCourse | None,
    target: Target | None,
    now: float,
) -> str:
    member = known_member(connection, launch)
    # Whoever runs a platform can act as any of its users. That must not give them this site.
    holder = member.id if member and not member.is_administrator else None
    if joined is None:
        if launch.claims.role != Role.INSTRUCTOR:
            return ""
        joining = launch.ticket(connection, "joining", now)
        return HandOver(JOINING_PAGE, holder, joining=joining).ticket(connection, now)
    exam = target.assessment if target else None
    page = f"/staff/exams/{exam}" if exam else f"/staff/courses/{joined.course}"
    return HandOver(f"/staff/sign-in?{urlencode({'then': page})}", holder).ticket(connection, now)


def _options(visit: Visit, joined: PlatformCourse) -> list[_Option]:
    exams = (
        e for e in visit.site.exams.of_courses([joined.course]) if not e.assessment.is_archived
    )
    topics = by_topic(visit.site.templates.values(), {})
    return [
        *(
            _Option(Target(e.id), whole.spec.title, whole.spec.mode, float(whole.points))
            for e in exams
            for whole in [e.built.exam]
        ),
        _Option(Target(), "Examsmith", "course"),
        _Option(Target(topic=""), _practice_title(visit, ""), "practice"),
        *(_Option(Target(topic=t.name), _practice_title(visit, t.name), "topic") for t in topics),
    ]


def _practice_title(visit: Visit, topic: str) -> str:
    """Students read it, in the platform."""
    locale = visit.site.locale
    if not topic:
        return locale.say("site.practice")
    return locale.say("lti.practice-in", topic=locale.word(topic_title(topic)))


def _hand_back(
    visit: Visit, launch: Launch, picking: Picking, joined: PlatformCourse, option: _Option
) -> Response:
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": option.title,
        "url": launch_url(visit),
        "custom": {"examsmith": choice_of(launch, option.target)},
    }
    if option.target.assessment and option.points and picking.accept_lineitem:
        item["lineItem"] = {
            "label": option.title,
            "scoreMaximum": option.points,
            "resourceId": resource_id(option.target.assessment),
        }
        with visit.database.writing() as connection:
            note_picked(connection, launch, joined, option.target, option.title)
    claims = {
        "iss": launch.platform.client_id,
        "aud": launch.platform.issuer,
        "iat": int(visit.now),
        "exp": int(visit.now) + _ANSWER_SECONDS,
        "nonce": token_urlsafe(16),
        f"{LTI}message_type": "LtiDeepLinkingResponse",
        f"{LTI}version": VERSION,
        f"{LTI}deployment_id": launch.claims.deployment,
        f"{DEEP_LINKING}content_items": [item],
        **({} if picking.data is None else {f"{DEEP_LINKING}data": picking.data}),
    }
    visit.answer_in(DEFAULT_LOCALE)
    answer, to = sign(visit.database, claims), picking.deep_link_return_url
    return visit.page("lti/handing_back.html", answer=answer, to=to, platform=launch.platform)
