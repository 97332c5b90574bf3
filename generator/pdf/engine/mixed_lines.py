"""A line of a paragraph that holds right-to-left text."""

from collections.abc import Sequence
from itertools import groupby

from generator.pdf.engine import tags
from generator.pdf.engine.boxes import NOTHING, Box, overlay, text_box
from generator.pdf.engine.directions import LEFT_TO_RIGHT, RIGHT_TO_LEFT, stretches
from generator.pdf.engine.fonts import Style, cleaned
from generator.pdf.engine.shaping import JOINERS

_FORMULA = "x"  # It is ordered as a Latin word would be.


def mixed_line(pieces: Sequence[tuple[str, Style | None, Box | None]], direction: str) -> Box:
    """Each piece is a text and its style, or a formula. `direction` is the paragraph's mark.

    They are placed from the left, but drawn in the order in which they are read.
    """
    letters: list[tuple[str, Style | Box | None]] = [(direction, None)]
    for text, style, box in pieces:
        letters += [(_FORMULA, box)] if box else [(c, style) for c in cleaned(text, JOINERS)]
    line = "".join(letter for letter, _ in letters)
    placed, x = {}, 0.0
    for start, end, is_right_to_left in stretches(line):
        boxes = {}
        for setting, same in groupby(range(start, end), lambda index: letters[index][1]):
            places = list(same)
            if isinstance(setting, Style):
                words = line[places[0] : places[-1] + 1]
                boxes[places[0]] = _words(words, setting, is_right_to_left)
            elif setting is not None:
                boxes.update(dict.fromkeys(places, setting))
        for place in sorted(boxes, reverse=is_right_to_left):
            placed[place] = (x, 0.0, boxes[place])
            x += boxes[place].width
    return overlay([placed[place] for place in sorted(placed)], x) if placed else NOTHING


def _words(text: str, style: Style, is_right_to_left: bool) -> Box:
    if not is_right_to_left:
        return tags.content(text_box(LEFT_TO_RIGHT + text, style))
    # Its glyphs are drawn from the left, so a screen reader is given the text itself.
    said = f"Span/ActualText{tags.pdf_text(text)}"
    return tags.whole(said, text_box(RIGHT_TO_LEFT + text, style))
