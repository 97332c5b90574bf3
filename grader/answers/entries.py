"""What the files hold for each person, before papers are known and repeated rows are settled."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from generator.files.retyping import Retyping
from grader.answers.machine_reading import MachineReading
from grader.answers.part_names import PartName
from grader.answers.timestamps import Moment

_MOST_LINES_LISTED = 10


class Origin(NamedTuple):
    """The row that something came from."""

    file: str
    line: int
    moment: Moment | None = None

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


class AnswerCell(NamedTuple):  # A tuple, because a class may have half a million.
    """One answer cell."""

    part: PartName
    text: str
    origin: Origin
    doubt: str = ""
    picture: str = ""
    label: str = ""
    """A label given beside the part's key, which must agree with it."""
    picture_id: str = ""
    retyping: Retyping = Retyping.NONE
    reading: MachineReading | None = None


@dataclass
class PersonRows:
    """All the rows that name one person."""

    name: str = ""
    rows: list[Origin] = field(default_factory=list)
    entries: list[AnswerCell] = field(default_factory=list)
    papers: list[tuple[str, Origin]] = field(default_factory=list)
    """Each paper that a row names, as typed."""
    shown_papers: set[str] = field(default_factory=set)
    """Those of them that the site showed."""


@dataclass
class RowsRead:
    by_person: dict[str, PersonRows] = field(default_factory=lambda: defaultdict(PersonRows))
    """By person's id, in order of first appearance."""
    notices: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def describe_rows(rows: Sequence[Origin]) -> str:
    """Such as `answers.csv, lines 2-19, 40`."""
    runs: dict[str, list[list[int]]] = defaultdict(list)
    for file, line in dict.fromkeys((row.file, row.line) for row in rows):
        if runs[file] and runs[file][-1][-1] == line - 1:
            runs[file][-1].append(line)
        else:
            runs[file].append([line])
    return "; ".join(f"{file}, {_describe_runs(file_runs)}" for file, file_runs in runs.items())


def _describe_runs(runs: list[list[int]]) -> str:
    listed, others = runs[:_MOST_LINES_LISTED], sum(map(len, runs[_MOST_LINES_LISTED:]))
    lines = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in listed)
    noun = "line" if len(runs) == len(runs[0]) == 1 else "lines"
    return f"{noun} {lines} and {others} more" if others else f"{noun} {lines}"
