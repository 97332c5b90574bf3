"""Finding the pages to read in the files, folders and zip files that a user names."""

# Unlike Path's, the tests in os.path raise nothing where access is denied.
# ruff: noqa: PTH110, PTH112, PTH113

import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path

from generator.built.record import is_built
from generator.errors import Fault, InputError, Place
from grader.scans import images, zips
from grader.scans.images import FORMAT_NAMES, Source
from grader.scans.pages import PageToRead
from grader.scans.scanned import Failure, Outcome
from grader.scans.skipping import is_litter, skipped_in_zip, skipped_on_disk
from grader.scans.store import ScanFiles

MAX_FILES = 100_000


@dataclass
class Sources:
    pages: list[PageToRead] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    opened: set[str] = field(default_factory=set)
    """The name of each file and folder that was tried."""

    def outcomes(self, results: Iterable[Outcome | None]) -> list[Outcome]:
        """Given a result for each page. Blank backs are no news, but a wholly blank file is."""
        read = [result for result in results if result]
        with_print = {result.source.file for result in read}
        reason = "This is blank. If the paper is not, scan it again, darker."
        blank = [
            Failure(Source(file, 0), "passed over", reason)
            for file in dict.fromkeys(page.source.file for page in self.pages)
            if file not in with_print
        ]
        return [*dict.fromkeys(self.failures), *blank, *read]

    def still_stands(self, earlier: Failure) -> bool:
        """A failure goes when its file is read again, or is removed."""
        name, page = earlier.source
        zip_files = [str(parent) for parent in Path(name).parents if os.path.isfile(parent)]
        if self.opened.intersection([name, *zip_files]):
            return False
        return bool(page or zip_files) or os.path.lexists(name)


@contextmanager
def find_sources(paths: Sequence[Path], outputs: ScanFiles) -> Iterator[Sources]:
    """What is unpacked from zip files lasts until the block ends."""
    own = (outputs.answers, outputs.problems, outputs.unknown, outputs.folder)
    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
        search = _Search(Path(scratch), set(map(os.path.realpath, (*own, *paths))))
        for path in {os.path.realpath(path): path for path in paths}.values():
            if not os.path.isdir(path):
                search.add_file(path, is_named=True)
            elif is_built(path) or path.resolve() == outputs.folder.resolve():
                message = "Examsmith made this folder. Name the scans, or a folder of their own."
                raise InputError(message, Place(str(path)))
            else:
                search.add_folder(path)
                _require_scans(path, search.found, paths)
        yield search.found


def _require_scans(folder: Path, found: Sources, named: Sequence[Path]) -> None:
    def is_within(name: str | Path) -> bool:
        return Path(name).is_relative_to(folder)

    failures = [failure for failure in found.failures if is_within(failure.source.file)]
    if not (
        any(is_within(page.source.file) for page in found.pages)
        or any(failure.kind != "passed over" for failure in failures)
        or any(folder.resolve() in Path(os.path.realpath(path)).parents for path in named)
    ):
        message = f"This folder has no scans. Name {FORMAT_NAMES} files, or their folder."
        faults = [Fault(failure.reason, Place(failure.source.file)) for failure in failures]
        raise InputError([Fault(message, Place(str(folder))), *faults])


@dataclass
class _Search:
    scratch: Path
    taken: set[str]
    """The real paths that a folder need not give: our outputs, and what is named or was found."""
    found: Sources = field(default_factory=Sources)

    def add_folder(self, top: Path) -> None:
        # Listed before any file is opened, so that a whole disk is refused quickly.
        files = list(islice(self._files_under(top, 1), MAX_FILES + 1))
        if len(files) > MAX_FILES:
            message = f"This has over {MAX_FILES:,} files, which is the limit. Name less of it."
            raise InputError(message, Place(str(top)))
        for file in files:
            self.add_file(file, is_named=False)

    def add_file(self, path: Path, is_named: bool) -> None:
        with self._trying(str(path)):
            if os.path.exists(path) and not path.is_file():  # Opening a pipe would wait for ever.
                self._pass_over(str(path), "This is not an ordinary file.")
            else:
                head = images.read_head(path)
                self._add(str(path), head, lambda: path, zips.Allowance(), 0, is_named)

    def _files_under(self, folder: Path, depth: int) -> Iterator[Path]:
        entries = []
        with self._trying(str(folder)):
            try:
                entries = sorted(folder.iterdir())
            except OSError as error:
                raise images.cannot_open(error) from None
        for entry in entries:
            real = os.path.realpath(entry)
            if is_litter(entry.name) or real in self.taken:
                continue
            if reason := skipped_on_disk(entry, depth):
                self._pass_over(str(entry), reason)
            elif os.path.isdir(entry):
                yield from self._files_under(entry, depth + 1)
            else:
                self.taken.add(real)
                yield entry

    def _add(
        self,
        name: str,
        head: bytes,
        fetch: Callable[[], Path],
        allowance: zips.Allowance,
        nesting: int,
        is_named: bool = False,
    ) -> None:
        suffix = Path(name).suffix.lower()
        is_scan = images.format_of(head) is not None
        # Office documents are zip files too, and their pictures are no scans.
        if not is_scan and (suffix == ".zip" or (is_named and zips.is_zip(head))):
            self._add_zip(name, fetch(), allowance, nesting + 1)
        elif is_scan or is_named or suffix in images.SUFFIXES:
            path = fetch()
            numbers = range(1, images.count_pages(path) + 1)
            self.found.pages += [PageToRead(Source(name, number), path) for number in numbers]
        else:
            self._pass_over(name, f"This is not {FORMAT_NAMES}. If it is a scan, save it as one.")

    def _add_zip(self, name: str, path: Path, allowance: zips.Allowance, nesting: int) -> None:
        with zips.files_in_zip(path, nesting, allowance) as files:
            files = [file for file in files if not any(map(is_litter, file.parts))]
            if not files:
                self._pass_over(name, "This zip file is empty.")
            everything = {file.parts for file in files}
            for file in files:
                label = "/".join((name, *file.parts))
                if skipped := skipped_in_zip(file.parts, everything):
                    self._pass_over("/".join((name, *skipped[0])), skipped[1])
                elif file.is_link:
                    self._pass_over(label, "This is only a link. Name the file itself.")
                else:
                    with self._trying(label):
                        fetch = partial(file.unpack, self.scratch)
                        self._add(label, file.head(), fetch, allowance, nesting)

    def _pass_over(self, name: str, reason: str) -> None:
        self.found.opened.add(name)
        self.found.failures.append(Failure(Source(name, 0), "passed over", reason))

    @contextmanager
    def _trying(self, name: str) -> Iterator[None]:
        self.found.opened.add(name)
        try:
            yield
        except InputError as error:
            self.found.failures.append(Failure(Source(name, 0), "unreadable", str(error)))
