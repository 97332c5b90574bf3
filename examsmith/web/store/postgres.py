"""PostgreSQL connections on which no wait is endless. Only the `postgres` extra can import this."""

import selectors
import time
from collections.abc import Generator
from typing import Any, TypeVar

import psycopg
from sqlalchemy import Connection
from sqlalchemy.exc import InvalidatePoolError

_SERVER_LIMITS = {
    "lock_timeout": "2s",
    "statement_timeout": "10s",
    "idle_in_transaction_session_timeout": "60s",
}
_REPLY_SECONDS = 12.0
"""For a server that is frozen or cut off, and so cannot keep its own limits."""
_TRUSTED_SECONDS = 2.0
"""A connection that has replied so lately is used without a trial."""

_Result = TypeVar("_Result")


class LimitedConnection(psycopg.Connection[Any]):
    is_patient = False
    replied_at = 0.0

    def wait(self, gen: Generator[Any, Any, _Result], *args: Any, **kwargs: Any) -> _Result:
        return super().wait(gen if self.is_patient else self._in_time(gen), *args, **kwargs)

    def _in_time(self, exchange: Generator[Any, Any, _Result]) -> Generator[Any, Any, _Result]:
        """Psycopg resumes an exchange ten times a second, whether or not a reply has come."""
        end = time.monotonic() + _REPLY_SECONDS
        try:
            wanted = next(exchange)
            while (ready := (yield wanted)) or time.monotonic() < end:
                wanted = exchange.send(ready)
        except StopIteration as stop:
            self.replied_at = time.monotonic()
            result: _Result = stop.value
            return result
        self.close()
        raise psycopg.OperationalError("The server did not reply in time.")


def connect(_dialect: object, _record: object, args: Any, settings: Any) -> LimitedConnection:
    # `Database.writing` begins each transaction itself. One around a read would triple its
    # exchanges, and Psycopg forgets its prepared statements at every rollback.
    connection = LimitedConnection.connect(*args, **settings | {"autocommit": True})
    for name, limit in _SERVER_LIMITS.items():
        connection.execute(f"SET {name} = '{limit}'")
    return connection


def require_alive(connection: LimitedConnection, *_: object) -> None:
    """Or else the pool makes new ones. A server that stops says so on each idle connection."""
    try:
        with selectors.DefaultSelector() as selector:
            selector.register(connection.fileno(), selectors.EVENT_READ)
            has_news = bool(selector.select(0))
        if has_news or time.monotonic() > connection.replied_at + _TRUSTED_SECONDS:
            connection.execute("")
    except psycopg.OperationalError as error:
        raise InvalidatePoolError from error


def lift_limits(connection: Connection) -> None:
    """A migration may take as long as it needs."""
    driver = connection.connection.driver_connection
    assert isinstance(driver, LimitedConnection)
    driver.is_patient = True
    for name in _SERVER_LIMITS:
        connection.exec_driver_sql(f"SET {name} = 0")
