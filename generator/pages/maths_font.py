"""A maths font to carry in a page. Without one, a browser cannot stretch a root or a bracket."""

import base64
import io
from functools import cache

from generator.fonts import font_file

_RANGES = (
    (0x20, 0x17F),  # Latin
    (0x2C6, 0x3FF),  # Accents and Greek
    (0x2000, 0x2265),  # Punctuation, arrows and operators
    (0x22C5, 0x22C5),  # The dot of a product
    (0x27E8, 0x27E9),  # Angle brackets
    (0x1D434, 0x1D467),  # Italic Latin
    (0x1D6E2, 0x1D71B),  # Italic Greek
)


@cache
def maths_font_link() -> str:
    """The common symbols, at a tenth of the font's size. The browser finds any other itself."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    with TTFont(font_file("STIXTwoMath-Regular"), recalcTimestamp=False) as font:
        # The names hold the copyright and the licence.
        options = Options(hinting=False, layout_features=["ssty"], name_IDs=["*"])
        subsetter = Subsetter(options)
        subsetter.populate(unicodes=[c for low, high in _RANGES for c in range(low, high + 1)])
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(packed := io.BytesIO())
    return f"data:font/woff;base64,{base64.b64encode(packed.getvalue()).decode()}"
