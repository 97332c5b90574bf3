"""The glyphs that a file uses of a shaped face, as PDF objects.

They are drawn afresh into a small TrueType font, so that PostScript outlines, variable fonts and
emboldened letters are all embedded in one way.
"""

import io
from functools import lru_cache
from typing import Any

from generator.pdf.engine.embedding import Embedded, subset_objects
from generator.pdf.engine.forms import Chunks
from generator.pdf.engine.shaped_faces import EM, ShapedFace


@lru_cache(maxsize=256)
def shaped_font_objects(face: ShapedFace, used: frozenset[tuple[int, str]]) -> tuple[Chunks, ...]:
    """`used` pairs each glyph's number with a text that it stood for, of which it may have many."""
    texts = dict(sorted(used, key=lambda pair: (len(pair[1]), pair[1]), reverse=True))
    numbers = sorted(texts)
    glyphs = [
        Embedded(number, place, face.width(number), texts[number])
        for place, number in enumerate(numbers, start=1)
    ]
    program, bounds = _program(face, numbers)
    return subset_objects(face.name + "-Emboldened" * face.bold, program, glyphs, bounds, 0)


def _program(face: ShapedFace, numbers: list[int]) -> tuple[bytes, list[float]]:
    from fontTools.fontBuilder import FontBuilder
    from fontTools.ttLib.tables._g_l_y_f import Glyph

    outlines = {".notdef": Glyph(), **{f"g{n}": _outline(face, n) for n in numbers}}
    widths = [0, *map(face.width, numbers)]
    builder = FontBuilder(EM)
    builder.font.recalcTimestamp = False
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(outlines))
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics(
        {
            name: (width, outline.xMin)
            for (name, outline), width in zip(outlines.items(), widths, strict=True)
        }
    )
    builder.setupHorizontalHeader(ascent=750, descent=-250)
    builder.setupPost(keepGlyphNames=False)
    builder.save(program := io.BytesIO())
    head = builder.font["head"]
    return program.getvalue(), [head.xMin, head.yMin, head.xMax, head.yMax]


@lru_cache(maxsize=8192)
def _outline(face: ShapedFace, number: int) -> Any:
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen = TTGlyphPen(None)
    face.font.draw_glyph_with_pen(number, Cu2QuPen(pen, max_err=1))
    return pen.glyph()
