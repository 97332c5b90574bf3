"""Following a curve across a plot. Everything here is in printed millimetres."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from generator.formulas.roots import find_root
from generator.plots.axes import Axis

Point = tuple[float, float]
Stroke = tuple[Point, ...]
Height = Callable[[float], float]
"""A curve's height at each distance across; NaN where it has none."""

INTERVALS = 40
"""The first look at a curve. Each interval is then halved until it is straight."""

_FLATNESS = 0.03
_FINEST = 0.002
_MOST_POINTS = 2000
"""A curve that needs more swings too fast to be read, and the rest of it is drawn coarsely."""
_JUMP = 2.0


def trace(height: Height, x: Axis, y: Axis) -> tuple[Stroke, ...]:
    """The unbroken pieces of the curve that lie within the axes."""
    places = (x.length * n / INTERVALS for n in range(INTERVALS, -1, -1))
    waiting = [(place, height(place)) for place in places]
    points = [waiting.pop()]
    while waiting:
        (left, first), (right, last) = points[-1], waiting[-1]
        if right - left > _FINEST and len(points) < _MOST_POINTS:
            middle = height((left + right) / 2)
            if _needs_halving(first, middle, last, y):
                waiting.append(((left + right) / 2, middle))
                continue
        elif right - left <= _FINEST and abs(last - first) > _JUMP:
            points.append((left, math.nan))
        points.append(waiting.pop())
    runs = (tuple(run) for is_seen, run in groupby(points, lambda p: y.holds(p[1])) if is_seen)
    return tuple(run for run in runs if len(run) > 1)


def _needs_halving(first: float, middle: float, last: float, y: Axis) -> bool:
    seen = y.holds(first) + y.holds(middle) + y.holds(last)
    if seen == 3:
        return abs(middle - (first + last) / 2) > _FLATNESS
    return seen > 0 or first < 0 < last or last < 0 < first


def crossings(strokes: Sequence[Stroke], curve: Height, line: Height) -> Iterator[float]:
    """How far across each meeting of a traced curve with another line is."""
    for stroke in strokes:
        gaps = [(place, height - line(place)) for place, height in stroke]
        gaps = [(place, 0.0 if abs(gap) < 1e-9 else gap) for place, gap in gaps]
        yield from (place for place, gap in gaps if gap == 0)
        for (left, before), (right, after) in pairwise(gaps):
            if before * after < 0:
                place = find_root(lambda at: curve(at) - line(at), left, right, absolute=1e-12)
                if abs(curve(place) - line(place)) < _FLATNESS:  # Or else the line jumps here.
                    yield place


def slope(height: Height, place: float) -> float:
    """From whichever side has a value."""
    rises = ((height(place + nudge) - height(place)) / nudge for nudge in (1e-3, -1e-3))
    return next(filter(math.isfinite, rises), 0.0)
