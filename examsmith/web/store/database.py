"""Opening the database, and its transactions. SQLite and PostgreSQL behave alike from here up."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from filelock import FileLock
from filelock import Timeout as LockTimeout
from sqlalchemy import (
    URL,
    ColumnElement,
    Connection,
    Table,
    create_engine,
    delete,
    event,
    func,
    make_url,
    select,
    tuple_,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError
from sqlalchemy.exc import TimeoutError as Timeout

from generator.errors import InputError, Place

_EXAMPLES = "Write it as sqlite:///site.sqlite3 or postgresql://user@host/name."
_CONNECTIONS = 20
"""Each is kept once it is made. Making and dropping extra ones would add to a rush."""
_SITE_LOCK = 0x4558414D
"""Any number that every machine agrees on."""
_MOST_WRITES_OF_ONE = 4
"""At once in a process. Otherwise someone whose row is stuck could take every connection."""

WAIT_SECONDS = 5
"""For a connection, and for SQLite's one lock."""

UNAVAILABLE = (OperationalError, Timeout, LockTimeout)
"""What is raised when the database is down, or a wait has reached its limit."""


class Database:
    def __init__(self, address: str, *, has_other_writers: bool = False) -> None:
        """`address` is a URL, or the path of an SQLite file."""
        self._url = _parse(address)
        self._is_sqlite = self._url.get_backend_name() == "sqlite"
        # SQLite's writers wait by sleeping and trying again. A queue is fairer, and much quicker.
        self._turn_to_write = threading.Lock()
        # Most versions of SQLite can corrupt a file if two processes write at the same instant.
        # The lock slows every write, so a process that is alone does without.
        lock = FileLock(f"{self._url.database}-lock", WAIT_SECONDS, thread_local=False)
        self._process_turn: Callable[[], AbstractContextManager[object]] = (
            partial(lock.acquire, poll_interval=0.002) if has_other_writers else nullcontext
        )
        self._writers: Counter[Hashable] = Counter()
        self._counting = threading.Lock()
        is_told = self._is_sqlite or "connect_timeout" in self._url.query
        try:
            self._engine = create_engine(
                self._url,
                pool_size=_CONNECTIONS,
                max_overflow=0,
                pool_timeout=WAIT_SECONDS,
                connect_args={} if is_told else {"connect_timeout": WAIT_SECONDS},
            )
        except ImportError:
            raise InputError(
                "PostgreSQL needs more packages. In Examsmith's folder, run: "
                "pip install '.[postgres]'"
            ) from None
        if self._is_sqlite:
            event.listen(self._engine, "connect", _set_up_sqlite)
        else:
            from examsmith.web.store.postgres import connect, require_alive

            event.listen(self._engine, "do_connect", connect)
            event.listen(self._engine, "checkout", require_alive)

    @property
    def place(self) -> str:
        """For people, so without the password."""
        if self._is_sqlite:
            return str(self._url.database)
        return self._url.difference_update_query(["password"]).render_as_string()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """In no transaction: each query sees all that has been committed by then."""
        with self._engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All of the block's changes are on disk when it ends, or none is if it raises."""
        if not self._is_sqlite:
            with self._engine.begin() as connection:
                connection.exec_driver_sql("BEGIN")
                yield connection
            return
        if not self._turn_to_write.acquire(timeout=WAIT_SECONDS):
            raise Timeout("Another write has not finished.")
        try:
            with self._process_turn(), self._engine.begin() as connection:
                # This stands in for the row locks that SQLite lacks.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
        finally:
            self._turn_to_write.release()

    @contextmanager
    def writing_for(self, writer: Hashable) -> Iterator[Connection]:
        """Like `writing`, but refused at once if several writes of theirs are waiting already."""
        with self._counting:
            if self._writers[writer] >= _MOST_WRITES_OF_ONE:
                raise Timeout(f"Earlier writes for {writer} have not finished.")
            self._writers[writer] += 1
        try:
            with self.writing() as connection:
                yield connection
        finally:
            with self._counting:
                self._writers -= Counter([writer])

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
                    from examsmith.web.store.postgres import lift_limits

                    lift_limits(connection)
                lock_site(connection)
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
            self._engine.dispose()  # That connection must serve no request.
        except DBAPIError as error:
            cause = str(error.orig).partition("\n")[0]
            message = f"Cannot use this database ({cause}). Check --database."
            raise InputError(message, Place(self.place)) from None
        except OSError as error:
            message = f"Cannot use this database ({error.strerror or error}). Check --database."
            raise InputError(message, Place(self.place)) from None
        except CommandError:
            message = "A later Examsmith, or another program, made this database. Upgrade."
            raise InputError(message, Place(self.place)) from None

    def close(self) -> None:
        self._engine.dispose()


def upsert(connection: Connection, table: Table) -> postgresql.Insert | sqlite.Insert:
    """An insert that can be told what to do on a conflict."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def lock_site(connection: Connection) -> None:
    """Until the transaction ends. It is for work that has no row to lock yet."""
    if connection.dialect.name != "sqlite":
        connection.execute(select(func.pg_advisory_xact_lock(_SITE_LOCK)))


def sweep(connection: Connection, table: Table, is_lapsed: ColumnElement[bool]) -> None:
    """Delete lapsed rows. Any that someone holds are left, so that tidying never waits."""
    free = select(*table.primary_key).where(is_lapsed).with_for_update(skip_locked=True)
    connection.execute(delete(table).where(tuple_(*table.primary_key).in_(free)))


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
    wait = f"busy_timeout={1000 * WAIT_SECONDS}"
    for setting in (wait, "journal_mode=WAL", "synchronous=FULL", "foreign_keys=1"):
        connection.execute(f"PRAGMA {setting}")
