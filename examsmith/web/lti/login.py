"""The login that a platform starts, and the state and nonce that tie a launch to it.

Nothing is stored until a launch has been found good, so a stranger cannot fill the database.
"""

import hmac
import re
from collections.abc import Mapping
from secrets import token_urlsafe
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from examsmith.web.lti.refusals import LaunchRefused, quoted
from examsmith.web.lti.signing import seal
from examsmith.web.safety import read_cookie, set_cookie
from examsmith.web.store.platforms import Platform, find_platform, list_platforms
from examsmith.web.visits import Visit, Visiting, redirect

LOGIN_SECONDS = 600

_STATE = re.compile(r"([1-9]\d{0,8})\.(\d{1,12})\.([\w-]{22})", re.ASCII)
_FIELDS = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint")
_TRIAL_COOKIE = "trial"

router = APIRouter(prefix="/lti")


@router.api_route("/login", methods=["GET", "POST"])
def log_in(visit: Visiting) -> Response:
    given = {**visit.request.query_params, **visit.form}
    asked = {name: given[name] for name in _FIELDS if given.get(name)}
    platform = _platform_asking(visit, asked)
    if "login_hint" not in asked:
        raise LaunchRefused(f"{platform.name} sent no login_hint. Is the tool set to LTI 1.3?", 400)
    settings = visit.site.settings
    # Found out now, since Moodle answers each login only once: later, a window would be no cure.
    if visit.is_in_frame and not read_cookie(visit.request, settings, _TRIAL_COOKIE):
        again = f"/lti/login?{urlencode(asked)}"
        if _TRIAL_COOKIE in given:
            return visit.page("lti/blocked.html", again=again)
        response = redirect(f"{again}&{_TRIAL_COOKIE}=made")
        set_cookie(response, settings, _TRIAL_COOKIE, "kept", LOGIN_SECONDS)
        return response
    return _ask_platform(visit, platform, asked)


def platform_of_login(visit: Visit, state: str) -> Platform:
    """Refused unless this very browser began that login, a short while ago."""
    if not (match := _STATE.fullmatch(state)):
        raise LaunchRefused(
            "The launch has no state from a login. It must begin at /lti/login.", 403
        )
    if visit.now - int(match[2]) > LOGIN_SECONDS:
        raise LaunchRefused(f"The login was begun over {LOGIN_SECONDS // 60} minutes ago.")
    cookie = read_cookie(visit.request, visit.site.settings, _cookie_for(state))
    if not hmac.compare_digest(cookie.encode(errors="replace"), _proof(visit, state).encode()):
        raise LaunchRefused(
            "This browser did not begin the login, or has not kept its cookie. Allow cookies for "
            "this site, or set the link to open in a new window."
        )
    with visit.database.reading() as connection:
        platform = find_platform(connection, int(match[1]))
    if platform is None:
        raise LaunchRefused("The platform is no longer registered.", 403)
    return platform


def nonce_for(visit: Visit, state: str) -> str:
    return seal(visit.database, f"nonce {state}")


def launch_url(visit: Visit) -> str:
    return f"{visit.site_url}/lti/launch"


def _ask_platform(visit: Visit, platform: Platform, asked: Mapping[str, str]) -> Response:
    state = f"{platform.id}.{int(visit.now)}.{token_urlsafe(16)}"
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url(visit),
        "state": state,
        "nonce": nonce_for(visit, state),
        **{name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked},
    }
    joint = "&" if "?" in platform.login_url else "?"
    response = redirect(f"{platform.login_url}{joint}{urlencode(query)}")
    # One for each login, since a platform's page may hold several frames.
    proof = _proof(visit, state)
    set_cookie(response, visit.site.settings, _cookie_for(state), proof, LOGIN_SECONDS)
    return response


def _platform_asking(visit: Visit, asked: Mapping[str, str]) -> Platform:
    issuer, client = asked.get("iss", ""), asked.get("client_id", "")
    with visit.database.reading() as connection:
        found = [p for p in list_platforms(connection) if p.issuer == issuer and p.client_id]
    found = [platform for platform in found if client in ("", platform.client_id)]
    if len(found) > 1:
        found = [p for p in found if asked.get("lti_deployment_id") in p.deployments] or found
    if len(found) == 1:
        return found[0]
    if found:
        cause = (
            f"Several platforms have the issuer {quoted(issuer)}, and the login names no client."
        )
        raise LaunchRefused(f"{cause} An administrator can remove one, under Platforms.", 400)
    raise LaunchRefused(
        f"No platform is registered with the issuer {quoted(issuer)} and the client id "
        f"{quoted(client)}. An administrator of Examsmith can enter them under Platforms.",
        403,
    )


def _cookie_for(state: str) -> str:
    return f"login-{state[-12:]}"


def _proof(visit: Visit, state: str) -> str:
    return seal(visit.database, f"browser {state}")
