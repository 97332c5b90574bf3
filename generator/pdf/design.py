"""The look that all our documents share: page size, margins, headings, header and footer."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from reportlab.lib.pagesizes import A4, LETTER

from generator.caching import cached_on_owner
from generator.exams.exam import Exam
from generator.exams.schema import ExamSpec
from generator.frozen import frozen
from generator.language.locale import Locale
from generator.pdf.engine import boxes, tags
from generator.pdf.engine.boxes import ACCENT, CM, GREY, HAIRLINE_GREY, Box, text_box
from generator.pdf.engine.file import Page
from generator.pdf.engine.flow import Item, column, paginate
from generator.pdf.engine.fonts import Style
from generator.pdf.engine.paragraphs import one_line, wrapped
from generator.text.document import Figure

MARGIN = round(2.0 * CM, 2)

_TOP = 2.3 * CM
_BOTTOM = 2.2 * CM
_FOOTER = 1.3 * CM
_ABOVE = 13.0


@frozen(eq=False)
class PageDesign:
    """An exam has one for each font size, so it is a cheap key for the caches of laid-out text."""

    page_width: float
    page_height: float
    body: Style
    spec: ExamSpec
    logo: Figure | None
    edition: int
    top: float = _TOP
    """From the page's top to its body. It is more on a page that has a code."""

    @staticmethod
    @cached_on_owner
    def of(exam: Exam, font_size: float | None = None, top: float = _TOP) -> "PageDesign":
        width, height = A4 if exam.spec.paper == "a4" else LETTER
        size = font_size or exam.spec.font_size
        style = Style(size, extra_fonts=exam.files.fonts, locale=exam.locale)
        edition = exam.files.edition
        return PageDesign(
            round(width, 2), round(height, 2), style, exam.spec, exam.logo, edition, top
        )

    @cached_property
    def is_coded(self) -> bool:
        return self.top != _TOP

    @cached_property
    def locale(self) -> Locale:
        return self.body.locale

    @cached_property
    def width(self) -> float:
        return self.page_width - 2 * MARGIN

    @cached_property
    def height(self) -> float:
        return self.page_height - self.top - _BOTTOM - self.footer_rise - (_above(self) - _ABOVE)

    @cached_property
    def em(self) -> float:
        return self.body.size

    @property
    def is_large_print(self) -> bool:
        return self.em > self.spec.font_size

    @cached_property
    def bold(self) -> Style:
        return self.body.shaped(bold=True)

    @cached_property
    def working(self) -> Style:
        return self.body._replace(breaks_maths=True)

    @cached_property
    def small(self) -> Style:
        return self.body.smaller(0.84)

    @cached_property
    def margin_style(self) -> Style:
        return self.body._replace(size=min(self.small.size, 18 if self.edition > 1 else 12))

    @cached_property
    def own_footer(self) -> Box:
        text, style = self.spec.footer, self.margin_style
        return tags.unmarked(wrapped(text, style, self.width)) if text else boxes.NOTHING

    @cached_property
    def footer_rise(self) -> float:
        """How far the department's own footer, which stands below, pushes ours up."""
        return max(0.0, self.own_footer.height - 12.5)  # One usual line fits the margin.

    @cached_property
    def footer_line(self) -> float:
        """Our footer's baseline, from the page's bottom."""
        return _FOOTER + self.footer_rise

    @cached_property
    def footer_room(self) -> float:
        """The width that the page's number leaves."""
        return self.width - _count_width(self) - self.margin_style.size


def small_print(text: str, design: PageDesign) -> Box:
    return _small_print(text, design.small)


@lru_cache(maxsize=1024)
def _small_print(text: str, style: Style) -> Box:
    return boxes.coloured(text_box(text, style), GREY)


@cached_on_owner
def heading(design: PageDesign, text: str, aside: str = "") -> Item:
    """A ruled heading, with something such as the points at its right."""
    right = text_box(aside, design.body)
    title = wrapped(text, design.bold.scaled(1.18), design.width - right.width - design.em)
    title = tags.bookmarked(text, tags.element("H2", title))
    line = boxes.at_both_ends(title, tags.whole("P", right) if aside else right, design.width)
    ruled = boxes.coloured(boxes.stacked([line, boxes.rule(design.width, 0.8)], 1), ACCENT)
    return Item(replace(ruled, descent=ruled.descent + 0.2 * design.em), 1.7 * design.em, keep=True)


def flowed(items: Iterable[Item], design: PageDesign) -> list[Box]:
    """The body of each page that these items fill."""
    return [column(page, design.width) for page in paginate(items, design.height)]


def finish_pages(
    bodies: Sequence[Box], design: PageDesign, header: str, footer: str, total: int | None = None
) -> list[Page]:
    """`total` is for a document that has further pages, made elsewhere."""
    total = total or len(bodies)
    return [
        finish_page(
            body, design, header if number > 1 else "", footer, page_of(design, number, total)
        )
        for number, body in enumerate(bodies, start=1)
    ]


@cached_on_owner
def page_of(design: PageDesign, number: int, total: int) -> str:
    return design.locale.say("common.page", number=number, total=total)


def finish_page(body: Box, design: PageDesign, header: str, footer: str, count: str) -> Page:
    return Page.of(page_box(body, design, header, footer, count))


def page_box(body: Box, design: PageDesign, header: str, footer: str, count: str) -> Box:
    top, foot = design.page_height - design.top, design.footer_line
    placed = [
        (MARGIN, top + 0.65 * CM, _margin_text(header, design, design.width)),
        (MARGIN, top - body.ascent, body),
        (MARGIN, foot, _margin_text(footer, design, design.footer_room)),
        (MARGIN, foot, _page_count(count, design)),
    ]
    return boxes.compose(placed, design.page_width, design.page_height, 0)


def notice_page(text: str, design: PageDesign) -> Box:
    """The body of a page that is left blank, and says so, lest a student think that it is lost."""
    words = boxes.coloured(wrapped(text, design.small, design.width), GREY)
    return tags.element("P", boxes.centred(words, design.width))


def blank_page(design: PageDesign, footer: str) -> Page:
    """It fills out a sheet in a print file."""
    words = notice_page(design.locale.say("paper.blank-page"), design)
    return finish_page(words, design, "", footer, "")


@lru_cache(maxsize=64)
def _margin_text(text: str, design: PageDesign, width: float) -> Box:
    return boxes.decoration(boxes.coloured(one_line(text, design.margin_style, width), GREY))


@cached_on_owner
def _count_width(design: PageDesign) -> float:
    return text_box(page_of(design, 99, 99), design.margin_style).width


def _above(design: PageDesign) -> float:
    """From our footer's baseline up to its rule."""
    return max(_ABOVE, design.margin_style.size + 1)


@lru_cache(maxsize=256)
def _page_count(count: str, design: PageDesign) -> Box:
    """With the rule above it, and the department's own footer below."""
    words = _margin_text(count, design, _count_width(design))
    own = boxes.coloured(design.own_footer, GREY)
    placed = [
        (0, _above(design), boxes.rule(design.width, 0.4, HAIRLINE_GREY)),
        (design.width - words.width, 0, words),
        (0, -0.25 * design.margin_style.size - own.ascent, boxes.decoration(own)),
    ]
    return boxes.overlay(placed, design.width)
