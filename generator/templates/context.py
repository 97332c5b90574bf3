"""What the stages of compiling one question share."""

from dataclasses import dataclass, field

from generator.errors import FaultList, InputError, Place
from generator.files.yaml_source import KeyPath, YamlSource, decode_text
from generator.formulas.dimension_check import Kind
from generator.formulas.evaluation import Formula
from generator.formulas.parsing import Scope, parse_formula
from generator.templates.files import TemplateFiles, figure_paths, is_inside_bank
from generator.templates.texts import Text, compile_text


@dataclass
class Context:
    files: TemplateFiles
    source: YamlSource
    faults: FaultList
    scope: Scope
    printable: tuple[str, ...]
    """What text may name: inputs, steps and tables."""
    kinds: dict[str, Kind] = field(default_factory=dict)
    figures: dict[str, Text | bytes] = field(default_factory=dict)

    def formula(self, text: str) -> Formula:
        return Formula(text, parse_formula(text, self.scope))

    def text(self, source: str, path: KeyPath) -> Text:
        """Compile a text and its figures. A faulty one is noted, and comes back empty."""
        place = self.source.text_place(*path)
        for figure in figure_paths(source):
            before = source[: max(source.find(figure), 0)]
            with self.faults.at(Place(place.file, (place.line or 1) + before.count("\n"))):
                if figure not in self.figures:
                    self.figures[figure] = self._figure(figure)
        with self.faults.at(place):
            return compile_text(source, place, self.printable)
        return Text("", place)

    def _figure(self, path: str) -> Text | bytes:
        if not is_inside_bank(path):
            raise InputError(f"The figure '{path}' is outside the bank. Move it into figures/.")
        if path not in self.files.contents:
            raise InputError(
                f"The figure '{path}' is missing. Its path starts from the template's folder."
            )
        content = self.files.contents[path]
        if not path.lower().endswith(".svg"):
            return content
        place = Place(self.files.origins[path], 1)
        return compile_text(decode_text(content), place, self.printable, is_xml=True)
