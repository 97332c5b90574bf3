"""What the stages of compiling one question share."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from generator.errors import FaultList, InputError, Place
from generator.files.yaml_source import KeyPath, YamlSource, decode_text
from generator.formulas.dimension_check import WORD, ValueType, require_unit, type_of, type_of_unit
from generator.formulas.evaluation import Formula
from generator.formulas.parsing import Scope, parse_formula
from generator.formulas.tree import element_name, series_or_name
from generator.quantities.units import Unit
from generator.questions.files import TemplateFiles, figure_paths, is_inside_bank, require_small_svg
from generator.questions.texts import Text, compile_text, require_reachable_names
from generator.text import maths

_UNIT_TRAPS = {
    "C": " (C is the coulomb: write degC)",
    "F": " (F is the farad: write degF)",
    "mK": " (mK is the millikelvin: write m*K, in brackets below the line)",
}


@dataclass
class Context:
    files: TemplateFiles
    source: YamlSource
    faults: FaultList
    scope: Scope
    printable: tuple[str, ...]
    """What text may name: inputs, series, steps, tables and plots."""
    corrections: Mapping[str, str] = field(default_factory=dict)
    """Amended formulas, by step. One may leave a mistake with nothing to act on: no fault."""
    types: dict[str, ValueType] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    symbols: dict[str, maths.Node] = field(default_factory=dict)
    figures: dict[str, Text | bytes] = field(default_factory=dict)

    def formula(self, text: str) -> Formula:
        return Formula(text, parse_formula(text, self.scope))

    def declare(self, name: str, unit: Unit, *, is_word: bool = False) -> None:
        elements = (element_name(name, row) for row in range(self.scope.series.get(name, 0)))
        for each in (name, *elements):
            self.units[each] = unit
            self.types[each] = WORD if is_word else type_of_unit(unit)

    def fit(self, name: str, formula: Formula, unit: Unit) -> Unit:
        """Check a formula against its unit, and settle whether K is a difference."""
        self.declare(name, unit)
        with self._recalling_units(formula):
            found = type_of(formula.node, self.types)
            require_unit(found, unit, f"The formula of {name}")
        if found.level == 0 and found.dimension is not None:
            unit = unit.difference
        self.declare(name, unit, is_word=found.is_word)
        return unit

    def condition(self, text: str) -> Formula:
        formula = self.formula(text)
        with self._recalling_units(formula):
            found = type_of(formula.node, self.types)
        is_arithmetic = getattr(formula.node, "operator", "") in ("+", "-", "*", "/", "^", "neg")
        if is_arithmetic or found not in (ValueType(), ValueType(None)):
            raise InputError("A condition must be a comparison, as in T_in > T_out.")
        return formula

    @contextmanager
    def _recalling_units(self, formula: Formula) -> Iterator[None]:
        """The fault is often in the unit of some name that a formula reads, and not in itself."""
        try:
            yield
        except InputError as error:
            names = map(series_or_name, formula.names)
            units = {name: self.units[name] for name in names if name in self.units}
            recalled = "; ".join(self._recall(name, unit) for name, unit in units.items())
            raise InputError(f"{error} Here {recalled}." if units else error.faults) from None

    def _recall(self, name: str, unit: Unit) -> str:
        if self.types[name].is_word:
            return f"{name} is a word"
        traps = "".join(_UNIT_TRAPS.get(symbol, "") for symbol, _ in unit.terms)
        return f"{name} is in {unit.symbol}{traps}" if unit.terms else f"{name} has no unit"

    def text(self, source: str, path: KeyPath) -> Text:
        """Compile a text and its figures. A faulty one is noted, and comes back empty."""
        place = self.source.text_place(*path)
        for figure in figure_paths(source):
            before = source[: max(source.find(figure), 0)]
            with self.faults.at(Place(place.file, (place.line or 1) + before.count("\n"))):
                if figure not in self.figures:
                    self.figures[figure] = self._figure(figure)
        with self.faults.at(place):
            return self.compiled(source, place, self.printable)
        return Text("", place)

    def _figure(self, path: str) -> Text | bytes:
        if not is_inside_bank(path):
            raise InputError(f"The figure '{path}' is outside the bank. Move it into figures/.")
        if path not in self.files.contents:
            raise InputError(
                f"The figure '{path}' is missing. Its path starts from the template's folder, "
                "and goes between < and > if it has a space."
            )
        content = self.files.contents[path]
        if not path.lower().endswith(".svg"):
            return content
        if not self.files.is_recorded:
            require_small_svg(path, content)
        place = Place(self.files.origins[path], 1)
        return self.compiled(decode_text(content), place, self.printable, is_xml=True)

    def compiled(
        self, source: str, place: Place, known: Collection[str], *, is_xml: bool = False
    ) -> Text:
        if not self.files.is_recorded:  # A built exam always opens.
            require_reachable_names(source, place, known)
        return compile_text(source, place, known, is_xml=is_xml)
