"""What every request must pass, and the headers on every response. No page can forget these."""

import hmac
import re
from secrets import token_urlsafe
from urllib.parse import parse_qs

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from examsmith.web.codes import digest
from examsmith.web.languages import LANGUAGE_COOKIE, locale_at
from examsmith.web.settings import Settings
from examsmith.web.uploads import MOST_MEGABYTES
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note

MAX_BODY_BYTES = 256 * 1024
MAX_ADDRESS_BYTES = 2048
MAX_FIELDS = 2000

_FROM_A_PLATFORM = ("/lti/login", "/lti/launch")
"""All that may be posted to from elsewhere. They check the sender in LTI's own way."""
_WITH_A_TICKET = ("/lti/teach", "/lti/pick", "/lti/window")
"""Their forms hold a secret of their own, since a frame and a window share no cookies."""
_BROWSER_SECONDS = 365 * 24 * 3600
_BROWSER_ID = re.compile(r"[\w-]{43}", re.ASCII)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Refusal(Exception):
    """A request that is turned down. The reason is a note, or plain English if only for staff."""

    def __init__(self, status: int, reason: Note | str) -> None:
        super().__init__(reason)
        self.status = status
        self._reason = reason

    def worded(self, locale: Locale) -> str:
        return self._reason if isinstance(self._reason, str) else locale.word(self._reason)

    def __str__(self) -> str:
        return self.worded(DEFAULT_LOCALE)


class NotSignedIn(Refusal):
    def __init__(self) -> None:
        super().__init__(401, "You have been signed out. Reload the page, and sign in again.")


class Safety:
    """ASGI middleware. It also gives each browser a random id, as `request.state.browser`.

    `locale` is the site's own.
    """

    def __init__(self, app: ASGIApp, settings: Settings, locale: Locale) -> None:
        self._locale = locale
        self._app = app
        self._settings = settings
        self._host_names = settings.host_names
        self._headers = dict(_HEADERS)
        if settings.is_secure:
            self._headers["Strict-Transport-Security"] = "max-age=31536000"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request = Request(scope, receive)
        known = read_cookie(request, self._settings, "browser")
        request.state.browser = known if _BROWSER_ID.fullmatch(known) else token_urlsafe(32)
        language = read_cookie(request, self._settings, LANGUAGE_COOKIE)
        request.state.locale = locale_at(scope["path"], language, self._locale)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in self._headers.items():
                    headers.setdefault(name, value)
                is_page = headers.get("Content-Type", "").startswith("text/html")
                if request.state.browser != known and is_page:
                    cookie = _cookie(self._settings, "browser", request.state.browser)
                    headers.append("Set-Cookie", f"{cookie}; Max-Age={_BROWSER_SECONDS}")
            await send(message)

        try:
            self._check_address(request)
            if is_upload(request):  # Whoever reads it checks its token, and who is sending it.
                self._check_source(request)
                return await self._app(scope, _limited(request), send_with_headers)
            body = await _read_body(request)
            if request.method not in ("GET", "HEAD"):
                self._check_sender(request, body)
        except Refusal as refusal:
            response = PlainTextResponse(refusal.worded(request.state.locale), refusal.status)
            return await response(scope, receive, send_with_headers)
        return await self._app(scope, _replaying(body, receive), send_with_headers)

    def _check_address(self, request: Request) -> None:
        path, query = request.scope["path"], request.scope["query_string"]
        most = MAX_ADDRESS_BYTES * (4 if path in _FROM_A_PLATFORM else 1)  # Its hints are long.
        if len(path) + len(query) > most:
            raise Refusal(414, Note("site.address-too-long"))
        if "\0" in path or b"%00" in query:
            raise Refusal(400, Note("site.bad-address"))
        # Another site's page could otherwise reach this one by pointing its own name at loopback.
        name = re.sub(r":\d+$", "", request.headers.get("Host", "")).strip("[]").lower()
        if self._host_names is not None and name not in self._host_names:
            raise Refusal(400, Note("site.wrong-host"))

    def _check_sender(self, request: Request, body: bytes) -> None:
        if (path := request.scope["path"]) not in _FROM_A_PLATFORM:
            self._check_source(request)
            if path not in _WITH_A_TICKET:
                require_token(request, request.headers.get("X-Form-Token") or _token_in(body))

    def _check_source(self, request: Request) -> None:
        headers = request.headers
        own = {self._settings.url, *(f"{s}://{headers.get('Host')}" for s in ("http", "https"))}
        is_foreign = headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")
        if is_foreign or ("Origin" in headers and headers["Origin"] not in own):
            raise Refusal(403, Note("site.other-site"))


