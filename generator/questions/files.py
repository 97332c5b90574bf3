"""Gathering all that a template needs, so that a built exam can keep a copy of it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote

from generator.errors import FaultList, InputError
from generator.files.models import read_bytes
from generator.files.yaml_source import MAX_BYTES, parse_yaml
from generator.frozen import frozen

MAX_FIGURE_BYTES = 10_000_000
MAX_SVG_BYTES = 2_000_000
MAX_SVG_TAGS = 5_000
TABLES = "tables"

_TABLE_NAME = re.compile(r"\w[\w-]{0,99}")
_IMAGE = re.compile(r"!\[(?:[^\[\]]|\[[^\[\]]*\])*\]\(\s*(?:<([^<>]+)>|([^\s()]+))[^()]*\)")
_EMBEDDED_IMAGE = re.compile(rb"data:image/\w+;base64,[\w\s+/=&#;]*")


@frozen
class TemplateFiles:
    id: str
    contents: Mapping[str, bytes]
    """By path within a bank: `<id>.yaml`, `solvers/…`, `tables/…` and the figures."""
    origins: Mapping[str, str] = field(compare=False)
    """Where each came from, for messages."""
    is_recorded: bool = field(default=False, compare=False)
    """Whether these are a built exam's copies, which must open whatever the limits are today."""

    @property
    def main(self) -> str:
        return f"{self.id}.yaml"


def gather_files(path: Path, banks: Sequence[Path] = ()) -> TemplateFiles:
    """Solvers and tables come from the template's bank, or else the first of `banks` with them.

    What is missing is left out, for the compiler to report with its line.
    """
    main = f"{path.stem}.yaml"
    contents = {main: read_bytes(path, "template", MAX_BYTES)}
    origins = {main: str(path)}
    data = parse_yaml(contents[main], str(path), FaultList()).data

    def take(name: str, folders: Sequence[Path], what: str, limit: int) -> None:
        found = next((folder / name for folder in folders if (folder / name).is_file()), None)
        if found is not None:
            contents[name], origins[name] = read_bytes(found, what, limit), str(found)

    for module in filter(str.isidentifier, _strings(data.get("solver"))):
        take(solver_path(module), [path.parent, *banks], "solver module", MAX_BYTES)
    for table in filter(_TABLE_NAME.fullmatch, _shared_tables(data)):
        take(table_path(table), [path.parent, *banks], "table", MAX_BYTES)
    for text in _strings(data):
        for figure in filter(is_inside_bank, figure_paths(text)):
            take(figure, [path.parent], "figure", MAX_FIGURE_BYTES)
    return TemplateFiles(path.stem, contents, origins)


def solver_path(module: str) -> str:
    return f"solvers/{module}.py"


def table_path(name: str) -> str:
    return f"{TABLES}/{name}.yaml"


def is_table_path(path: str) -> bool:
    return path.startswith(f"{TABLES}/") and path.endswith(".yaml")


def is_found_by_name(path: str) -> bool:
    """A solver or a table. Unlike a figure, it cannot be given another name."""
    return path.endswith(".py") or is_table_path(path)


def figure_paths(text: str) -> list[str]:
    return [figure_path(match[1] or match[2]) for match in _IMAGE.finditer(text)]


@lru_cache(maxsize=256)
def figure_path(link: str) -> str:
    return str(PurePosixPath(unquote(link).replace("\\", "/")))


def is_inside_bank(path: str) -> bool:
    return not re.match(r"/|\w+:", path) and ".." not in PurePosixPath(path).parts


def require_small_svg(path: str, content: bytes) -> None:
    """What can be told before its text is compiled, which is slow for a large one."""
    drawing = _EMBEDDED_IMAGE.sub(b"", content)
    if len(drawing) > MAX_SVG_BYTES:
        excess = f"{MAX_SVG_BYTES:,} bytes beside its embedded images"
    elif drawing.count(b"{{") + drawing.count(b"{%") > MAX_SVG_TAGS:
        excess = f"{MAX_SVG_TAGS:,} {{{{ … }}}} and {{% … %}} tags"
    else:
        return
    raise InputError(
        f"The figure '{path}' has over {excess}, which is the limit. Simplify it, or use a PNG."
    )


def _shared_tables(data: Any) -> Iterator[str]:
    """Those that a template names, or any of its variations."""
    if isinstance(data, dict):
        tables = data.get("tables")
        for table in tables.values() if isinstance(tables, dict) else ():
            yield from _strings(table.get("from")) if isinstance(table, dict) else ()
        for item in data.values():
            yield from _shared_tables(item)


def _strings(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _strings(item)
