"""Our own fonts, and which of them sets a given text.

STIX sets words and maths alike. It and DejaVu come with Examsmith, so no machine needs any
font installed. What they cannot set letter by letter is left to `shaping`.
"""

import hashlib
import unicodedata
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from reportlab.pdfbase.ttfonts import TTFontFile

from generator.fonts import font_file
from generator.language.locale import DEFAULT_LOCALE, Locale

MISSING = "□"
LEAST_SIZE = 8.0
"""Of what a student must read, but for indices."""
LARGE_PRINT = 14
"""It starts above this size."""

_ASCII = frozenset(map(chr, range(32, 127)))
_USUAL = _ASCII | frozenset("−×·°±")
"""Each of our main faces has these."""

_FAMILIES = {
    (False, False): ("STIXGeneral", "DejaVuSerif"),
    (False, True): ("STIXGeneralItalic", "DejaVuSerif-Italic"),
    (True, False): ("STIXGeneralBol", "DejaVuSerif-Bold"),
    (True, True): ("STIXGeneralBolIta", "DejaVuSerif-BoldItalic"),
}


class Face:
    """One font file. Measures are in ems. Get one with `face_at`, so that each is loaded once."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.resource = "F" + hashlib.sha256(Path(path).name.encode()).hexdigest()[:6]
        # Papers then share a few cached subsets of our own fonts, and other fonts add little.
        self.always_embedded = _ASCII if Path(path).name.startswith("STIX") else frozenset()

    def __reduce__(self) -> tuple[Any, ...]:
        return face_at, (self.path,)

    @cached_property
    def file(self) -> Any:
        return TTFontFile(self.path)

    def covers(self, text: str) -> bool:
        glyphs = self.file.charToGlyph
        return all(glyphs.get(ord(character)) for character in text)

    def width(self, text: str) -> float:
        return float(sum(map(self.file.charWidths.__getitem__, map(ord, text)))) / 1000

    @cache  # noqa: B019 (faces live as long as the process)
    def ink(self, character: str) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of a glyph's outline."""
        font = self.file
        glyph = font.charToGlyph[ord(character)]
        if font.glyphPos[glyph] == font.glyphPos[glyph + 1]:
            return 0.0, 0.0, 0.0, 0.0
        start = font.get_table_pos("glyf")[0] + font.glyphPos[glyph] + 2
        edges = (font.get_chunk(start + offset, 2) for offset in (0, 2, 4, 6))
        left, bottom, right, top = (int.from_bytes(e, signed=True) / font.unitsPerEm for e in edges)
        return left, bottom, right, top


class Style(NamedTuple):
    size: float
    bold: bool = False
    italic: bool = False
    extra_fonts: tuple[str, ...] = ()
    """Paths of the user's own fonts, for letters that ours lack."""
    breaks_maths: bool = False
    """Whether a wide formula is broken wherever it must be, sooner than shrunk."""
    locale: Locale = DEFAULT_LOCALE
    """In which formulas and figures are described to a screen reader."""

    def scaled(self, factor: float) -> "Style":
        return self._replace(size=round(self.size * factor, 2))

    def smaller(self, factor: float) -> "Style":
        """Scaled down, as far as it stays easy to read."""
        return self.scaled(max(factor, min(1.0, LEAST_SIZE / self.size)))

    def shaped(self, bold: bool = False, italic: bool = False) -> "Style":
        return Style(self.size, bold, italic, self.extra_fonts, self.breaks_maths, self.locale)


@cache
def face_at(path: str) -> Face:
    return Face(path)


def runs(text: str, style: Style) -> list[tuple[Face, str]]:
    """Split a text by the face that sets it. What none can set becomes a visible box."""
    main = _bundled(_FAMILIES[style.bold, style.italic][0])
    if _USUAL.issuperset(text):
        return [(main, text)]
    placed = [
        pair
        for _, letters in groupby(cleaned(text), str.isalpha)
        for pair in _word_faces("".join(letters), style.bold, style.italic)
    ]
    grouped = groupby(placed, key=lambda pair: pair[0])
    return [(face, "".join(piece for _, piece in pairs)) for face, pairs in grouped]


def is_plain(text: str, style: Style) -> bool:
    """Whether our fonts can set it with its letters side by side, from the left."""
    if text.isascii() or _USUAL.issuperset(text):
        return True
    return all(_is_plain(c, style.bold, style.italic) for c in text)


def own_faces(bold: bool, italic: bool) -> Iterator[Face]:
    stix, dejavu = _FAMILIES[bold, italic]
    return map(_bundled, (stix, "STIXGeneral", dejavu, "DejaVuSans"))


def cleaned(text: str, keep: str = "") -> str:
    """Without control characters, other than those in `keep`."""
    composed = unicodedata.normalize("NFC", text)
    return "".join(
        " " if c.isspace() else c
        for c in composed
        if c.isspace() or c in keep or unicodedata.category(c) not in ("Cc", "Cf")
    )


@lru_cache(maxsize=4096)
def _word_faces(word: str, bold: bool, italic: bool) -> list[tuple[Face, str]]:
    """A word stays in one face if any has all its letters, since a mix looks like a misprint."""
    if all(map(_needs_no_shaping, word)):
        for face in own_faces(bold, italic):
            if face.covers(word):
                return [(face, word)]
    if len(word) == 1:
        return [(_bundled("STIXGeneral"), MISSING)]
    return [pair for character in word for pair in _word_faces(character, bold, italic)]


@lru_cache(maxsize=4096)
def _is_plain(character: str, bold: bool, italic: bool) -> bool:
    letters = cleaned(character)
    return _needs_no_shaping(character) and all(
        any(face.covers(letter) for face in own_faces(bold, italic)) for letter in letters
    )


def _needs_no_shaping(character: str) -> bool:
    is_indic = 0x0900 <= ord(character) <= 0x109F  # With Thai, Lao, Tibetan and Myanmar.
    is_right_to_left = unicodedata.bidirectional(character) in ("R", "AL")
    return ord(character) <= 0xFFFF and not is_indic and not is_right_to_left


@cache
def _bundled(name: str) -> Face:
    return face_at(str(font_file(name)))
