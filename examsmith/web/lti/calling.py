"""The only way in which the site calls another: a registered platform, at its own addresses."""

import json
import time
from collections.abc import Mapping
from dataclasses import dataclass
from email.message import Message
from http.client import HTTPException, HTTPResponse
from urllib.request import HTTPHandler, HTTPSHandler, OpenerDirector, ProxyHandler, Request

from examsmith.web.lti.origins import is_address_of, is_loopback, origin_of
from examsmith.web.store.platforms import Platform

WAIT_SECONDS = 10.0
"""For a connection, and for each piece of a reply. A whole reply may take three times as long."""
MOST_REPLY_BYTES = 10**7

_PIECE_BYTES = 65536
_USER_AGENT = "Examsmith"  # Some platforms' firewalls insist on one.


class CallFailed(Exception):
    """No usable reply came. The message is for staff."""


class ForeignAddress(CallFailed):
    """Nothing was sent. Trying again is of no use until the registration changes."""


@dataclass(frozen=True)
class Reply:
    status: int
    headers: Message
    """`get` and `get_all` take a name in any case."""
    body: bytes

    def json(self) -> object:
        try:
            return json.loads(self.body)
        except (ValueError, RecursionError):
            raise CallFailed("The platform's reply is not JSON.") from None


def call_platform(
    platform: Platform,
    url: str,
    *,
    body: bytes | None = None,
    headers: Mapping[str, str] | None = None,
) -> Reply:
    """A POST if there is a body. Any status is a reply, a redirect's too: none is followed.

    It waits, so call it outside a transaction.
    """
    if not is_address_of(platform, url):
        raise ForeignAddress(
            f"'{origin_of(url) or url[:100]}' is not among the https addresses of {platform.name}, "
            "so it was not called. An administrator can add it under Platforms."
        )
    opener = OpenerDirector()  # Unlike urllib's usual one, it knows no redirects and no files.
    for handler in (ProxyHandler({} if is_loopback(url) else None), HTTPHandler(), HTTPSHandler()):
        opener.add_handler(handler)
    request = Request(url, body, {"User-Agent": _USER_AGENT, **(headers or {})})
    deadline = time.monotonic() + 3 * WAIT_SECONDS
    try:
        with opener.open(request, timeout=WAIT_SECONDS) as response:
            return Reply(response.status, response.headers, _read(response, deadline))
    except (OSError, HTTPException, ValueError) as error:
        # A ValueError quotes the header that it is about, which may hold a token.
        cause = "a bad request" if type(error) is ValueError else getattr(error, "reason", error)
        words = getattr(cause, "strerror", None) or cause
        raise CallFailed(f"{origin_of(url)} gave no answer ({words}).") from None


def _read(response: HTTPResponse, deadline: float) -> bytes:
    body = bytearray()
    while piece := response.read1(_PIECE_BYTES):
        body += piece
        if len(body) > MOST_REPLY_BYTES:
            raise CallFailed(f"The platform's reply is over {MOST_REPLY_BYTES // 10**6} MB.")
        if time.monotonic() > deadline:
            raise TimeoutError("timed out")
    if response.length:
        raise ConnectionError("the reply was cut short")
    return bytes(body)
