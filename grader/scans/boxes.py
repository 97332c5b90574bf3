"""Looking at a box and the paper round it, and having the model read it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import cv2

from generator.exams.papers import Paper
from generator.language.locale import Locale
from generator.pdf.answer_sheet.layout import Rect
from grader.answers.machine_reading import MachineReading
from grader.scans.fields import FOR_A_PERSON, OUT_OF_VIEW, FieldReading
from grader.scans.handwriting.expected import expected_in
from grader.scans.handwriting.lost_ink import with_lost_ink
from grader.scans.images import Grey
from grader.scans.ink import FieldInk, darkness
from grader.scans.locating import SHARPNESS, Located
from grader.scans.pictures import as_grey
from grader.scans.writing import Writing

if TYPE_CHECKING:
    from grader.scans.handwriting.model import Model

_OUTSIDE = "The box is empty, but something is written outside it."
_BESIDE = "Something is written beside the box."
_INK = 0.12
_FRAME = 3.5
"""How far a frame's line may be from its place, once the box has been found."""
_READER_MARGIN = 8.0


@dataclass(frozen=True)
class SeenBox:
    frame: Rect
    """Where it was found."""
    answer: FieldReading
    has_ink_beside: bool
    picture: Grey


def look_at_box(
    sheet: Located, ink: FieldInk, frame: Rect, around: Rect, printed: Sequence[Rect], black: float
) -> SeenBox:
    """`around` is what its picture shows. It and `printed` move with the box, as it was found."""
    frame, around = frame.moved(*ink.shift), around.moved(*ink.shift)
    near = darkness(sheet.straightened(around)) / black
    writing = Writing(cv2.GaussianBlur(near, (0, 0), 0.8) > _INK, around)
    is_whole = ink.is_found and writing.shows_frame(frame, _FRAME)
    for rect in (frame.grown(_FRAME), *(p.moved(*ink.shift).grown(2.5) for p in printed)):
        writing.take_away(rect)
    # Working often ends just above a box, but a sign or a power of ten would stand level with it.
    level = Rect(frame.x - 16, frame.y, around.width, frame.height)
    if any(ink.written) and ink.is_found:
        doubt = FOR_A_PERSON[ink.shape.kind]
    else:
        doubt = OUT_OF_VIEW if not is_whole else _OUTSIDE if writing.is_in(around) else ""
    return SeenBox(frame, FieldReading(doubt=doubt), writing.is_in(level), as_grey(near))


def read_boxes(
    sheet: Located,
    seen: dict[str, SeenBox],
    paper: Paper,
    locale: Locale,
    model: "Model | None",
    *,
    loses_ink: bool,
) -> dict[str, MachineReading]:
    if model is None:
        return {}
    from grader.scans.handwriting.reader import read_box

    readings = {}
    for label, _, part, _ in paper.parts():
        box, expected = seen.get(label), expected_in(part.answer_type, locale)
        if box and expected and box.answer.doubt == FOR_A_PERSON["box"]:
            inner = (_READER_MARGIN, _READER_MARGIN, box.frame.width, box.frame.height)
            frame = Rect(*(length * SHARPNESS for length in inner))
            picture = sheet.straightened(box.frame.grown(_READER_MARGIN))
            reading = read_box(picture, frame, expected, model)
            if box.has_ink_beside and not reading.doubt:
                reading = replace(reading, doubt=_BESIDE, is_certain=False)
            readings[label] = with_lost_ink(reading, expected) if loses_ink else reading
    return readings
