"""A simulated pencil or pen on a rendered page. Positions are in points from the top left."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from generator.pdf.answer_sheet.layout import RADIUS

# Each character as strokes through a unit square.
_STROKES = {
    "0": [[(0.5, 0), (0.1, 0.2), (0, 0.6), (0.4, 1), (0.9, 0.8), (1, 0.3), (0.5, 0)]],
    "1": [[(0.5, 0), (0.45, 1)]],
    "2": [[(0, 0.2), (0.5, 0), (0.95, 0.25), (0, 1), (1, 1)]],
    "3": [[(0.1, 0.1), (0.8, 0.1), (0.4, 0.45), (1, 0.7), (0.6, 1), (0, 0.9)]],
    "4": [[(0.6, 0), (0, 0.65), (1, 0.65)], [(0.7, 0.2), (0.7, 1)]],
    "5": [[(0.9, 0), (0.2, 0), (0.1, 0.45), (0.9, 0.55), (0.8, 0.95), (0, 0.95)]],
    "6": [[(0.8, 0), (0.1, 0.5), (0.2, 1), (0.9, 0.9), (0.8, 0.5), (0.1, 0.6)]],
    "7": [[(0, 0), (1, 0), (0.35, 1)]],
    "8": [[(0.5, 0), (0.1, 0.2), (0.95, 0.75), (0.5, 1), (0.05, 0.75), (0.9, 0.2), (0.5, 0)]],
    "9": [[(0.9, 0.4), (0.2, 0.45), (0.2, 0.05), (0.9, 0.05), (0.7, 1)]],
    "-": [[(0, 0.5), (1, 0.48)]],
    ".": [[(0.42, 0.95), (0.55, 0.92), (0.5, 1)]],
    "A": [[(0, 1), (0.5, 0), (1, 1)], [(0.2, 0.6), (0.8, 0.6)]],
    "B": [[(0, 1), (0, 0), (0.8, 0.2), (0.2, 0.5), (1, 0.75), (0, 1)]],
    "C": [[(1, 0.1), (0.4, 0), (0, 0.5), (0.4, 1), (1, 0.9)]],
    "D": [[(0, 1), (0, 0), (0.8, 0.2), (1, 0.7), (0, 1)]],
    "E": [[(1, 0), (0, 0), (0, 1), (1, 1)], [(0, 0.5), (0.7, 0.5)]],
    "F": [[(1, 0), (0, 0), (0, 0.5), (0, 1)], [(0, 0.5), (0.7, 0.5)]],
}


@dataclass(frozen=True)
class Hand:
    is_pencil: bool = False
    darkness: float = 0.85
    width: float = 1.1
    writes: bool = True
    """Whether they write the number above the grid, as they are told to."""

    @staticmethod
    def random(rng):
        writes = rng.random() < 0.9
        if rng.random() < 0.5:
            return Hand(True, rng.uniform(0.55, 0.8), rng.uniform(1.1, 1.7), writes)
        return Hand(False, rng.uniform(0.65, 0.92), rng.uniform(0.8, 1.4), writes)


class Pen:
    """`page` is changed in place. `strength` is a share of the hand's usual darkness."""

    def __init__(self, page, dpi, hand, rng, zoom=1.0):
        self.page, self.scale, self.hand, self.rng = page, dpi / 72, hand, rng
        self.radius = RADIUS * zoom

    def fill(self, at, strength=1.0, reach=None):
        """Round and round, a little off centre, and a little short of the outline or over it."""
        centre = at + self.rng.normal(0, 0.35, 2)
        outer = self.radius * (reach or self.rng.uniform(0.85, 1.12)) - self.hand.width / 2
        turns = outer / (self.hand.width * self.rng.uniform(0.6, 1.0))
        steps = np.linspace(0, 1, round(18 * (turns + 1)))
        angles = self.rng.uniform(0, math.tau) + math.tau * (turns + 1) * steps
        radii = outer * np.minimum(1, steps * (turns + 1) / turns)
        spiral = centre + radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
        self.draw([spiral + self.rng.normal(0, 0.15, spiral.shape)], strength)

    def fill_partly(self, at):
        if self.rng.random() < 0.5:
            self.fill(at, reach=self.rng.uniform(0.45, 0.7))
            return
        xs = np.arange(-0.85, self.rng.uniform(-0.1, 0.3), 0.6 * self.hand.width / self.radius)
        zigzag = [(x, (-1) ** n * 0.9 * math.sqrt(1 - x * x)) for n, x in enumerate(xs)]
        self.draw([self._placed(zigzag, at, self.rng.uniform(0, math.tau))])

    def tick(self, at):
        tail = self.rng.uniform(0.8, 1.5)
        points = [(-0.7, -0.1), (-0.2, 0.6), (0.8 * tail, -tail)]
        self.draw([self._placed(points, at, self.rng.normal(0, 0.15))])

    def cross_out(self, at):
        arm, tilt = self.rng.uniform(1.3, 1.8), self.rng.normal(0, 0.12)
        self.draw([self._placed([(-arm, -s * arm), (arm, s * arm)], at, tilt) for s in (1, -1)])

    def rub_out(self, at, left):
        """A filled bubble of which the share `left` remains, smeared."""
        self.fill(at, left * 0.6)
        self.draw([at + self.rng.normal(0, 2, (8, 2))], left * 0.5, smear=1.2)

    def blot(self, at):
        """A drop of ink, or a smudge, as large as a bubble."""
        self.fill(at, 1.1, reach=self.rng.uniform(0.8, 1.2))

    def stray(self, at):
        steps = self.rng.normal(0, self.rng.choice([0.5, 3, 9]), (3, 2))
        self.draw([at + np.cumsum(steps, axis=0)], self.rng.uniform(0.5, 1))

    def write(self, text, at, strength=1.0):
        """`at` is the middle of the first character."""
        size = np.array([1.15, 2.0]) * self.radius * self.rng.uniform(0.85, 1.2)
        for index, character in enumerate(text):
            middle = at + self.rng.normal(0, 0.7, 2) + (1.5 * index * size[0], 0)
            strokes = [np.array(stroke) - 0.5 for stroke in _STROKES.get(character, _STROKES["E"])]
            shaky = [middle + size * s + self.rng.normal(0, 0.25, s.shape) for s in strokes]
            self.draw(shaky, strength)

    def draw(self, strokes, strength=1.0, smear=0.0):
        lines = [np.asarray(stroke) * self.scale for stroke in strokes]
        points, margin = np.vstack(lines), 5 * self.scale
        left, top = np.maximum(points.min(axis=0) - margin, 0).astype(int)
        right, bottom = (points.max(axis=0) + margin).astype(int)
        paper = self.page[top:bottom, left:right]
        # Drawn three times too large, since a line's width is a whole number of pixels.
        large = np.zeros((3 * paper.shape[0], 3 * paper.shape[1]), np.uint8)
        lines = [np.rint(3 * (line - (left, top))).astype(np.int32) for line in lines]
        cv2.polylines(large, lines, False, 255, round(3 * self.hand.width * self.scale) - 1)
        ink = cv2.resize(large, paper.shape[::-1], interpolation=cv2.INTER_AREA) / 255
        if smear:
            ink = cv2.GaussianBlur(ink, (0, 0), smear * self.scale)
        grain = cv2.GaussianBlur(self.rng.normal(size=ink.shape), (0, 0), 0.25 * self.scale)
        ink *= 1 + grain / grain.std() * (0.25 if self.hand.is_pencil else 0.06)
        ink *= self.hand.darkness * strength * self.rng.uniform(0.9, 1.1)
        paper[:] = paper * (1 - np.clip(ink, 0, 0.95))

    def _placed(self, points, at, angle):
        turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        return at + self.rng.normal(0, 0.5, 2) + self.radius * np.array(points) @ turn
