"""The decisions files in a results folder. Markers may save them while grading runs."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from generator.built.record import BuiltExam
from generator.files.names import file_stem
from generator.files.ownership import require_own
from grader.decision_files.rows import has_item_codes
from grader.decision_files.writing import DecisionRow, write_rows

OVERRULING = "decisions.readings.csv"
"""The marks that a machine gave. They would bury the open items, so they have a file apart."""
_WHOLE_CLASS = "decisions.csv"


def decisions_files(folder: Path) -> list[Path]:
    """As we wrote them, or as a spreadsheet saved them."""
    found = folder.glob("decisions*")
    return sorted(path for path in found if path.suffix.lower() in (".csv", ".tsv", ".xlsx"))


class DecisionsFolder:
    """Make it before the files are read, so that it can tell what has been saved since."""

    def __init__(self, folder: Path, built: BuiltExam) -> None:
        self._folder = folder
        self._by_question = [_name(question) for question in ("", *built.exam.templates)]
        self._own = (_WHOLE_CLASS, OVERRULING, *self._by_question)
        self.paths = decisions_files(folder)
        self._as_read = {path: _content(path) for path in self.paths}

    def require_own(self, *, is_graded_before: bool) -> None:
        """A file of ours has item codes, wherever it was made."""

        def is_own(path: Path) -> bool:
            is_known = is_graded_before and path.name == _WHOLE_CLASS
            return is_known or has_item_codes(path)

        require_own(self._folder, self._own, is_own)

    def write(
        self, rows: Sequence[DecisionRow], overruling: Sequence[DecisionRow], *, by_question: bool
    ) -> list[str]:
        """A file that has been saved since it was read is left as it is. Returns notices."""
        files: dict[str, Sequence[DecisionRow]] = {_WHOLE_CLASS: rows}
        if by_question or any(path.name in self._by_question for path in self.paths):
            files = {_name(q): list(own) for q, own in groupby(rows, lambda row: row["question"])}
        if overruling:
            files[OVERRULING] = overruling
        for name in self._own:
            path = self._folder / name
            if name in files:
                draft = path.with_name(f".{name}.draft")
                write_rows(draft, files[name])
                if self._is_as_read(path):  # At the last moment, as writing takes a while.
                    draft.replace(path)
                    self._as_read[path] = _content(path)
                draft.unlink(missing_ok=True)
            elif self._is_as_read(path):
                path.unlink(missing_ok=True)
        return [
            f"{path} was saved while grading ran, so it is kept as it is. Grade again to use it."
            for path in decisions_files(self._folder)
            if not self._is_as_read(path)
        ]

    def _is_as_read(self, path: Path) -> bool:
        return _content(path) in (None, self._as_read.get(path))


def _name(question: str) -> str:
    return f"decisions-{file_stem(question or 'papers')}.csv"


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
