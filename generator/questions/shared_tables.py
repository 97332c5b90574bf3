"""Tables that a bank keeps once, in `tables/`, for any of its questions."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from generator.errors import FaultList, InputError, located, suggestion
from generator.files.models import validate
from generator.files.yaml_source import parse_yaml
from generator.frozen import frozen
from generator.quantities.numbers import figures_in, round_figures, to_decimal
from generator.quantities.units import parse_unit
from generator.questions.files import TemplateFiles, table_path
from generator.questions.inputs import DataTable, TableColumn, compile_table
from generator.questions.schema import TableFileSpec, TableSpec

_LEAST_FIGURES = 4
"""Of a converted cell."""


@frozen
class SharedTable:
    """What a question knows of one, beside its columns."""

    title: str
    note: str
    is_printed: bool
    """False if students read the course's tables."""
    extra_columns: tuple[str, ...]
    varies: Mapping[str, float]
    """By column: the share by which other published tables may differ."""


def take_table(spec: TableSpec, files: TemplateFiles) -> tuple[DataTable, SharedTable | None]:
    """A template's own table, or the shared one that it names."""
    if spec.shared is None:
        if not (spec.columns and spec.rows):
            raise InputError(
                "Give this table 'columns' and 'rows', or name a shared one in 'from'."
            )
        if spec.units or spec.extra_columns:
            raise InputError("'units' and 'extra_columns' go with 'from'. Remove them here.")
        return compile_table(spec), None
    if spec.columns or spec.rows:
        raise InputError("A table with 'from' has its file's columns and rows. Remove these.")
    if (path := table_path(spec.shared)) not in files.contents:
        raise InputError(
            f"There is no shared table '{spec.shared}'. Write its name alone, as 'air' for "
            f"{table_path('air')}, and check that the bank has it."
        )
    file, table = load_table(files.contents[path], files.origins[path])
    for name in (*spec.units, *spec.extra_columns):
        if name not in table:
            raise InputError(f"'{spec.shared}' has no column '{name}'. {suggestion(name, table)}")
    converted = {name: _converted(name, table[name], unit) for name, unit in spec.units.items()}
    varies = {name: column.varies for name, column in file.columns.items()}
    shared = SharedTable(file.title, file.note, spec.printed, spec.extra_columns, varies)
    return {**table, **converted}, shared


@lru_cache(maxsize=32)
def load_table(content: bytes, file: str) -> tuple[TableFileSpec, DataTable]:
    faults = FaultList()
    source = parse_yaml(content, file, faults)
    spec = validate(TableFileSpec, source, faults)
    faults.raise_any()
    with located(source.place("rows")):
        return spec, compile_table(spec)


def _converted(name: str, column: TableColumn, text: str) -> TableColumn:
    """To as many figures as it had. The key then uses these, since they are what is printed."""
    unit, cells = parse_unit(text), [c for c in column.cells if isinstance(c, Decimal)]
    is_alike = unit.is_temperature == column.unit.is_temperature
    if not cells or unit.dimension != column.unit.dimension or not is_alike:
        raise InputError(f"The column {name} cannot be given in {text}. Choose a unit of its kind.")
    unit.require_same_level(column.unit)

    def convert(cell: Decimal) -> Decimal:
        value = unit.from_si(column.unit.to_si(float(cell)))
        rounded = round_figures(value, max(figures_in(cell) + bool(unit.offset), _LEAST_FIGURES))
        exact = to_decimal(value)
        return exact if exact == rounded else rounded

    return replace(column, unit=unit, cells=tuple(map(convert, cells)))
