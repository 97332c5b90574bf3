"""An export's figures, and the zip archive that holds a package."""

import hashlib
import zipfile
from collections.abc import Iterable
from functools import lru_cache

from lxml import etree

from generator.exports.writing.markup import DECLARATION
from generator.text.document import Figure
from generator.text.html import figure_file

_SUFFIXES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg"}
_LEVEL = 3
"""Of compression. The usual 6 takes twice as long, to save a seventh of the room."""


class Figures:
    """Gathers the figures that a text links to. Equal figures get one name, and so one file."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self.files: dict[str, bytes] = {}

    def link(self, figure: Figure) -> str:
        name, content = _named_file(figure)
        self.files[name] = content
        return self._prefix + name


def add_file(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    archive.writestr(_entry(name), content, compresslevel=_LEVEL)


def add_xml(archive: zipfile.ZipFile, name: str, xml: str) -> None:
    add_file(archive, name, xml_file(xml))


def xml_file(xml: str) -> bytes:
    return DECLARATION + xml.encode()


def stream_xml(archive: zipfile.ZipFile, name: str, pieces: Iterable[bytes]) -> None:
    entry = _entry(name)
    entry._compresslevel = _LEVEL  # type: ignore[attr-defined]  # Public from Python 3.13.
    with archive.open(entry, "w") as stream:
        stream.write(DECLARATION)
        stream.writelines(pieces)


def _entry(name: str) -> zipfile.ZipInfo:
    """With no trace of the time or the system, so that an export repeats byte for byte."""
    entry = zipfile.ZipInfo(name)
    entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 3
    entry.external_attr = 0o100644 << 16
    return entry


@lru_cache(maxsize=64)
def _named_file(figure: Figure) -> tuple[str, bytes]:
    content = figure_file(figure)
    if figure.media_type == "image/svg+xml":
        content = _at_own_size(content)
    return f"{hashlib.sha256(content).hexdigest()[:16]}.{_SUFFIXES[figure.media_type]}", content


def _at_own_size(svg: bytes) -> bytes:
    """A browser stretches an SVG that has no width across the page."""
    root = etree.fromstring(svg)
    box = root.get("viewBox", "").replace(",", " ").split()
    if len(box) == 4 and not root.get("width"):
        root.attrib.update({"width": box[2], "height": box[3]})
    return etree.tostring(root)
