"""A journal: entries that are kept in order and only ever added to, one JSON object a line."""

import getpass
import json
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

from generator.errors import InputError, Place
from generator.files.atomic import whole_file
from generator.files.records import Damage, with_format

FORMAT = 2
"""Format 2 added withdrawals to amendments, and ids and what was seen to decisions."""

_Entry = TypeVar("_Entry")


def read_journal(path: Path, make: Callable[[dict[str, Any]], _Entry]) -> list[_Entry]:
    """`make` turns a line's fields into an entry, or raises `Damage`. No file means no entries."""
    entries = []
    for number, line in enumerate(path.read_bytes().splitlines() if path.exists() else (), 1):
        try:
            version, fields = with_format(line)
            if version not in (1, FORMAT):
                raise InputError("A later Examsmith wrote this. Upgrade.", Place(str(path), number))
            entries.append(make(fields))
        except Damage:
            message = "This line is damaged. Restore the file from a copy."
            raise InputError(message, Place(str(path), number)) from None
    return entries


def extend_journal(path: Path, entries: Iterable[Any]) -> None:
    """The caller is the `sole_writer` of its folder."""
    lines = "".join(json.dumps({"format": FORMAT} | asdict(entry)) + "\n" for entry in entries)
    if lines:
        with whole_file(path) as draft:
            draft.write_bytes((path.read_bytes() if path.exists() else b"") + lines.encode())


def now() -> str:
    return when(time.time())


def when(seconds: float) -> str:
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M:%S} UTC"


def current_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
