"""Writing pages to a PDF file as they come.

ReportLab's canvas keeps a whole document in memory and subsets its fonts afresh for each file,
which a print file for thousands of students cannot afford. The same pages give the same bytes.
"""

import zlib
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from generator.pdf.engine.boxes import Box
from generator.pdf.engine.embedding import font_objects, packed_stream_object
from generator.pdf.engine.fonts import Face
from generator.pdf.engine.forms import Chunks, Form

_CATALOGUE, _PAGES, _RESOURCES, _INFO = range(1, 5)


class Page(NamedTuple):
    """A finished page: small, and fit to pass between processes."""

    width: float
    height: float
    stream: bytes
    needs: frozenset[Hashable]

    @staticmethod
    def of(box: Box) -> "Page":
        """`box` is the whole sheet, with its origin at the bottom left."""
        stream = packed_stream_object(zlib.compress(box.ops.encode(), 2))
        return Page(box.width, box.height, stream, box.needs)


def write_pdf(path: Path, title: str, pages: Iterable[Page]) -> None:
    with path.open("wb") as file:
        _Writer(file).write(title, pages)


class _Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._position = 0
        self._offsets = [0] * _INFO

    def write(self, title: str, pages: Iterable[Page]) -> None:
        self._emit(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        needs: set[Hashable] = set()
        numbers = []
        for page in pages:
            needs |= page.needs
            entries = (_PAGES, page.width, page.height, _RESOURCES, self._add(page.stream))
            numbers.append(self._add(_PAGE % entries))
        kids = b" ".join(b"%d 0 R" % number for number in numbers)
        self._put(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(numbers), kids))
        self._put(_RESOURCES, self._resources(needs))
        name = title.encode("utf-16-be", "replace").hex().encode()
        self._put(_INFO, b"<</Title<feff%s>/Producer(Examsmith)>>" % name)
        self._put(_CATALOGUE, b"<</Type/Catalog/Pages %d 0 R>>" % _PAGES)
        size, start = len(self._offsets) + 1, self._position
        self._emit(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._emit(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets))
        trailer = b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
        self._emit(trailer % (size, _CATALOGUE, _INFO, start))

    def _resources(self, needs: set[Hashable]) -> bytes:
        letters = [need for need in needs if isinstance(need, tuple)]
        fonts, forms = [], []
        for need in sorted(
            (n for n in needs if isinstance(n, Face | Form)), key=lambda n: n.resource
        ):
            if isinstance(need, Face):
                used = frozenset(character for face, character in letters if face is need)
                fonts.append(self._entry(need.resource, font_objects(need, used)))
            else:
                forms.append(self._entry(need.resource, need.objects))
        return b"<</Font<<%s>>/XObject<<%s>>>>" % (b"".join(fonts), b"".join(forms))

    def _entry(self, name: str, objects: Sequence[Chunks]) -> bytes:
        """Add objects that refer to one another, and name the first."""
        first = len(self._offsets) + 1
        for chunks in objects:
            self._add(
                b"".join(b"%d 0 R " % (first + c) if isinstance(c, int) else c for c in chunks)
            )
        return b"/%s %d 0 R" % (name.encode(), first)

    def _add(self, body: bytes) -> int:
        self._offsets.append(0)
        self._put(len(self._offsets), body)
        return len(self._offsets)

    def _put(self, number: int, body: bytes) -> None:
        self._offsets[number - 1] = self._position
        self._emit(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def _emit(self, data: bytes) -> None:
        self._file.write(data)
        self._position += len(data)


_PAGE = b"<</Type/Page/Parent %d 0 R/MediaBox[0 0 %.2f %.2f]/Resources %d 0 R/Contents %d 0 R>>"
