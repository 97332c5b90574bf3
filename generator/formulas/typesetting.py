"""Writing a formula as a person would: fractions, roots and only the brackets that it needs."""

from collections.abc import Callable
from enum import IntEnum

from generator.formulas import tree
from generator.frozen import frozen
from generator.language.locale import Locale
from generator.language.notes import Note, verbatim
from generator.text import maths
from generator.text.maths import Fenced, Token, row
from generator.text.quantities import default_symbol, number_math, quantity_math, unit_math


class Binding(IntEnum):
    """How tightly a piece holds together. A looser piece needs brackets inside a tighter one."""

    LOGIC = 0
    NEGATIVE = 1
    SUM = 2
    PRODUCT = 3
    FRACTION = 4
    POWER = 5
    ATOM = 6


Piece = tuple[maths.Node, Binding]

SIGNS = {
    sign: Token(printed, "operator")
    for sign, printed in {
        "+": "+", "-": "−", "*": "×", "/": "/", "<": "<", ">": ">", "<=": "≤", ">=": "≥",
        "==": "=", "!=": "≠",
    }.items()
}  # fmt: skip
SUM = Token("∑", "operator")
_INTEGRAL, _DIFFERENTIAL = Token("∫", "operator"), Token("d", "variable")
_SIGN_TOKENS = frozenset(SIGNS.values())
_STATISTICS = {
    "count": Note("solution.count-function"),
    "mean": Note("solution.mean-function"),
    "stdev": Note("solution.stdev-function"),
    "slope": Note("solution.slope-function"),
    "intercept": Note("solution.intercept-function"),
}
_FENCES = {"abs": ("|", "|"), "ceil": ("⌈", "⌉"), "floor": ("⌊", "⌋")}
_FUNCTION_NAMES: dict[str, maths.Node] = {
    "log10": maths.Scripts(Token("log", "function"), Token("10", "number")),
    **{f"a{name}": Token(f"arc{name}", "function") for name in ("sin", "cos", "tan")},
}
_MOST_STACKED = 2
"""A fraction inside this many others would be too small, so it is written with a slash."""


def number_binding(node: maths.Node, is_negative: bool) -> Binding:
    """That of a printed number, which may have a sign, a power of ten and a unit."""
    if is_negative:
        return Binding.NEGATIVE
    return Binding.ATOM if isinstance(node, Token) else Binding.PRODUCT


