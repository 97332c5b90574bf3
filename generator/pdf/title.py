"""The head of a document's first page, in the department's look."""

from generator.caching import cached_on_owner
from generator.errors import Place, located
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import ACCENT, CM, Box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import LARGE_PRINT, Style
from generator.pdf.engine.paragraphs import wrapped

_LOGO_HEIGHT, _LOGO_WIDTH = 1.6 * CM, 5 * CM
_LARGE_TITLE = 26.0


def title_block(design: PageDesign, below: str, *, is_compact: bool = False) -> Item:
    """The institution, course and title, and then the line `below`, with the logo beside them.

    Large print needs the whole width, so there the logo has a line to itself.
    """
    logo, is_large = _logo(design), design.em > LARGE_PRINT and design.edition > 1
    width = design.width - (logo.width + design.em if logo and not is_large else 0)
    title = 1.55 if is_compact else 1.9
    if is_large:  # Nor may the title crowd the student's name off the page.
        title = min(title, max(1.15, _LARGE_TITLE / design.em))
    above = 1.0 if is_compact or is_large else 1.15
    lines = [*_names(design, width, above, title), *_line(below, design.body, width)]
    rule = boxes.rule(design.width, 1.4, ACCENT)
    if logo and is_large:
        lines = [boxes.at_both_ends(boxes.NOTHING, logo, design.width), *lines]
    elif logo:
        words = boxes.stacked(lines, 1)
        placed = [(0, 0, words), (design.width - logo.width, words.ascent - logo.height, logo)]
        lines = [boxes.overlay(placed, design.width)]
    return Item(boxes.stacked([*lines, boxes.space(0, 4), rule], 1), keep=True)


@cached_on_owner
def _names(design: PageDesign, width: float, above_scale: float, title_scale: float) -> list[Box]:
    spec, above = design.spec, design.body.scaled(above_scale)
    title = wrapped(spec.title, design.bold.scaled(title_scale), width)
    return [
        *_line(spec.institution, above.shaped(bold=True), width),
        *_line(spec.course, above, width),
        tags.bookmarked(spec.title, tags.element("H1", boxes.coloured(title, ACCENT))),
    ]


def _line(text: str, style: Style, width: float) -> list[Box]:
    return [tags.element("P", wrapped(text, style, width))] if text else []


@cached_on_owner
def _logo(design: PageDesign) -> Box | None:
    if design.logo is None:
        return None
    from generator.pdf.engine.figures import figure_box

    with located(Place(design.spec.logo)):
        box = figure_box(design.logo, design.body, design.width, 1.0)
    box = boxes.scaled(box, min(_LOGO_HEIGHT / box.height, _LOGO_WIDTH / box.width))
    return tags.whole(tags.figure(design.locale.say("paper.logo")), box)
