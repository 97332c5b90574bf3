"""The contents of files, by their digests. They are kept in pieces, so no write takes long."""

import hashlib
import time
from collections.abc import Iterable, Iterator
from itertools import count, groupby, islice
from pathlib import Path
from typing import IO, NamedTuple

from sqlalchemy import Connection, delete, select, union

from examsmith.web.store.database import Database, upsert
from examsmith.web.store.tables import blob_uses, blobs, files, script_pages, versions

_PIECE_BYTES = 1 << 20
_SMALL_BYTES = 1 << 15
_SPARED_SECONDS = 2 * 24 * 3600
"""An upload waits for its job, and a job's files for its end, with no file that refers to them."""

BLOBS_IN_USE = union(
    select(files.c.digest), select(versions.c.digest), select(script_pages.c.picture)
)


class Blob(NamedTuple):
    digest: str
    size: int


def digest_of(content: IO[bytes]) -> str:
    content.seek(0)
    hashed = hashlib.sha256()
    while data := content.read(_PIECE_BYTES):
        hashed.update(data)
    return hashed.hexdigest()


def keep_blob(database: Database, content: IO[bytes]) -> Blob:
    """Call it outside a transaction."""
    digest = digest_of(content)
    content.seek(0)
    for piece in count():
        data = content.read(_PIECE_BYTES)
        with database.writing() as connection:
            _add_piece(connection, digest, piece, data)
        if len(data) < _PIECE_BYTES:
            break
    return Blob(digest, content.tell())


def keep_files(database: Database, paths: Iterable[Path]) -> Iterator[Blob]:
    """In order. Small ones share a transaction, since a class's scans are thousands of pictures."""
    for is_small, run in groupby(paths, lambda path: path.stat().st_size < _SMALL_BYTES):
        while some := list(islice(run, _PIECE_BYTES // _SMALL_BYTES if is_small else 1)):
            if is_small:
                with database.writing() as connection:
                    kept = [add_blob(connection, path.read_bytes()) for path in some]
            else:
                with some[0].open("rb") as file:
                    kept = [keep_blob(database, file)]
            yield from kept


def add_blob(connection: Connection, content: bytes) -> Blob:
    """For a small one."""
    digest = hashlib.sha256(content).hexdigest()
    for piece, start in enumerate(range(0, len(content) + 1, _PIECE_BYTES)):
        _add_piece(connection, digest, piece, content[start : start + _PIECE_BYTES])
    return Blob(digest, len(content))


def has_blob(connection: Connection, digest: str) -> bool:
    return connection.scalar(select(blob_uses.c.digest).filter_by(digest=digest)) is not None


def read_blob(connection: Connection, digest: str) -> bytes:
    query = select(blobs.c.content).where(blobs.c.digest == digest).order_by(blobs.c.piece)
    return b"".join(connection.scalars(query))


def stream_blob(database: Database, digest: str) -> Iterator[bytes]:
    """It holds no connection while a slow reader takes a piece."""
    for piece in count():
        with database.reading() as connection:
            query = select(blobs.c.content).filter_by(digest=digest, piece=piece)
            data: bytes = connection.execute(query).scalar_one()
        yield data
        if len(data) < _PIECE_BYTES:
            return


def sweep_blobs(database: Database) -> None:
    is_old = blob_uses.c.used_at < time.time() - _SPARED_SECONDS
    with database.reading() as connection:
        query = select(blob_uses.c.digest).where(is_old, blob_uses.c.digest.not_in(BLOBS_IN_USE))
        unused = connection.scalars(query).all()
    for digest in unused:
        with database.writing() as connection:
            if connection.execute(
                delete(blob_uses).where(is_old).filter_by(digest=digest)
            ).rowcount:
                connection.execute(delete(blobs).filter_by(digest=digest))


def _add_piece(connection: Connection, digest: str, piece: int, data: bytes) -> None:
    now = time.time()
    use = upsert(connection, blob_uses).values(digest=digest, used_at=now)
    connection.execute(use.on_conflict_do_update(index_elements=["digest"], set_={"used_at": now}))
    new = upsert(connection, blobs).on_conflict_do_nothing()
    connection.execute(new, {"digest": digest, "piece": piece, "content": data})
