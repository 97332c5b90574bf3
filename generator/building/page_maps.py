"""The record of where things stand on each paper that was printed with coded pages.

`record/page-maps.jsonl` has a header, and then a line for each way in which a paper has ever been
laid out. It only grows, since a reprint with other fonts does not recall the first copies.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TextIO

from generator.built.record import RECORD
from generator.errors import InputError, Place
from generator.files.records import Damage, decoded, with_format
from generator.pdf.answer_sheet.page_map import PaperMap

FORMAT = 1
PAGE_MAPS = f"{RECORD}/page-maps.jsonl"


class _Line(NamedTuple):
    paper: str
    tag: str
    map: PaperMap


def map_line(paper: str, paper_map: PaperMap) -> str:
    return json.dumps([paper, paper_map.tag, paper_map.data], separators=(",", ":")) + "\n"


class MapWriter:
    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._seen: set[tuple[str, str]] = set()

    def add(self, lines: Iterable[str]) -> None:
        for line in lines:
            if (name := _name_of(line)) not in self._seen:
                self._seen.add(name)
                self._file.write(line)


@contextmanager
def adding_maps(draft: Path, built: Path) -> Iterator[MapWriter]:
    """To those that the folder `built` has already."""
    with (draft / PAGE_MAPS).open("w", encoding="utf-8", newline="") as file:
        file.write(json.dumps({"format": FORMAT}) + "\n")
        writer = MapWriter(file)
        with _explained(built):
            writer.add(_lines(built))
        yield writer


class RecordedMaps:
    def __init__(self, built: Path) -> None:
        self._lines: dict[str, list[str]] = {}
        """They are read again when asked for, which keeps a large class small."""
        with _explained(built):
            for line in _lines(built):
                paper, tag, paper_map = decoded(line, _Line)
                if paper_map.tag != tag:
                    raise Damage(f"the pages of '{paper}' have been changed")
                self._lines.setdefault(paper, []).append(line)

    def of(self, paper: str) -> Iterator[PaperMap]:
        """The earliest first."""
        return (decoded(line, _Line).map for line in self._lines.get(paper, ()))


def _lines(built: Path) -> Iterator[str]:
    if not (built / PAGE_MAPS).exists():
        return
    with (built / PAGE_MAPS).open(encoding="utf-8", errors="replace") as file:
        if with_format(file.readline())[0] != FORMAT:
            raise InputError("A later Examsmith wrote this. Upgrade.", Place(file.name))
        yield from (line.rstrip() + "\n" for line in file if line.strip())


def _name_of(line: str) -> tuple[str, str]:
    paper, tag, _ = decoded(line, tuple[str, str, object])
    return paper, tag


@contextmanager
def _explained(built: Path) -> Iterator[None]:
    try:
        yield
    except Damage as error:
        message = f"This record of the printed pages is damaged ({error}). Restore it from a copy."
        raise InputError(message, Place(str(built / PAGE_MAPS))) from None
