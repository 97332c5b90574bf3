"""Reading one box."""

from collections import defaultdict
from math import prod

from generator.pdf.answer_sheet.layout import Rect
from grader.answers.machine_reading import MachineReading
from grader.scans.handwriting.box_ink import find_ink
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, cut_up, pieces_of
from grader.scans.handwriting.guesses import Guesses, guess
from grader.scans.handwriting.model import Model
from grader.scans.handwriting.notation import RAISED, as_typed
from grader.scans.images import Grey

_BY_ROLE = {"point": ".", "comma": ",", "dash": "-", "raised dash": "⁻", "stray": ""}


def read_box(picture: Grey, frame: Rect, expected: Expected, model: Model) -> MachineReading:
    """`picture` is straightened, at `SHARPNESS`, and has 6 points or more around the box.

    `frame` is the printed line, in pixels of the picture. It may be 3 points out.
    """
    ink = find_ink(picture, frame)
    if not (pieces := pieces_of(ink.strokes)) or len(pieces) > 60:
        return MachineReading("", "It could not be read.")
    writing = cut_up(ink.strokes, pieces)
    guesses = guess(writing, ink.darkness, model)
    rows = {"": 1.0}
    for glyph, found in zip(writing.glyphs, guesses, strict=True):
        longer = ((r + s, prod((p, q))) for r, p in rows.items() for s, q in _symbols(glyph, found))
        rows = dict(sorted(longer, key=lambda row: -row[1])[:60])
    texts: Guesses = defaultdict(float)
    for row, chance in rows.items():
        if text := as_typed(row, expected):
            texts[text] += chance
    if not texts:
        return MachineReading("", "It could not be read.")
    best, *others = sorted(texts, key=lambda text: -texts[text])
    is_whole = all(g.role != "stray" for g in writing.glyphs) and ink.traces.sum() < 4
    doubt = ink.doubt or ("" if is_whole and texts[best] > 0.5 else "Some ink could not be read.")
    rivals = tuple(text for text in others if texts[text] > 0.01)
    return MachineReading(best, doubt, rivals, not doubt and texts[best] > 0.97)


def _symbols(glyph: Glyph, guesses: Guesses) -> list[tuple[str, float]]:
    if glyph.role in _BY_ROLE:
        return [(_BY_ROLE[glyph.role], 1.0)]
    raised = RAISED if glyph.role == "raised" else {}
    return [(s.replace("x", "×").translate(raised), p) for s, p in guesses.items() if s]
