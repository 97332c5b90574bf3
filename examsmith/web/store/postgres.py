"""PostgreSQL connections on which no wait is endless. Only the `postgres` extra can import this."""

import time
from collections.abc import Generator
from typing import Any, TypeVar

import psycopg
from sqlalchemy import Connection

_SERVER_LIMITS = {
    "lock_timeout": "2s",
    "statement_timeout": "10s",
    "idle_in_transaction_session_timeout": "60s",
}
_REPLY_SECONDS = 12.0
"""For a server that is frozen or cut off, and so cannot keep its own limits."""

_Result = TypeVar("_Result")


class LimitedConnection(psycopg.Connection[Any]):
    is_patient = False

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
            result: _Result = stop.value
            return result
        self.close()
        raise psycopg.OperationalError("The server did not reply in time.")


def connect(_dialect: object, _record: object, args: Any, settings: Any) -> LimitedConnection:
    connection = LimitedConnection.connect(*args, **settings)
    for name, limit in _SERVER_LIMITS.items():
        connection.execute(f"SET {name} = '{limit}'")
    connection.commit()
    return connection


def lift_limits(connection: Connection) -> None:
    """A migration may take as long as it needs."""
    driver = connection.connection.driver_connection
    assert isinstance(driver, LimitedConnection)
    driver.is_patient = True
    for name in _SERVER_LIMITS:
        connection.exec_driver_sql(f"SET {name} = 0")
