"""The operator's log. A line holds our own words, numbers and ids, and nothing that was typed."""

import json
import logging
import re
import sys
import threading
import time
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from secrets import token_hex

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from examsmith.web.settings import LogFormat
from examsmith.web.tracing import kind_of, place_of, trace_of

_log = logging.getLogger("examsmith.web")
_request: ContextVar[str] = ContextVar("request", default="")
_REQUEST_ID = re.compile("[0-9a-f]{32}")
"""As nginx makes them."""
_METHODS = ("GET", "HEAD", "POST")


def log_event(event: str, level: int = logging.INFO, **fields: str | float | None) -> None:
    _log.log(level, event, extra={"fields": fields})


def log_trouble(event: str, error: BaseException, **fields: str | float | None) -> None:
    """For what is no fault of ours, such as a database that is down."""
    log_event(event, logging.WARNING, error=kind_of(error), **fields)


def log_fault(error: BaseException, **fields: str | float | None) -> None:
    _log.error("fault", exc_info=error, extra={"fields": fields})
    vars(error)["is_logged"] = True  # Uvicorn gets a request's fault too.


def start_logging(log_format: LogFormat) -> None:
    """To stderr. As text, for someone at a terminal, it has only what goes wrong."""
    handler = _Lines(log_format)
    handler.addFilter(lambda line: not (line.exc_info and hasattr(line.exc_info[1], "is_logged")))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    _log.setLevel(logging.INFO if log_format == "json" else logging.WARNING)


def log_what_escapes() -> None:
    """Python itself would print these, with their messages."""
    logging.captureWarnings(True)
    sys.excepthook = lambda _kind, error, _calls: log_fault(error)
    threading.excepthook = lambda raised: log_fault(raised.exc_value or raised.exc_type())
    sys.unraisablehook = lambda raised: log_fault(raised.exc_value or raised.exc_type())


class RequestLog:
    """ASGI middleware. It names a request's route, since its address may hold a token or a name."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        given = Headers(scope=scope).get("X-Request-Id", "")
        _request.set(given if _REQUEST_ID.fullmatch(given) else token_hex(16))
        start, status = time.perf_counter(), 500

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message).append("X-Request-Id", _request.get())
            await send(message)

        try:
            return await self._app(scope, receive, send_with_id)
        finally:
            log_event(
                "request",
                method=scope["method"] if scope["method"] in _METHODS else None,
                route=getattr(scope.get("route"), "path", None),
                status=status,
                ms=round(1000 * (time.perf_counter() - start), 1),
            )


class _Lines(logging.Handler):
    def __init__(self, log_format: LogFormat) -> None:
        super().__init__()
        self._is_json = log_format == "json"

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):  # A full disk must not stop an exam.
            sys.stderr.write(f"{self.format(record)}\n")

    def format(self, record: logging.LogRecord) -> str:
        moment = datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")
        line: dict[str, object] = {"time": moment, "level": record.levelname.lower()}
        line |= _event_of(record) | ({"request": _request.get()} if _request.get() else {})
        trace = trace_of(record.exc_info[1]) if record.exc_info and record.exc_info[1] else []
        if self._is_json:
            return json.dumps(line | ({"trace": trace} if trace else {}))
        head = [str(line.pop(name)) for name in ("time", "level", "event")]
        return "\n".join([" ".join([*head, *(f"{k}={v!r}" for k, v in line.items())]), *trace])


def _event_of(record: logging.LogRecord) -> dict[str, object]:
    if record.name == _log.name:
        return {"event": record.msg, **vars(record).get("fields", {})}
    # A library may quote anything, so we just say where it spoke. Uvicorn quotes no request.
    words = {"words": str(record.msg).strip()} if record.name == "uvicorn.error" else {}
    return {"event": "library", "source": place_of(record.pathname, record.lineno), **words}
