"""Reading the JSON records that the site adds to a downloaded course."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from generator.errors import InputError, Place
from generator.files.records import Damage, checked, with_format

_Record = TypeVar("_Record")


def read_site_record(
    path: Path, known_format: int, shape: type[_Record], require_sound: Callable[[_Record], None]
) -> _Record:
    """`require_sound` raises `Damage` for what the shape alone cannot rule out."""
    try:
        version, fields = with_format(path.read_bytes())
        if version != known_format:
            raise InputError("A later Examsmith wrote this file. Upgrade.", Place(str(path)))
        require_sound(record := checked(fields, shape))
    except Damage as error:
        message = f"This file is damaged ({error}). Download the course again, or leave it out."
        raise InputError(message, Place(str(path))) from None
    return record
