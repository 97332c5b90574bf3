"""One request as a page sees it: the site, the time, the form, and the ways to answer."""

import math
import re
from collections import defaultdict
from collections.abc import AsyncIterator, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from secrets import token_urlsafe
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, Path, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response
from sqlalchemy import Connection
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

from examsmith.web.codes import digest, new_code
from examsmith.web.pages import render
from examsmith.web.safety import (
    MAX_FIELDS,
    NotSignedIn,
    Refusal,
    client_address,
    form_token,
    is_upload,
    read_cookie,
    require_token,
    set_cookie,
)
from examsmith.web.site import Site
from examsmith.web.store.database import Database
from examsmith.web.store.sessions import (
    Holder,
    Session,
    end_session,
    find_session,
    note_request,
    open_session,
)
from examsmith.web.uploads import MOST_FILES, Upload
from generator.language.locale import Locale
from generator.language.notes import Note

_SESSION_HOURS: dict[Holder, int] = {"attempt": 48, "enrolment": 48, "member": 12}
_COOKIES: dict[Holder, str] = {"attempt": "candidate", "enrolment": "candidate", "member": "member"}
"""A browser holds one student's session, and one for staff."""
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")

LAST_ROW_ID = 2**31 - 1
"""PostgreSQL refuses to compare an integer column with more."""
RowId = Annotated[int, Path(ge=1, le=LAST_ROW_ID)]


def is_row_id(text: str) -> bool:
    return text.isascii() and text.isdecimal() and len(text) < len(str(LAST_ROW_ID))


def as_text(typed: str) -> str:
    """Without the control codes that a database, a page or a terminal would stumble on."""
    return _NOT_TEXT.sub("", typed)


class Repeated(Exception):
    """A form has come a second time. Its sender is led to where the first went."""

    def __init__(self, then: str) -> None:
        self.then = then


@dataclass(frozen=True)
class Visit:
    request: Request
    site: Site
    now: float
    """When the request arrived. A busy server costs nobody time."""
    form: Mapping[str, str]
    uploads: Sequence[Upload] = ()

    @property
    def database(self) -> Database:
        return self.site.database

    @property
    def browser(self) -> str:
        return digest("browser", self.request.state.browser)

    @property
    def address(self) -> str:
        return client_address(self.request)

    @property
    def site_url(self) -> str:
        return self.site.settings.url or str(self.request.base_url).rstrip("/")

    @property
    def base(self) -> str:
        """What a student's addresses start with: nothing, but for one who came from a platform."""
        base: str = self.request.state.base
        return base

    @property
    def is_in_frame(self) -> bool:
        """As the browser tells it."""
        return self.request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")

    @property
    def locale(self) -> Locale:
        locale: Locale = self.request.state.locale
        return locale

    def answer_in(self, locale: Locale) -> None:
        """Kept with the request, so that a refusal is worded as the page would have been."""
        self.request.state.locale = locale

    def text(self, field: str, most: int = 200) -> str:
        text = self.form.get(field, "").strip()
        if len(text) > most:
            raise Refusal(
                422, Note("site.text-too-long", count=most, most=self.locale.grouped(most))
            )
        return text

    def number(self, field: str, least: float, most: float) -> float | None:
        """For staff's forms. None if the field is empty."""
        if not (text := self.text(field)):
            return None
        try:
            number = float(text.replace(",", "."))
        except ValueError:
            number = math.nan
        if not least <= number <= most:
            raise Refusal(422, f"'{text}' is not a number from {least:g} to {most:g}.")
        return number

    def page(self, template: str, *, status: int = 200, **values: object) -> HTMLResponse:
        common = {
            "token": form_token(self.request),
            "once": token_urlsafe(16),
            "has_exams": bool(self.site.exams),
            "has_deleted": "deleted" in self.request.query_params,
            "now": self.now,
            "base": self.base,
            "student_base": self.base,  # On staff's pages, `base` is their exam or course.
        }
        return HTMLResponse(render(template, self.locale, common | values), status)

    @property
    def form_digest(self) -> str:
        """The same only for the same form, sent again from the same page."""
        return digest("request", self._sending)

    def is_first_time(self, connection: Connection) -> bool:
        """False for a double click or a reload: the same form, sent again from the same page."""
        return note_request(connection, self.form_digest, self.now)

    @contextmanager
    def once(self, then: str) -> Iterator[Connection]:
        """A transaction that a repeated form never gets into."""
        with self.database.writing() as connection:
            if not self.is_first_time(connection):
                raise Repeated(then)
            yield connection

    def require_shown(self, present: str, what: str) -> None:
        """A form says what its page showed, so that it cannot overwrite anything newer."""
        if self.form.get("shown", present) != present:
            message = f"{what} has changed since your page was loaded, so nothing was done."
            raise Refusal(409, f"{message} Go back, reload, and look again.")

    def code_for(self, subject: object) -> str:
        """A new code. Only this very form, sent again, can make it a second time."""
        return new_code(f"code {subject} {self._sending}")

    def session(self, connection: Connection, kind: Holder) -> Session:
        return find_session(connection, self._session_hash(kind), self.now)

    def sign_in(self, connection: Connection, kind: Holder, holder: int, to: str) -> Response:
        end_session(connection, self._session_hash(kind))
        token = token_urlsafe(32)
        open_session(connection, digest(token), kind, holder, self.now, 3600 * _SESSION_HOURS[kind])
        response = redirect(to)
        set_cookie(response, self.site.settings, _COOKIES[kind], token)
        return response

    def sign_out(self, kind: Holder, to: str) -> Response:
        with self.database.writing() as connection:
            end_session(connection, self._session_hash(kind))
        response = redirect(to)
        set_cookie(response, self.site.settings, _COOKIES[kind], "")
        return response

    def _session_hash(self, kind: Holder) -> str:
        return digest(read_cookie(self.request, self.site.settings, _COOKIES[kind]))

    @cached_property
    def _sending(self) -> str:
        """It is never stored. A program that sends no `once` means each request afresh."""
        form = {**self.form, "once": self.form.get("once") or token_urlsafe(16)}
        files = [(upload.name, upload.size) for upload in self.uploads]
        sender = (self.request.state.browser, self.request.url.path)
        return ascii((*sender, sorted(form.items()), files))


