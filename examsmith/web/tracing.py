"""Where a fault arose, without what it says. A message may quote an answer, a key or a name."""

import os
import traceback
from pathlib import PurePath


class FaultApart(RuntimeError):
    """A fault in a separate process, with its trace from there."""

    def __init__(self, message: str, trace: list[str]) -> None:
        super().__init__(message)
        self.trace = trace


def trace_of(error: BaseException) -> list[str]:
    """Each error's kind and then its calls, the outermost first; and the same for its causes."""
    lines: list[str] = []
    waiting, seen = [error], set()
    while waiting:
        if id(each := waiting.pop()) in seen:
            continue
        seen.add(id(each))
        lines.append(kind_of(each))
        for frame, line in traceback.walk_tb(each.__traceback__):
            lines.append(f"  {place_of(frame.f_code.co_filename, line)} {frame.f_code.co_name}")
        if isinstance(each, FaultApart):
            lines += each.trace
        if isinstance(each, BaseExceptionGroup):
            waiting += each.exceptions
        if cause := each.__cause__ or each.__context__:
            waiting.append(cause)
    return lines


def kind_of(error: BaseException) -> str:
    """With whatever the system or the database says in words that are wholly its own."""
    error = getattr(error, "orig", None) or error  # SQLAlchemy wraps the driver's.
    kind = f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins.")
    code = getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None)
    if isinstance(error, OSError) and error.errno:
        code = os.strerror(error.errno)
    elif kind == "psycopg.OperationalError" and not code:  # About a connection, not a statement.
        code = str(error).partition("\n")[0]
    return f"{kind} ({code})" if code else kind


def raised_at(error: BaseException) -> str:
    *_, (frame, line) = traceback.walk_tb(error.__traceback__)
    return place_of(frame.f_code.co_filename, line)


def place_of(file: str, line: int) -> str:
    return f"{'/'.join(PurePath(file).parts[-3:])}:{line}"
