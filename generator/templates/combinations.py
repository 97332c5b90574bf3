"""Variations that combine: a student gets one from each group, and each changes what it names.

A combination is written out as a template with no variations, whose values keep their own lines.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import product
from math import prod
from typing import Any

from generator.errors import InputError, located, suggestion
from generator.files.yaml_source import KeyPath, YamlSource
from generator.frozen import frozen
from generator.quantities.numbers import to_decimal
from generator.quantities.units import Unit, parse_unit
from generator.questions.inputs import SOURCES
from generator.templates.schema import TemplateSpec

MAX_COMBINATIONS = 24
JOINER = "+"

_BARE = re.compile(r"[\d.]+([eE][-+]?\d+)?")
_OF_ANY_NAME = ("unit", "symbol")
"""What an input keeps when it becomes a step, or a step when it becomes an input."""


def groups_of(spec: TemplateSpec) -> dict[str, list[str]]:
    """The names of each group's variations. Empty unless the variations combine."""
    return {name: list(group.either) for name, group in spec.variations.items() if group.either}


def variation_names(spec: TemplateSpec, source: YamlSource) -> list[str]:
    """One for each question that the template gives."""
    if not (groups := groups_of(spec)):
        return list(spec.variations) or [""]
    seen: set[str] = set()
    for group, entry in spec.variations.items():
        with located(source.place("variations", group)):
            if entry.model_fields_set != {"either"} or not entry.either:
                raise InputError(
                    f"Where variations combine, each group has only 'either'. Move what '{group}' "
                    "sets into one of a group's variations, or among the shared keys."
                )
        for name in entry.either:
            with located(source.place("variations", group, "either", name)):
                if name in seen or JOINER in name or not name:
                    raise InputError(
                        f"Give the variation '{name}' a name of its own, with no {JOINER} in it."
                    )
            seen.add(name)
    if (count := prod(map(len, groups.values()))) > MAX_COMBINATIONS:
        raise InputError(
            f"These groups make {count} combinations, and the limit is {MAX_COMBINATIONS}. Use "
            "fewer variations; an input with 'choices' can vary words and values.",
            source.place("variations"),
        )
    return [JOINER.join(names) for names in product(*groups.values())]


def select(wanted: str, names: Sequence[str], spec: TemplateSpec, question: str) -> list[str]:
    """The variation of that name, or each combination that has those named: `us`, `flow+us`."""

    def members(name: str) -> list[str]:
        return [each.strip() for each in name.split(JOINER)] if groups_of(spec) else [name]

    if found := [name for name in names if {*members(wanted)} <= {*members(name)}]:
        return found
    known = dict.fromkeys((*(each for name in names for each in members(name)), *names))
    advice = suggestion(wanted, filter(None, known))
    raise InputError(f"{question} has no variation '{wanted}'. {advice}")


@frozen
class _Written:
    """A value where it stands in the file."""

    value: Any
    path: KeyPath

    @property
    def owner(self) -> str:
        """The variation that sets it, or nothing if it is shared."""
        return f"'{self.path[3]}' of '{self.path[1]}'" if self.path[0] == "variations" else ""

    def items(self) -> dict[str, "_Written"]:
        pairs = (self.value or {}).items()
        return {key: _Written(v, (*self.path, key)) for key, v in pairs if v is not None}

    def listed(self) -> list["_Written"]:
        if not isinstance(self.value, list):
            return [self]
        return [_Written(value, (*self.path, index)) for index, value in enumerate(self.value)]


_Keys = dict[str, _Written]


