"""Forms that carry files. Only staff send them, and only to addresses that end in /upload."""

from dataclasses import dataclass
from typing import IO

MOST_MEGABYTES = 500
MOST_FILES = 20_000


@dataclass(frozen=True)
class Upload:
    field: str
    name: str
    """As the browser gave it. Pass it through `course_path` before it names a file."""
    size: int
    file: IO[bytes]
