"""What each side must be told about the other. The site's side of it is public."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlsplit

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse

from examsmith.web.lti.signing import public_key_set
from examsmith.web.visits import Visiting

_SCOPES = "https://purl.imsglobal.org/spec/"
_CANVAS_ISSUER = "https://canvas.instructure.com"

router = APIRouter(prefix="/lti")


class Kind(NamedTuple):
    """A kind of platform. In its usual values, `{address}` is that of its front page."""

    title: str
    usual: Mapping[str, str]

    def usual_at(self, address: str) -> dict[str, str]:
        return {field: value.format(address=address) for field, value in self.usual.items()}


def _canvas(home: str) -> dict[str, str]:
    return {
        "issuer": _CANVAS_ISSUER,
        "login_url": f"{home}/api/lti/authorize_redirect",
        "token_url": f"{home}/login/oauth2/token",
        "keys_url": f"{home}/api/lti/security/jwks",
    }


KINDS = {
    "moodle": Kind(
        "Moodle",
        {
            "issuer": "{address}",
            "login_url": "{address}/mod/lti/auth.php",
            "token_url": "{address}/mod/lti/token.php",
            "keys_url": "{address}/mod/lti/certs.php",
        },
    ),
    "canvas": Kind("Canvas, hosted by Instructure", _canvas("https://sso.canvaslms.com")),
    "own-canvas": Kind("Canvas, on our own server", _canvas("{address}")),
    "other": Kind("Another platform", {}),
}


@router.get("/jwks")
def show_keys(visit: Visiting) -> Response:
    return JSONResponse(public_key_set(visit.database))


@router.get("/canvas.json")
def show_canvas_configuration(visit: Visiting) -> Response:
    return JSONResponse(canvas_configuration(visit.site_url))


def canvas_configuration(site_url: str) -> dict[str, object]:
    launch = f"{site_url}/lti/launch"
    picking = {
        "message_type": "LtiDeepLinkingRequest",
        "target_link_uri": launch,
        "selection_width": 720,
        "selection_height": 640,
    }
    places = [{"placement": at, **picking} for at in ("assignment_selection", "link_selection")]
    return {
        "title": "Examsmith",
        "description": "Homework, exams and practice with each student's own numbers.",
        "oidc_initiation_url": f"{site_url}/lti/login",
        "target_link_uri": launch,
        "public_jwk_url": f"{site_url}/lti/jwks",
        "scopes": [
            f"{_SCOPES}lti-ags/scope/lineitem",
            f"{_SCOPES}lti-ags/scope/lineitem.readonly",
            f"{_SCOPES}lti-ags/scope/score",
            f"{_SCOPES}lti-nrps/scope/contextmembership.readonly",
        ],
        "custom_fields": {
            "examsmith_username": "$Canvas.user.loginId",
            "examsmith_section": "$com.instructure.User.sectionNames",
        },
        "extensions": [
            {
                "platform": "canvas.instructure.com",
                "domain": urlsplit(site_url).netloc,
                "privacy_level": "public",
                "settings": {"text": "Examsmith", "placements": places},
            }
        ],
    }
