"""Temporary copies of a course's files, for the functions that work on folders."""

import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from examsmith.web.served.exams import ServedExam
from examsmith.web.store.blobs import stream_blob
from examsmith.web.store.database import Database
from examsmith.web.store.files import StoredFile, list_files

_FONTS = (".ttf", ".otf", ".ttc")
_PREFIX = "examsmith-course-"
_ABANDONED_SECONDS = 6 * 3600
"""Well above the longest that any job may take."""


@contextmanager
def empty_folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix=_PREFIX, ignore_cleanup_errors=True) as folder:
        yield Path(folder).resolve()


def sweep_copies() -> None:
    """A server that is killed leaves its copies behind, and they hold keys."""
    for folder in Path(gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):  # It has just gone, or is another user's.
            if folder.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                shutil.rmtree(folder)


def write_files(database: Database, files: Iterable[StoredFile], folder: Path) -> None:
    for file in files:
        write_blob(database, file.digest, folder / file.path)


def write_fonts(database: Database, exam: ServedExam, folder: Path) -> None:
    """A separate process sees only those in the copy. A followed folder's are the operator's."""
    with database.reading() as connection:
        files = list_files(connection, exam.assessment.course).values()
    write_files(database, (file for file in files if file.path.lower().endswith(_FONTS)), folder)
    for font in map(Path, exam.built.exam.files.fonts if exam.folder else ()):
        if font.is_file():
            (folder / ".fonts").mkdir(exist_ok=True)
            shutil.copyfile(font, folder / ".fonts" / font.name)


def write_blob(database: Database, digest: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as copy:
        copy.writelines(stream_blob(database, digest))