@frozen
class Typesetter:
    name: Callable[[str], Piece]
    """How each input or step is written: as its symbol, or as its value."""
    locale: Locale
    with_numbers: bool
    """Numbers need × between them, where symbols stand side by side."""

    def typeset(self, node: tree.Expression) -> maths.Node:
        return self._piece(node, 0)[0]

    def _piece(self, node: tree.Expression, depth: int) -> Piece:
        match node:
            case tree.Name(name):
                is_unknown = name.endswith("'")
                return (default_symbol(name), Binding.ATOM) if is_unknown else self.name(name)
            case tree.Operation():
                return self._operation(node, depth)
            case tree.Number(value):
                written = number_math(value, self.locale)
                return written, number_binding(written, False)
            case tree.Pi():
                return Token("π", "variable"), Binding.ATOM
            case tree.Word(text):
                return Token(text, "text"), Binding.ATOM
            case tree.Amount(value, unit, is_bare):
                if is_bare and unit.terms:
                    return unit_math(unit), Binding.ATOM
                written = quantity_math(value, unit, self.locale)
                return written, number_binding(written, value < 0)
            case tree.SolverCall(solver, operands):
                return self._call(Token(solver.name.replace("_", " "), "function"), operands, depth)
            case tree.Reading():
                return self._reading(node, depth)
            case tree.Interpolation(_, wanted, operands):
                return self._call(default_symbol(wanted.key), operands, depth)
            case tree.Root():
                renamed = tree.substitute(node, {})
                assert isinstance(renamed, tree.Root)
                equation = self._piece(tree.Operation("==", renamed.operands[:2]), depth)[0]
                link = Token(f" {self.locale.say('solution.such-that')} ", "text")
                return Fenced(joined(default_symbol(node.unknown), link, equation)), Binding.ATOM
            case tree.Integral():
                return self._integral(node, depth), Binding.PRODUCT
            case tree.Statistic("sum", operands=(term,)):
                return maths.Row((SUM, self._bound(term, Binding.PRODUCT, depth))), Binding.SUM
            case tree.Statistic(function, operands=operands):
                name = self.locale.word(_STATISTICS.get(function) or verbatim(function))
                return self._call(Token(name, "function"), operands, depth)

    def _integral(self, node: tree.Integral, depth: int) -> maths.Node:
        variable = default_symbol(node.variable)
        primed = {node.variable: tree.Name(node.variable + "'")}
        integrand = tree.substitute(node.operands[0], primed)
        low, high = (self._piece(limit, _MOST_STACKED)[0] for limit in node.operands[1:])
        sign, element = maths.Scripts(_INTEGRAL, low, high), maths.Row((_DIFFERENTIAL, variable))
        match integrand:
            case tree.Operation("/", (tree.Number(1), below)) if depth < _MOST_STACKED:
                return maths.Row((sign, maths.Fraction(element, self._piece(below, depth + 1)[0])))
        body = self._bound(integrand, Binding.PRODUCT, depth)
        return joined(sign, maths.THIN_SPACE, body, maths.THIN_SPACE, element)

    def _reading(self, node: tree.Reading, depth: int) -> Piece:
        chart = Token(self.locale.say("plot.function"), "function")
        if not node.unknown:
            return self._call(chart, node.operands, depth)
        x = tree.Name(node.curve.variable + "'")
        sides = (
            tree.Reading(node.curve, (x,)),
            tree.substitute(node.operands[0], {node.unknown: x}),
        )
        return self._piece(tree.Root(x.name, sides), depth)

    def _operation(self, node: tree.Operation, depth: int) -> Piece:
        sign, first, last = node.operator, node.operands[0], node.operands[-1]
        if sign == "*":
            return self._product(first, last, depth)
        if sign == "/" and depth < _MOST_STACKED:
            above, below = (self._piece(side, depth + 1)[0] for side in (first, last))
            return maths.Fraction(above, below), Binding.FRACTION
        if sign == "/":
            above = self._bound(first, Binding.PRODUCT, depth)
            return row(above, SIGNS["/"], self._bound(last, Binding.POWER, depth)), Binding.SUM
        if sign in ("+", "-"):
            left, binding = self._piece(first, depth)
            if binding < Binding.NEGATIVE:
                left, binding = Fenced(left), Binding.ATOM
            right = self._bound(last, Binding.SUM if sign == "+" else Binding.PRODUCT, depth)
            return joined(left, SIGNS[sign], right), min(binding, Binding.SUM)
        if sign == "neg":
            return joined(SIGNS["-"], self._bound(first, Binding.PRODUCT, depth)), Binding.NEGATIVE
        if sign == "^":
            return self._power(first, last, depth), Binding.POWER
        if sign in SIGNS:
            sides = [self._bound(side, Binding.NEGATIVE, depth) for side in node.operands]
            return joined(sides[0], SIGNS[sign], sides[1]), Binding.LOGIC
        if sign in ("and", "or", "not", "if"):
            return self._logic(node), Binding.LOGIC
        if sign in ("sqrt", "cbrt"):
            index = Token("3", "number") if sign == "cbrt" else None
            return maths.Radical(self._piece(first, depth)[0], index), Binding.POWER
        if sign in _FENCES:
            return Fenced(self._piece(first, depth)[0], *_FENCES[sign]), Binding.ATOM
        if sign == "atan2":  # Its quadrant is open, so it is the angle of the point (x, y).
            return self._call(Token("∠", "function"), (last, first), depth)
        name = _FUNCTION_NAMES.get(sign) or Token(sign, "function")
        return self._call(name, node.operands, depth)

    def _bound(self, node: tree.Expression, least: Binding, depth: int) -> maths.Node:
        written, binding = self._piece(node, depth)
        return written if binding >= least else Fenced(written)

    def _product(self, first: tree.Expression, last: tree.Expression, depth: int) -> Piece:
        left, binding = self._piece(first, depth)
        leads_with_sign = isinstance(first, tree.Operation) and first.operator in ("neg", "*")
        if binding < Binding.PRODUCT and not leads_with_sign:
            left, binding = Fenced(left), Binding.ATOM
        right = self._bound(last, Binding.PRODUCT, depth)
        needs_cross = self.with_numbers or _starts_with_digit(last)
        gap = SIGNS["*"] if needs_cross and not _is_unit(last) else maths.THIN_SPACE
        return joined(left, gap, right), min(binding, Binding.PRODUCT)

    def _power(self, base: tree.Expression, exponent: tree.Expression, depth: int) -> maths.Node:
        written, raised = (
            self._bound(base, Binding.ATOM, depth),
            self._piece(exponent, _MOST_STACKED)[0],
        )
        if isinstance(written, maths.Scripts) and written.sup is None:
            return maths.Scripts(written.base, written.sub, raised)
        if isinstance(written, maths.Scripts | maths.Row):
            written = Fenced(written)
        return maths.Scripts(written, None, raised)

    def _logic(self, node: tree.Operation) -> maths.Node:
        pieces = [
            self._bound(operand, Binding.LOGIC if _is_plain(operand, node) else Binding.SUM, 0)
            for operand in node.operands
        ]
        say = self.locale.say
        if node.operator == "not":
            word = Token(f"{say('solution.not')} ", "text")
            return joined(word, Fenced(self.typeset(node.operands[0])))
        if node.operator == "if":
            test, then, otherwise = pieces
            before, after = f" {say('solution.if')} ", f", {say('solution.else')} "
            return joined(then, Token(before, "text"), test, Token(after, "text"), otherwise)
        link = say("solution.and") if node.operator == "and" else say("solution.or")
        return joined(pieces[0], Token(f"  {link}  ", "text"), pieces[1])

    def _call(self, name: maths.Node, operands: tuple[tree.Expression, ...], depth: int) -> Piece:
        comma = Token(";" if self.locale.decimal_mark == "," else ",", "operator")
        arguments = [
            item for operand in operands for item in (comma, self._piece(operand, depth)[0])
        ]
        return maths.Row((name, Fenced(joined(*arguments[1:])))), Binding.POWER


