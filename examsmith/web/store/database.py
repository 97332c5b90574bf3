"""Opening the database, and its transactions. SQLite and PostgreSQL behave alike from here up."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, Table, create_engine, event, func, make_url, select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError

from generator.errors import InputError, Place

_EXAMPLES = "Write it as sqlite:///site.sqlite3 or postgresql://user@host/name."
_CONNECTIONS = 10
_UPGRADE_LOCK = 0x4558414D
"""Any number that every machine agrees on."""


class Database:
    def __init__(self, address: str) -> None:
        """`address` is a URL, or the path of an SQLite file."""
        self._url = _parse(address)
        self._is_sqlite = self._url.get_backend_name() == "sqlite"
        # SQLite's writers wait by sleeping and trying again. A queue is fairer, and much quicker.
        self._turn_to_write = threading.Lock()
        try:
            self._engine = create_engine(
                self._url, pool_size=_CONNECTIONS, pool_pre_ping=not self._is_sqlite
            )
        except ImportError:
            raise InputError(
                "PostgreSQL needs more packages. In Examsmith's folder, run: "
                "pip install '.[postgres]'"
            ) from None
        if self._is_sqlite:
            event.listen(self._engine, "connect", _set_up_sqlite)

    @property
    def place(self) -> str:
        """For people, so without the password."""
        if self._is_sqlite:
            return str(self._url.database)
        return self._url.difference_update_query(["password"]).render_as_string()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All of the block's changes are on disk when it ends, or none is if it raises."""
        if not self._is_sqlite:
            with self._engine.begin() as connection:
                yield connection
            return
        with self._turn_to_write, self._engine.begin() as connection:
            # This stands in for the row locks that SQLite lacks.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    def upgrade(self) -> None:
        """Make the tables, or bring them up to date. Several machines may do so at once."""
        config = Config()
        folder = str(Path(__file__).parent / "migrations")
        config.set_main_option("script_location", folder.replace("%", "%%"))
        if self._is_sqlite and not Path(self.place).exists():
            Path(self.place).touch(mode=0o600)  # It will hold students' work.
        try:
            with self.writing() as connection:
                if not self._is_sqlite:
                    connection.execute(select(func.pg_advisory_xact_lock(_UPGRADE_LOCK)))
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        except DBAPIError as error:
            cause = str(error.orig).partition("\n")[0]
            message = f"Cannot use this database ({cause}). Check --database."
            raise InputError(message, Place(self.place)) from None
        except CommandError:
            message = "A later Examsmith, or another program, made this database. Upgrade."
            raise InputError(message, Place(self.place)) from None

    def close(self) -> None:
        self._engine.dispose()


def upsert(connection: Connection, table: Table) -> postgresql.Insert | sqlite.Insert:
    """An insert that can be told what to do on a conflict."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def _parse(address: str) -> URL:
    try:
        url = make_url(address) if "://" in address else URL.create("sqlite", database=address)
    except (ArgumentError, ValueError):
        raise InputError(f"The database's address is not a URL. {_EXAMPLES}") from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise InputError(f"The database must be an SQLite file or PostgreSQL. {_EXAMPLES}")
    return URL.create("sqlite", database=str(Path(str(url.database)).absolute()))


def _set_up_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # `writing` begins each transaction itself.
    for setting in ("busy_timeout=30000", "journal_mode=WAL", "synchronous=FULL", "foreign_keys=1"):
        connection.execute(f"PRAGMA {setting}")
