"""The draws that the checks study: those of the seeds 1, 2, 3, …, exactly as `solve` makes them."""

import shlex
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import chain, count
from math import prod
from pathlib import Path

from generator.errors import InputError
from generator.formulas.evaluation import is_defined
from generator.frozen import frozen
from generator.questions.files import is_found_by_name
from generator.questions.methods import Method
from generator.questions.part import Rejection
from generator.questions.question import Question, pieces_of
from generator.templates.bank import built_in_bank
from generator.templates.combinations import groups_of
from generator.templates.template import Template
from generator.variants.draw import attempts, rejections_of, require_sound_keys
from generator.variants.variant import Variant

STUDIED = 500
"""Rates are measured on this many draws. Any more serve only to find rare undefined ones."""
_SPARES = 100


@frozen
class Effort:
    """Sampling stops at `most` draws, or at `least` once `tries` are spent, or at 4 × `tries`."""

    least: int
    most: int
    tries: int


THOROUGH = Effort(least=300, most=1500, tries=4000)
QUICK = Effort(least=20, most=60, tries=250)


@frozen
class Draw:
    seed: str
    variant: Variant


@frozen
class Sample:
    """The draws of one variation."""

    template: Template
    question: Question
    """With its parts' pieces for parts, so that each has one step at most."""
    draws: tuple[Draw, ...]
    """All that a student could get, sound or not."""
    variants: tuple[Variant, ...]
    """Those to measure on. If no draw passes, rejected ones stand in."""
    tried: int
    allowed: int
    """How many of those tried met the author's own conditions."""
    confusions: Counter[Rejection]
    """Why allowed draws were made again."""
    ran_out: bool
    """Whether some seed gave no paper at all."""

    def redrawn_for(self, mistake: Method) -> int:
        """How many allowed draws were made again because this mistake would have passed."""
        return sum(
            count
            for rejection, count in self.confusions.items()
            if rejection.place == mistake.place and f"'{mistake.name}'" in rejection.reason
        )

    def command(self, draw: Draw, verb: str = "solve") -> str:
        """A command that shows this draw."""
        words = ["examsmith", verb, *self._naming(), "--seed", draw.seed]
        main = self.template.files.origins[self.template.files.main]
        inputs = self.question.inputs
        is_adjusted = any(item.place.file != main for item in inputs.values())
        combinations = prod(map(len, groups_of(self.template.spec).values()))
        is_narrowed = len(self.template.questions) < combinations
        if is_adjusted or is_narrowed or draw not in self.draws:  # The seed gives other numbers.
            for name, given in draw.variant.inputs.items():
                if inputs[name].has_chance or is_adjusted:
                    words += ["--set", f"{name}={given}"]
        return shlex.join(words)

    def _naming(self) -> list[str]:
        files = self.template.files
        main = Path(files.origins[files.main])
        if main.parent == built_in_bank():
            return [files.id]
        borrowed = filter(is_found_by_name, files.origins)
        banks = {Path(files.origins[name]).parents[1] for name in borrowed}
        others = sorted(banks - {main.parent, built_in_bank()})
        return [str(main), *(word for bank in others for word in ("--bank", str(bank)))]


@dataclass
class _Tally:
    draws: list[Draw] = field(default_factory=list)
    confused: list[Variant] = field(default_factory=list)
    refused: list[Variant] = field(default_factory=list)
    tried: int = 0
    allowed: int = 0
    confusions: Counter[Rejection] = field(default_factory=Counter)
    ran_out: bool = False

    def is_done(self, effort: Effort, variations: int) -> bool:
        draws, tries = len(self.draws), self.tried * variations
        return (
            self.ran_out
            or draws >= max(effort.least, effort.most // variations)
            or (draws >= effort.least and tries >= effort.tries)
            or self.tried >= 4 * effort.tries
        )

    def passes(self, variant: Variant) -> bool:
        self.tried += 1
        rejections = rejections_of(variant)
        try:
            first = next(rejections, None)
            if first is not None and first.by_author:
                self.refused += [variant][: _SPARES - len(self.refused)]
                return False
            confusions = [] if first is None else [first, *rejections]
        except InputError:  # A solver failed, or an option cannot be printed: a bad draw.
            confusions = []
        self.allowed += 1
        self.confusions.update(confusions)
        if confusions:
            self.confused += [variant][: _SPARES - len(self.confused)]
        return not confusions


def take_samples(template: Template, effort: Effort) -> list[Sample]:
    tallies = {question: _Tally() for question in template.questions}
    for seed in map(str, count(1)):
        wanting = [q for q, tally in tallies.items() if not tally.is_done(effort, len(tallies))]
        if not wanting:
            break
        variants = attempts(template, seed)
        first = next(variants)
        if first.question in wanting:
            tally = tallies[first.question]
            if accepted := next(filter(tally.passes, chain([first], variants)), None):
                tally.draws.append(Draw(seed, accepted))
            else:
                tally.ran_out = True
    return [_sample(template, question, tally) for question, tally in tallies.items()]


def _sample(template: Template, question: Question, tally: _Tally) -> Sample:
    candidates = [draw.variant for draw in tally.draws[:STUDIED]] or tally.confused or tally.refused
    return Sample(
        template,
        _in_pieces(question),
        tuple(tally.draws),
        tuple(filter(_is_sound, candidates)),
        tally.tried,
        tally.allowed,
        tally.confusions,
        tally.ran_out,
    )


def _in_pieces(question: Question) -> Question:
    if (written := pieces_of(question.written_parts)) == question.written_parts:
        return question  # It keeps its caches.
    return replace(question, parts=question.pieces, written_parts=written)


def _is_sound(variant: Variant) -> bool:
    try:
        require_sound_keys(variant)
        solved = variant.question.graph.upstream(*shown_steps(variant.question))
        return all(is_defined(variant.values[name]) for name in solved)
    except InputError:
        return False


def shown_steps(question: Question) -> list[str]:
    """The steps that a solution shows beyond those that its answers need."""
    return [name for part in question.parts for name in part.spec.show]
