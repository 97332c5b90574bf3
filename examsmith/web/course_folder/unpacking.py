"""From an uploaded zip file, or a folder's files, to paths and their contents."""

import stat
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from examsmith.web.course_folder.paths import BUILT, QUESTIONS, course_path, require_room
from examsmith.web.site import Site
from examsmith.web.store.blobs import Blob, keep_blob
from examsmith.web.uploads import MOST_FILES, Upload
from generator.built.record import PAPERS
from generator.errors import InputError, Place
from generator.files.confinement import Confinement
from generator.files.yaml_source import MAX_BYTES

MOST_UNPACKED_MEGABYTES = 1000

_LITTER = frozenset({"__macosx", "__pycache__", "thumbs.db", "desktop.ini"})
_OUR_DATABASE = (".sqlite3", ".sqlite3-wal", ".sqlite3-shm", ".sqlite3-lock")


class _Entry(NamedTuple):
    name: str
    size: int
    open: Callable[[], AbstractContextManager[IO[bytes]]]


def unpack(site: Site, uploads: Sequence[Upload], into: str = "") -> dict[str, Blob]:
    """By path in the course. The contents are stored, but are no course's files yet."""
    is_zip = len(uploads) == 1 and uploads[0].name.lower().endswith(".zip")
    try:
        entries = list(_zipped(uploads[0])) if is_zip else list(map(_loose, uploads))
        chosen = _by_path(entries, into)
        for path, entry in chosen.items():
            if path.lower().endswith(".py"):
                with entry.open() as file:
                    Confinement(Path(), site.solvers).require_solver(file.read(MAX_BYTES + 1), path)
        return {path: _keep(site, entry) for path, entry in chosen.items()}
    except (BadZipFile, EOFError, zlib.error, UnicodeDecodeError, NotImplementedError):
        message = "This zip file is damaged. Zip the folder again."
        raise InputError(message, Place(uploads[0].name)) from None


def _loose(upload: Upload) -> _Entry:
    return _Entry(upload.name, upload.size, lambda: nullcontext(upload.file))


def _zipped(upload: Upload) -> Iterator[_Entry]:
    archive = ZipFile(upload.file)
    for info in archive.infolist():
        place = Place(info.filename)
        if stat.S_ISLNK(info.external_attr >> 16) and not _is_litter(info.filename):
            raise InputError("This is a link. Put the file itself in its place.", place)
        if info.flag_bits & 1 or info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise InputError("Zip it again in the ordinary way, with no password.", place)
        name = info.filename
        if not info.flag_bits & 0x800:  # Many programs write UTF-8 without saying so.
            repaired = name.encode("cp437").decode(errors="replace")
            name = name if "\ufffd" in repaired else repaired
        if not name.endswith(("/", "\\")):
            # Reading stops at the size that is declared, so a false one gains nothing.
            yield _Entry(name, info.file_size, partial(archive.open, info))


def _by_path(entries: Sequence[_Entry], into: str) -> dict[str, _Entry]:
    entries = [entry for entry in entries if not _is_litter(entry.name)]
    if not entries:
        raise InputError("There is no file in this upload. Choose the course's folder, or its zip.")
    if len(entries) > MOST_FILES:
        raise InputError(f"This has over {MOST_FILES:,} files, which is the limit. Leave some out.")
    if sum(entry.size for entry in entries) > MOST_UNPACKED_MEGABYTES * 10**6:
        limit = f"{MOST_UNPACKED_MEGABYTES:,} MB"
        raise InputError(f"Unpacked, this is over {limit}, which is the limit. Leave some out.")
    paths = _without_wrapper([course_path(entry.name) for entry in entries])
    paths = [course_path(f"{into}/{path}") if into else path for path in paths]
    if len(set(paths)) < len(paths):
        raise InputError("Two of these files have the same name. Rename one.")
    require_room(paths, ())
    return dict(zip(paths, entries, strict=True))


def _without_wrapper(paths: list[str]) -> list[str]:
    """A folder comes inside its own name, which counts only if it is a part of a course."""
    top = paths[0].partition("/")[0]
    is_wrapped = all(path.startswith(f"{top}/") for path in paths)
    if is_wrapped and top not in (QUESTIONS, BUILT) and f"{top}/{PAPERS}" not in paths:
        return [path.partition("/")[2] for path in paths]
    return [f"{BUILT}/uploaded/{path}" for path in paths] if PAPERS in paths else paths


def _is_litter(name: str) -> bool:
    parts = PurePosixPath(name.replace("\\", "/").casefold()).parts
    is_hidden = any(part.startswith((".", "~$")) and part != ".." for part in parts)
    return is_hidden or bool(_LITTER.intersection(parts)) or name.endswith(_OUR_DATABASE)


def _keep(site: Site, entry: _Entry) -> Blob:
    with entry.open() as file:
        return keep_blob(site.database, file)
