"""How a site is run."""

import ipaddress
from pathlib import Path
from typing import Literal
from urllib.parse import urlsplit

from pydantic import BaseModel, ConfigDict

from generator.errors import InputError

DATABASE_FILE = "examsmith.sqlite3"
LOOPBACK_NAMES = frozenset({"localhost", "127.0.0.1", "::1"})

LogFormat = Literal["text", "json"]


class Settings(BaseModel):
    """Workers get these as JSON."""

    model_config = ConfigDict(frozen=True)

    database: str
    folders: tuple[Path, ...] = ()
    banks: tuple[Path, ...] = ()
    host: str = "127.0.0.1"
    workers: int = 1
    url: str = ""
    """The address that people use, where a proxy stands in front."""
    language: str = ""
    """Of the pages that belong to no exam. Left out, it is the first exam's."""
    log_format: LogFormat = "text"

    @property
    def is_secure(self) -> bool:
        return self.url.startswith("https:")

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    @property
    def host_names(self) -> frozenset[str] | None:
        """The names that the site answers to; None for any."""
        if not self.url and not self.is_loopback:
            return None
        return LOOPBACK_NAMES | {self.host, urlsplit(self.url).hostname or self.host}


def default_database(folders: tuple[Path, ...]) -> str:
    """A file in the current folder, but never inside a built exam."""
    here = Path.cwd().resolve()
    for folder in map(Path.resolve, folders):
        if here.is_relative_to(folder):
            here = folder.parent
    return str(here / DATABASE_FILE)


def public_url(text: str) -> str:
    """As a browser writes it in an Origin header."""
    try:
        url = urlsplit(text.strip().lower().rstrip("/"))
        usual_port = {"http": ":80", "https": ":443"}[url.scheme]
        if url.hostname and url.port != 0 and not (url.path or url.query or url.username):
            return f"{url.scheme}://{url.netloc.removesuffix(usual_port)}"
    except (KeyError, ValueError):
        pass
    raise InputError(
        f"Cannot use --url '{text}'. Give a scheme and a host with no path, as in "
        "https://exams.example.edu."
    )
