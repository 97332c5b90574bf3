"""A font as HarfBuzz reads it, whatever its kind of outlines. Measures are in 1000ths of an em."""

import hashlib
import unicodedata
from functools import cache, cached_property
from itertools import filterfalse, pairwise
from typing import Any, NamedTuple

EM = 1000

_EMBOLDENING = 0.022
# Without a font's rules for them, these scripts come out misspelt, not merely plain.
_NEEDS_RULES = frozenset(
    {"Arab", "Beng", "Deva", "Gujr", "Guru", "Khmr", "Knda", "Mlym", "Mymr", "Orya", "Sinh"}
    | {"Syrc", "Taml", "Telu", "Tibt"}
)
_OUTLINES = frozenset({"glyf", "CFF ", "CFF2"})
_PICTURES = frozenset({"CBDT", "COLR", "sbix"})


class Glyph(NamedTuple):
    number: int
    """In the font's own file."""
    text: str
    """The characters that it stands for. Several glyphs may share them."""
    advance: int
    right: int
    up: int


class ShapedFace:
    """Get one with `shaped_face`, so that each is loaded once."""

    def __init__(self, path: str, index: int, bold: bool) -> None:
        self.path, self.index, self.bold = path, index, bold

    def __reduce__(self) -> tuple[Any, ...]:
        return shaped_face, (self.path, self.index, self.bold)

    @cached_property
    def font(self) -> Any:
        import uharfbuzz as hb

        try:
            blob = hb.Blob.from_file_path(self.path)
        except hb.HarfBuzzError:
            blob = hb.Blob()
        font = hb.Font(hb.Face(blob, self.index))
        font.scale = EM, EM
        font.set_variations({"wght": 400})  # A variable font may start at its thinnest.
        if self.bold:  # Few scripts have a bold font on every machine.
            font.synthetic_bold = _EMBOLDENING, _EMBOLDENING / 2, True
        return font

    @cached_property
    def name(self) -> str:
        """Its PostScript name."""
        return "".join(c for c in self.font.face.get_name(6) or "" if c.isascii() and c.isalnum())

    @cached_property
    def resource(self) -> str:
        """It comes from the font's checksum, since two files may share a name."""
        identity = f"{self.name} {self.index} {self.bold}".encode() + self._table("head")
        return "G" + hashlib.sha256(identity).hexdigest()[:8]

    @cached_property
    def can_be_embedded(self) -> bool:
        """Whether it has outlines, and its maker lets a document hold some of them."""
        tables = set(self.font.face.table_tags)
        rights = int.from_bytes(self._table("OS/2")[8:10])
        is_allowed = rights & 0xF != 2 and not rights & 0x300
        return bool(tables & _OUTLINES) and not tables & _PICTURES and is_allowed

    def covers(self, text: str, script: str) -> bool:
        has_all = all(map(self.font.get_nominal_glyph, map(ord, text)))
        return has_all and (script not in _NEEDS_RULES or self._has_rules_for(script))

    def shape(self, text: str, script: str, is_right_to_left: bool) -> list[Glyph]:
        """From left to right."""
        import uharfbuzz as hb

        buffer = hb.Buffer()
        buffer.add_codepoints([ord(character) for character in text])
        buffer.direction = "rtl" if is_right_to_left else "ltr"
        buffer.script = script
        buffer.language = "und"  # Left unset, it would be the machine's.
        buffer.flags = hb.BufferFlags.REMOVE_DEFAULT_IGNORABLES
        buffer.cluster_level = hb.BufferClusterLevel.MONOTONE_CHARACTERS
        hb.shape(self.font, buffer)
        starts = sorted({info.cluster for info in buffer.glyph_infos})
        texts = {at: _spelling(text[at:end]) for at, end in pairwise([*starts, len(text)])}
        return [
            Glyph(info.codepoint, texts[info.cluster], at.x_advance, at.x_offset, at.y_offset)
            for info, at in zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True)
        ]

    def spells_out(self, glyphs: list[Glyph], text: str, is_right_to_left: bool) -> bool:
        """Whether a reader gets the text back by taking the glyphs one at a time."""
        if any(glyph.up for glyph in glyphs):  # Readers take a raised mark for another line.
            return False
        if is_right_to_left:
            read = "".join(glyph.text for glyph in reversed(glyphs))
            return unicodedata.normalize("NFKC", read) == unicodedata.normalize(
                "NFKC", visible(text)
            )
        usual = [self.font.get_nominal_glyph(ord(character)) for character in text]
        return usual == [glyph.number for glyph in glyphs]

    def width(self, number: int) -> int:
        return int(self.font.get_glyph_h_advance(number))

    def reach(self, glyph: Glyph) -> tuple[int, int]:
        """How far its ink goes above the baseline, and below."""
        ink = self.font.get_glyph_extents(glyph.number)
        return (glyph.up + ink.y_bearing, -glyph.up - ink.y_bearing - ink.height) if ink else (0, 0)

    def _has_rules_for(self, script: str) -> bool:
        from fontTools.unicodedata import ot_tags_from_script

        face = self.font.face
        tags = set(face.get_table_script_tags("GSUB"))
        return "morx" in face.table_tags or not tags.isdisjoint(ot_tags_from_script(script))

    def _table(self, tag: str) -> bytes:
        return bytes(self.font.face.reference_table(tag).data or b"")


@cache
def shaped_face(path: str, index: int, bold: bool, /) -> ShapedFace:
    """`index` is its place in a collection, such as a .ttc file."""
    return ShapedFace(path, index, bold)


def visible(text: str) -> str:
    return "".join(filterfalse(_is_invisible, text))


def _spelling(text: str) -> str:
    letters = visible(text) or text
    return _ligatures().get(letters, letters)


@cache
def _ligatures() -> dict[str, str]:
    """Readers disagree on the order of an Arabic ligature's letters, so it is one character."""
    forms = ((unicodedata.normalize("NFKC", c), c) for c in map(chr, range(0xFEFC, 0xFB4F, -1)))
    return {letters: form for letters, form in forms if len(letters) > 1}


def _is_invisible(character: str) -> bool:
    """Joiners and variation selectors choose among glyphs, and need none of their own."""
    is_selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return is_selector or unicodedata.category(character) == "Cf"
