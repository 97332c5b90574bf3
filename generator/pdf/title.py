"""The head of a document's first page, in the department's look."""

from generator.caching import cached_on_owner
from generator.errors import Place, located
from generator.pdf.design import PageDesign
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import ACCENT, CM, Box
from generator.pdf.engine.flow import Item
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import wrapped

_LOGO_HEIGHT, _LOGO_WIDTH = 1.6 * CM, 5 * CM


def title_block(design: PageDesign, below: str, *, is_compact: bool = False) -> Item:
    """The institution, course and title, and then the line `below`, with the logo beside them."""
    logo = _logo(design)
    width = design.width - (logo.width + design.em if logo else 0)
    lines = [*_names(design, width, is_compact), *_line(below, design.body, width)]
    rule = boxes.rule(design.width, 1.4, ACCENT)
    if logo:
        words = boxes.stacked(lines, 1)
        placed = [(0, 0, words), (design.width - logo.width, words.ascent - logo.height, logo)]
        lines = [boxes.overlay(placed, design.width)]
    return Item(boxes.stacked([*lines, boxes.space(0, 4), rule], 1), keep=True)


@cached_on_owner
def _names(design: PageDesign, width: float, is_compact: bool) -> list[Box]:
    spec = design.spec
    title = wrapped(spec.title, design.bold.scaled(1.55 if is_compact else 1.9), width)
    above = design.body.scaled(1.0 if is_compact else 1.15)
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
