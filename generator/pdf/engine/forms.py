"""A page of another PDF as a reusable drawing. Figures and attachments both come in this way."""

import hashlib
import io
import logging
import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import field
from typing import Any

from generator.frozen import frozen
from generator.pdf.engine.boxes import Box

Chunks = tuple[bytes | int, ...]
"""A PDF object's bytes, with each reference as an index into its form's objects."""

_TURNS = {0: (1, 0, 0, 1), 90: (0, -1, 1, 0), 180: (-1, 0, 0, -1), 270: (0, 1, -1, 0)}
_PLAIN_DRAWING = re.compile(
    rb"/MediaBox \[ (?P<edges>[\d. ]+) \] /Parent \d+ 0 R "
    rb"/Resources <<\n/Font 1 0 R /ProcSet \[ (?P<procedures>[\w/ ]+) \]\n>> /Rotate 0 "
    rb".*<<\n/Length \d+\n>>\nstream\n(?P<stream>.*)endstream",
    re.DOTALL,
)
"""ReportLab's uncompressed page of shapes alone: no picture, gradient or transparency."""


class UnreadablePdf(Exception):
    """The caller knows the file's name."""


@frozen
class Form:
    resource: str
    objects: tuple[Chunks, ...] = field(compare=False, repr=False)
    """The first is the form itself."""
    has_its_fonts: bool = field(default=True, compare=False)
    """Whether all are embedded. If not, no file that holds it conforms to PDF/UA."""


def drawing_as_box(pdf: bytes) -> Box:
    """ReportLab's one page with no text. pypdf is slow to import, and most need none of it."""
    if not (plain := _PLAIN_DRAWING.search(pdf)):
        return pages_as_boxes(pdf, drop_fonts=True)[0]
    procedures = (name + b" " for name in plain["procedures"].split())
    resources = (b"<<", b"/ProcSet ", b"[", *procedures, b"]", b">>")
    edges = [float(edge) for edge in plain["edges"].split()]
    return _box(_without_fonts(plain["stream"]), edges, 0, resources, _Copier())


def pages_as_boxes(pdf: bytes, *, drop_fonts: bool = False) -> list[Box]:
    """`drop_fonts` is for drawings with no text, in which ReportLab names a font all the same."""
    from pypdf import PdfReader

    with _reading():
        pages = list(PdfReader(io.BytesIO(pdf)).pages)
    return [_page_box(page, drop_fonts) for page in pages]


def page_texts(pdf: bytes) -> list[str]:
    from pypdf import PdfReader

    with _reading():
        return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


@contextmanager
def _reading() -> Iterator[None]:
    """Around calls into pypdf alone, so that no fault of ours is blamed on the file."""
    # Its remarks on a damaged file would reach the user, who gets our message instead.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        yield
    except Exception as error:  # A damaged PDF makes it fail in many ways.
        raise UnreadablePdf(error) from error


def _page_box(page: Any, drop_fonts: bool) -> Box:
    with _reading():
        contents = page.get_contents()
        stream = b"" if contents is None else contents.get_data()
        resources = page.get("/Resources", {})
        resources = dict(resources.get_object() if resources else {})
        left, bottom, right, top = map(float, page.cropbox)
        turn = int(page.rotation) % 360
    if turn not in _TURNS:
        raise UnreadablePdf(f"a page is turned by {turn}°")
    if drop_fonts:
        stream = _without_fonts(stream)
        resources.pop("/Font", None)
    # Its tags belong to the other file's structure, and would clash with ours.
    stream = re.sub(rb"/MCID\s+\d+", b"", re.sub(rb"/Artifact(?=\s*(<<|BMC))", b"/Span", stream))
    copier = _Copier()
    return _box(stream, (left, bottom, right, top), turn, copier.chunks(resources), copier)


def _without_fonts(stream: bytes) -> bytes:
    return re.sub(rb"BT /F\d+ [\d.]+ Tf [\d.]+ TL ET", b"", stream)


def _box(
    stream: bytes,
    edges: Sequence[float],
    turn: int,
    resources: Iterable[bytes | int],
    copier: "_Copier",
) -> Box:
    """`copier` has the objects that the resources refer to."""
    left, bottom, right, top = edges
    a, b, c, d = _TURNS[turn]
    xs = sorted(a * x + c * y for x, y in ((left, bottom), (right, top)))
    ys = sorted(b * x + d * y for x, y in ((left, bottom), (right, top)))
    header = (
        f"<</Type/XObject/Subtype/Form/BBox[{left:.3f} {bottom:.3f} {right:.3f} {top:.3f}]"
        f"/Matrix[{a} {b} {c} {d} {-xs[0]:.3f} {-ys[0]:.3f}]/Filter/FlateDecode/Resources"
    )
    own = (header.encode(), *resources, _stream_end(zlib.compress(stream)))
    objects = (own, *copier.referenced())
    name = "X" + hashlib.sha256(repr(objects).encode()).hexdigest()[:16]
    form = Form(name, objects, copier.has_fonts)
    return Box(xs[1] - xs[0], ys[1] - ys[0], 0, f"/{form.resource} Do\n", frozenset({form}))


def _stream_end(data: bytes) -> bytes:
    return b"/Length %d>>\nstream\n%s\nendstream" % (len(data), data)


def _written(value: Any) -> bytes:
    buffer = io.BytesIO()
    with _reading():
        value.write_to_stream(buffer)
    return buffer.getvalue()


def _encoded_data(stream: Any) -> bytes:
    """A stream's bytes as stored. pypdf decodes them when asked, but writes them unchanged."""
    _, data = _written(stream).split(b">>\nstream\n", 1)
    return data.removesuffix(b"\nendstream")


def _lacks_font_file(entries: Any) -> bool:
    if entries.get("/Subtype") not in ("/Type1", "/TrueType", "/CIDFontType0", "/CIDFontType2"):
        return False
    with _reading():
        descriptor = entries.get("/FontDescriptor")
        return not (descriptor and any("/FontFile" in key for key in descriptor.get_object()))


class _Copier:
    def __init__(self) -> None:
        self._indices: dict[int, int] = {}
        self._found: list[Any] = []
        self.has_fonts = True

    def referenced(self) -> Iterator[Chunks]:
        """Every object that those copied so far refer to, directly or not."""
        for target in self._found:  # It grows while we go through it.
            yield tuple(self.chunks(target))

    def chunks(self, value: Any) -> Iterator[bytes | int]:
        from pypdf.generic import IndirectObject, NameObject, StreamObject

        if isinstance(value, IndirectObject):
            if value.idnum not in self._indices:
                with _reading():
                    self._found.append(value.get_object())
                self._indices[value.idnum] = len(self._found)
            yield self._indices[value.idnum]
        elif isinstance(value, dict):
            is_stream = isinstance(value, StreamObject)
            self.has_fonts &= not _lacks_font_file(value)
            yield b"<<"
            for key, item in value.items():
                if key not in ("/Parent", "/Length" if is_stream else ""):
                    yield from self.chunks(NameObject(key))
                    yield from self.chunks(item)
            yield _stream_end(_encoded_data(value)) if is_stream else b">>"
        elif isinstance(value, list):
            yield b"["
            for item in value:
                yield from self.chunks(item)
            yield b"]"
        elif value is None:
            yield b"null "
        else:
            yield _written(value) + b" "
