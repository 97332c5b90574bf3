"""Which rows and columns of a shared table a paper prints."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from generator.caching import cached_on_owner
from generator.errors import InputError
from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.functions import OPERATORS
from generator.formulas.lookups import cells_read, nearest_pair, rows_read
from generator.formulas.made_lookups import MadeLookup, lookups_made
from generator.frozen import frozen
from generator.questions.chance import Chance
from generator.questions.graph import Reworking
from generator.questions.question import Question
from generator.variants.variant import Variant


class _Neighbours(NamedTuple):
    each_side: int
    by_chance: int
    """Further ones, shared between the two sides by chance, so that position tells nothing."""


# By whether the student works the value out. Then it may be wrong, and it may be an answer.
_ROWS = {False: _Neighbours(1, 1), True: _Neighbours(2, 3)}
_BLOCKS = {False: _Neighbours(0, 1), True: _Neighbours(1, 1)}


@frozen
class Excerpt:
    columns: tuple[str, ...]
    rows: frozenset[int]
    blocks: tree.DataColumn | None
    """The column that divides it, if it is read in two variables."""

    def lacks(self, made: MadeLookup) -> bool:
        """A look-up outside the whole table is another fault."""
        has_columns = all(column.key in self.columns for column in made.lookup.columns)
        return not made.is_outside and not (has_columns and self.rows.issuperset(rows_read(*made)))


def excerpt_of(variant: Variant, name: str) -> Excerpt:
    """It depends on nothing but the drawn inputs, so a paper always prints the same."""
    question, table = variant.question, variant.question.tables[name]
    chance = Chance(name, str(variant))
    methods = _methods(question, name)
    lookups = [n for method in methods for f in method.reading for n in _lookups(f, name)]
    drawn = {i.spec.column or n: n for n, i in question.inputs.items() if i.spec.table == name}
    count = len(next(iter(table.values())).cells)
    rows: set[int] = set()
    for method in methods:
        values = Reworking(variant.values, method.replaced)
        with suppress(InputError):  # A solver may refuse a mistake's values.
            for formula in method.reading:
                # The rows of a branch that does not apply hide which one does.
                for made in lookups_made(formula.node, values, all_branches=True):
                    if made.lookup.known.table == name:
                        with suppress(ValueError):
                            rows.update(_around(made, question, chance, method.is_valid))
    for row in range(count) if drawn else ():
        if all(table[key].cells[row] == variant.inputs[given] for key, given in drawn.items()):
            rows.update(_window((row,), count, _ROWS[False], chance))
    read = {column.key for n in lookups for column in n.columns}
    if not read and not drawn:
        return Excerpt(tuple(table), frozenset(range(count)), None)
    blocks = {lookup.blocks for lookup in lookups}
    first = list(table)[: 2 if any(blocks) else 1]  # They say which row it is.
    keys = {*first, *read, *drawn, *question.shared_tables[name].extra_columns}
    return Excerpt(
        tuple(key for key in table if key in keys),
        frozenset(rows),
        blocks.pop() if len(blocks) == 1 else None,
    )


def tables_lacking_rows(variant: Variant) -> Iterator[str]:
    """Those whose printed rows do not serve an amended key."""
    question = variant.question
    if not question.shared_tables:
        return
    printed = cache(partial(excerpt_of, variant.as_printed))
    needed = question.graph.upstream(*(step for part in question.parts for step in part.steps))
    for step in (question.graph.steps[name] for name in needed if name in question.graph.steps):
        for made in lookups_made(step.formula.node, variant.values, all_branches=False):
            shared = question.shared_tables.get(name := made.lookup.known.table)
            if shared and shared.is_printed and printed(name).lacks(made):
                yield name


class _Method(NamedTuple):
    """One way to work the question."""

    replaced: Mapping[str, Formula]
    reading: list[Formula]
    """Its formulas that read the table."""
    is_valid: bool


@cached_on_owner
def _methods(question: Question, table: str) -> list[_Method]:
    """The author's, the other valid ones and the named mistakes, in the parts that are asked."""
    graph, asked = question.graph, {part.id for part in question.parts}
    parts = [part for part in question.written_parts if part.id in asked]
    goals = [name for part in parts for name in (*part.steps, *part.spec.show)]

    def method(replaced: Mapping[str, Formula], is_valid: bool) -> _Method:
        needed = graph.upstream(*goals, *(name for f in replaced.values() for name in f.names))
        formulas = {n: graph.steps[n].formula for n in needed if n in graph.steps} | {**replaced}
        if not is_valid:
            changed = graph.downstream(frozenset(replaced)) | (set(needed) - set(usual))
            formulas = {name: formula for name, formula in formulas.items() if name in changed}
        return _Method(replaced, [f for f in formulas.values() if _lookups(f, table)], is_valid)

    usual = graph.upstream(*goals)
    return [
        method({}, True),
        *(method(other.formulas, True) for part in parts for other in part.also),
        *(method(mistake.formulas, False) for part in parts for mistake in part.mistakes),
    ]


@cached_on_owner
def _lookups(formula: Formula, table: str) -> list[tree.Interpolation]:
    nodes = tree.walk(formula.node)
    return [n for n in nodes if isinstance(n, tree.Interpolation) and n.known.table == table]


def _around(made: MadeLookup, question: Question, chance: Chance, is_valid: bool) -> Iterator[int]:
    """The rows that are read, among their neighbours. A mistake's need few, and must exist."""
    lookup, at = made
    if not is_valid:
        rows_read(lookup, at)
    is_worked_out = [is_valid and not _is_given(each, question) for each in lookup.operands]
    needed = [slice(0, len(lookup.known.cells))]
    if column := lookup.blocks:
        read = cells_read(column.run_values, at[0])
        needed = [column.runs[index] for index in read]
        window = _window(read, len(column.runs), _BLOCKS[is_worked_out[0]], chance)
        for block in (column.runs[index] for index in window if index not in read):
            near = nearest_pair(lookup.known.in_si[block], at[-1])
            yield from (block.start + near, block.start + near + 1)
    for block in needed:
        cells = lookup.known.in_si[block]
        near = nearest_pair(cells, at[-1])
        listed = [row for row in (near, near + 1) if OPERATORS["=="](cells[row], at[-1])]
        window = _window(listed or (near, near + 1), len(cells), _ROWS[is_worked_out[-1]], chance)
        yield from (block.start + row for row in window)


def _window(needed: Sequence[int], count: int, neighbours: _Neighbours, chance: Chance) -> range:
    """As long at a table's end as anywhere else. Look-ups in the same row share one."""
    size = min(count, len(needed) + 2 * neighbours.each_side + neighbours.by_chance)
    before = neighbours.each_side + chance.below(neighbours.by_chance + 1, "before")
    start = max(0, min(needed[0] - before, count - size))
    return range(start, start + size)


def _is_given(node: tree.Expression, question: Question) -> bool:
    return node.name in question.inputs if isinstance(node, tree.Name) else not tree.names_in(node)
