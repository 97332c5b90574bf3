"""From a template's files to its questions. All the faults that can be found are reported."""

import keyword
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from math import inf
from pathlib import Path
from typing import TypeVar

from generator.errors import FaultList, InputError, Place, located, suggestion
from generator.files.models import read_bytes, validate
from generator.files.yaml_source import MAX_BYTES, KeyPath, YamlSource, parse_yaml
from generator.formulas.budget import Budget
from generator.formulas.dimension_check import ValueType
from generator.formulas.evaluation import Formula
from generator.formulas.parsing import Scope
from generator.formulas.solver_modules import load_solvers
from generator.formulas.tree import Solver, element_name, series_or_name
from generator.frozen import frozen
from generator.kinds.registry import KINDS
from generator.quantities.units import NO_UNIT, parse_unit
from generator.questions import inputs as inputs_
from generator.questions.context import Context
from generator.questions.files import TemplateFiles, solver_path
from generator.questions.graph import UNLIMITED, Graph, Step, in_dependency_order
from generator.questions.inputs import DataTable, Input
from generator.questions.part import Part
from generator.questions.part_source import PartSource
from generator.questions.plots import compile_plots, plot_entries
from generator.questions.question import Condition, Question
from generator.questions.schema import InputSpec, PartSpec, SeriesSpec, StepSpec
from generator.questions.series import Series, compile_series, length_of
from generator.questions.shared_tables import SharedTable, take_table
from generator.templates.combinations import Combination, groups_of, select, variation_names
from generator.templates.schema import TemplateSpec, VariationSpec
from generator.templates.template import Template

MAX_NAMES = 300

_Spec = TypeVar("_Spec")
_Entries = dict[str, tuple[_Spec, KeyPath]]


@frozen
class Changes:
    """What an exam or an amendment alters in a template."""

    inputs: Mapping[str, tuple[InputSpec, Place]] = field(default_factory=dict)
    formulas: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """New formulas, by variation and step."""
    variations: tuple[str, ...] = ()
    """The only ones to keep, if any is named."""


def read_spec(path: Path, faults: FaultList) -> TemplateSpec:
    """A template's keys as written. This is quick: no unit, formula or solver is loaded."""
    source = parse_yaml(read_bytes(path, "template", MAX_BYTES), str(path), faults)
    return validate(TemplateSpec, source, faults)


def compile_template(files: TemplateFiles, changes: Changes | None = None) -> Template:
    faults = FaultList()
    template = draft_template(files, faults, changes)
    faults.raise_any()
    return template


def draft_template(
    files: TemplateFiles, faults: FaultList, changes: Changes | None = None
) -> Template:
    """Adds to `faults`, and keeps only the variations and parts that can still be worked out."""
    source = parse_yaml(files.contents[files.main], files.origins[files.main], faults)
    spec = validate(TemplateSpec, source, faults)
    known_faults = len(faults.faults)
    tables, shared = _tables(spec, files, source, faults)
    variations = []
    with faults.at(source.place("variations")):
        variations = variation_names(spec, source)
    solvers = _solvers(spec, files, source, faults)
    if len(faults.faults) > known_faults:
        faults.raise_any()  # Every formula that uses them would only echo these faults.

    compiler = _Compiler(files, source, faults, spec, tables, shared, solvers, changes or Changes())
    questions = []
    for variation in _kept(variations, compiler.changes.variations, spec, files.id):
        with faults.at(source.place("variations", variation)):
            if question := compiler.for_variation(variation).question(variation):
                questions.append(question)
    if not faults.faults:
        with faults.at(source.place()):
            _check_whole(questions, changes or Changes(), source, bool(groups_of(spec)))
    return Template(files.id, spec, tuple(questions), files)


def _tables(
    spec: TemplateSpec, files: TemplateFiles, source: YamlSource, faults: FaultList
) -> tuple[dict[str, DataTable], dict[str, SharedTable]]:
    tables: dict[str, DataTable] = {}
    shared: dict[str, SharedTable] = {}
    for name, table in spec.tables.items():
        with faults.at(source.place("tables", name)):
            tables[name], about = take_table(table, files)
            shared |= {name: about} if about else {}
    return tables, shared


def _kept(names: list[str], wanted: Sequence[str], spec: TemplateSpec, question: str) -> list[str]:
    kept = {name for each in wanted for name in select(each, names, spec, question)}
    return [name for name in names if name in kept or not wanted]


def _solvers(
    spec: TemplateSpec, files: TemplateFiles, source: YamlSource, faults: FaultList
) -> dict[str, Solver]:
    solvers: dict[str, Solver] = {}
    for module in spec.solver:
        path = solver_path(module)
        with faults.at(source.place("solver")):
            if path not in files.contents:
                cure = f"Check its spelling, or add {path} to the bank."
                if not module.isidentifier():
                    cure = "Write its name alone, as 'walls' for solvers/walls.py."
                raise InputError(f"There is no solver module '{module}'. {cure}")
            loaded = load_solvers(files.contents[path], files.origins[path])
            for name in sorted(loaded.keys() & solvers.keys()):
                raise InputError(f"Two solver modules define {name}. Rename one of the functions.")
            solvers |= loaded
    return solvers


