"""A look-up on the board: each block's line first, and those inside a formula before it."""

from collections.abc import Sequence
from dataclasses import replace

from generator.caching import cached_on_owner
from generator.formulas import tree
from generator.formulas.evaluation import Formula, Values
from generator.formulas.lookups import blocks_read, bracket, cells_read
from generator.formulas.tree import Amount, Expression, Interpolation, Operation
from generator.language.locale import Locale
from generator.questions.graph import Graph, Step
from generator.questions.question import Question
from generator.text import maths
from generator.variants.working.by_symbol import by_symbol


def is_named(lookup: Interpolation) -> bool:
    """Whether the solution says what is read, as in h(p, T). A short table needs no such help."""
    return lookup.known.is_shared or lookup.blocks is not None


def as_arithmetic(
    lookup: Interpolation, values: Values, *, always_between: bool = False
) -> Expression:
    """A value that has a row gives its cell, unless it must stay a variable, as in a root."""
    at, operands = _operands(lookup, values), lookup.operands
    known, wanted, find = lookup.known, lookup.wanted, bracket if always_between else cells_read

    def within(block: slice) -> Expression:
        read = [block.start + row for row in find(known.in_si[block], at[-1])]
        ends = [Amount(wanted.cells[row], wanted.unit) for row in read]
        return _between(operands[-1], known, read, ends)

    blocks = blocks_read(lookup, at)
    starts = [block.start for block in blocks]
    return _between(operands[0], lookup.blocks or known, starts, list(map(within, blocks)))


@cached_on_owner
def lookup_symbol(question: Question, lookup: Interpolation, locale: Locale) -> maths.Node:
    return by_symbol(question, locale).typeset(lookup)


def with_inner_lookups_named(
    question: Question, step: Step, node: Expression, locale: Locale
) -> tuple[Question, Expression]:
    """The question with a further step for each, and the formula with their names in it."""
    names: dict[Interpolation, str] = {}

    def named(part: Expression) -> Expression:
        nonlocal question
        if not isinstance(part, tree.Compound) or isinstance(part, tree.Root):
            return part
        if isinstance(part, Interpolation) and not {*tree.names_in(part)} <= {*question.names}:
            return part  # It is read anew for each value of an integral's variable.
        own = replace(part, operands=tuple(map(named, part.operands)))
        if part is node or not isinstance(own, Interpolation) or not is_named(own):
            return own
        if own not in names:
            names[own] = f"{step.name} look-up {len(names)}"
            question = _with_step(question, step, names[own], own, locale)
        return tree.Name(names[own])

    written = named(node)
    return question, written


def with_blocks_named(
    question: Question, step: Step, lookup: Interpolation, values: Values, locale: Locale
) -> tuple[Question, Expression] | None:
    """If it lies between two blocks: a further step for each, and the line between them."""
    starts = tuple(block.start for block in blocks_read(lookup, _operands(lookup, values)))
    return _between_blocks(question, step, lookup, starts, locale) if len(starts) > 1 else None


@cached_on_owner
def _between_blocks(
    question: Question, step: Step, lookup: Interpolation, starts: tuple[int, ...], locale: Locale
) -> tuple[Question, Expression]:
    assert lookup.blocks is not None
    names = [f"{step.name} block {start}" for start in starts]
    for name, start in zip(names, starts, strict=True):
        operands = (Amount(lookup.blocks.cells[start], lookup.blocks.unit), lookup.operands[1])
        question = _with_step(question, step, name, replace(lookup, operands=operands), locale)
    ends = [tree.Name(name) for name in names]
    return question, _between(lookup.operands[0], lookup.blocks, starts, ends)


def _with_step(
    question: Question, step: Step, name: str, lookup: Interpolation, locale: Locale
) -> Question:
    symbol, unit = lookup_symbol(question, lookup, locale), lookup.wanted.unit
    further = replace(step, name=name, formula=Formula("", lookup), unit=unit, symbol=symbol)
    return replace(question, graph=Graph({**question.graph.steps, name: further}))


def _between(
    x: Expression, column: tree.DataColumn, rows: Sequence[int], ends: Sequence[Expression]
) -> Expression:
    if len(ends) == 1:
        return ends[0]
    (x_0, x_1), (y_0, y_1) = (Amount(column.cells[row], column.unit) for row in rows), ends
    share = Operation("/", (Operation("-", (x, x_0)), Operation("-", (x_1, x_0))))
    return Operation("+", (y_0, Operation("*", (share, Operation("-", (y_1, y_0))))))


def _operands(lookup: Interpolation, values: Values) -> list[float]:
    return [float(Formula("", operand).evaluate(values)) for operand in lookup.operands]
