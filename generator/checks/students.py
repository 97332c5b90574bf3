"""Honest students: they work a draw by the right method, with the short cuts taught at school."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from enum import Flag, auto
from functools import partial

from generator.checks.course_tables import with_course_tables
from generator.checks.plots import read_by_eye
from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.tree import Expression, StepValue
from generator.frozen import frozen
from generator.plots.axes import READING_ERROR
from generator.quantities.numbers import FLOAT_NOISE
from generator.quantities.units import Unit, parse_unit
from generator.questions.inputs import Input
from generator.questions.question import Question
from generator.variants.variant import Variant

_SCHOOL_ZEROS = {273.15: 273.0, 459.67 * 5 / 9: 460 * 5 / 9}
_SCHOOL_PI = Decimal("3.14")
_GRAVITY = 9.80665
_FEET_PER_S2 = parse_unit("ft/s^2")


class Habits(Flag):
    ZERO = auto()
    GRAVITY = auto()
    PI = auto()
    STEPS = auto()
    TERMS = auto()
    TABLES = auto()
    READINGS = auto()
    CONSTANTS = ZERO | GRAVITY | PI

    def mixtures(self) -> list["Habits"]:
        """Each of these alone and with any of the others, the fewest first."""
        values = (n for n in range(1, self.value + 1) if n & self.value == n)
        return sorted(map(Habits, values), key=len)

    def describe(self, figures: int) -> str:
        words = {
            Habits.ZERO: "uses 273 for 273.15 (or 460 for 459.67)",
            Habits.GRAVITY: "uses 9.8 m/s² (or 32.2 ft/s²) for g",
            Habits.PI: "uses 3.14 for π",
            Habits.STEPS: f"rounds each step to {figures} significant figures",
            Habits.TERMS: f"rounds the terms of sums and differences to {figures + 1} figures",
            Habits.TABLES: "reads tables with slightly different values and steps",
            Habits.READINGS: f"reads a plot {READING_ERROR:g} mm out",
        }
        *others, last = (words[habit] for habit in self)
        return f"{', '.join(others)} and {last}" if others else last


@frozen
class _Routine:
    """What a mixture of habits makes of a question, whatever the draw."""

    readers: Mapping[str, Callable[[float], float]]
    """From a printed number to SI, for the inputs that are read otherwise."""
    formulas: Mapping[str, Formula]
    """Of the steps that come out otherwise."""
    rounded_in: Mapping[str, Unit]
    figures: int


class Student(dict[str, StepValue]):
    def __init__(self, variant: Variant, routine: _Routine) -> None:
        self.update(variant.values)
        for name in routine.formulas:
            self.pop(name, None)
        for name, read in routine.readers.items():
            self[name] = read(float(variant.inputs[name]))
        self._variant = variant
        self._routine = routine

    def __missing__(self, name: str) -> StepValue:
        value = self.unrounded(name)
        if (unit := self._routine.rounded_in.get(name)) and isinstance(value, float):
            value = unit.to_si(_written(self._routine.figures, unit.from_si(value)))
        self[name] = value
        return value

    def unrounded(self, step: str) -> StepValue:
        formula = self._routine.formulas.get(step)
        return formula.evaluate(self) if formula else self._variant.values[step]


class Students:
    """Those of one question. Each works a draw once, however many parts are asked."""

    def __init__(self, question: Question, *, through_solvers: bool) -> None:
        """`through_solvers` has them work from the forms that solvers declare."""
        self._question = question
        self._nodes = {
            name: tree.inline_solvers(step.formula.node) if through_solvers else step.formula.node
            for name, step in question.graph.steps.items()
        }
        self._routines: dict[tuple[Habits, int], tuple[_Routine, dict[Variant, Student]]] = {}

    def habits_that_reach(self, step: str) -> Habits:
        reaching = Habits.STEPS
        for habit in Habits:
            is_converted = habit == Habits.ZERO and self._question.unit_of(step).offset
            if is_converted or step in self._routine(habit, 3)[0].formulas:
                reaching |= habit
        return reaching

    def working(self, habits: Habits, figures: int) -> Callable[[Variant], Student]:
        """How these habits work a draw, with steps written down to so many figures."""
        routine, done = self._routine(habits, figures)

        def work(variant: Variant) -> Student:
            if variant not in done:
                done[variant] = Student(variant, routine)
            return done[variant]

        return work

    def _routine(self, habits: Habits, figures: int) -> tuple[_Routine, dict[Variant, Student]]:
        if (habits, figures) not in self._routines:
            self._routines[habits, figures] = self._plan(habits, figures), {}
        return self._routines[habits, figures]

    def _plan(self, habits: Habits, figures: int) -> _Routine:
        graph = self._question.graph
        readers: dict[str, Callable[[float], float]] = {}
        for name, item in self._question.inputs.items():
            if (unit := unit_with(habits, item.unit)) != item.unit:
                readers[name] = unit.to_si
            elif Habits.GRAVITY in habits and _is_gravity(item):
                readers[name] = partial(_school_gravity, unit)
        changed = {}
        for name, node in self._nodes.items():
            own = read_by_eye(node, self._question) if Habits.READINGS in habits else node
            own = _with_constants(own, habits)
            if Habits.TABLES in habits:
                own = with_course_tables(own, self._question)
            if Habits.TERMS in habits:
                own = _with_rounded_terms(own, figures + 1)
            if own != node:
                changed[name] = Formula("", own)
        rounded = [s for s in graph.steps.values() if Habits.STEPS in habits and not s.is_count]
        reached = graph.downstream(frozenset((*readers, *changed, *(s.name for s in rounded))))
        formulas = {name: step.formula for name, step in graph.steps.items() if name in reached}
        units = {step.name: unit_with(habits, step.unit) for step in rounded}
        return _Routine(readers, formulas | changed, units, figures)


def unit_with(habits: Habits, unit: Unit) -> Unit:
    """The unit as a student with these habits converts it."""
    is_shifted = unit.offset and Habits.ZERO in habits
    return replace(unit, offset=_SCHOOL_ZEROS[unit.offset]) if is_shifted else unit


def _is_gravity(item: Input) -> bool:
    if item.unit.dimension != _FEET_PER_S2.dimension or len(item.candidates) != 1:
        return False
    return math.isclose(float(item.to_si(item.candidates[0])), _GRAVITY, rel_tol=5e-4)


def _school_gravity(unit: Unit, _printed: float) -> float:
    return _FEET_PER_S2.to_si(32.2) if unit.factor == _FEET_PER_S2.factor else 9.8


def _with_constants(node: Expression, habits: Habits) -> Expression:
    """The student converts constants and tables in the same way as the inputs."""
    match node:
        case tree.Pi() if Habits.PI in habits:
            return tree.Number(_SCHOOL_PI)
        case tree.Amount():
            return replace(node, unit=unit_with(habits, node.unit))
        case tree.Interpolation():
            columns = (replace(c, unit=unit_with(habits, c.unit)) for c in node.columns)
            *blocks, known, wanted = columns
            node = tree.Interpolation(known, wanted, node.operands, *blocks)
    if isinstance(node, tree.Compound):
        return replace(node, operands=tuple(_with_constants(o, habits) for o in node.operands))
    return node


def _with_rounded_terms(node: Expression, figures: int) -> Expression:
    """Each term that must be worked out is written down before it is added. Others are copied."""
    if not isinstance(node, tree.Compound) or isinstance(node, tree.Root | tree.Integral):
        return node  # These are found by a calculator, which keeps every digit.
    operands = tuple(_with_rounded_terms(operand, figures) for operand in node.operands)
    if _is_sum(node) or isinstance(node, tree.Statistic):
        write = tree.Solver("written", partial(_written, figures), {}, None, None)
        operands = tuple(
            tree.SolverCall(write, (term,)) if _is_worked_out(term) else term for term in operands
        )
    return replace(node, operands=operands)


def _is_sum(node: Expression) -> bool:
    return isinstance(node, tree.Operation) and node.operator in ("+", "-")


def _is_worked_out(term: Expression) -> bool:
    if isinstance(term, tree.Operation) and term.operator in ("neg", "abs"):
        return _is_worked_out(term.operands[0])
    return isinstance(term, tree.Compound) and not _is_sum(term) and bool(tree.names_in(term))


def _written(figures: int, value: float) -> float:
    """Rounded half up, as by `round_figures`, whose decimals are too slow for every step."""
    return float(f"{value * (1 + FLOAT_NOISE):.{figures - 1}e}")