class Combination:
    def __init__(self, source: YamlSource, spec: TemplateSpec, name: str) -> None:
        self._source, self._spec = source, spec
        self._chosen = dict(zip(groups_of(spec), name.split(JOINER), strict=True))
        self._layers = [_Written(source.data, ()).items()]
        for group, member in self._chosen.items():
            value = source.data["variations"][group]["either"][member]
            self._layers.append(_Written(value, ("variations", group, "either", member)).items())
        self._data: dict[str, Any] = {"inputs": {}, "steps": {}, "tables": {}}
        self._old_units: dict[str, _Written] = {}
        """Of the names whose unit a variation changes."""
        self._moves: dict[KeyPath, KeyPath] = {}
        """From a place in the combination to where that is written."""

    def written_out(self) -> YamlSource:
        shared = self._layers[0]
        self._data |= {key: shared[key].value for key in ("title", "solver") if key in shared}
        self._add_groups()
        self._add_names()
        self._add_tables()
        self._add_whole("series")
        self._add_whole("plots")
        self._add_parts()
        texts = self._merged([{"text": text} for text in self._all("text")], "the question")
        for text in texts.values():
            self._data["text"], self._moves["text",] = text.value, text.path
        conditions = [each for listed in self._all("require") for each in listed.listed()]
        self._data["require"] = [condition.value for condition in conditions]
        self._moves |= {("require", index): each.path for index, each in enumerate(conditions)}
        return self._with_lines()

    def _all(self, key: str) -> list[_Written]:
        return [layer[key] for layer in self._layers if key in layer]

    def _by_name(self, *sections: str) -> dict[str, list[_Written]]:
        named: dict[str, list[_Written]] = {}
        for layer in self._layers:
            for section in filter(layer.__contains__, sections):
                for name, entry in layer[section].items().items():
                    named.setdefault(name, []).append(entry)
        return named

    def _add_groups(self) -> None:
        """Each is an input whose value is a word, so that texts and formulas can test it."""
        taken = self._by_name("inputs", "steps")
        for group, member in self._chosen.items():
            if group in taken:
                message = f"The name '{group}' is used twice. Rename the group."
                raise InputError(message, self._source.place("variations", group))
            self._data["inputs"][group] = {"value": member, "printed": "false", "unused": "true"}
            self._moves["inputs", group] = ("variations", group)

    def _add_names(self) -> None:
        for name, entries in self._by_name("inputs", "steps").items():
            if len({entry.owner for entry in entries}) < len(entries):
                message = f"The name '{name}' is used twice. Rename one."
                raise InputError(message, self._source.place(*entries[-1].path))
            defining = self._defining(name, entries)
            if defining is None and self._is_defined_elsewhere(name):
                continue
            origin = defining or entries[0]
            section = _section(origin)
            layers = [
                {k: v for k, v in e.items().items() if _section(e) == section or k in _OF_ANY_NAME}
                for e in entries
            ]
            keys = self._merged(layers, name)
            if not entries[0].owner and (old := layers[0].get("unit")) and keys["unit"] != old:
                keys = self._in_new_unit(name, keys, old)
            self._data[section][name] = self._placed((section, name), origin, keys)

    def _defining(self, name: str, entries: Sequence[_Written]) -> _Written | None:
        """The entry that makes it an input or a step. Any group may make an input the unknown."""
        whole = [e for e in entries if not e.items().keys().isdisjoint(SOURCES)]
        steps = [entry for entry in whole if entry.owner and _section(entry) == "steps"]
        inputs = [entry for entry in whole if entry.owner and _section(entry) == "inputs"]
        if steps and inputs and not entries[0].owner and _section(entries[0]) == "steps":
            raise self._clash(steps[0], inputs[0], name)
        return (steps or whole)[-1] if whole else None

    def _is_defined_elsewhere(self, name: str) -> bool:
        """A variation may give a unit to a name that only some combinations have."""
        return any(
            getattr(entry, key, None) is not None
            for group in self._spec.variations.values()
            for member in group.either.values()
            for entry in (member.inputs.get(name), member.steps.get(name))
            for key in SOURCES
        )

    def _in_new_unit(self, name: str, keys: _Keys, old: _Written) -> _Keys:
        """Numbers that were written for the old unit must never be read in the new one."""
        new = keys["unit"]
        try:
            units = parse_unit(old.value), parse_unit(new.value)
        except InputError:  # The compiler reports it.
            return keys
        self._old_units[name] = old
        stale = [key for key in keys if keys[key].owner != new.owner and new.value != old.value]
        for key in stale:
            if key in ("range", "choices", "value"):
                raise InputError(
                    f"This changes the unit of {name}, whose '{key}' is in {old.value}. Give its "
                    f"'{key}' in {new.value} here too.",
                    self._source.place(*new.path),
                )
            if key in ("step", "original"):
                del keys[key]
            elif key in ("within", "possible"):
                ends = [_converted(end, *units) for end in keys[key].value]
                keys[key] = _Written(ends, keys[key].path)
        return keys

    def _add_tables(self) -> None:
        for name, entries in self._by_name("tables").items():
            if entries[0].owner:
                message = f"There is no table '{name}'. {suggestion(name, self._spec.tables)}"
                raise InputError(message, self._source.place(*entries[0].path))
            keys = self._merged([entry.items() for entry in entries], f"the table {name}")
            self._data["tables"][name] = self._placed(("tables", name), entries[-1], keys)

    def _add_whole(self, section: str) -> None:
        """A variation replaces all of one, since its numbers and units belong together."""
        for name, entries in self._by_name(section).items():
            entry = self._merged(({name: each} for each in entries), f"'{section}'")[name]
            placed = self._placed((section, name), entry, entry.items())
            self._data.setdefault(section, {})[name] = placed

    def _add_parts(self) -> None:
        """A new part goes before the next known one that its list names, or else last."""
        parts: list[list[_Written]] = []
        for listed in self._all("parts"):
            known = {str(entries[0].value.get("id")): entries for entries in parts}
            new: list[list[_Written]] = []
            for entry in listed.listed():
                if (entries := known.pop(str(entry.value.get("id")), None)) is None:
                    new.append([entry])
                    continue
                entries.append(entry)
                position = parts.index(entries)
                parts[position:position], new = new, []
            parts += new
        self._data["parts"] = []
        for index, entries in enumerate(parts):
            first, *changes = (entry.items() for entry in entries)
            changes = [{k: v for k, v in keys.items() if k != "id"} for keys in changes]
            keys = self._merged([first, *changes], f"the part '{entries[0].value.get('id')}'")
            keys = self._with_tolerance_as_meant(keys)
            self._data["parts"].append(self._placed(("parts", index), entries[0], keys))

    def _with_tolerance_as_meant(self, keys: _Keys) -> _Keys:
        """A bare number stays in the unit that the answer had where it was written."""
        tolerance, answer = (
            keys.get("tolerance"),
            str(keys["answer"].value) if "answer" in keys else "",
        )
        if tolerance is None or (old := self._old_units.get(answer)) is None:
            return keys
        if tolerance.path[:4] == self._moves.get(("steps", answer, "unit"), ())[:4]:
            return keys
        texts = [str(each.value) for each in tolerance.listed()]
        meant = [f"{text} {old.value}" if _BARE.fullmatch(text) else text for text in texts]
        return keys | {"tolerance": _Written(meant, tolerance.path)}

    def _merged(self, layers: Iterable[_Keys], what: str) -> _Keys:
        merged: _Keys = {}
        for keys in layers:
            for key, value in keys.items():
                for rival in (merged[k] for k in _rivals(key) if k in merged):
                    if rival.owner and rival.owner != value.owner:
                        raise self._clash(rival, value, f"the '{key}' of {what}")
            replaced = {old for key in keys for old in _outdated_by(key)}
            merged = {k: v for k, v in merged.items() if v.owner or k not in replaced} | keys
        return merged

    def _clash(self, first: _Written, second: _Written, what: str) -> InputError:
        return InputError(
            f"The variations {first.owner} (line {self._source.place(*first.path).line}) and "
            f"{second.owner} both set {what}, and a student can get both. Set it in one group, "
            "and give its usual value among the shared keys.",
            self._source.place(*second.path),
        )

    def _placed(self, path: KeyPath, origin: _Written, keys: Mapping[str, _Written]) -> Any:
        self._moves[path] = origin.path
        self._moves |= {(*path, key): written.path for key, written in keys.items()}
        return {key: written.value for key, written in keys.items()}

    def _with_lines(self) -> YamlSource:
        old = self._source
        pairs = [(path, path) for path in old.lines if len(path) < 2]
        for path, origin in self._moves.items():
            pairs.append((path, origin))
            if len(path) > 2:
                value = _at(self._data, path)
                pairs += [((*path, *rest), (*origin, *rest)) for rest in _paths_in(value)]
        origins = dict(pairs)
        lines = {path: old.place(*origin).line or 1 for path, origin in origins.items()}
        blocks = frozenset(path for path, origin in origins.items() if origin in old.blocks)
        return YamlSource(old.file, deepcopy(self._data), lines, blocks)


def _section(entry: _Written) -> str:
    return str(entry.path[-2])


def _rivals(key: str) -> Sequence[str]:
    return SOURCES if key in SOURCES else (key,)


def _outdated_by(key: str) -> Sequence[str]:
    if key not in SOURCES:
        return ()
    grid = () if key in ("range", "formula") else ("step",)
    return (*SOURCES, *grid, *(() if key == "table" else ("column",)))


def _converted(end: str | None, old: Unit, new: Unit) -> str | None:
    if end is None:
        return None
    number = float(end.replace("−", "-").replace("–", "-"))
    return str(to_decimal(new.from_si(old.to_si(number))))


def _at(data: Any, path: KeyPath) -> Any:
    return _at(data[path[0]], path[1:]) if path else data


def _paths_in(data: Any) -> Iterator[KeyPath]:
    if isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield (key,)
            yield from ((key, *rest) for rest in _paths_in(item))
