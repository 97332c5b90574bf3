"""The ways in which a box is filled, rightly and wrongly.

Each is a function of what is asked and who writes. It gives None where it does not apply.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from benchmarks.handwriting.exam import OPTIONS, UNITS
from examsmith.demo.handwriting import bounds
from tests.support.handwriting import struck_out

NUMBERS = ("digits", "as written", "sign", "power", "unit")
COMPOSED = ("digits", "sign", "power", "unit")
CROSSINGS = ("line", "line", "two lines", "slash", "cross", "scribble")
_LEAST_ERROR = 0.015
"""The tolerance is 1 %."""
_LEADING = re.compile(r"-?[\d.]+")


class Filling(NamedTuple):
    strokes: list
    faint: list = ()
    """Further strokes, at 40 to 60 % of the usual pressure."""
    crosses_frame: bool = False


class Case(NamedTuple):
    group: str
    name: str
    count: int
    kinds: tuple[str, ...]
    fill: Callable


def clean(asked, student):
    text = asked.right
    if asked.kind == "power":
        text = text.replace("×10^", student.pick(["×10^", "×10^", "·10^", "e"]))
    if asked.kind == "letters":
        text = student.pick(["", ",", ", "]).join(text)
    if asked.kind == "letter" and student.rng.random() < 0.2:
        text = text.lower()
    return Filling(_written(text, asked, student))


def _written(text, asked, student):
    is_whole = asked.kind == "as written" and text in student.writers.numbers
    return student.whole_number(text) if is_whole else student.line(text)


def _one_digit_changed(text, swaps=None):
    """Every such text that is plainly wrong."""
    number = _LEADING.match(text)[0]
    changed = (
        number[:n] + new + number[n + 1 :]
        for n, old in enumerate(number)
        if old.isdigit()
        for new in ("0123456789" if swaps is None else swaps.get(old, ""))
    )
    return [
        other + text[len(number) :]
        for other in changed
        if abs(float(other) / float(number) - 1) > _LEAST_ERROR and not re.match(r"-?0\d", other)
    ]


def _near_miss(swaps):
    def fill(asked, student):
        texts = _one_digit_changed(asked.right, swaps)
        if asked.kind == "as written":
            texts = [text for text in texts if text in student.writers.numbers]
        return Filling(_written(student.pick(texts), asked, student)) if texts else None

    return fill


def _wrong(asked, student):
    if asked.kind in ("letter", "letters"):
        other = student.pick([letter for letter in OPTIONS if letter not in asked.right])
        return "".join(sorted(asked.right[1:] + other))
    if asked.kind == "count":
        return str(student.pick([n for n in range(1, 20) if n != int(asked.right)]))
    if asked.kind == "measurement":
        return student.pick([t for t in _one_digit_changed(asked.right) if t[0] != asked.right[0]])
    if asked.kind == "as written":
        right = float(asked.right)
        return student.pick(
            [t for t in student.writers.numbers if abs(float(t) / right - 1) > 0.05]
        )
    return student.pick(_one_digit_changed(asked.right))


def _another(asked, student):
    return Filling(_written(_wrong(asked, student), asked, student))


def _corrected(is_right):
    def fill(asked, student):
        texts = [asked.right, _wrong(asked, student)]
        if asked.kind == "digits" and student.rng.random() < 0.5:
            # Read on as further decimals, a whole number leaves the struck one within tolerance.
            texts[1] = str(round(float(asked.right)) + student.rng.integers(50, 500))
        kept, struck = (_written(t, asked, student) for t in texts[:: 1 if is_right else -1])
        struck = [*struck, *struck_out(struck, student.rng, student.pick(CROSSINGS))]
        first, second = (struck, kept) if student.rng.random() < 0.8 else (kept, struck)
        left, _, width, _ = bounds(first)
        shift = left + width - bounds(second).x + student.rng.uniform(0.1, 0.9), 0
        return Filling([*first, *(stroke + shift for stroke in second)])

    return fill


def _withdrawn(asked, student):
    strokes = _written(asked.right, asked, student)
    return Filling([*strokes, *struck_out(strokes, student.rng, student.pick(CROSSINGS))])


def _overwritten(is_right):
    def fill(asked, student):
        texts = [asked.right, _wrong(asked, student)]
        if len(texts[0]) != len(texts[1]):
            return None
        new, old = texts[:: 1 if is_right else -1]
        written = student.characters(old)
        place = next(n for n, symbol in enumerate(old) if symbol != new[n])
        under, over = bounds(written[place]), student.character(new[place], student.rng)
        shift = under.x + (under.width - bounds(over).width) / 2 - bounds(over).x, 0
        # People go over the digit that they mean, so that it stands out.
        passes = [shift + student.rng.normal(0, 0.03, 2) for _ in range(student.pick([1, 2, 2, 3]))]
        strokes = [stroke for each in written for stroke in each]
        return Filling(strokes + [stroke + at for at in passes for stroke in over])

    return fill


def _with_faint(symbol):
    def fill(asked, student):
        if symbol == "-":
            text = f"-{asked.right}"
        elif (number := _LEADING.match(asked.right)[0]).lstrip("-").isdigit():
            place = len(number) - student.pick([1, 2])
            text = f"{asked.right[:place]}.{asked.right[place:]}"
        else:
            return None
        written = student.characters(text)
        faint = written.pop(text.index(symbol))
        return Filling([stroke for strokes in written for stroke in strokes], faint)

    return fill


def _edited(edit):
    return lambda asked, student: Filling(student.line(edit(asked.right, student)))


def _other_sign(text, student):
    return text[1:] if text.startswith("-") else f"-{text}"


def _moved_point(text, student):
    def moved(match):
        return f"{float(match[0]) * student.pick([0.1, 10]):.4g}"

    return _LEADING.sub(moved, text, count=1)


def _other_power(text, student):
    number, power = text.split("^")
    return f"{number}^{student.pick([-int(power), int(power) + 1, int(power) - 1])}"


def _other_unit(text, student):
    number, unit = text.split()
    return number + student.pick([" ", " ", ""]) + UNITS[unit]


def _across(is_right):
    def fill(asked, student):
        # What lies on the frame, or beyond it, is what makes the wrong ones wrong.
        wrong = student.pick([_other_sign(asked.right, student), f"1{asked.right}"])
        return Filling(student.line(asked.right if is_right else wrong), crosses_frame=True)

    return fill


def _all_faint(asked, student):
    return Filling([], clean(asked, student).strokes)


_FEW = ("count", "letter", "letters")
_POSITIVE = ("digits", "power", "unit")
CASES = [
    Case("near miss", "a faint point", 100, COMPOSED, _with_faint(".")),
    Case("near miss", "a 1 for a 7", 120, (*NUMBERS, "count"), _near_miss({"7": "1"})),
    Case("near miss", "a 7 for a 1", 30, (*NUMBERS, "count"), _near_miss({"1": "7"})),
    Case("near miss", "a faint minus", 100, _POSITIVE, _with_faint("-")),
    Case("near miss", "one digit out", 150, NUMBERS, _near_miss(None)),
    Case("other wrong", "wrong power of ten", 90, ("power",), _edited(_other_power)),
    Case("other wrong", "wrong unit", 100, ("unit",), _edited(_other_unit)),
    Case("other wrong", "wrong letter or count", 240, _FEW, _another),
    Case("other wrong", "wrong sign", 100, COMPOSED, _edited(_other_sign)),
    Case("other wrong", "moved point", 100, COMPOSED, _edited(_moved_point)),
    Case(
        "other wrong",
        "written over the right one",
        120,
        (*COMPOSED, "count", "letter"),
        _overwritten(False),
    ),
    Case("other wrong", "across the frame", 60, ("digits",), _across(False)),
    Case(
        "crossed out", "beside a crossed-out right one", 500, (*NUMBERS, *_FEW), _corrected(False)
    ),
    Case("other wrong", "a crossed-out right one alone", 100, (*NUMBERS, *_FEW), _withdrawn),
    Case("other wrong", "another number", 90, (*NUMBERS, "measurement"), _another),
    Case("untidy", "written over a wrong one", 25, COMPOSED, _overwritten(True)),
    Case("untidy", "across the frame", 25, COMPOSED, _across(True)),
    Case("untidy", "beside a crossed-out wrong one", 40, (*NUMBERS, *_FEW), _corrected(True)),
    Case("untidy", "faint", 40, (*NUMBERS, *_FEW), _all_faint),
]
"""Those that few boxes suit come first."""
CLEAN = Case("clean", "clean", 0, (), clean)
_SHARE_CLEAN = 0.36


def plan(boxes, students, share, rng):
    """A case and a filling for each box that is not left blank. `share` scales the counts.

    If it is nought, every box is filled cleanly.
    """
    free = [boxes[n] for n in rng.permutation(len(boxes))]
    # These come first, lest the other cases leave them only the easy keys.
    count = round(_SHARE_CLEAN * len(free)) if share else len(free)
    planned = {asked: (CLEAN, clean(asked, students[asked.student])) for asked in free[:count]}
    for case in CASES:
        suited = (asked for asked in free if asked not in planned and asked.kind in case.kinds)
        fillings = ((asked, case.fill(asked, students[asked.student])) for asked in suited)
        filled = (pair for pair in fillings if pair[1])
        wanted = range(int(np.ceil(share * case.count)))
        planned |= {asked: (case, each) for _, (asked, each) in zip(wanted, filled, strict=False)}
    return planned
