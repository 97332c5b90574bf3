"""The jobs that the package exports and the commands run. Import them from `examsmith`."""

from collections.abc import Sequence
from os import PathLike

StrPath = str | PathLike[str]


def listed(given: StrPath | Sequence[StrPath]) -> list[str]:
    """One name or path, or several."""
    return [str(item) for item in ([given] if isinstance(given, str | PathLike) else given)]
