"""The paths within a course: which are allowed, and what lies where."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import PurePosixPath

from examsmith.web.store.assessments import Assessment
from generator.built.record import PAPERS
from generator.errors import InputError
from generator.numbering import numbered

QUESTIONS = "questions"
ROSTERS = "rosters"
ATTACHMENTS = "attachments"
BUILT = "built"
SCANS = "scans"
RESULTS = "results"
EXPORTS = "exports"

MOST_PATH_BYTES = 240
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')


def course_path(name: str) -> str:
    """A name from an upload or a form, as a path that stays in the course on any system."""
    path = unicodedata.normalize("NFC", name).replace("\\", "/")
    parts = [part for part in path.split("/") if part not in ("", ".")]
    if path.startswith("/") or ".." in parts or re.match(r"[A-Za-z]:", path):
        raise InputError(f"The path {name!r} leaves the course. Keep every file inside its folder.")
    if not parts or _UNSAFE.search(path) or any(part[-1] in ". " for part in parts):
        raise InputError(f'{name!r} is no safe name for a file. Rename it, without <>:"|?*.')
    if len(path.encode()) > MOST_PATH_BYTES:
        raise InputError(f"The path '{name[:60]}…' is over {MOST_PATH_BYTES} bytes. Shorten it.")
    return "/".join(parts)


def require_room(new: Iterable[str], present: Iterable[str]) -> None:
    """No two may differ only in case, and no file may be another's folder."""
    seen: dict[str, tuple[str, bool]] = {}
    for path in (*present, *new):
        folders = (str(folder) for folder in PurePosixPath(path).parents[:-1])
        for entry in ((path, True), *((folder, False) for folder in folders)):
            if (first := seen.setdefault(entry[0].casefold(), entry)) != entry:
                raise InputError(f"'{path}' clashes with '{first[0]}'. Rename one of them.")


def is_below(path: str, folder: str) -> bool:
    return path == folder or path.startswith(f"{folder}/")


def built_folders(paths: Iterable[str]) -> list[str]:
    return [path.removesuffix(f"/{PAPERS}") for path in paths if path.endswith(f"/{PAPERS}")]


def source_paths(paths: Collection[str]) -> list[str]:
    """What people write or supply, and not what jobs make of it."""
    graded = (str(PurePosixPath(p).parent) for p in paths if p.endswith("/marking.jsonl"))
    made = (*built_folders(paths), *graded, SCANS, RESULTS, EXPORTS)
    prefixes = tuple(f"{folder}/" for folder in made)
    return [path for path in paths if not path.startswith(prefixes)]


def free_built_folder(name: str, paths: Collection[str]) -> str:
    """A course that was started by hand may have one exam in `built` itself."""
    stem = f"{BUILT}-{name}" if BUILT in built_folders(paths) else f"{BUILT}/{name}"
    taken = {str(folder).casefold() for path in paths for folder in PurePosixPath(path).parents}
    return next(folder for folder in numbered(stem) if folder.casefold() not in taken)


def folder_of(kind: str, assessment: Assessment) -> str:
    """Where an exam's `SCANS` go, or a followed one's `BUILT` copy. No two exams share one."""
    return f"{kind}/{PurePosixPath(assessment.folder or 'exam').name}-{assessment.id}"