def _check_whole(
    questions: list[Question], changes: Changes, source: YamlSource, is_combined: bool
) -> None:
    usual = (round(sum(p.points for p in q.parts if not p.spec.optional), 6) for q in questions)
    if len({question.points for question in questions}) > 1 or len(set(usual)) > 1:
        message = "The variations are worth different totals. Give each the same points."
        raise InputError(message, source.place("variations"))
    inputs = sorted({name for question in questions for name in question.inputs})
    for name, (override, place) in changes.inputs.items():
        units = {q.inputs[name].unit for q in questions if name in q.inputs}
        has_numbers = override.model_fields_set & {"range", "step", "choices", "value"}
        if has_numbers and len(units) > 1 and is_combined:
            raise InputError(
                f"The variations give {name} in different units, so these numbers cannot suit "
                "them all. Keep one system with 'variations'.",
                place,
            )
        if any(series_or_name(name) in question.series for question in questions):
            message = f"An exam cannot set the series {name}. Set the inputs that it rests on."
            raise InputError(message, place)
        if name not in inputs:
            raise InputError(f"There is no input '{name}'. {suggestion(name, inputs)}", place)


@frozen
class _Compiler:
    files: TemplateFiles
    source: YamlSource
    faults: FaultList
    spec: TemplateSpec
    tables: Mapping[str, DataTable]
    shared_tables: Mapping[str, SharedTable]
    solvers: Mapping[str, Solver]
    changes: Changes

    def for_variation(self, variation: str) -> "_Compiler":
        """Where variations combine: a compiler of that combination, written out."""
        if not groups_of(self.spec):
            return self
        source, faults = Combination(self.source, self.spec, variation).written_out(), FaultList()
        spec = validate(TemplateSpec, source, faults)
        self.faults.faults += faults.faults
        faults = FaultList()
        tables, shared = _tables(spec, self.files, source, faults)
        faults.raise_any()
        return replace(self, source=source, spec=spec, tables=tables, shared_tables=shared)

    def question(self, variation: str) -> Question | None:
        known_faults = len(self.faults.faults)
        layers: list[tuple[VariationSpec, KeyPath]] = [(self.spec, ())]
        if variation and self.spec.variations:
            layers.append((self.spec.variations[variation], ("variations", variation)))
        input_specs, step_specs = self._entries(layers)
        series_specs = self._series_entries(layers, input_specs, step_specs)
        lengths = self._lengths(series_specs, len(input_specs) + len(step_specs))
        names = (*input_specs, *series_specs, *step_specs)
        budget = Budget(is_enforced=self._is_limited(variation))
        columns = inputs_.number_columns(self.tables, self.shared_tables)
        scope = replace(Scope(set(names), self.solvers, columns, budget), series=lengths)
        context = Context(self.files, self.source, self.faults, scope, (*names, *self.tables))
        plot_specs = plot_entries((layer.plots, path) for layer, path in layers)
        context.printable += tuple(plot_specs)
        context.corrections = self.changes.formulas.get(variation, {})
        # A faulty name fits anything, so that its fault is reported once and not at each use.
        context.types.update(dict.fromkeys(names, ValueType(None)))

        series, elements = self._series(series_specs, step_specs, context)
        inputs = self._inputs(input_specs, elements, context)
        plots = compile_plots(plot_specs, step_specs.keys(), context)
        if len(plots) < len(plot_specs):
            return None  # Every formula that reads them would only echo their faults.
        graph = self._graph(step_specs, context)
        context.symbols = {name: item.symbol for name, item in inputs.items()}
        context.symbols |= {name: step.symbol for name, step in graph.steps.items()}
        conditions = self._conditions(layers, context)
        is_workable = len(self.faults.faults) == known_faults and input_specs.keys() <= {*inputs}
        layer, path = next((item for item in reversed(layers) if item[0].text), layers[0])
        text = context.text(layer.text, (*path, "text"))
        parts = self._parts(layers, graph, context)
        if not is_workable:
            return None
        return Question(
            id=self.files.id,
            title=self.spec.title,
            variation=variation,
            inputs=inputs,
            tables=self.tables,
            plots=plots,
            graph=graph,
            conditions=conditions,
            text=text,
            figures=context.figures,
            parts=parts,
            written_parts=parts,
            place=self.source.place(*layers[-1][1]),
            budget=budget,
            is_recorded=self.files.is_recorded,
            series={n: replace(each, unit=context.units[n]) for n, each in series.items()},
            shared_tables=self.shared_tables,
        )

    def _is_limited(self, variation: str) -> bool:
        """A built exam opens whatever it costs, but no amendment may take it past a limit."""
        if not self.files.is_recorded:
            return True
        if not self.changes.formulas.get(variation):
            return False
        unamended = replace(self, changes=replace(self.changes, formulas={}))
        as_built = unamended.question(variation)
        return as_built is not None and not as_built.budget.is_exceeded

    def _entries(
        self, layers: list[tuple[VariationSpec, KeyPath]]
    ) -> tuple[_Entries[InputSpec], _Entries[StepSpec]]:
        inputs: _Entries[InputSpec] = {}
        steps: _Entries[StepSpec] = {}
        for layer, path in layers:
            for group, names in (("inputs", layer.inputs), ("steps", layer.steps)):
                for name in names:
                    with self.faults.at(self.source.place(*path, group, name)):
                        _check_name(name)
                        if name in self.tables or (group == "steps" and name in layer.inputs):
                            raise InputError(f"The name '{name}' is used twice. Rename one.")
            inputs = {name: entry for name, entry in inputs.items() if name not in layer.steps}
            steps = {name: entry for name, entry in steps.items() if name not in layer.inputs}
            inputs |= {name: (spec, (*path, "inputs", name)) for name, spec in layer.inputs.items()}
            steps |= {name: (spec, (*path, "steps", name)) for name, spec in layer.steps.items()}
        if len(inputs) + len(steps) > MAX_NAMES:
            raise InputError(f"This has over {MAX_NAMES} inputs and steps. Split the question.")
        return inputs, steps

    def _series_entries(
        self,
        layers: list[tuple[VariationSpec, KeyPath]],
        inputs: _Entries[InputSpec],
        steps: _Entries[StepSpec],
    ) -> _Entries[SeriesSpec]:
        entries = {
            name: (spec, (*path, "series", name))
            for layer, path in layers
            for name, spec in layer.series.items()
        }
        for name, (_, path) in entries.items():
            with located(self.source.place(*path)):
                _check_name(name)
                if name in (*inputs, *steps, *self.tables):
                    raise InputError(f"The name '{name}' is used twice. Rename one.")
        return entries

    def _lengths(self, entries: _Entries[SeriesSpec], other_names: int) -> dict[str, int]:
        specs, lengths = {name: spec for name, (spec, _) in entries.items()}, {}
        for name, (_, path) in entries.items():
            with located(self.source.place(*path)):
                lengths[name] = length_of(name, specs)
                if other_names + sum(lengths.values()) > MAX_NAMES:
                    raise InputError(
                        f"With each value of its series, this has over {MAX_NAMES} inputs and "
                        "steps. Shorten the series, or split the question."
                    )
        return lengths

    def _series(
        self, entries: _Entries[SeriesSpec], steps: _Entries[StepSpec], context: Context
    ) -> tuple[dict[str, Series], dict[str, Input]]:
        """Each series, and the inputs that are their elements."""
        series, elements = {}, dict[str, Input]()
        for name, (spec, path) in entries.items():
            rows = range(context.scope.series[name])
            context.types.update({element_name(name, row): ValueType(None) for row in rows})
            with self.faults.at(place := self.source.place(*path)):
                series[name], made = compile_series(name, spec, place, context.scope)
                for read in made[0].formula.names if made[0].formula else ():
                    if read in steps:
                        raise InputError(f"A series cannot rest on the step {read}. Use inputs.")
                context.declare(name, series[name].unit)
                elements |= {item.name: item for item in made}
        return series, elements

    def _inputs(
        self, entries: _Entries[InputSpec], elements: Mapping[str, Input], context: Context
    ) -> dict[str, Input]:
        inputs: dict[str, Input] = {}
        for name, (spec, path) in entries.items():
            override, place = self.changes.inputs.get(name, (None, self.source.place(*path)))
            with suppress(InputError):  # So that faulty values do not hide a faulty dimension.
                if spec.unit:
                    context.declare(name, parse_unit(spec.unit))
            if self.faults.faults and spec.range is None and (*path, "range") in self.source.lines:
                continue  # Its range could not be read, which is reported already.
            with self.faults.at(place):
                spec = inputs_.overridden(spec, override) if override else spec
                made = inputs_.compile_input(name, spec, place, self.tables, context.scope)
                for read in made.formula.names if made.formula else ():
                    if read not in entries and read == series_or_name(read):
                        raise InputError(f"An input cannot rest on the step {read}. Use inputs.")
                inputs[name] = made
                context.declare(name, made.unit, is_word=made.is_word)
        inputs |= elements
        reads = {name: made.formula.names if made.formula else () for name, made in inputs.items()}
        order = self._ordered(reads, {name: made.place for name, made in inputs.items()})
        fitted: set[str] = set()
        for name in order:
            item, whole = inputs[name], series_or_name(name)
            if item.formula is not None and whole not in fitted:
                fitted.add(whole)  # One element speaks for its series.
                with self.faults.at(item.place):
                    context.fit(whole, item.formula, item.unit)
                    if item.series and context.types[whole].is_word:
                        raise InputError(f"The series {whole} gives words. It must hold numbers.")
            inputs[name] = replace(item, unit=context.units[whole])
        return {name: inputs[name] for name in order}

    def _graph(self, entries: _Entries[StepSpec], context: Context) -> Graph:
        steps = {name: self._step(name, *entry, context) for name, entry in entries.items()}
        reads = {name: step.formula.names for name, step in steps.items()}
        order = self._ordered(reads, {name: step.place for name, step in steps.items()})
        for name in order:
            step = steps[name]
            if step.formula.text:
                with self.faults.at(step.place):
                    steps[name] = replace(step, unit=context.fit(name, step.formula, step.unit))
                    if context.types[name].is_word and step.possible != UNLIMITED:
                        raise InputError(f"{name} gives a word. Remove its 'possible'.")
        return Graph({name: steps[name] for name in order})

    def _step(self, name: str, spec: StepSpec, path: KeyPath, context: Context) -> Step:
        """A faulty step comes back with an empty formula, so that the rest can be checked."""
        place = self.source.place(*path, "formula")
        explain = context.text(spec.explain, (*path, "explain"))
        within = (float(spec.within[0]), float(spec.within[1])) if spec.within else None
        low, high = spec.possible or (None, None)
        possible = (-inf if low is None else float(low), inf if high is None else float(high))
        symbol = inputs_.symbol_for(name, None)
        step = Step(
            name,
            Formula("", context.formula("0").node),
            NO_UNIT,
            symbol,
            explain,
            spec.working,
            within,
            place,
            possible,
        )
        for key, ends in (("within", within), ("possible", possible)):
            if ends and ends[0] > ends[1]:
                message = f"The range is reversed. Write it as [{ends[1]:g}, {ends[0]:g}]."
                self.faults.add(message, self.source.place(*path, key))
        with self.faults.at(self.source.place(*path, "symbol")):
            step = replace(step, symbol=inputs_.symbol_for(name, spec.symbol))
        with self.faults.at(self.source.place(*path, "unit")):
            step = replace(step, unit=parse_unit(spec.unit))
            with self.faults.at(place):
                text = context.corrections.get(name, spec.formula)
                step = replace(step, formula=context.formula(text))
        return step

    def _ordered(
        self, reads: Mapping[str, tuple[str, ...]], places: Mapping[str, Place]
    ) -> list[str]:
        with self.faults.at(self.source.place()):
            return in_dependency_order(reads, places)
        return list(reads)

    def _conditions(
        self, layers: list[tuple[VariationSpec, KeyPath]], context: Context
    ) -> tuple[Condition, ...]:
        conditions = []
        for layer, path in layers:
            for index, text in enumerate(layer.require):
                place = self.source.place(*path, "require", index)
                with self.faults.at(place):
                    conditions.append(Condition(context.condition(text), place))
        return tuple(conditions)

    def _parts(
        self, layers: list[tuple[VariationSpec, KeyPath]], graph: Graph, context: Context
    ) -> tuple[Part, ...]:
        layer, path = next((item for item in reversed(layers) if item[0].parts), layers[0])
        if not 0 < len(layer.parts) <= 26:
            raise InputError("A question needs from 1 to 26 parts. List them under 'parts'.")
        parts = []
        for index, spec in enumerate(layer.parts):
            with self.faults.at(self.source.place(*path, "parts", index)):
                if spec.id.casefold() in (other.id.casefold() for other in layer.parts[:index]):
                    raise InputError(f"The part id '{spec.id}' is repeated. Rename one of them.")
                known_faults = len(self.faults.faults)
                part = _part(spec, PartSource((*path, "parts", index), graph, context))
                parts += [part] if len(self.faults.faults) == known_faults else []
        return tuple(parts)


def _part(spec: PartSpec, source: PartSource) -> Part:
    if not re.fullmatch(r"\w[\w-]{0,59}", spec.id):
        raise InputError(f"Write the part's id '{spec.id}' with letters, digits, _ and - only.")
    for key in spec.misplaced:
        raise InputError(f"A part of kind '{spec.kind}' has no '{key}'. Remove it, or set 'kind'.")
    return KINDS[spec.kind].compile(spec, source)


def _check_name(name: str) -> None:
    is_reserved = name == "pi" or (keyword.iskeyword(name) and name != "lambda")
    if is_reserved or not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise InputError(
            f"'{name}' cannot be a name. Choose another, of plain letters, digits and _, such as "
            "T_in; 'symbol' sets how it is printed."
        )
