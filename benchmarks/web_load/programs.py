"""The programs under test. Each is started here, on loopback, and stopped again."""

import asyncio
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.web_load.browser import Browser, Failure

_START_SECONDS = 120
_NGINX = Path(__file__).parents[2] / "deploy" / "nginx.conf"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Program:
    """In a session of its own, like a service. Its log is in the folder."""

    def __init__(
        self, name: str, folder: Path, port: int, command: Sequence[object], user: str | None = None
    ) -> None:
        self.name, self.port, self.log = name, port, folder / f"{name}.log"
        self._folder, self._command, self._user = folder, list(map(str, command)), user
        self.process: psutil.Popen | None = None

    async def start(self) -> None:
        with self.log.open("a") as log:
            self.process = psutil.Popen(
                self._command, cwd=self._folder, stderr=log, user=self._user, start_new_session=True
            )
        for _ in range(20 * _START_SECONDS):
            if self.process.poll() is None and await self._is_ready():
                return
            if self.process.returncode is not None:
                break
            await asyncio.sleep(0.05)
        raise SystemExit(f"{self.name} did not start:\n{self.log.read_text()[-3000:]}")

    async def stop(self, how: signal.Signals = signal.SIGINT) -> None:
        if self.process and self.process.poll() is None:
            os.kill(self.process.pid, how)
            while self.process.poll() is None:
                await asyncio.sleep(0.02)

    async def _is_ready(self) -> bool:
        browser = Browser(self.port)
        try:
            with suppress(Failure):
                return await browser.request("/health") == b"ok"
            return False
        finally:
            browser.close()


class Postgres(Program):
    """With its usual settings, so every commit waits for the disk."""

    def __init__(self, folder: Path) -> None:
        debians = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
        programs, port = Path(_find("initdb", *debians)).resolve().parent, free_port()
        user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
        self._data = folder / "postgres"
        self._data.mkdir()
        if user:
            folder.chmod(0o711)
            shutil.chown(self._data, user)
        making = [str(programs / "initdb"), "-U", "site", "-A", "trust", "-E", "UTF8", "postgres"]
        subprocess.run(making, cwd=folder, user=user, check=True, capture_output=True)
        command = [programs / "postgres", "-D", self._data, "-h", "127.0.0.1", "-p", port, "-k", ""]
        super().__init__("PostgreSQL", folder, port, command, user)
        self.url = f"postgresql://site@127.0.0.1:{port}/postgres"

    async def _is_ready(self) -> bool:
        state = self._data / "postmaster.pid"
        return state.exists() and "ready" in state.read_text().split()


def site_server(name: str, folder: Path, *arguments: object) -> Program:
    command = [sys.executable, "-m", "examsmith", "serve", "--log-format", "json", *arguments]
    return Program(name, folder, port := free_port(), [*command, "--port", port])


def nginx(folder: Path, servers: Sequence[Program]) -> Program:
    """With the settings that the docs give, but for TLS."""
    port, settings = free_port(), _NGINX.read_text()
    (line,) = re.findall(r" *server 127.0.0.1:8000.*\n", settings)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    for old, new in {
        line: "".join(line.replace("8000", str(server.port)) for server in servers),
        "listen 443 ssl": f"listen 127.0.0.1:{port}",
        "/var/cache": str(folder),
        "ssl_certificate": "# ssl_certificate",
        "http {": "http {" + "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds),
    }.items():
        settings = settings.replace(old, new)
    (own := folder / "nginx.conf").write_text(f"daemon off; pid {folder}/nginx.pid;\n{settings}")
    command = [_find("nginx", "/usr/sbin"), "-p", folder, "-c", own, "-e", "stderr"]
    return Program("nginx", folder, port, command)


def _find(program: str, *folders: str) -> str:
    if found := shutil.which(program, path=os.pathsep.join([*folders, os.environ["PATH"]])):
        return found
    raise SystemExit(f"{program} is not installed. Install it, or use --sqlite.")
