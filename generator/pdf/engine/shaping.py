"""Text that our own fonts cannot set letter by letter: which font sets it, and its operators.

Pages name a shaped glyph by its number in the original font, which no subset changes.
"""

import unicodedata
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from generator.errors import InputError
from generator.pdf.engine.directions import LEFT_TO_RIGHT, RIGHT_TO_LEFT, stretches
from generator.pdf.engine.fonts import MISSING, Style, cleaned, is_plain, own_faces
from generator.pdf.engine.shaped_faces import EM, Glyph, ShapedFace, shaped_face, visible
from generator.pdf.engine.system_fonts import system_faces

JOINERS = "\u200c\u200d"
_ANY_SCRIPT = "Zyyy"
_VIRAMA = 9  # The combining class of the sign that binds two consonants.


class Drawn(NamedTuple):
    """The fields of a `Box`."""

    width: float
    ascent: float
    descent: float
    ops: str
    needs: frozenset[Hashable]


class _Run(NamedTuple):
    text: str
    face: ShapedFace | None = None
    """None for plain text, and for what no font has."""
    script: str = _ANY_SCRIPT


def shaped_pieces(text: str, style: Style) -> Iterator[str | Drawn]:
    """One line from the left: plain text, and the rest already drawn."""
    text = cleaned(text, keep=JOINERS + LEFT_TO_RIGHT + RIGHT_TO_LEFT)
    for start, end, is_right_to_left in stretches(text):
        runs = _runs(cleaned(text[start:end], keep=JOINERS), style, is_right_to_left)
        groups = [list(same) for _, same in groupby(runs, lambda run: run.face is None)]
        for group in reversed(groups) if is_right_to_left else groups:
            if group[0].face is None:
                letters = visible("".join(run.text for run in group))
                yield "".join(c if is_plain(c, style) else MISSING for c in letters)
            else:
                yield _drawn(group, style.size, is_right_to_left)


def unprintable(text: str, extra_fonts: tuple[str, ...] = ()) -> str:
    """The characters of `text` that would be printed as boxes."""
    style = Style(10, extra_fonts=extra_fonts)
    return "".join(
        character
        for character in dict.fromkeys(cleaned(text))
        if not is_plain(character, style) and not _face(character, _script(character), style)
    )


def syllables(word: str) -> list[str]:
    """The smallest pieces into which a word may be broken: each letter keeps its marks."""
    found: list[str] = []
    for character in word:
        is_bound = unicodedata.category(character)[0] == "M" or character in JOINERS
        if found and (is_bound or unicodedata.combining(found[-1][-1]) == _VIRAMA):
            found[-1] += character
        else:
            found.append(character)
    return found


def _runs(text: str, style: Style, is_right_to_left: bool) -> list[_Run]:
    """A script stays in one face if any has all its letters, since a mix looks like a misprint."""
    words = [(script, "".join(word)) for script, word in groupby(syllables(text), _script)]
    runs: list[_Run] = []
    for script, word in words:
        # Some readers lose a space between two spans, so it goes inside one.
        is_inner_space = word.isspace() and runs and runs[-1].face
        if is_plain(word, style) and not is_right_to_left and not is_inner_space:
            runs.append(_Run(word))
            continue
        alike = word if script == _ANY_SCRIPT else "".join(w for s, w in words if s == script)
        if face := _face(alike, script, style) or _face(word, script, style):
            runs.append(_Run(word, face, script))
        else:
            runs += _piecemeal(word, script, style)
    return [
        _Run("".join(run.text for run in same), *kind)
        for kind, same in groupby(runs, lambda run: (run.face, run.script))
    ]


def _piecemeal(word: str, script: str, style: Style) -> Iterator[_Run]:
    for syllable in syllables(word):
        for piece in [syllable] if _face(syllable, script, style) else syllable:
            yield _Run(piece, _face(piece, script, style), script)


def _script(syllable: str) -> str:
    from fontTools.unicodedata import script, script_extension

    # A sign such as the Arabic tatweel belongs to no one script, but must join its neighbours.
    is_arabic = syllable[0].isalpha() and "Arab" in script_extension(syllable[0])
    return "Arab" if is_arabic else str(script(syllable[0]))


@lru_cache(maxsize=4096)
def _face(text: str, script: str, style: Style) -> ShapedFace | None:
    text = visible(text)
    own = [shaped_face(face.path, 0, False) for face in own_faces(style.bold, style.italic)]
    if face := _first(own, text, script):
        return face if "Bol" in face.name else shaped_face(face.path, 0, style.bold)
    face = _first(_extra_faces(style.extra_fonts), text, script)
    # A private-use character means something else in each font, so only the exam can name one.
    if face is None and "Co" not in map(unicodedata.category, text):
        face = _first(system_faces(), text, script)
    return face and shaped_face(face.path, face.index, style.bold)


def _first(faces: Iterable[ShapedFace], text: str, script: str) -> ShapedFace | None:
    return next((face for face in faces if face.covers(text, script)), None)


def _extra_faces(paths: tuple[str, ...]) -> Iterator[ShapedFace]:
    for path in paths:
        if not Path(path).is_file():  # A built exam may be graded on another machine.
            continue
        if not (face := shaped_face(path, 0, False)).can_be_embedded:
            raise InputError(
                f"Cannot use the font '{path}'. Name a .ttf, .otf or .ttc file that is not in "
                "colour, and whose licence allows embedding."
            )
        yield face


def _drawn(runs: list[_Run], size: float, is_right_to_left: bool) -> Drawn:
    """A span says what the text is, but only where the glyphs do not spell it out.

    Poppler and PDFium both turn a right-to-left span's text back to front.
    """
    ops = []
    placed: list[tuple[ShapedFace, Glyph]] = []
    is_spelt_out = True
    for text, face, script in reversed(runs) if is_right_to_left else runs:
        assert face is not None
        glyphs = face.shape(text, script, is_right_to_left)
        is_spelt_out = is_spelt_out and face.spells_out(glyphs, text, is_right_to_left)
        placed += ((face, glyph) for glyph in glyphs)
        if glyphs:
            ops.append(f"/{face.resource} {size:g} Tf{_shown(glyphs, face, size)}")
    drawn = f"BT{''.join(ops)}ET\n" if ops else ""
    if drawn and not is_spelt_out:
        said = "".join(run.text for run in runs).encode("utf-16-be").hex()
        drawn = f"/Span<</ActualText<feff{said}>>>BDC {drawn}EMC\n"
    reaches = [(720, 220), *(face.reach(glyph) for face, glyph in placed)]
    return Drawn(
        sum(glyph.advance for _, glyph in placed) * size / EM,
        max(above for above, _ in reaches) * size / EM,
        max(below for _, below in reaches) * size / EM,
        drawn,
        frozenset(need for face, g in placed for need in (face, (face, (g.number, g.text)))),
    )


def _shown(glyphs: list[Glyph], face: ShapedFace, size: float) -> str:
    ops = []
    for up, level in groupby(glyphs, lambda glyph: glyph.up):
        codes = "".join(
            f"{-g.right or ''}<{g.number:04x}>{face.width(g.number) + g.right - g.advance or ''} "
            for g in level
        )
        ops.append(f"{up * size / EM:.2f} Ts[{codes}]TJ 0 Ts " if up else f"[{codes}]TJ ")
    return "".join(ops)
