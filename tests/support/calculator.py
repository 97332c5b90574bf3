"""A student who keys in what a solution prints, and knows nothing of how it was made."""

import math
import re
from decimal import Decimal
from itertools import pairwise, takewhile

import numpy as np
import pytest

from generator.formulas.tree import Name
from generator.text import maths
from generator.text.document import Display, Equation, Table
from generator.text.plain import plain_inlines, plain_math
from generator.text.quantities import UnitNode
from generator.variants.solution import work_out

KEYS = {name: getattr(math, name) for name in dir(math)} | {"abs": abs, "min": min, "max": max}
KEYS |= {"round": lambda x: math.floor(x + 0.5)}
KEYS |= {"ln": math.log, "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan}
NODES, WEIGHTS = np.polynomial.legendre.leggauss(200)
KEYS["integral"] = lambda f, a, b: (
    (b - a) / 2 * WEIGHTS @ [f(a + (b - a) * (node + 1) / 2) for node in NODES]
)
SIGNS = {"−": "-", "×": "*", "π": "pi", "°": "*(pi/180)"}
FENCES = {"(": "", "|": "abs", "⌈": "ceil", "⌊": "floor"}


def keystrokes(node):
    """The printed line as it would be keyed in. Units are not keyed, but for degrees of angle."""
    match node:
        case maths.Token(text, "number" | "operator" | "function" | "variable"):
            return re.sub("[−×π]", lambda sign: SIGNS[sign[0]], text)
        case maths.Token(text):
            return SIGNS.get(text, "")
        case maths.Row([maths.Token(_, "number") as digits, maths.Row() as times, power]) if (
            keystrokes(times) == "*"
        ):
            return f"{keystrokes(digits)}e{keystrokes(power.sup)}"
        case maths.Row(items) if any(map(_is_integral_sign, items)):
            return _integral_keystrokes(items)
        case maths.Row(items):
            return "".join(map(keystrokes, items))
        case maths.Fraction(above, below):
            top, bottom = keystrokes(above), keystrokes(below)
            return f"(({top or 1})/({bottom or 1}))" if top or bottom else ""
        case maths.Radical(body, index):
            return f"({keystrokes(body)})**(1/{keystrokes(index) if index else 2})"
        case maths.Scripts(base, sub, sup):
            written = keystrokes(base) + (keystrokes(sub) if sub else "")
            return f"{written}**({keystrokes(sup)})" if written and sup else written
        case maths.Fenced(body, left):
            return f"{FENCES[left]}({keystrokes(body)})" if keystrokes(body) else ""
    return ""


def _is_integral_sign(node):
    return isinstance(node, maths.Scripts) and plain_math(node.base) == "∫"


def _integral_keystrokes(items):
    """The integrand runs from the sign to the last dx, which may be on top of a fraction."""
    start = next(place for place, item in enumerate(items) if _is_integral_sign(item))
    tops = [item.above if isinstance(item, maths.Fraction) else item for item in items]
    end = max(place for place, top in enumerate(tops) if re.fullmatch(r"d\w+", keystrokes(top)))
    before, body, after = (
        keystrokes(maths.Row(part))
        for part in (items[:start], items[start + 1 : end], items[end + 1 :])
    )
    body = body or f"1/({keystrokes(items[end].below)})"
    limits = f"{keystrokes(items[start].sub)}, {keystrokes(items[start].sup)}"
    return f"{before}integral(lambda {keystrokes(tops[end])[1:]}: {body}, {limits}){after}"


def is_one_number(node):
    return re.fullmatch(r"-?[\d.]+(e-?\d+)?", keystrokes(node).removesuffix(SIGNS["°"]))


def calculated(keys):
    return eval(keys, {"__builtins__": {}, **KEYS})


def steps_of(variant):
    return [step for part in work_out(variant) for step in (*part.steps, *part.further_steps)]


def lines_of(variant):
    """Each step's name, each side that has its numbers put in, and the result that follows."""
    for step in steps_of(variant):
        if isinstance(variant.question.graph.steps[step.name].formula.node, Name):
            continue
        for line in (block for block in step.working if isinstance(block, Equation)):
            results = list(takewhile(is_one_number, reversed(line.sides)))
            rest = line.sides[: -len(results)]
            if len(rest) == 1 and re.match(r"∑|m(in|ax) \w", plain_math(rest[0])):
                continue  # It is read from a table.
            if len(rest) == 1 and _is_table_entry(rest[0]):
                continue
            for numbers in rest[1:] or rest:
                yield step.name, numbers, results[-1]


def _is_table_entry(side):
    """As in h = h_f(p) = 191.81 kJ/kg, where there is nothing to key in."""
    is_call = isinstance(side, maths.Row) and isinstance(side.items[-1], maths.Fenced)
    return is_call and len(side.items) == 2 and keystrokes(side.items[0]) not in {*KEYS, "-"}


def repeat_lines(variant):
    """Returns how many there were."""
    lines = list(lines_of(variant))
    for name, numbers, result in lines:
        in_degrees = "°" in re.sub("°[CFR]", "", plain_math(result))
        printed = Decimal(keystrokes(result).removesuffix(SIGNS["°"]))
        found = calculated(keystrokes(numbers))
        found = math.degrees(found) if in_degrees else found
        figures = (
            len(printed.as_tuple().digits)
            if "." in keystrokes(result)
            else max(4, len(printed.normalize().as_tuple().digits))
        )
        last_place = 10.0 ** (printed.adjusted() - figures + 1)
        assert abs(found - float(printed)) <= 0.5000001 * last_place, (name, plain_math(numbers))
    return len(lines)


def repeat_trials(variant):
    """Each table of trials, from the equation above it. Returns how many there were."""
    tables = [
        (step.working[:position], block, step.working[position + 1])
        for step in steps_of(variant)
        for position, block in enumerate(step.working)
        if isinstance(block, Table) and not _is_of_data(block)
    ]
    for above, table, result in tables:
        equation = [block for block in above if isinstance(block, Display)][-1].node
        unknown = SIGNS["°"] if plain_inlines(table.head[0]).endswith("°") else ""
        rows = [[Decimal(keystrokes(cell[0].node)) for cell in row] for row in table.rows]
        for trial, *printed, difference in rows:
            keys = keystrokes(_with(equation, result.left, f"({trial}{unknown})"))
            for side, number in zip(keys.split("="), printed, strict=True):
                assert calculated(side) == _to_its_last_place(number), (keys, number)
            assert difference == printed[0] - printed[1]
        assert rows[0][-1] * rows[1][-1] < 0
        for ((x_0, *_, d_0), (x_1, *_, d_1)), (x, *_) in zip(
            pairwise(rows), rows[2:], strict=False
        ):
            assert float(x_1 - d_1 * (x_1 - x_0) / (d_1 - d_0)) == _to_its_last_place(
                x, rows[-1][0]
            )
        assert rows[-1][0] == Decimal(keystrokes(result.sides[0]).removesuffix(SIGNS["°"]))
    return len(tables)


def repeat_sums(variant):
    """Each table of data: its products and its sums. Returns how many there were."""
    blocks = (block for step in steps_of(variant) for block in step.working)
    tables = [block for block in blocks if isinstance(block, Table) and _is_of_data(block)]
    for table in tables:
        has_sums = plain_inlines(table.rows[-1][0]) == "Sum"
        columns = {}
        for heading, *cells in list(zip(table.head, *table.rows, strict=True))[1:]:
            numbers = [Decimal(keystrokes(cell[0].node)) for cell in cells if cell]
            if has_sums and cells[-1]:
                total = numbers.pop()
                assert sum(numbers) == total
            columns[plain_math(heading[0].node).split(" = ")[0]] = numbers
        for name, numbers in columns.items():
            factors = [name[:-1].strip("()")] * 2 if name.endswith("²") else name.split()
            if len(factors) == 2:
                for a, b, printed in zip(*map(columns.get, factors), numbers, strict=True):
                    assert float(a * b) == _to_its_last_place(printed)
    return len(tables)


def _is_of_data(table):
    return plain_inlines(table.head[0]) == "Row"


def _to_its_last_place(number, like=None):
    last_place = 10.0 ** (like or number).as_tuple().exponent
    return pytest.approx(float(number), abs=0.5000001 * last_place, rel=0)


def _with(node, symbol, keys):
    """The line with these keystrokes in place of a symbol."""
    if node is symbol:
        return maths.Token(keys, "number")
    if isinstance(node, tuple):
        return tuple(_with(item, symbol, keys) for item in node)
    if not isinstance(node, maths.Node) or isinstance(node, maths.Token | UnitNode):
        return node
    have_scripts = isinstance(node, maths.Scripts) and isinstance(symbol, maths.Scripts)
    if have_scripts and (node.base, node.sub) == (symbol.base, symbol.sub):
        return maths.Scripts(maths.Token(keys, "number"), None, node.sup)
    return type(node)(*(_with(getattr(node, name), symbol, keys) for name in node.__slots__))
