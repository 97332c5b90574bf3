"""Filling a question's texts with one variant's values."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache, total_ordering
from itertools import chain

from generator.caching import cached_on_owner
from generator.errors import InputError, located
from generator.language.locale import DEFAULT_LOCALE, Locale
from generator.language.notes import Note
from generator.questions.files import figure_path
from generator.questions.part import Part
from generator.questions.question import Question
from generator.questions.texts import TABLE, Text
from generator.text import document, maths
from generator.text.document import Block, Blocks, Inlines, Math, fill
from generator.text.markdown import Image, parse_label, parse_markdown
from generator.text.quantities import number_math, quantity_math, unit_math
from generator.variants.excerpts import Excerpt, excerpt_of
from generator.variants.tables import course_table, printed_excerpt, series_table, whole_table
from generator.variants.variant import Variant

_QUANTITY, _VALUE, _UNIT, _SYMBOL = _ASPECTS = range(4)
_TABLE_LINK = "table:"
"""A table or a plot goes through Markdown as an image with this before its name."""
_SERIES_LINK = "series:"
_parsed_label = lru_cache(maxsize=1024)(parse_label)


class Printer:
    """Makes format-neutral text, and notes in `printed` whose values the text gives away.

    A value goes into the text as a slot. So the text is parsed and laid out once for a whole
    class, and no number is ever read back out of markup.
    """

    def __init__(self, variant: Variant, locale: Locale = DEFAULT_LOCALE) -> None:
        self.variant = variant
        self.locale = locale
        self.printed: set[str] = set()
        self.excerpts: dict[str, Excerpt | None] = {}
        """Of the shared tables that the text has named; None for one of the course's."""

    def blocks(self, text: Text) -> Blocks:
        if (fixed := _fixed_blocks(text)) is not None:
            return fixed
        with located(text.place):
            return tuple(chain.from_iterable(map(self._filled, parse_markdown(self._render(text)))))

    def label(self, text: Text) -> Inlines:
        """A short text with maths and values, and no other markup."""
        with located(text.place):
            return fill(_parsed_label(self._render(text)), self._slot)

    def options(self, part: Part) -> Iterator[Blocks]:
        """In this variant's order."""
        for option in self.variant.options(part):
            if isinstance(option, Text):
                yield self.blocks(option)
            else:
                yield (document.Paragraph((Math(quantity_math(option, part.unit, self.locale)),)),)

    def quantity(self, name: str) -> maths.Node:
        shown = self.variant.shown(name)
        if isinstance(shown, str):
            if isinstance(truth := self.variant.values[name], bool):
                shown = self.locale.word(Note("common.true") if truth else Note("common.false"))
            return maths.Token(shown, "text")
        return quantity_math(shown, self.variant.question.unit_of(name), self.locale)

    def _render(self, text: Text) -> str:
        own = (*self.variant.question.tables, *self.variant.question.plots)
        values = {
            name: f"\n\n![]({_TABLE_LINK}{name})\n\n" if name in own else _Printable(self, name)
            for name in text.names
        }
        series = self.variant.question.series
        columns = {name: _PrintableSeries(self, name) for name in text.names if name in series}
        return text.render({TABLE: _series_link, **values, **columns}, self.variant)

    def _series_table(self, names: list[str]) -> document.Table:
        series = [self.variant.question.series[name] for name in names]
        if len({len(each.elements) for each in series}) > 1:
            raise InputError("The series in one table need the same length. Print them apart.")
        self.printed.update(name for each in series for name in each.elements)
        return series_table(self.variant, series, self.locale)

    def _filled(self, block: Block | Image) -> Blocks:
        if not isinstance(block, Image):
            return (fill(block, self._slot),)
        question = self.variant.question
        if (names := block.path.removeprefix(_SERIES_LINK).split(","))[0] in question.series:
            return (self._series_table(names),)
        table = block.path.removeprefix(_TABLE_LINK)
        if plot := question.plots.get(table):
            from generator.variants.plots import printed_plot

            return (printed_plot(plot, plot.drawn(self.variant.values), self.label, self.locale),)
        if table in question.tables:
            self.printed.update(
                n for n, item in question.inputs.items() if item.spec.table == table
            )
            return self._table(table)
        return (fill(self._figure(figure_path(block.path), block.alt), self._slot),)

    def _table(self, name: str) -> Blocks:
        question = self.variant.question
        if name not in question.shared_tables:
            return (whole_table(question, name, self.locale),)
        if not question.shared_tables[name].is_printed:
            self.excerpts[name] = None
            return (course_table(question, name, self.locale),)
        excerpt = self.excerpts[name] = excerpt_of(self.variant, name)
        return printed_excerpt(question, name, excerpt, self.locale)

    def _figure(self, path: str, alt: str) -> document.Figure:
        from generator.text.figures import load_picture, load_svg

        source = self.variant.question.figures.get(path)
        if source is None:
            raise InputError(f"Write the figure's path '{path}' out in full, with no {{{{ }}}}.")
        if not alt:
            raise InputError(f"The figure has no alt text. Write ![what it shows]({path}).")
        if isinstance(source, bytes):
            return load_picture(source, alt, path)
        with located(source.place):
            is_limited = not self.variant.question.is_recorded
            return load_svg(self._render(source), alt, source.place.file, is_limited=is_limited)

    def _slot(self, index: int) -> maths.Node:
        question = self.variant.question
        position, aspect = divmod(index, len(_ASPECTS))
        name = _slot_names(question)[position]
        if aspect == _SYMBOL:
            return question.symbol_of(name)
        if aspect == _UNIT:
            return unit_math(question.unit_of(name))
        self.printed.add(name)
        if aspect == _VALUE and isinstance(shown := self.variant.shown(name), Decimal):
            return number_math(shown, self.locale)
        return self.quantity(name)


