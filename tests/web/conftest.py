import pytest

from examsmith.web import codes
from tests.support.web.exams import build_exam
from tests.support.web.programs import empty_database, postgres_cluster
from tests.support.web.visitors import Campus


@pytest.fixture(autouse=True)
def quick_passwords(monkeypatch):
    """Hashing is slow on purpose. Servers in processes of their own still pay in full."""
    monkeypatch.setattr(codes, "_SCRYPT_COSTS", (16, 1, 1))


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
