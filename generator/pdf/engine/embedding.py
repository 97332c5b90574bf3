"""A font's subset as PDF objects.

Pages name glyphs by Unicode number, not by their place in a subset. So the same page goes
unchanged into a student's own file and into the print file, which holds each font once.
"""

import hashlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import deflate

from generator.pdf.engine.fonts import Face
from generator.pdf.engine.forms import Chunks

# Levels of compression. A font is packed once, and goes into every student's file.
_QUICKEST, _SMALL = 1, 6


class Embedded(NamedTuple):
    """One glyph of a subset."""

    code: int
    """What pages call it."""
    place: int
    width: float
    text: str


def stream_object(data: bytes, entries: bytes = b"", level: int = _QUICKEST) -> bytes:
    packed = deflate.zlib_compress(data, level)
    head = b"<</Filter/FlateDecode/Length %d%s>>" % (len(packed), entries)
    return b"%s\nstream\n%s\nendstream" % (head, packed)


@lru_cache(maxsize=256)
def font_objects(face: Face, characters: frozenset[str]) -> tuple[Chunks, ...]:
    """The first is the font."""
    font = face.file
    codes = [
        code
        for code in sorted(map(ord, face.always_embedded | characters))
        if code in font.charToGlyph
    ]
    program = font.makeSubset(codes)
    # ReportLab numbers a subset's glyphs in order of first use, after the missing glyph.
    numbers = {0: 0}
    glyphs = []
    for code in codes:
        place = numbers.setdefault(font.charToGlyph[code], len(numbers))
        glyphs.append(Embedded(code, place, font.charWidths[code], chr(code)))
    name = "".join(c for c in map(chr, font.name) if c.isalnum() or c == "-")
    return subset_objects(name, program, glyphs, font.bbox, font.italicAngle)


def subset_objects(
    font: str, program: bytes, glyphs: Sequence[Embedded], bounds: Sequence[float], slant: float
) -> tuple[Chunks, ...]:
    """`program` is a TrueType file, and `glyphs` are in order of code."""
    glyph_map = bytearray(2 * (glyphs[-1].code + 1))
    for code, place, _, _ in glyphs:
        glyph_map[2 * code : 2 * code + 2] = place.to_bytes(2)

    tag = bytes(65 + byte % 26 for byte in hashlib.sha256(program).digest()[:6])
    name = b"/%s+%s" % (tag, font.encode())
    widths = " ".join(f"{glyph.code}[{glyph.width:.0f}]" for glyph in glyphs).encode()
    measures = (
        f"/Flags 4/FontBBox[{' '.join(f'{edge:.0f}' for edge in bounds)}]"
        f"/ItalicAngle {slant:.0f}/Ascent 750/Descent -250/CapHeight 660/StemV 80"
    ).encode()
    return (
        (
            b"<</Type/Font/Subtype/Type0/Encoding/Identity-H/BaseFont%s" % name,
            b"/DescendantFonts[", 1, b"]/ToUnicode ", 5, b">>",
        ),
        (
            b"<</Type/Font/Subtype/CIDFontType2/BaseFont%s/W[%s]" % (name, widths),
            b"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor ",
            2, b"/CIDToGIDMap ", 4, b">>",
        ),
        (b"<</Type/FontDescriptor/FontName%s%s/FontFile2 " % (name, measures), 3, b">>"),
        (stream_object(program, b"/Length1 %d" % len(program), _SMALL),),
        (stream_object(bytes(glyph_map), level=_SMALL),),
        (stream_object(_to_unicode(glyphs), level=_SMALL),),
    )  # fmt: skip


def _to_unicode(glyphs: Sequence[Embedded]) -> bytes:
    entries = [f"<{glyph.code:04x}> <{glyph.text.encode('utf-16-be').hex()}>" for glyph in glyphs]
    sections = (entries[start : start + 100] for start in range(0, len(entries), 100))
    return "\n".join([
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange", "<0000> <ffff>", "endcodespacerange",
        *(line for part in sections for line in (f"{len(part)} beginbfchar", *part, "endbfchar")),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]).encode()  # fmt: skip
