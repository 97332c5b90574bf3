"""Writing pages to a PDF file as they come.

ReportLab's canvas keeps a whole document in memory and subsets its fonts afresh for each file,
which a print file for thousands of students cannot afford. The same pages give the same bytes.
"""

import struct
from collections.abc import Hashable, Iterable, Sequence
from itertools import accumulate, chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import Box
from generator.pdf.engine.embedding import font_objects, stream_object
from generator.pdf.engine.fonts import Face
from generator.pdf.engine.forms import Chunks, Form
from generator.pdf.engine.shaped_embedding import shaped_font_objects
from generator.pdf.engine.shaped_faces import ShapedFace
from generator.pdf.engine.structure import (
    MarkedPage,
    metadata_object,
    structure_of,
    viewing_entries,
)

_CATALOGUE, _PAGES, _RESOURCES, _INFO = range(1, 5)
_PACKED_TOGETHER = 2000
_BUFFER = 1 << 18
"""In bytes: enough to write a student's file at one go."""
# A cross-reference is 8 bytes: its kind, a position or a stream's number, and a place in that.
_FREE, _IN_FILE, _IN_STREAM = 0xFFFF, 1 << 56, 2 << 56


class Page(NamedTuple):
    """A finished page: small, and fit to pass between processes."""

    width: float
    height: float
    stream: bytes
    needs: frozenset[Hashable]
    marks: str
    """What `tags` says of it."""

    @staticmethod
    def of(box: Box) -> "Page":
        """`box` is the whole sheet, with its origin at the bottom left."""
        ops, marks = tags.separated(box.ops)
        return Page(box.width, box.height, stream_object(ops), box.needs, marks)


def write_pdf(path: Path, title: str, pages: Iterable[Page], language: str | None = None) -> None:
    """With a `language` it is tagged for screen readers. That is for one document, not a batch."""
    with path.open("wb", buffering=_BUFFER) as file:
        _Writer(file).write(title, pages, language)


class _Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._position = 0
        self._references = [_FREE] * (_INFO + 1)
        """By object number."""

    def write(self, title: str, pages: Iterable[Page], language: str | None) -> None:
        self._emit(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        needs: set[Hashable] = set()
        written = []
        for index, page in enumerate(pages):
            needs |= page.needs
            key = b"/StructParents %d" % index if language else b""
            entries = (_PAGES, page.width, page.height, _RESOURCES, self._add(page.stream), key)
            number = self._add(_PAGE % entries)
            written.append(MarkedPage(number, page.height, page.marks if language else ""))
        kids = b" ".join(b"%d 0 R" % page.number for page in written)
        self._put(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(written), kids))
        self._put(_RESOURCES, self._resources(needs))
        conforms = all(need.has_its_fonts for need in needs if isinstance(need, Form))
        tagging = self._tagging(written, title, language, conforms) if language else ""
        self._put(_INFO, b"<</Title%s/Producer(Examsmith)>>" % tags.pdf_text(title).encode())
        self._put(_CATALOGUE, f"<</Type/Catalog/Pages {_PAGES} 0 R{tagging}>>".encode())
        self._finish()

    def _tagging(
        self, pages: Sequence[MarkedPage], title: str, language: str, conforms: bool
    ) -> str:
        """Returns the catalogue's entries."""
        metadata = self._add(metadata_object(title, conforms=conforms))
        objects, entries = structure_of(pages, len(self._references))
        self._add_packed(objects)
        return f"{entries}{viewing_entries(language)}/Metadata {metadata} 0 R"

    def _add_packed(self, objects: Sequence[str]) -> None:
        """Many small objects in ASCII, which take a tenth of the room in object streams."""
        first = len(self._references)
        self._references += [_FREE] * len(objects)
        for start in range(0, len(objects), _PACKED_TOGETHER):
            some, number = objects[start : start + _PACKED_TOGETHER], first + start
            places = enumerate(accumulate(map(len, some[:-1]), initial=0), start=number)
            index = "%d %d " * len(some) % tuple(chain.from_iterable(places))
            packed = (index + "".join(some)).encode("ascii")
            entries = b"/Type/ObjStm/N %d/First %d" % (len(some), len(index))
            stream = _IN_STREAM | self._add(stream_object(packed, entries)) << 16
            self._references[number : number + len(some)] = range(stream, stream + len(some))

    def _finish(self) -> None:
        start = self._position
        references = [*self._references, _IN_FILE | start << 16]
        table = struct.pack(f">{len(references)}Q", *references)
        entries = b"/Type/XRef/W[1 5 2]/Size %d/Root %d 0 R/Info %d 0 R"
        self._add(stream_object(table, entries % (len(references), _CATALOGUE, _INFO)))
        self._emit(b"startxref\n%d\n%%%%EOF\n" % start)

    def _resources(self, needs: set[Hashable]) -> bytes:
        letters = [need for need in needs if isinstance(need, tuple)]
        fonts, forms = [], []
        for need in sorted(
            (n for n in needs if isinstance(n, Face | ShapedFace | Form)), key=lambda n: n.resource
        ):
            if isinstance(need, Face):
                used = frozenset(character for face, character in letters if face is need)
                fonts.append(self._entry(need.resource, font_objects(need, used)))
            elif isinstance(need, ShapedFace):
                glyphs = frozenset(glyph for face, glyph in letters if face is need)
                fonts.append(self._entry(need.resource, shaped_font_objects(need, glyphs)))
            else:
                forms.append(self._entry(need.resource, need.objects))
        return b"<</Font<<%s>>/XObject<<%s>>>>" % (b"".join(fonts), b"".join(forms))

    def _entry(self, name: str, objects: Sequence[Chunks]) -> bytes:
        """Add objects that refer to one another, and name the first."""
        first = len(self._references)
        for chunks in objects:
            self._add(
                b"".join([b"%d 0 R " % (first + c) if isinstance(c, int) else c for c in chunks])
            )
        return b"/%s %d 0 R" % (name.encode(), first)

    def _add(self, body: bytes) -> int:
        number = len(self._references)
        self._references.append(_FREE)
        self._put(number, body)
        return number

    def _put(self, number: int, body: bytes) -> None:
        self._references[number] = _IN_FILE | self._position << 16
        self._emit(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def _emit(self, data: bytes) -> None:
        self._file.write(data)
        self._position += len(data)


_PAGE = b"<</Type/Page/Parent %d 0 R/MediaBox[0 0 %.2f %.2f]/Resources %d 0 R/Contents %d 0 R%s>>"
