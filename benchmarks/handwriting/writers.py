"""The writers whose strokes are in a folder of research data, and students who write like them."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from examsmith.demo import handwriting
from tests.support.scanning.marking import Hand


@dataclass(frozen=True)
class Writers:
    digits: list[dict]
    """For each writer, the samples of each digit."""
    numbers: dict[str, list]
    """By text, the samples of numbers that were written whole."""


def load_writers(folder, set_aside):
    """Those whose number is a multiple of three are set aside: no limit was tuned on them."""

    def rows(name):
        every = map(json.loads, (folder / name).read_text().splitlines())
        return [row for row in every if (int(row["writer"][1:]) % 3 == 0) == set_aside]

    digits = [
        {digit: list(map(_strokes, samples)) for digit, samples in row["digits"].items()}
        for row in rows("digits.jsonl")
    ]
    numbers = defaultdict(list)
    for row in rows("numbers.jsonl"):
        # No key is nought, or has a leading zero.
        if re.fullmatch(r"(0|[1-9]\d*)(\.\d+)?", row["text"]) and float(row["text"]):
            numbers[row["text"]].append(_strokes(row["strokes"]))
    return Writers(digits, dict(numbers))


def _strokes(sample):
    # A dot is a stroke of one point, and a line needs two.
    return [np.repeat(np.reshape(stroke, (-1, 2)), 2, axis=0) / 100 for stroke in sample]


class Student:
    """One writer's digits. Signs and letters are our own strokes, slanted and bent."""

    def __init__(self, writers, decimal_mark, rng):
        self.writers, self.decimal_mark, self.rng = writers, decimal_mark, rng
        self.digits = writers.digits[rng.integers(len(writers.digits))]
        self.hand = Hand.random(rng)
        self.height = rng.uniform(12, 20)
        self.slant = rng.uniform(-0.1, 0.3)
        self.gaps = rng.uniform(0.1, 0.25) + np.array([0, 0.2])

    def pick(self, choices):
        return choices[self.rng.integers(len(choices))]

    def character(self, symbol, rng):
        if symbol.isdigit():
            return self.pick(self.digits[symbol])
        strokes = handwriting.character(symbol.replace(".", self.decimal_mark), rng, bend=0.04)
        shape = np.array([[rng.uniform(0.8, 1.25), 0], [-self.slant, 1]])
        return [stroke @ shape for stroke in strokes]

    def characters(self, text):
        return handwriting.characters(text, self.rng, self.character, self.gaps)

    def line(self, text):
        return [stroke for strokes in self.characters(text) for stroke in strokes]

    def whole_number(self, text):
        """As one of the writers wrote it."""
        return self.pick(self.writers.numbers[text])
