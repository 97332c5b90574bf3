"""A student who reads the course's tables, whose values and steps are not quite ours."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from generator.formulas import tree
from generator.formulas.lookups import bracket, cells_read, look_up
from generator.formulas.tree import Expression
from generator.quantities.numbers import to_decimal
from generator.questions.chance import Chance
from generator.questions.question import Question

_CHANCE = Chance("course tables")


def with_course_tables(node: Expression, question: Question) -> Expression:
    """The formula as it comes out for such a student."""
    if not isinstance(node, tree.Compound):
        return node
    if isinstance(node, tree.Integral):
        integrand, *limits = node.operands
        ends = (with_course_tables(limit, question) for limit in limits)
        return replace(node, operands=(_all_high(integrand, question), *ends))
    operands = tuple(with_course_tables(operand, question) for operand in node.operands)
    if isinstance(node, tree.Interpolation) and (varies := _varies(node, question)) is not None:
        read = partial(_read, node, varies)
        return tree.SolverCall(tree.Solver("read", read, {}, None, None), operands)
    return replace(node, operands=operands)


def _all_high(node: Expression, question: Question) -> Expression:
    """An integrand must not jump from row to row, and errors of one sign add up the most."""
    if not isinstance(node, tree.Compound):
        return node
    own = replace(node, operands=tuple(_all_high(each, question) for each in node.operands))
    if isinstance(own, tree.Interpolation) and (varies := _varies(own, question)) is not None:
        return tree.Operation("*", (own, tree.Number(to_decimal(1 + varies))))
    return own


def _varies(lookup: tree.Interpolation, question: Question) -> float | None:
    """The fraction by which the course's table may differ. None if the paper prints ours."""
    shared = question.shared_tables.get(lookup.known.table)
    return shared.varies[lookup.wanted.key] if shared and not shared.is_printed else None


def _read(lookup: tree.Interpolation, varies: float, *at: float) -> float:
    """High or low by chance, but the same near one row, as a real table would be."""
    try:
        value = look_up(lookup, at, _longer_step)
    except ValueError:  # The further block does not reach so far.
        value = look_up(lookup, at)
    is_high = _CHANCE.below(2, f"{lookup.wanted.name} {at[0]:.2g}")
    return value * (1 + varies if is_high else 1 - varies)


def _longer_step(cells: Sequence[float], value: float) -> tuple[int, int]:
    """Every table lists our round values. Between them, the further of our two rows is missing."""
    first, second = bracket(cells, value)
    if len(cells_read(cells, value)) == 1:
        return first, second
    if abs(value - cells[first]) < abs(value - cells[second]):
        return first, min(second + 1, len(cells) - 1)
    return max(first - 1, 0), second
