"""The programs that tests start for themselves: PostgreSQL, Chromium and the site's own server."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import httpx2
import psycopg
import pytest
import uvicorn

from examsmith.web.server import listen

PATIENCE_SECONDS = 90

_schema_numbers = count()


def lacking(program):
    reason = f"{program} is not installed"
    if os.environ.get("EXAMSMITH_NO_SKIPS") == "1":
        pytest.fail(f"{reason}, and EXAMSMITH_NO_SKIPS is set")
    pytest.skip(reason)


def find_chromium():
    return shutil.which("chromium") or shutil.which("chromium-browser") or lacking("Chromium")


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return outcome


@contextmanager
def postgres_cluster():
    """A throwaway server that listens only on a socket in its own folder. Yields that folder."""
    debians = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    initdb = shutil.which("initdb", path=os.pathsep.join([*debians, os.environ["PATH"]]))
    programs = Path(initdb or lacking("PostgreSQL")).resolve().parent
    user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
    # Not under pytest's folder: that user cannot enter it, and a socket's path must be short.
    with tempfile.TemporaryDirectory(prefix="examsmith-pg-", dir="/tmp") as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [programs / program, "-D", f"{folder}/data", *arguments]
            done = subprocess.run(command, user=user, cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr

        run("initdb", "--username=tester", "--auth=trust", "--encoding=UTF8", "--locale=C", "-N")
        options = f"-c listen_addresses= -c fsync=off -k {folder}"
        run("pg_ctl", "start", "--wait", "--log", f"{folder}/log", "-o", options)
        try:
            yield folder
        finally:
            run("pg_ctl", "stop", "--wait", "--mode=immediate")


def empty_database(cluster):
    """The URL of a new schema."""
    name = f"site{next(_schema_numbers)}"
    with psycopg.connect(host=cluster, user="tester", dbname="postgres") as connection:
        connection.execute(f"CREATE SCHEMA {name}")
    return f"postgresql://tester@/postgres?host={cluster}&options=-csearch_path%3D{name}"


@contextmanager
def served_in_thread(app):
    """For a browser to visit a site whose clock and database the test holds. Yields its URL."""
    config = uvicorn.Config(app, log_config=None, ws="none", timeout_graceful_shutdown=5)
    server = uvicorn.Server(config)
    with listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


class Server:
    """`examsmith serve` in a process of its own, on a free loopback port."""

    def __init__(self, folder, *arguments):
        self._log = Path(tempfile.mkdtemp(dir=folder), "server.log")
        command = [sys.executable, "-m", "examsmith", "serve", "--port", "0", *map(str, arguments)]
        environment = {k: v for k, v in os.environ.items() if k != "EXAMSMITH_DATABASE"}
        with self._log.open("w") as log:
            self._process = subprocess.Popen(
                command, cwd=folder, stderr=log, env=environment, start_new_session=True
            )

    @property
    def said(self):
        return self._log.read_text()

    @property
    def invitation(self):
        return re.search(r"Open (\S+/staff/join#\S+)", self.said)[1]

    def __enter__(self):
        try:
            wait_until(
                lambda: re.search('Open |"started"', self.said) or self._process.poll(), "it"
            )
            assert self._process.poll() is None, self.said
            self.url = re.search(r'(?:Listening on |"address": ")([^\s"]+)', self.said)[1]
            wait_until(self._answers, "the server to answer")
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, *_):
        self.kill()

    def visitor(self, kind):
        options = {"follow_redirects": True, "trust_env": False, "timeout": PATIENCE_SECONDS}
        return kind(httpx2.Client(base_url=self.url, **options))

    def kill(self):
        """With no chance to tidy up. Its workers are in its process group, and go with it."""
        if self._process.poll() is None:
            os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()

    def _answers(self):
        try:
            return httpx2.get(f"{self.url}/health", trust_env=False).is_success
        except httpx2.TransportError:
            return False
