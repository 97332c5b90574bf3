"""The report's plots."""

import textwrap
from collections.abc import Sequence

import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, PercentFormatter

from generator.pages.plots import ACCENT, ALERT, GREY, LIGHT, plot_image
from grader.report import wording
from grader.statistics.fairness import Unfairness
from grader.statistics.parts import PartStatistics
from grader.statistics.scores import BAND, Distribution
from grader.statistics.suspect_keys import SuspectKey

_WIDTH = 7.4
_MOST_LABELLED = 6


def scores(found: Distribution) -> Markup:
    def draw(axes: Axes) -> None:
        starts = range(0, 100, BAND)
        axes.bar(starts, found.bands, BAND, align="edge", color=LIGHT, edgecolor="white")
        axes.axvline(found.median, color=ACCENT, linestyle="--", linewidth=1)
        axes.text(
            found.median,
            1.02,
            "median",
            color=ACCENT,
            ha="center",
            transform=axes.get_xaxis_transform(),
        )
        axes.set(xlim=(0, 100), xticks=range(0, 101, 10), xlabel="Score", ylabel="Students")
        axes.xaxis.set_major_formatter(PercentFormatter(symbol=" %"))
        axes.yaxis.set_major_locator(_whole_ticks())

    alt = f"Histogram of the scores, which run from {found.lowest:.0f} to {found.highest:.0f} %"
    return plot_image(draw, alt, width=_WIDTH, height=2.5)


def parts(found: Sequence[PartStatistics]) -> Markup:
    """Empty if no part has both figures."""
    points = [
        (part.column.label or part.column.name, part.difficulty, part.discrimination)
        for part in found
        if part.difficulty is not None and part.discrimination is not None
    ]
    odd = [p for p in points if p[1] < wording.HARD or p[2] < wording.WEAK_DISCRIMINATION]

    def draw(axes: Axes) -> None:
        colours = [ALERT if point in odd else ACCENT for point in points]
        axes.scatter([p[1] for p in points], [p[2] for p in points], s=18, c=colours, clip_on=False)
        for label, *place in sorted(odd, key=lambda point: point[2])[:_MOST_LABELLED]:
            side = -1 if place[0] > 0.5 else 1
            align = "right" if side < 0 else "left"
            axes.annotate(
                label,
                (place[0], place[1]),
                (5 * side, 0),
                textcoords="offset points",
                color=ALERT,
                ha=align,
                va="center",
            )
        axes.axhline(wording.WEAK_DISCRIMINATION, color=GREY, linestyle=":", linewidth=1)
        axes.set(xlim=(0, 1), xlabel="Points earned (harder parts are to the left)")
        axes.set(ylim=(min(0, *(p[2] for p in points)) - 0.1, 1), ylabel="Discrimination")
        axes.xaxis.set_major_formatter(PercentFormatter(1, symbol=" %"))

    alt = "Each part's discrimination against the share of its points earned, as in the table"
    return plot_image(draw, alt, width=_WIDTH, height=2.5) if points else Markup()


def suspect_key(suspect: SuspectKey) -> Markup:
    agreeing = suspect.agreement.students if suspect.agreement else 0
    bars = [("the key", suspect.matching, ACCENT)]
    if agreeing:
        bars.append((textwrap.fill(wording.shared_answer(suspect), 30), agreeing, ALERT))
    bars.append(("something else", suspect.answered - suspect.matching - agreeing, LIGHT))
    labels, counts, colours = zip(*bars, strict=True)

    def draw(axes: Axes) -> None:
        axes.bar_label(axes.barh(labels, counts, color=[*colours]), fmt="{:,.0f}", padding=3)
        axes.set(xlabel="Students")
        axes.invert_yaxis()
        axes.margins(x=0.12)
        axes.xaxis.set_major_locator(_whole_ticks())

    alt = "Students by answer: " + ", ".join(f"{label} {count}" for label, count, _ in bars)
    return plot_image(draw, alt, width=5.6, height=1.6)


def unfairness(finding: Unfairness) -> Markup:
    groups = finding.groups
    labels = [f"{textwrap.shorten(group.label, 40)}  (n = {group.students:,})" for group in groups]

    def draw(axes: Axes) -> None:
        places = np.arange(len(groups))
        colours = [ALERT if group is finding.hardest else LIGHT for group in groups]
        axes.barh(places, [group.share for group in groups], color=colours)
        known = {p: g.elsewhere for p, g in enumerate(groups) if g.elsewhere is not None}
        if known:
            label = "the same students in the other questions"
            axes.plot(
                list(known.values()), list(known), "D", color=ACCENT, markersize=4, label=label
            )
            axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97), frameon=False, borderpad=0)
        axes.set_yticks(places, labels)
        axes.set(xlim=(0, 1), xlabel="Points earned")
        axes.invert_yaxis()
        axes.xaxis.set_major_formatter(PercentFormatter(1, symbol=" %"))

    alt = "Points earned: " + ", ".join(f"{g.label} {wording.percent(g.share)}" for g in groups)
    return plot_image(draw, alt, width=5.6, height=1.1 + 0.25 * len(groups))


def _whole_ticks() -> MaxNLocator:
    return MaxNLocator(6, steps=[1, 2, 5, 10], integer=True)
