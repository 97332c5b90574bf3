from contextlib import ExitStack
from functools import cache

import pytest
from joserfc.jwk import RSAKey
from playwright.sync_api import sync_playwright

from examsmith.web import codes
from tests.support.web.browsers import PHONE
from tests.support.web.exams import build_exam
from tests.support.web.homework import build_homework
from tests.support.web.programs import (
    PATIENCE_SECONDS,
    empty_database,
    find_chromium,
    postgres_cluster,
    served_in_thread,
)
from tests.support.web.visitors import Campus


@pytest.fixture(autouse=True)
def quick_passwords(monkeypatch):
    """Hashing is slow on purpose. Servers in processes of their own still pay in full."""
    monkeypatch.setattr(codes, "_SCRYPT_COSTS", (16, 1, 1))


_one_rsa_key = cache(RSAKey.generate_key)


@pytest.fixture(autouse=True)
def one_signing_key(monkeypatch):
    """Making a key costs more than all else in a launch."""
    monkeypatch.setattr(RSAKey, "generate_key", _one_rsa_key)


@pytest.fixture(scope="session")
def postgres_socket():
    with postgres_cluster() as folder:
        yield folder


@pytest.fixture
def postgres_url(postgres_socket):
    return empty_database(postgres_socket)


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'site.sqlite3'}"


@pytest.fixture(params=["sqlite", "postgres"])
def either_url(request):
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Shared, so a test that amends or grades it must build its own."""
    return build_exam(tmp_path_factory.mktemp("exam"))


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return build_homework(tmp_path_factory.mktemp("sheet"))


@pytest.fixture
def open_campus(sqlite_url):
    opened = []

    def open_one(*folders, database=sqlite_url, **settings):
        opened.append(Campus(database, *folders, **settings))
        return opened[-1]

    yield open_one
    for each in opened:
        each.site.database.close()


@pytest.fixture
def campus(open_campus, built):
    return open_campus(built)


@pytest.fixture
def either_campus(open_campus, built, either_url):
    return open_campus(built, database=either_url)


@pytest.fixture(scope="module")
def browser():
    program = find_chromium()
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, campus):
    """Opens a browser of its own at an address. Any script error or foreign request fails."""
    faults = []
    with ExitStack() as stack:
        url = stack.enter_context(served_in_thread(campus.app))

        def note_request(request):
            if not request.url.startswith((url, "data:")):
                faults.append(request.url)

        def open_page(address, **options):
            context = browser.new_context(base_url=url, **{"viewport": PHONE, **options})
            stack.enter_context(context).set_default_timeout(1000 * PATIENCE_SECONDS)
            page = context.new_page()
            page.on("dialog", lambda dialog: dialog.accept())
            page.on("pageerror", lambda error: faults.append(error))
            page.on("request", note_request)
            page.on("console", lambda line: "Security Policy" in line.text and faults.append(line))
            page.goto(address)
            return page

        yield open_page
    assert not faults
