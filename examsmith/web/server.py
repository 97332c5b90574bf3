"""Listening for requests."""

import gc
import os
import socket
import sys
from contextlib import suppress
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from examsmith.web.app import create_app
from examsmith.web.logs import log_what_escapes, start_logging
from examsmith.web.settings import Settings
from examsmith.web.site import Site, open_site
from generator.errors import InputError

_SETTINGS_VARIABLE = "EXAMSMITH_WORKER_SETTINGS"
_BACKLOG = 2048
_KEEP_ALIVE_SECONDS = 75
"""Longer than a page's pause between saves, and than a proxy keeps an idle connection."""


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except OSError as error:
        cause = (error.strerror or "").partition(" (")[0]
        raise InputError(
            f"Cannot listen on {host}, port {port}: {cause}. Try another --port or --host."
        ) from None
    # Connections inherit this. Without it, each small reply waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def local_url(host: str, port: int) -> str:
    name = socket.gethostname() if host in ("0.0.0.0", "::") else host
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def run(site: Site, listener: socket.socket, proxies: list[str]) -> None:
    """Until Ctrl+C, or a signal to stop."""
    _allow_many_connections()
    workers = site.settings.workers
    options: dict[str, Any] = {
        "log_config": None,
        "log_level": "warning",
        "access_log": False,
        "server_header": False,
        "backlog": _BACKLOG,
        "timeout_keep_alive": _KEEP_ALIVE_SECONDS,
        "timeout_graceful_shutdown": 5,
        "forwarded_allow_ips": ["127.0.0.1", "::1", *proxies],
        "ws": "none",
    }
    with suppress(KeyboardInterrupt):
        if workers == 1:
            uvicorn.Server(uvicorn.Config(_tuned_app(site), **options)).run([listener])
            return
        host, port = listener.getsockname()[:2]
        listener.close()  # Uvicorn makes the socket that its workers share.
        os.environ[_SETTINGS_VARIABLE] = site.settings.model_dump_json()
        factory = f"{__name__}:{worker_app.__name__}"
        uvicorn.run(factory, factory=True, host=host, port=port, workers=workers, **options)


def worker_app() -> ASGIApp:
    settings = Settings.model_validate_json(os.environ[_SETTINGS_VARIABLE])
    start_logging(settings.log_format)
    return _tuned_app(open_site(settings))


def _tuned_app(site: Site) -> ASGIApp:
    log_what_escapes()
    # A save gives way at each query. With the usual 5 ms, it would crawl while a page is made.
    sys.setswitchinterval(0.0005)
    gc.freeze()  # What has been loaded is here to stay, and searching it for cycles is a stall.
    return create_app(site)


def _allow_many_connections() -> None:
    """Each student holds one open, and the usual limit on open files is 1,024 or fewer."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 10_000 if hard == resource.RLIM_INFINITY else min(hard, 65_536)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
