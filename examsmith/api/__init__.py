"""The jobs that the package exports and the commands run. Import them from `examsmith`."""

from os import PathLike

StrPath = str | PathLike[str]
