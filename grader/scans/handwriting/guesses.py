"""What the model takes each glyph for.

The line is set again with room between its glyphs, so that whatever the model says belongs to one
of them, and a glyph that it passes over shows. It is set in several ways, since the model's
errors change with the setting more than its right readings do.
"""

from collections import defaultdict
from collections.abc import Iterator
from string import digits
from typing import NamedTuple

import cv2
import numpy as np

from grader.scans.handwriting.box_ink import grown
from grader.scans.handwriting.expected import Expected
from grader.scans.handwriting.glyphs import Glyph, Writing
from grader.scans.handwriting.model import LINE_HEIGHT, STEP, SYMBOLS, Model
from grader.scans.locating import FloatArray

Guesses = dict[str, float]
"""The chance of each text."""

_LEAST_CHANCE = 5e-4
_MOST_GAIN = 20
_MOST_GUESSES = 12


class _Setting(NamedTuple):
    height: float
    """Of a digit, in pixels."""
    gap: float
    slant: float
    """How far it is leant backwards, beyond upright."""
    lift: float
    """How far its right is raised, as a slope. Hands turn a character as well as slanting it."""
    stretch: float
    widest: float
    """In digits' heights. The model takes a sprawling digit for another."""
    contrast: float
    """The power to which darkness is raised. More makes strokes thinner."""
    is_negative: bool


_SETTINGS = (
    _Setting(34, 15, slant=0.1, lift=0.2, stretch=1, widest=0.75, contrast=1, is_negative=True),
    _Setting(24, 26, slant=0.2, lift=0.1, stretch=1, widest=0.6, contrast=2, is_negative=False),
    _Setting(36, 20, slant=0, lift=0.15, stretch=1.5, widest=0.6, contrast=1, is_negative=True),
)


def guess(
    writing: Writing, darkness: FloatArray, model: Model, expected: Expected
) -> list[Guesses]:
    """For each glyph, the mean over the settings."""
    guesses: list[Guesses] = [defaultdict(float) for _ in writing.glyphs]
    for in_one_setting in guess_in_turn(writing, darkness, model, expected):
        for found, texts in zip(guesses, in_one_setting, strict=True):
            for text, chance in texts.items():
                found[text] += chance / len(_SETTINGS)
    return guesses


def guess_in_turn(
    writing: Writing, darkness: FloatArray, model: Model, expected: Expected
) -> Iterator[list[Guesses]]:
    """For each setting, and in it for each glyph."""
    edge = np.zeros((LINE_HEIGHT, STEP), np.float32)
    for setting in _SETTINGS:
        cells = [_cell(glyph, writing, darkness, setting) for glyph in writing.glyphs]
        line = np.hstack([edge, *cells, edge, edge])
        chances = model.chances(1 - line if setting.is_negative else line)
        if not expected.options:
            chances = _within_our_symbols(chances)
        ends = 1 + np.cumsum([cell.shape[1] // STEP for cell in cells])
        yield [_texts(steps) for steps in np.split(chances, ends[:-1])]


def _cell(glyph: Glyph, writing: Writing, darkness: FloatArray, setting: _Setting) -> FloatArray:
    """The glyph alone, on the line, and a whole number of steps wide."""
    own = np.zeros(darkness.shape, bool)
    own[glyph.ys, glyph.xs] = True
    ink: np.ndarray = np.minimum(darkness, 1) ** setting.contrast * grown(own, 1)
    scale = setting.height / writing.height
    if glyph.role == "raised":
        scale = min(1.8 * scale, 0.9 * setting.height / glyph.height)
    scale = min(scale, (LINE_HEIGHT - 6) / glyph.height)
    if scale < 0.8:
        ink = cv2.GaussianBlur(ink, (0, 0), 0.4 / scale)
    line = (LINE_HEIGHT + setting.height) / 2
    middle = max(LINE_HEIGHT / 2, line - scale * glyph.height / 2)
    if glyph.role in ("point", "comma"):
        middle = line - 1
    elif glyph.role in ("dash", "raised dash"):
        middle = LINE_HEIGHT / 2
    slant, lift = (writing.slant + setting.slant, setting.lift) if glyph.is_character else (0, 0)
    wide, across = float(np.ptp(glyph.xs + slant * glyph.ys)) + 1, scale
    if wide < 1.15 * writing.height:  # Anything wider is likelier two characters.
        across = min(scale * setting.stretch, setting.widest * setting.height / wide)
    else:
        lift *= writing.height / wide
    width = STEP * round((across * wide + setting.gap) / STEP)
    turn = np.array([[across, slant * across], [-lift * scale, scale]])
    turned = turn @ np.array([glyph.xs, glyph.ys])
    shift = np.array([width / 2, middle]) - (turned.min(axis=1) + turned.max(axis=1)) / 2
    cell = cv2.warpAffine(ink, np.column_stack([turn, shift]), (width, LINE_HEIGHT))
    return cell.astype(np.float32)


def _within_our_symbols(chances: FloatArray) -> FloatArray:
    """The model knows 18,000 characters, and one of them is like almost any untidy digit."""
    ours = chances[:, 2:].sum(axis=1, keepdims=True)
    gain = np.minimum(_MOST_GAIN, 1 + chances[:, 1:2] / np.maximum(ours, 1e-9))
    rest = chances[:, 1:2] - (gain - 1) * ours
    return np.hstack([chances[:, :1], rest, gain * chances[:, 2:]])


def _texts(steps: FloatArray) -> Guesses:
    """The likeliest texts, each with all its paths: a symbol may last for several steps."""
    paths = {("", ""): 1.0}
    for chances in steps:
        likely = [(SYMBOLS[n], float(chances[n])) for n in np.flatnonzero(chances > _LEAST_CHANCE)]
        longer: dict[tuple[str, str], float] = defaultdict(float)
        for (text, last), so_far in paths.items():
            for symbol, chance in likely:
                longer[text if symbol == last else text + symbol, symbol] += so_far * chance
        paths = dict(sorted(longer.items(), key=lambda path: -path[1])[: 2 * _MOST_GUESSES])
    texts: Guesses = defaultdict(float)
    for (text, _), chance in paths.items():
        texts[text] += chance
    if len(max(texts, key=lambda text: texts[text], default="")) <= 1:
        # Even where it sees a letter, the model knows which digit is the nearest.
        for digit in digits:
            texts[digit] = texts[digit] or float(steps[:, SYMBOLS.index(digit)].max())
    return {text: chance for text, chance in texts.items() if chance > _LEAST_CHANCE / 10}
