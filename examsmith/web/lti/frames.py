"""What may be shown in a platform's frame, and the cookies that work there.

A student who comes from a platform gets the usual pages below `/lti/courses/N`, with cookies of
that course's own. The site's ordinary cookies never reach those pages, nor theirs any other.
"""

import re
from collections.abc import Sequence

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import cookie_parser
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from examsmith.web.lti.origins import origins_of
from examsmith.web.site import Site
from examsmith.web.store.database import UNAVAILABLE
from examsmith.web.store.platforms import find_platform_course, list_platforms

_LAUNCHING = ("/lti/login", "/lti/launch", "/lti/teach", "/lti/pick")
_BELOW_A_COURSE = re.compile(r"(/lti/courses/([1-9][0-9]{0,8}))(/.*)", re.DOTALL)
# No member of staff's page is among these, and nothing that starts, saves or ends a timed exam.
_FOR_STUDENTS = re.compile(
    r"(GET|POST) /((course|practice|progress)(/.*)?|exam/appeal|sign-out)"
    r"|GET /(exam|sign-in)?"
)


def course_base(platform_course: int) -> str:
    return f"/lti/courses/{platform_course}"


class Frames:
    """ASGI middleware, outside `Safety`. It sets `request.state.base`.

    A launch changes that, for its redirect and its cookies to be those of the course.
    """

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app, self._site = app, site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        state, joined = scope.setdefault("state", {}), None
        state["base"], below = "", _BELOW_A_COURSE.fullmatch(scope["path"])
        if below and _FOR_STUDENTS.fullmatch(f"{scope['method']} {below[3]}"):
            state["base"], joined = below[1], int(below[2])
            scope = {**scope, "path": below[3]}
        elif scope["path"] not in _LAUNCHING:
            return await self._app(scope, receive, send)
        scope = {**scope, "headers": _with_own_cookies(scope, state["base"])}
        origins = await run_in_threadpool(self._origins, joined)
        # Browsers send that header just where they accept secure cookies, as on loopback.
        is_secure = self._site.settings.is_secure or "Sec-Fetch-Site" in Headers(scope=scope)

        async def send_for_a_frame(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                _let_in(headers, origins, may_post_back=joined is None)
                _keep_below(headers, state["base"], is_secure)
            await send(message)

        return await self._app(scope, receive, send_for_a_frame)

    def _origins(self, joined: int | None) -> list[str]:
        """Of that course's platform; or while it is not yet known, of all."""
        try:
            with self._site.database.reading() as connection:
                platforms = list_platforms(connection)
                if joined is not None:
                    course = find_platform_course(connection, id=joined)
                    platforms = [p for p in platforms if course and p.id == course.platform]
        except UNAVAILABLE:
            return []  # The page will meet the same fault, and say so.
        return list(dict.fromkeys(origin for each in platforms for origin in origins_of(each)))


def _let_in(headers: MutableHeaders, origins: Sequence[str], *, may_post_back: bool) -> None:
    if sources := " ".join(origins):
        policy = headers["Content-Security-Policy"]
        policy = policy.replace("frame-ancestors 'none'", f"frame-ancestors {sources}")
        if may_post_back:
            policy = policy.replace("form-action 'self'", f"form-action 'self' {sources}")
        headers["Content-Security-Policy"] = policy
    if may_post_back:  # What was picked in a window goes back through its opener.
        headers["Cross-Origin-Opener-Policy"] = "unsafe-none"


def _keep_below(headers: MutableHeaders, base: str, is_secure: bool) -> None:
    location = headers.get("Location", "")
    if location.startswith("/") and not location.startswith("/lti/"):
        headers["Location"] = base + location
    cookies = headers.getlist("Set-Cookie")
    del headers["Set-Cookie"]
    for cookie in cookies:
        name, _, rest = cookie.replace("; Secure", "").replace("; SameSite=Lax", "").partition("=")
        reach = "; SameSite=None; Secure; Partitioned" if is_secure else ""
        headers.append("Set-Cookie", f"{name}{_cookie_ending(base)}={rest}{reach}")


def _with_own_cookies(scope: Scope, base: str) -> list[tuple[bytes, bytes]]:
    """The request's headers with just this base's cookies, under their usual names."""
    ending, sent = _cookie_ending(base), "; ".join(Headers(scope=scope).getlist("Cookie"))
    own = (
        f"{name.removesuffix(ending)}={value}"
        for name, value in cookie_parser(sent).items()
        if name.endswith(ending)
    )
    others = [header for header in scope["headers"] if header[0] != b"cookie"]
    return [*others, (b"cookie", "; ".join(own).encode("latin-1", "replace"))]


def _cookie_ending(base: str) -> str:
    """A path would not keep them apart: a `__Host-` cookie is for the whole site."""
    return f".lti{base.rpartition('/')[2]}"
