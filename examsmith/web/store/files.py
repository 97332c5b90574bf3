"""A course's folder, as the database keeps it. What people write keeps its earlier versions."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, delete, insert, select, update

from examsmith.web.store.blobs import Blob, add_blob, read_blob
from examsmith.web.store.courses import lock_course
from examsmith.web.store.tables import files, versions


class StoredFile(NamedTuple):
    path: str
    digest: str
    size: int
    changed_by: str
    changed_at: float


class FileChanged(Exception):
    """It is no longer what the page showed."""

    def __init__(self, present: StoredFile | None) -> None:
        self.present = present


def list_files(connection: Connection, course: int, below: str = "") -> dict[str, StoredFile]:
    """By path, in order. `below` is a folder."""
    query = select(*files.c[StoredFile._fields]).filter_by(course=course)
    if below:
        query = query.where(files.c.path.startswith(f"{below}/", autoescape=True))
    found = sorted(StoredFile(**row) for row in connection.execute(query).mappings())
    # SQLite's match takes no notice of case.
    return {file.path: file for file in found if not below or file.path.startswith(f"{below}/")}


def find_file(connection: Connection, course: int, path: str) -> StoredFile | None:
    query = select(*files.c[StoredFile._fields]).filter_by(course=course, path=path)
    row = connection.execute(query).mappings().first()
    return StoredFile(**row) if row else None


def read_file(connection: Connection, course: int, path: str) -> bytes | None:
    file = find_file(connection, course, path)
    return read_blob(connection, file.digest) if file else None


def save_file(
    connection: Connection,
    course: int,
    path: str,
    content: bytes,
    by: str,
    now: float,
    *,
    shown: str,
) -> None:
    """`shown` is the digest that the page had, or empty for a new file. Saving twice is harmless.

    The path has passed `course_folder.paths.require_room`.
    """
    lock_course(connection, course)
    present, blob = find_file(connection, course, path), add_blob(connection, content)
    if present and present.digest == blob.digest:
        return
    if shown != (present.digest if present else ""):
        raise FileChanged(present)
    put_files(connection, course, {path: blob}, by, now, keeps_versions=True)


def remove_file(connection: Connection, course: int, path: str, *, shown: str) -> None:
    """Its versions stay."""
    lock_course(connection, course)
    if (present := find_file(connection, course, path)) and present.digest != shown:
        raise FileChanged(present)
    drop_files(connection, course, [path])


def put_files(
    connection: Connection,
    course: int,
    contents: Mapping[str, Blob],
    by: str,
    now: float,
    *,
    keeps_versions: bool = False,
) -> None:
    """The caller has locked the course's files."""
    drop_files(connection, course, contents)
    rows = [
        {"course": course} | StoredFile(path, *blob, by, now)._asdict()
        for path, blob in contents.items()
    ]
    for table in ((files, versions) if keeps_versions else (files,)) if rows else ():
        connection.execute(insert(table), rows)


def drop_files(connection: Connection, course: int, paths: Iterable[str]) -> None:
    if rows := [{"gone": path} for path in paths]:
        own = delete(files).where(files.c.course == course, files.c.path == bindparam("gone"))
        connection.execute(own, rows)


def move_file(connection: Connection, course: int, path: str, to: str) -> None:
    """With its versions. The caller has locked the course's files, and no file is at `to`."""
    for table in (files, versions):
        connection.execute(update(table).filter_by(course=course, path=path).values(path=to))


def list_versions(connection: Connection, course: int, path: str) -> list[StoredFile]:
    """The newest first."""
    query = select(*versions.c[StoredFile._fields]).filter_by(course=course, path=path)
    rows = connection.execute(query.order_by(versions.c.id.desc())).mappings()
    return [StoredFile(**row) for row in rows]
