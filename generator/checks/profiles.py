"""Each answer's spread over the draws, and its sensitivity to each input."""

import statistics
from collections.abc import Iterator, Sequence
from contextlib import suppress

from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from generator.checks.sample import Sample
from generator.errors import InputError
from generator.formulas.evaluation import is_defined
from generator.frozen import frozen
from generator.kinds.numeric import NumericPart, numeric_parts
from generator.pages.plots import ACCENT, GREY, LIGHT, plot_image
from generator.quantities.numbers import format_number
from generator.questions.chance import Chance
from generator.variants.draw import make_variant
from generator.variants.variant import Variant

_MOST_BARS = 12
_DRAWS_SEARCHED = 60


@frozen
class Swing:
    """The lowest and highest that an answer goes as one input takes its values."""

    name: str
    low: float
    high: float


@frozen
class Profile:
    part: str
    variation: str
    unit: str
    tolerance: str
    draws: int
    low: float
    median: float
    high: float
    plots: tuple[Markup, ...]


def profiles_of(sample: Sample) -> Iterator[Profile]:
    for part in numeric_parts(sample.question.parts) if sample.variants else ():
        keys = [variant.number(part) for variant in sample.variants]
        median = statistics.median_low(keys)
        plots = []
        if format_number(min(keys), 9) != format_number(max(keys), 9):
            plots.append(_spread_plot(part, keys, median))
            if swings := swings_of(part, sample.variants[keys.index(median)], sample.variants):
                plots.append(_sensitivity_plot(part, swings[:_MOST_BARS], median))
        yield Profile(
            part.id,
            sample.question.variation,
            part.unit.symbol,
            part.accuracy.describe(),
            len(keys),
            min(keys),
            median,
            max(keys),
            tuple(plots),
        )


def swings_of(part: NumericPart, typical: Variant, variants: Sequence[Variant]) -> list[Swing]:
    """The widest first. A table's inputs move together, and derived inputs follow their sources."""
    question = typical.question
    groups: dict[str, list[str]] = {}
    for name, item in question.inputs.items():
        if item.formula is None:
            groups.setdefault(item.spec.table or item.series or name, []).append(name)
    held = {name: typical.inputs[name] for names in groups.values() for name in names}
    # Every trial has the same scatter as this one, so that it is not taken for a swing.
    key = make_variant(question, Chance(), fixed=held).number(part)
    swings = []
    for label, names in groups.items():
        drawn = sorted({tuple(variant.inputs[name] for name in names) for variant in variants})
        answers = [key]
        for values in (*drawn[:: len(drawn) // _DRAWS_SEARCHED + 1], drawn[-1]):
            with suppress(InputError):  # A solver may refuse values that no student gets.
                fixed = held | dict(zip(names, values, strict=True))
                answers.append(make_variant(question, Chance(), fixed=fixed).number(part))
        answers = list(filter(is_defined, answers))
        if answers and max(answers) - min(answers) > 1e-9 * abs(answers[0]):
            swings.append(Swing(label, min(answers), max(answers)))
    return sorted(swings, key=lambda swing: swing.low - swing.high)


def _spread_plot(part: NumericPart, keys: Sequence[float], median: float) -> Markup:
    def draw(axes: Axes) -> None:
        width = part.accuracy.tolerance.width(median)
        weights = [100 / len(keys)] * len(keys)
        axes.hist(keys, bins=30, weights=weights, histtype="stepfilled", color=LIGHT)
        axes.axvspan(median - width, median + width, color=ACCENT, label="accepted at the median")
        axes.legend(frameon=False, loc="lower right", bbox_to_anchor=(1, 0.98), borderaxespad=0)
        axes.set_ylabel("% of students")
        _label(axes, part, "Spread")

    alt = f"Histogram of the key of {part.id}, from {_between(min(keys), max(keys), part)}."
    return plot_image(draw, alt)


def _sensitivity_plot(part: NumericPart, swings: Sequence[Swing], median: float) -> Markup:
    def draw(axes: Axes) -> None:
        widths, starts = [s.high - s.low for s in swings], [s.low for s in swings]
        axes.use_sticky_edges = False
        axes.barh([s.name for s in swings], widths, height=0.6, left=starts, color=ACCENT)
        axes.axvline(median, color=GREY, linewidth=0.8)
        axes.set_ylim(max(len(swings), 4) - 0.4, -0.6)
        _label(axes, part, "Sensitivity to each input")

    moves = "; ".join(f"{s.name} moves it from {_between(s.low, s.high, part)}" for s in swings)
    alt = f"Sensitivity of {part.id}: {moves}."
    return plot_image(draw, alt, height=max(2.4, 0.9 + 0.19 * len(swings)))


def _label(axes: Axes, part: NumericPart, title: str) -> None:
    axes.set_title(title, loc="left", fontsize="medium", fontweight="bold")
    axes.set_xlabel(f"{part.id} in {part.unit.symbol}" if part.unit.symbol else part.id)
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(lambda value, _: format_number(value, 5))


def _between(low: float, high: float, part: NumericPart) -> str:
    return f"{format_number(low)} to {format_number(high)} {part.unit.symbol}".strip()
