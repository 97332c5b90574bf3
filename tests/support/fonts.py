"""A made-up font, for characters that no machine's fonts have."""

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen

UNKNOWN_LETTER = "\U0010fffd"


def write_font(path, letter, rights=0):
    """It has PostScript outlines, and draws its one letter as a block 0.8 em wide and 0.4 high."""
    pen = T2CharStringPen(1000, None)
    pen.moveTo((100, 0))
    for corner in (900, 0), (900, 400), (100, 400):
        pen.lineTo(corner)
    pen.closePath()
    outlines = {".notdef": T2CharStringPen(1000, None).getCharString(), "b": pen.getCharString()}
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap({ord(letter): "b"})
    builder.setupCFF("Block", {}, outlines, {})
    builder.setupHorizontalMetrics(dict.fromkeys(outlines, (1000, 100)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"psName": "Block"})
    builder.setupOS2(fsType=rights)
    builder.save(path)
    return path
