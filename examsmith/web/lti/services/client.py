"""Calling a platform's services with an access token."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from secrets import token_urlsafe
from typing import NamedTuple
from urllib.parse import urlencode, urljoin

from examsmith.web.lti.calling import CallFailed, Reply, call_platform
from examsmith.web.lti.services.errors import SyncError, error_in, what_it_said
from examsmith.web.lti.signing import sign
from examsmith.web.site import Site
from examsmith.web.store.platforms import Platform

MOST_PAGES = 500

_ASSERTION_TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
_ASSERTION_SECONDS = 300
_LEEWAY_SECONDS = 30
_USUAL_TOKEN_SECONDS = 3600
_LINK = re.compile(r"<([^<>]*)>([^<]*)")
_IS_NEXT = re.compile(r';\s*rel\s*=\s*(?:"(?:[^"]*\s)?next(?:\s[^"]*)?"|next\b)', re.IGNORECASE)


class Service(NamedTuple):
    scope: str
    media_type: str


class Token(NamedTuple):
    text: str
    renew_at: float


Tokens = dict[tuple[int, str, str], Token]
"""By platform, client id and scope. Each process has its own, and none is stored."""


@dataclass(frozen=True)
class Client:
    """Whatever goes wrong is raised as a `SyncError`."""

    site: Site
    platform: Platform
    tokens: Tokens
    between_pages: Callable[[], None]

    def post(self, service: Service, url: str, content: Mapping[str, object]) -> Reply:
        headers = {"Content-Type": service.media_type}
        return self._call(service, url, headers, json.dumps(content).encode())

    def pages(self, service: Service, url: str) -> Iterator[object]:
        """The content of each."""
        seen: set[str] = set()
        while url:
            if url in seen or len(seen) == MOST_PAGES:
                raise SyncError(
                    f"The platform's list goes round in a circle, or past {MOST_PAGES} pages."
                )
            seen.add(url)
            self.between_pages()
            reply = self._call(service, url, {"Accept": service.media_type}, None)
            yield content_of(reply)
            url = _next_page(reply, url)

    def _call(
        self, service: Service, url: str, headers: Mapping[str, str], body: bytes | None
    ) -> Reply:
        key = (self.platform.id, self.platform.client_id, service.scope)

        def call_with(token: Token) -> Reply:
            self.tokens[key] = token
            return self._send(url, body, {**headers, "Authorization": f"Bearer {token.text}"})

        token = self.tokens.get(key)
        reply = call_with(token) if token and self.site.clock() < token.renew_at else None
        if reply is None or reply.status == 401:  # A platform may end a token early.
            reply = call_with(self._new_token(service.scope))
        if not 200 <= reply.status < 300:
            raise error_in(reply, self.site.clock())
        return reply

    def _new_token(self, scope: str) -> Token:
        platform, now = self.platform, int(self.site.clock())
        assertion = {
            "iss": platform.client_id,
            "sub": platform.client_id,
            "aud": platform.token_audience or platform.token_url,
            "iat": now - _LEEWAY_SECONDS,  # Moodle refuses one from its future.
            "exp": now - _LEEWAY_SECONDS + _ASSERTION_SECONDS,
            "jti": token_urlsafe(16),
        }
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": _ASSERTION_TYPE,
            "client_assertion": sign(self.site.database, assertion),
            "scope": scope,
        }
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        reply = self._send(platform.token_url, urlencode(form).encode(), headers)
        if reply.status != 200:
            raise _no_token(reply, now)
        match content_of(reply):
            case {"access_token": str(text), **rest}:
                told = rest.get("expires_in")
                seconds = told if isinstance(told, int) else _USUAL_TOKEN_SECONDS
                return Token(text, now + min(seconds, _USUAL_TOKEN_SECONDS) - _LEEWAY_SECONDS)
        raise SyncError("The platform's reply has no access token. Check its address for tokens.")

    def _send(self, url: str, body: bytes | None, headers: Mapping[str, str]) -> Reply:
        try:
            return call_platform(self.platform, url, body=body, headers=headers)
        except CallFailed as error:
            raise SyncError(str(error)) from None


def content_of(reply: Reply) -> object:
    try:
        return reply.json()
    except CallFailed as error:
        raise SyncError(str(error)) from None


def _no_token(reply: Reply, now: float) -> SyncError:
    """It is about the whole platform, so no single student is blamed."""
    if reply.status == 429 or reply.status > 500:
        return error_in(reply, now)
    if reply.status == 500:
        return SyncError(f"The platform had a fault. {what_it_said(reply)}")
    return SyncError(
        "The platform would not let Examsmith in. An administrator should check the client id, the "
        f"key and the services on both sides. {what_it_said(reply)}"
    )


def _next_page(reply: Reply, url: str) -> str:
    links = _LINK.findall(", ".join(map(str, reply.headers.get_all("Link", ()))))
    target = next((target for target, details in links if _IS_NEXT.search(details)), "")
    try:
        return target and urljoin(url, target)
    except ValueError:
        raise SyncError("The platform gave a next page that is no address.") from None
