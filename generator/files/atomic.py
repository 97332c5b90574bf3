"""Writing files and folders whole, or not at all."""

import glob
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from generator.errors import InputError, Place


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a draft's path. The draft becomes `path` only if the block finishes."""
    draft = _draft_beside(path)
    try:
        with _explained(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield draft
            draft.replace(path)
    finally:
        if draft.exists():
            draft.unlink()


@contextmanager
def whole_folder(path: Path, last: str | None = None) -> Iterator[Path]:
    """Yield a draft folder, whose files reach `path` only if the block finishes.

    A new folder appears in one step. In a folder that exists, each file is replaced in one
    step and others are left alone; the entry named `last` is moved after all the rest.
    """
    path = path.resolve()
    if path.exists() and not path.is_dir():
        raise InputError("This is a file. Name a folder for the output.", Place(str(path)))
    is_new = not path.exists()
    draft = _draft_beside(path) if is_new else _draft_beside(path / path.name)
    try:
        with _explained(path):
            for abandoned in draft.parent.glob(f".{glob.escape(path.name[:100])}.*.draft"):
                shutil.rmtree(abandoned, ignore_errors=True)  # A killed run left it.
            draft.mkdir(parents=True)
            yield draft
            if is_new:
                draft.rename(path)
            else:
                _move_into(draft, path, last)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.draft")


def _move_into(draft: Path, folder: Path, last: str | None) -> None:
    for entry in sorted(draft.iterdir(), key=lambda entry: entry.name == last):
        target = folder / entry.name
        if entry.is_dir() and target.is_dir():
            _move_into(entry, target, None)
        else:
            entry.replace(target)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else str(error)
        raise InputError(
            f"Cannot write here: {reason}. Close any program that has these files open, "
            "check that the disk has room, or choose another place.",
            Place(str(path)),
        ) from None
