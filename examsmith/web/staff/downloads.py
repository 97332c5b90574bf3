"""Sending files. The site never shows one as a page of its own."""

import mimetypes
import time
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from urllib.parse import quote
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from fastapi import Response
from fastapi.responses import StreamingResponse

from examsmith.web.store.blobs import stream_blob
from examsmith.web.store.database import Database
from examsmith.web.store.files import StoredFile

_HARMLESS = ("application/pdf", "application/zip", "image/png", "image/jpeg", "text/csv")


def send_bytes(name: str, content: bytes) -> Response:
    return Response(content, headers=_headers(name))


def send_file(database: Database, file: StoredFile) -> Response:
    headers = _headers(PurePosixPath(file.path).name) | {"Content-Length": str(file.size)}
    return StreamingResponse(stream_blob(database, file.digest), headers=headers)


def send_zip(name: str, members: Iterable[tuple[str, Iterable[bytes]]]) -> Response:
    """Each member is a path and its pieces. None is held whole."""
    return StreamingResponse(_zipped(members), headers=_headers(name))


def _headers(name: str) -> dict[str, str]:
    guess = mimetypes.guess_type(name)[0] or ""
    kind = guess if guess in _HARMLESS else "application/octet-stream"
    kind += "; charset=utf-8" if kind == "text/csv" else ""
    escaped = quote(name, safe="")
    label = f'filename="{name}"' if escaped == name else f"filename*=UTF-8''{escaped}"
    return {"Content-Type": kind, "Content-Disposition": f"attachment; {label}"}


class _Outlet:
    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: bytes) -> int:
        self._pieces.append(data)
        return len(data)

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass

    def drain(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)


def _zipped(members: Iterable[tuple[str, Iterable[bytes]]]) -> Iterator[bytes]:
    with ZipFile(outlet := _Outlet(), "w") as archive:
        for path, pieces in members:
            info = ZipInfo(path, time.localtime()[:6])
            info.compress_type, info.external_attr = ZIP_DEFLATED, 0o644 << 16
            with archive.open(info, "w") as member:
                for piece in pieces:
                    member.write(piece)
                    yield outlet.drain()
    yield outlet.drain()
