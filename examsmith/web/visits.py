"""One request as a page sees it: the site, the time, the form, and the ways to answer."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from secrets import token_urlsafe
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, Path, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response
from sqlalchemy import Connection

from examsmith.web.codes import digest
from examsmith.web.pages import render
from examsmith.web.safety import (
    Refusal,
    client_address,
    form_token,
    read_cookie,
    set_cookie,
)
from examsmith.web.site import Site
from examsmith.web.store.database import Database
from examsmith.web.store.sessions import Holder, end_session, holder_of, open_session
from generator.language.locale import Locale
from generator.language.notes import Note

_SESSION_HOURS: dict[Holder, int] = {"candidate": 48, "member": 12}
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")

RowId = Annotated[int, Path(ge=1, lt=2**31)]


def as_text(typed: str) -> str:
    """Without the control codes that a database, a page or a terminal would stumble on."""
    return _NOT_TEXT.sub("", typed)


@dataclass(frozen=True)
class Visit:
    request: Request
    site: Site
    now: float
    """When the request arrived. A busy server costs nobody time."""
    form: Mapping[str, str]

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
        common = {"token": form_token(self.request), "has_exams": bool(self.site.exams)}
        return HTMLResponse(
            render(template, self.locale, common | {"now": self.now} | values), status
        )

    def signed_in(self, connection: Connection, kind: Holder) -> int | None:
        return holder_of(connection, self._session_hash(kind), kind, self.now)

    def sign_in(self, connection: Connection, kind: Holder, holder: int, to: str) -> Response:
        end_session(connection, self._session_hash(kind))
        token = token_urlsafe(32)
        open_session(connection, digest(token), kind, holder, self.now, 3600 * _SESSION_HOURS[kind])
        response = redirect(to)
        set_cookie(response, self.site.settings, kind, token)
        return response

    def sign_out(self, kind: Holder, to: str) -> Response:
        with self.database.writing() as connection:
            end_session(connection, self._session_hash(kind))
        response = redirect(to)
        set_cookie(response, self.site.settings, kind, "")
        return response

    def _session_hash(self, kind: Holder) -> str:
        return digest(read_cookie(self.request, self.site.settings, kind))


def redirect(to: str) -> Response:
    return RedirectResponse(to, 303)


def bare_visit(request: Request, form: Mapping[str, str] | None = None) -> Visit:
    site: Site = request.app.state.site
    return Visit(request, site, site.clock(), form or {})


async def _visit(request: Request) -> Visit:
    if not request.headers.get("Content-Type", "").startswith("application/x-www-form-urlencoded"):
        return bare_visit(request)
    fields = parse_qsl((await request.body()).decode(errors="replace"), keep_blank_values=True)
    ticked = defaultdict(list)  # Each tick box of an answer sends its own field.
    for name, value in fields:
        if name.startswith("answer-"):
            ticked[name].append(value)
    fields += [(name, ", ".join(values)) for name, values in ticked.items()]
    return bare_visit(request, {name: as_text(value) for name, value in fields})


Visiting = Annotated[Visit, Depends(_visit)]