def redirect(to: str) -> Response:
    """`to` may leave out `Visit.base`, which is then added on the way out."""
    return RedirectResponse(to, 303)


def bare_visit(request: Request, form: Mapping[str, str] | None = None) -> Visit:
    site: Site = request.app.state.site
    return Visit(request, site, site.clock(), form or {})


async def _visit(request: Request) -> AsyncIterator[Visit]:
    if is_upload(request):
        await run_in_threadpool(_require_member, bare_visit(request))
        async with request.form(max_files=MOST_FILES + 1, max_fields=MAX_FIELDS) as form:
            yield _with_uploads(request, form.multi_items())
    elif request.headers.get("Content-Type", "").startswith("application/x-www-form-urlencoded"):
        fields = parse_qsl((await request.body()).decode(errors="replace"), keep_blank_values=True)
        yield bare_visit(request, _form_of(fields))
    else:
        yield bare_visit(request)


def _require_member(visit: Visit) -> None:
    """Before the body is read, so that no stranger can fill the disk."""
    with visit.database.reading() as connection:
        if visit.session(connection, "member").member is None:
            raise NotSignedIn


def _with_uploads(request: Request, items: Sequence[tuple[str, str | UploadFile]]) -> Visit:
    form = _form_of([(name, value) for name, value in items if isinstance(value, str)])
    require_token(request, request.headers.get("X-Form-Token") or form.get("token", ""))
    uploads = [
        Upload(name, as_text(value.filename), value.size or 0, value.file)
        for name, value in items
        if not isinstance(value, str) and value.filename
    ]
    return replace(bare_visit(request, form), uploads=uploads)


def _form_of(fields: list[tuple[str, str]]) -> dict[str, str]:
    ticked = defaultdict(list)  # Each tick box of an answer sends its own field.
    for name, value in fields:
        if name.startswith("answer-"):
            ticked[name].append(value)
    fields += [(name, ", ".join(values)) for name, values in ticked.items()]
    return {name: as_text(value) for name, value in fields}


Visiting = Annotated[Visit, Depends(_visit)]
