"""What earlier runs have read, kept beside the answers file so that a rescan can be added.

answers.csv                   for `grade`
answers-problems.csv
answers-unknown.csv           pages for a person to put a student's id to
answers-scans/pages.json      every page as it was read
answers-scans/scripts.json    each student's pages, in order
answers-scans/*.png, *.jpeg   answers, and whole pages
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

from generator.errors import InputError, Place
from generator.files.records import Damage, checked, with_format
from grader.scans.scanned import Failure, LoosePage, ScannedPage

FORMAT = 3
"""Format 2 had only answer sheets, with no readings. Format 1 lacked their layout's version."""
RECORD = "pages.json"


@dataclass(frozen=True)
class ScanFiles:
    answers: Path

    @property
    def problems(self) -> Path:
        return self._beside("problems.csv")

    @property
    def unknown(self) -> Path:
        return self._beside("unknown.csv")

    @property
    def folder(self) -> Path:
        return self._beside("scans")

    def picture(self, name: str) -> str:
        """Relative to the CSV files."""
        return f"{self.folder.name}/{name}"

    def _beside(self, suffix: str) -> Path:
        return self.answers.with_name(f"{self.answers.stem}-{suffix}")


@dataclass(frozen=True)
class Store:
    pages: tuple[ScannedPage, ...] = ()
    """In the order scanned."""
    failures: tuple[Failure, ...] = ()
    named: Mapping[str, str] = field(default_factory=dict)
    """The student that a person has given each page to, by the page's id."""
    written: frozenset[str] = frozenset()
    """A digest of each row that was ever written. Any other row is a person's own."""
    loose: tuple[LoosePage, ...] = ()
    questions: Mapping[str, int] = field(default_factory=dict)
    """The question that a person has given an extra sheet or a loose page to, by its id."""


def save_store(store: Store, folder: Path) -> None:
    data = {"format": FORMAT, **asdict(store), "written": sorted(store.written)}
    (folder / RECORD).write_text(json.dumps(data, separators=(",", ":")), encoding="utf-8")


def load_store(folder: Path) -> Store | None:
    path = folder / RECORD
    if not path.exists():
        return None
    try:
        version, fields = with_format(path.read_bytes())
        if version not in (1, 2, FORMAT):
            raise InputError("A later Examsmith wrote this. Upgrade.", Place(str(path)))
        return checked(fields, Store)
    except Damage:
        message = "This record of earlier scans is damaged. Scan everything again to a new --out."
        raise InputError(message, Place(str(path))) from None
