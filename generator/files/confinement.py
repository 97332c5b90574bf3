"""Keeping a stranger's files to their own folder. Only the site's separate processes ask for it."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

from generator.errors import InputError, Place
from generator.frozen import frozen


@frozen
class Confinement:
    folder: Path
    solvers: frozenset[str]
    """The SHA-256 digests of the solver modules that may run."""

    def require_solver(self, source: bytes, file: str) -> None:
        if hashlib.sha256(source).hexdigest() not in self.solvers:
            raise InputError(
                "This is Python code, which could do anything on the server. The site runs only "
                "solver modules that came with Examsmith, unchanged, or that whoever runs the "
                "server has named with --bank. Ask them, or write it as steps.",
                Place(file),
            )


_present: Confinement | None = None


@contextmanager
def confined(confinement: Confinement) -> Iterator[None]:
    """For the whole process, so that no way of loading a file can miss it."""
    global _present
    before, _present = _present, confinement
    try:
        yield
    finally:
        _present = before


def named_path(base: Path, name: str) -> Path:
    """Where a path that is written in a user's file leads."""
    path = base / name
    if _present and ("\0" in name or not path.resolve().is_relative_to(_present.folder.resolve())):
        raise InputError(
            f"The path '{name}' leaves the course. Upload that file, and name it there."
        )
    return path


def recorded_fonts(paths: Sequence[str]) -> tuple[str, ...]:
    """A record has the full paths of the machine that built it. In a course, the name counts."""
    if _present is None or not paths:
        return tuple(paths)
    own = {path.name: str(path) for path in sorted(_present.folder.resolve().rglob("*"))}
    return tuple(own[name] for path in paths if (name := PureWindowsPath(path).name) in own)


def require_trusted_solver(source: bytes, file: str) -> None:
    if _present:
        _present.require_solver(source, file)
