"""A paper as a scanner would give it, after a made-up student has written on it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageDraw

from examsmith.demo.handwriting import Strokes, line, placing
from generator.building.page_maps import RecordedMaps
from generator.pdf.answer_sheet.layout import Rect
from generator.pdf.answer_sheet.page_map import PageMap

_DPI = 200
_SCALE = _DPI / 72
_INK = 45
_PEN_PIXELS = 3
_MOST_SKEW = 0.8
"""In degrees."""
_LINE_PITCH = 30.0


def write_script(
    built: Path,
    paper: str,
    answers: Mapping[str, str],
    working: Mapping[str, Sequence[str]],
    out: Path,
) -> None:
    """`answers` and the lines of `working` are by label. `out` is a PDF."""
    rng, sheets = np.random.default_rng(0), []
    _filler, *maps = next(RecordedMaps(built).of(paper)).pages
    with pypdfium2.PdfDocument(built / "papers" / f"{paper}.pdf") as printed:
        for page, page_map in zip(printed, maps, strict=False):
            sheet = page.render(scale=_SCALE, grayscale=True).to_pil()
            for text, frame in _places(page_map, answers, working):
                strokes = line(text, rng)
                _draw(sheet, placing(strokes, frame)(strokes))
            skew = rng.uniform(-_MOST_SKEW, _MOST_SKEW)
            sheets.append(sheet.rotate(skew, Image.Resampling.BILINEAR, fillcolor=255))
    sheets[0].save(out, save_all=True, append_images=sheets[1:], resolution=_DPI, quality=85)


def _places(
    page: PageMap, answers: Mapping[str, str], working: Mapping[str, Sequence[str]]
) -> list[tuple[str, Rect]]:
    """Each answer goes in its box, and its working in the middle of the room above that."""
    places = []
    for label, box in page.boxes.items():
        room, lines = page.working[label], working[label]
        top = (room.y + box.y - (len(lines) - 1) * _LINE_PITCH) / 2
        places += [
            (text, Rect(room.x, top + n * _LINE_PITCH, room.width, _LINE_PITCH))
            for n, text in enumerate(lines)
        ]
        places.append((answers[label], box))
    return places


def _draw(sheet: Image.Image, strokes: Strokes) -> None:
    pen = ImageDraw.Draw(sheet)
    for stroke in strokes:
        pen.line((stroke * _SCALE).ravel().tolist(), _INK, _PEN_PIXELS, joint="curve")
