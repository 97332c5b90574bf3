"""The demo's folder. It is marked as the demo's own, and running again loses nobody's work."""

import hashlib
import shutil
from itertools import count
from pathlib import Path

from generator.errors import InputError, Place

EXAM = "exam.yaml"
ROSTER = "roster.csv"
ANSWERS = "answers.csv"
RUBRIC_MARKS = "rubric-marks.csv"
BUILT = "built"
RESULTS = "results"
QUIZ = "quiz"

_OWN = (EXAM, ROSTER, ANSWERS, RUBRIC_MARKS, BUILT, RESULTS, QUIZ)
_SEAL = ".examsmith-demo"
"""Holds a digest of the demo's files as it left them."""


def claim(folder: Path) -> Path | None:
    """Clear the way for the demo's files. If they had been changed, returns where they now are."""
    seal = folder / _SEAL
    if folder.exists() and not seal.is_file() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(
            "This already exists, and the demo did not make it. Name a new or empty folder, as in "
            "'examsmith demo my-demo'.",
            Place(str(folder)),
        )
    earlier = [folder / name for name in _OWN if (folder / name).exists()]
    kept = None
    if earlier and seal.read_bytes() != _digest(folder):
        kept = next(path for n in count(1) if not (path := folder / f"earlier-{n}").exists())
        kept.mkdir()
    for path in earlier:
        if kept is not None:
            path.rename(kept / path.name)
        elif path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    folder.mkdir(parents=True, exist_ok=True)
    seal.write_bytes(b"")
    return kept


def seal(folder: Path) -> None:
    (folder / _SEAL).write_bytes(_digest(folder))


def _digest(folder: Path) -> bytes:
    digest = hashlib.sha256()
    for name in _OWN:
        for path in (folder / name, *sorted((folder / name).rglob("*"))):
            if path.is_file():
                digest.update(ascii(path.relative_to(folder).parts).encode() + path.read_bytes())
    return digest.hexdigest().encode()