def is_upload(request: Request) -> bool:
    path, kind = request.scope["path"], request.headers.get("Content-Type", "")
    is_its_address = path.startswith("/staff/") and path.endswith("/upload")
    return request.method == "POST" and is_its_address and kind.startswith("multipart/form-data")


def require_token(request: Request, token: str) -> None:
    if not hmac.compare_digest(token.encode(errors="replace"), form_token(request).encode()):
        raise Refusal(403, Note("site.stale-form"))


def form_token(request: Request) -> str:
    """Only a page that was sent to this browser can know it."""
    return digest("form", request.state.browser)


def client_address(request: Request) -> str:
    return request.client.host if request.client else ""


def read_cookie(request: Request, settings: Settings, name: str) -> str:
    return request.cookies.get(_cookie_name(settings, name), "")


def set_cookie(
    response: Response, settings: Settings, name: str, value: str, seconds: int = 0
) -> None:
    """With no `seconds`, it lasts until the browser closes. An empty value removes it."""
    ending = "" if value and not seconds else f"; Max-Age={seconds}"
    response.headers.append("Set-Cookie", _cookie(settings, name, value) + ending)


def _cookie_name(settings: Settings, name: str) -> str:
    # With this prefix, a neighbouring host of the same university cannot plant the cookie.
    return f"{'__Host-' if settings.is_secure else ''}examsmith-{name}"


def _cookie(settings: Settings, name: str, value: str) -> str:
    secure = "; Secure" if settings.is_secure else ""
    return f"{_cookie_name(settings, name)}={value}; Path=/; HttpOnly; SameSite=Lax{secure}"


async def _read_body(request: Request) -> bytes:
    too_large = Refusal(413, Note("site.request-too-large", kilobytes=MAX_BODY_BYTES // 1024))
    declared = request.headers.get("Content-Length", "")
    if declared.isdecimal() and float(declared) > MAX_BODY_BYTES:
        raise too_large
    body = bytearray()
    while True:
        message = await request.receive()
        if message["type"] == "http.disconnect":
            raise Refusal(400, Note("site.cut-short"))
        body += message.get("body", b"")
        if len(body) > MAX_BODY_BYTES:
            raise too_large
        if not message.get("more_body"):
            return bytes(body)


def _limited(request: Request) -> Receive:
    declared, received = request.headers.get("Content-Length", ""), 0

    async def receive() -> Message:
        nonlocal received
        if max(received, float(declared) if declared.isdecimal() else 0) > MOST_MEGABYTES * 10**6:
            cure = "Send it in several parts."
            raise Refusal(
                413, f"This upload is over {MOST_MEGABYTES} MB, which is the limit. {cure}"
            )
        message = await request.receive()
        received += len(message.get("body", b""))
        return message

    return receive


def _token_in(body: bytes) -> str:
    try:
        return parse_qs(body.decode("latin-1"), max_num_fields=MAX_FIELDS).get("token", [""])[0]
    except ValueError:
        raise Refusal(413, Note("site.too-many-fields", count=MAX_FIELDS)) from None


def _replaying(body: bytes, receive: Receive) -> Receive:
    unread = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return unread.pop() if unread else await receive()

    return replay
