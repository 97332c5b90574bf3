"""What a question's names stand for, as far as their units, names and text tell."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Literal

from generator.formulas import tree
from generator.formulas.evaluation import Formula
from generator.formulas.functions import COMPARISONS
from generator.formulas.series import in_row
from generator.frozen import frozen
from generator.quantities.units import Unit, parse_unit
from generator.questions.question import Question
from generator.text.plain import plain_math

Round = Literal["diameter", "radius"]

_WORDS: dict[Round, str] = {
    "diameter": r"diameter|\bbore\b|durchmesser|diamètre|diámetro",
    "radius": r"radius|radii|\brayon\b|\bradio\b",
}
_NAMES: dict[Round, str] = {
    "diameter": r"[Dd][iohp]?|[Dd]ia\w*|bore|[IO]D|⌀",
    "radius": r"[Rr][io]?|[Rr]ad(ius)?",
}
_ATMOSPHERES = (0.6e5, 1.1e5)


@frozen(eq=False)
class Roles:
    question: Question

    @cached_property
    def written_out(self) -> dict[str, tree.Expression]:
        """Each step's formula, with the forms of its solvers in place of their calls."""
        steps = self.question.graph.steps
        return {name: tree.inline_solvers(step.formula.node) for name, step in steps.items()}

    @cached_property
    def units(self) -> dict[str, Unit]:
        """Of the steps and the printed inputs that are numbers. A series counts as one."""
        question = self.question
        plotted = {name for plot in question.plots.values() for name in plot.shape.inputs}
        shown = (
            n
            for n, item in question.inputs.items()
            if (item.spec.printed and n not in plotted) or self.readers(item.series or n)
        )
        inputs = (tree.series_or_name(name) for name in shown if not question.inputs[name].is_word)
        return {name: question.unit_of(name) for name in (*inputs, *self._number_steps)}

    @cached_property
    def asked(self) -> frozenset[str]:
        return frozenset(p.step for p in self.question.pieces if p.step and p.accuracy)

    @cached_property
    def stated(self) -> dict[str, Unit]:
        """The units that a student meets: of the givens, of tables and of the answers."""
        met = self.asked.union(self.question.inputs, self.question.series)
        units = {name: unit for name, unit in self.units.items() if name in met}
        formulas = self.written_out.items()
        units = {n: f.unit for n, f in formulas if isinstance(f, tree.Reading)} | units
        return {n: f.wanted.unit for n, f in formulas if isinstance(f, tree.Interpolation)} | units

    @cached_property
    def atmosphere(self) -> tree.Expression:
        standard = tree.Amount(Decimal(1), parse_unit("atmosphere"), is_bare=True)
        return next(map(tree.Name, self.atmospheres), standard)

    @cached_property
    def rounds(self) -> dict[str, Round]:
        """The diameters and radii. A D may be a depth, so its name alone is not enough."""
        found: dict[str, Round] = {}
        for name in self._in("m"):
            if role := self._by_words_before(name) or self._by_name(name, found):
                found[name] = role
        return found

    @cached_property
    def pressures(self) -> list[str]:
        """Not stresses, and not differences."""
        names = (name for name in self._in("Pa") if name not in self.atmospheres)
        pattern = r"(?!.*(drop|rise|loss|diff))([Pp](\d.*|[a-z]?|_.*)|(pressure|gauge|abs).*)"
        return [name for name in names if re.fullmatch(pattern, name)]

    @cached_property
    def atmospheres(self) -> list[str]:
        inputs, (low, high) = self.question.inputs, _ATMOSPHERES
        return [
            name
            for name, item in inputs.items()
            if item.unit.dimension == parse_unit("Pa").dimension
            and re.fullmatch(r"[Pp]_?(atm\w*|amb\w*|a|0|inf|air|baro?)", name)
            and (not item.candidates or low < float(item.to_si(item.candidates[0])) < high)
        ]

    def is_atmosphere(self, node: tree.Expression) -> bool:
        """One of `atmospheres`, or a constant such as 101.3 * kilopascal."""
        if tree.needs_a_draw(node):
            return isinstance(node, tree.Name) and node.name in self.atmospheres
        amounts = [each for each in tree.walk(node) if isinstance(each, tree.Amount)]
        is_pressure = [each.unit.dimension for each in amounts] == [parse_unit("Pa").dimension]
        low, high = _ATMOSPHERES
        return is_pressure and low < float(Formula("", node).evaluate({})) < high

    @cached_property
    def symbolic(self) -> set[str]:
        """The names that only formula parts need. They have no number to be mixed up with."""
        upstream, parts = self.question.graph.upstream, self.question.written_parts
        formulas = [
            name for p in parts if p.listed_names for name in (str(p.step), *p.listed_names)
        ]
        numbers = [part.step for part in parts if part.step and not part.listed_names]
        return set(upstream(*formulas)).difference(upstream(*numbers))

    def readers(self, name: str) -> list[str]:
        return [step for step in self.question.graph.steps if name in self.read_by(step)]

    def read_by(self, step: str) -> tuple[str, ...]:
        names = self.question.graph.steps[step].formula.names
        return tuple(dict.fromkeys(map(tree.series_or_name, names)))

    def misread(self, step: str, meanings: Mapping[str, tree.Expression]) -> tree.Expression:
        """A step's formula with these in place of names. A series takes its elements with it."""
        of_elements = {
            element: in_row(meanings[name], self.question.series, row)
            for name in meanings.keys() & self.question.series.keys()
            for row, element in enumerate(self.question.series[name].elements)
        }
        formula = self.question.graph.steps[step].formula
        return tree.substitute(formula.node, {**meanings, **of_elements})

    def stem(self, name: str) -> str:
        """D for D_1, D2 and D_out."""
        return re.split(r"[_\d]", name)[0]

    @cached_property
    def _number_steps(self) -> list[str]:
        """Not those that give a word, or true or false."""
        others = {name for name, item in self.question.inputs.items() if item.is_word}

        def is_number(node: tree.Expression) -> bool:
            match node:
                case tree.Operation("if", (_, *branches)):
                    return all(map(is_number, branches))
                case tree.Operation(operator):
                    return operator not in (*COMPARISONS, "and", "or", "not")
                case tree.Name(name):
                    return name not in others
            return not isinstance(node, tree.Word)

        for name, formula in self.written_out.items():
            if not is_number(formula):
                others.add(name)
        return [name for name in self.written_out if name not in others]

    def _in(self, unit: str) -> list[str]:
        dimension = parse_unit(unit).dimension
        return [name for name, own in self.units.items() if own.dimension == dimension]

    def _by_words_before(self, name: str) -> Round | None:
        """As in "a pipe of diameter $x$ = {{ x }}"."""
        for role, words in _WORDS.items():
            given = rf"({words})( of| is)?\s*(\$[^$]*\$\s*=)?\s*\{{\{{\s*{name}\s*\}}\}}"
            if re.search(given, self._text, re.IGNORECASE):
                return role
        return None

    def _by_name(self, name: str, found: dict[str, Round]) -> Round | None:
        stems = {self.stem(name), self.stem(plain_math(self.question.symbol_of(name)))}
        formulas = (self.written_out[step] for step in self.readers(name))
        is_round = (
            any(isinstance(node, tree.Pi) for formula in formulas for node in tree.walk(formula))
            or any(re.search(words, self._text, re.IGNORECASE) for words in _WORDS.values())
            or not found.keys().isdisjoint(self.question.graph.upstream(name))
        )
        named = (r for r, pattern in _NAMES.items() if any(re.fullmatch(pattern, s) for s in stems))
        return next(named, None) if is_round else None

    @cached_property
    def _text(self) -> str:
        question = self.question
        return " ".join((question.text.source, *(p.ask.source for p in question.written_parts)))