@total_ordering
class _Printable:
    """An input or a step as text sees it. It compares with a bare number in its own unit."""

    def __init__(self, printer: Printer, name: str) -> None:
        self._printer = printer
        self._name = name

    @property
    def si(self) -> float | str:
        return self._printer.variant.values[self._name]

    @property
    def value(self) -> str:
        return self._slot(_VALUE)

    @property
    def unit(self) -> str:
        return self._slot(_UNIT)

    @property
    def symbol(self) -> str:
        return self._slot(_SYMBOL)

    def __str__(self) -> str:
        if isinstance(word := self.si, str):
            self._printer.printed.add(self._name)
            return word
        return self._slot(_QUANTITY)

    def __bool__(self) -> bool:
        return bool(self.si)

    def __eq__(self, other: object) -> bool:
        own, other = self._pair(other)
        if isinstance(own, str) or not isinstance(other, int | float):
            self._printer.printed.add(self._name)  # The wording that follows tells which it is.
            return own == other
        return math.isclose(own, other)

    def __lt__(self, other: object) -> bool:
        own, theirs = self._pair(other)
        if isinstance(own, str) or not isinstance(theirs, int | float):
            raise TypeError("words have no order")
        return own < theirs and not math.isclose(own, theirs)

    def _pair(self, other: object) -> tuple[float | str, object]:
        if isinstance(other, _Printable):
            return self.si, other.si
        unit = self._printer.variant.question.unit_of(self._name)
        return self.si, unit.to_si(other) if isinstance(other, int | float) else other

    def _slot(self, aspect: int) -> str:
        position = _slot_names(self._printer.variant.question).index(self._name)
        return chr(maths.FIRST_SLOT + position * len(_ASPECTS) + aspect)


class _PrintableSeries:
    """A series as text sees it: a list of its values, or one of them."""

    def __init__(self, printer: Printer, name: str) -> None:
        self.name = name
        self.unit, self.symbol = (whole := _Printable(printer, name)).unit, whole.symbol
        elements = printer.variant.question.series[name].elements
        self._elements = [_Printable(printer, element) for element in elements]
        self._comma = "; " if printer.locale.decimal_mark == "," else ", "

    def __str__(self) -> str:
        *most, last = self._elements
        return self._comma.join((*(element.value for element in most), str(last)))

    def __getitem__(self, number: int | str) -> _Printable:
        if not isinstance(number, int) or not 1 <= number <= len(self._elements):
            name, last = self.name, len(self._elements)
            raise InputError(f"The values of {name} are {name}[1] to {name}[{last}].")
        return self._elements[number - 1]


def _series_link(*columns: object) -> str:
    names = [column.name for column in columns if isinstance(column, _PrintableSeries)]
    if not names or len(names) < len(columns):
        raise InputError(f"Give {TABLE} the names of series, as in {{{{ {TABLE}(t, c) }}}}.")
    return f"\n\n![]({_SERIES_LINK}{','.join(names)})\n\n"


@cached_on_owner
def _fixed_blocks(text: Text) -> Blocks | None:
    """None unless it is the same for all students: a figure may hold values too."""
    if text.names:
        return None
    with located(text.place):
        parsed = parse_markdown(text.render({TABLE: _series_link})) if text.source else ()
    blocks = tuple(block for block in parsed if not isinstance(block, Image))
    return blocks if len(blocks) == len(parsed) else None


@cached_on_owner
def _slot_names(question: Question) -> tuple[str, ...]:
    return (*question.names, *question.series)