def joined(*nodes: maths.Node) -> maths.Node:
    """One flat row, so that a long line can break at any of its operators."""
    items: list[maths.Node] = []
    for node in nodes:
        is_chain = isinstance(node, maths.Row) and any(
            map(_is_link, node.items[:2] + node.items[-2:])
        )
        items.extend(node.items if is_chain and isinstance(node, maths.Row) else (node,))
    return row(*items)


def _is_link(node: maths.Node) -> bool:
    return node is maths.THIN_SPACE or node in _SIGN_TOKENS


def _is_plain(operand: tree.Expression, parent: tree.Operation) -> bool:
    sign = operand.operator if isinstance(operand, tree.Operation) else ""
    return sign == parent.operator or sign not in ("and", "or", "if")


def _starts_with_digit(node: tree.Expression) -> bool:
    while isinstance(node, tree.Operation) and node.operator in ("*", "^", "/"):
        node = node.operands[0]
    return isinstance(node, tree.Number | tree.Amount)


def _is_unit(node: tree.Expression) -> bool:
    if isinstance(node, tree.Operation) and node.operator in ("*", "/", "^"):
        return all(map(_is_unit, node.operands[:1] if node.operator == "^" else node.operands))
    return isinstance(node, tree.Amount) and node.is_bare and bool(node.unit.terms)
