"""Checking a launch. Nothing in one is believed before it has passed all of this."""

from dataclasses import dataclass, replace

from pydantic import ValidationError
from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.lti.claims import VERSION, Claims, Titled
from examsmith.web.lti.login import nonce_for, platform_of_login
from examsmith.web.lti.origins import is_address_of, origin_of
from examsmith.web.lti.platform_keys import signed_claims
from examsmith.web.lti.refusals import LaunchRefused, quoted
from examsmith.web.lti.roles import TEACHING
from examsmith.web.store.platform_teachers import note_teacher
from examsmith.web.store.platforms import (
    Platform,
    PlatformCourse,
    change_platform_course,
    find_platform,
    find_platform_course,
)
from examsmith.web.store.sessions import note_request
from examsmith.web.store.tickets import Purpose, issue_ticket, read_ticket
from examsmith.web.visits import Visit

LEEWAY_SECONDS = 120
"""By which a platform's clock may differ from ours."""

_LONGEST_TITLE = 200


@dataclass(frozen=True)
class Launch:
    platform: Platform
    claims: Claims
    context: Titled

    @property
    def course(self) -> PlatformCourse:
        """As the platform tells it, with neither its id here nor our course."""
        claims, title = self.claims, self.context.title[:_LONGEST_TITLE]
        return PlatformCourse(
            id=0,
            platform=self.platform.id,
            deployment=claims.deployment,
            context=self.context.id,
            title=title or f"Course {self.context.id}",
            course=0,
            members_url=claims.members.context_memberships_url,
            line_items_url=claims.grades.lineitems,
        )

    def joined(self, connection: Connection) -> PlatformCourse | None:
        told = self.course
        return find_platform_course(
            connection, platform=told.platform, deployment=told.deployment, context=told.context
        )

    def ticket(self, connection: Connection, purpose: Purpose, now: float) -> str:
        content = {"platform": self.platform.id, "claims": self.claims.model_dump(by_alias=True)}
        return issue_ticket(connection, purpose, content, now)


def check_launch(visit: Visit) -> Launch:
    state = visit.form.get("state", "")
    platform = platform_of_login(visit, state)
    if error := visit.form.get("error"):
        told = quoted(visit.form.get("error_description") or error)
        raise LaunchRefused(f"{platform.name} would not sign you in. It says {told}.")
    signed = signed_claims(visit.database, platform, visit.form.get("id_token", ""), visit.now)
    try:
        claims = Claims.model_validate(signed)
    except ValidationError as fault:
        claim = quoted(str(fault.errors()[0]["loc"][0]))
        raise LaunchRefused(f"The launch's claim {claim} is missing or unsound.", 400) from None
    _check_parties(platform, claims)
    _check_time(claims, visit.now)
    if claims.nonce != nonce_for(visit, state):
        raise LaunchRefused("The launch answers another login: its nonce is not the one we sent.")
    launch = _as_message(platform, claims)
    with visit.database.writing() as connection:
        is_new = note_request(connection, digest("launch", claims.nonce), visit.now)
        if is_new and (joined := launch.joined(connection)):
            _follow(connection, joined, launch.course)
            if claims.role in TEACHING:
                note_teacher(connection, joined.id, claims.sub, visit.now)
    if not is_new:
        raise LaunchRefused("This launch has been used already, as happens on a reload.")
    return launch


def ticketed_launch(visit: Visit, purpose: Purpose, token: str) -> Launch:
    with visit.database.reading() as connection:
        content = read_ticket(connection, purpose, token, visit.now)
        platform = find_platform(connection, content["platform"]) if content else None
    if not (content and platform):
        raise LaunchRefused("This page is too old, or was not reached from a platform.", 403)
    claims = Claims.model_validate(content["claims"])
    _check_parties(platform, claims)  # The registration may have changed since.
    return _as_message(platform, claims)


def _check_parties(platform: Platform, claims: Claims) -> None:
    cure = "An administrator of Examsmith can check that under Platforms."
    if claims.iss != platform.issuer:
        raise LaunchRefused(f"The issuer {quoted(claims.iss)} is not {platform.name}'s. {cure}")
    audiences = {claims.aud} if isinstance(claims.aud, str) else set(claims.aud)
    parties = audiences if claims.azp is None else {claims.azp}
    if platform.client_id not in audiences or parties != {platform.client_id}:
        raise LaunchRefused(f"The launch is meant for another client id than ours. {cure}")
    if claims.deployment not in platform.deployments:
        raise LaunchRefused(
            f"The deployment id '{claims.deployment[:255]}' is not registered for {platform.name}. "
            "An administrator of Examsmith can add it under Platforms.",
            403,
        )


def _check_time(claims: Claims, now: float) -> None:
    cure = "If this keeps happening, the platform's clock or this site's is wrong."
    if (late := now - claims.exp) > LEEWAY_SECONDS:
        raise LaunchRefused(f"The launch expired {late:,.0f} seconds ago. {cure}")
    if (early := max(claims.iat, claims.nbf) - now) > LEEWAY_SECONDS:
        raise LaunchRefused(f"The launch is dated {early:,.0f} seconds ahead. {cure}")


def _as_message(platform: Platform, claims: Claims) -> Launch:
    if claims.version != VERSION:
        raise LaunchRefused(f"The LTI version is {quoted(claims.version)}, not {VERSION}.", 400)
    if claims.message_type == "LtiResourceLinkRequest" and claims.resource_link:
        claims = claims.model_copy(update={"picking": None})
    elif claims.message_type == "LtiDeepLinkingRequest" and claims.picking:
        if "ltiResourceLink" not in claims.picking.accept_types:
            cure = "Add Examsmith as an activity, an assignment or an item of a module."
            raise LaunchRefused(f"{platform.name} takes no links at this place. {cure}", 400)
        if not is_address_of(platform, url := claims.picking.deep_link_return_url):
            raise LaunchRefused(
                f"{quoted(origin_of(url) or url)} is not among the addresses of {platform.name}. "
                "An administrator of Examsmith can add it under Platforms.",
                403,
            )
    else:
        kind = quoted(claims.message_type)
        raise LaunchRefused(f"This {kind} is neither a link's launch nor deep linking.", 400)
    if claims.context is None:
        raise LaunchRefused("The launch comes from no course. Put the link inside one.", 400)
    return Launch(platform, claims, claims.context)


def _follow(connection: Connection, joined: PlatformCourse, told: PlatformCourse) -> None:
    """Not every launch offers the services."""
    fields = ("title", "members_url", "line_items_url")
    news = {field: value for field in fields if (value := getattr(told, field))}
    if replace(joined, **news) != joined:
        change_platform_course(connection, joined.id, **news)
