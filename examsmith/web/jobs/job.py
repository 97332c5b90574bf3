"""What a job is, and what it works with.

It works on a temporary copy, and keeps all of its results in one transaction at its end. So a job
that is cut short has changed nothing, and is simply run again.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from pydantic import BaseModel, ConfigDict, JsonValue
from sqlalchemy import Connection

from examsmith.web.course_folder.checkout import write_blob, write_files
from examsmith.web.course_folder.paths import BUILT, folder_of, is_below, source_paths
from examsmith.web.course_folder.publishing import Publication
from examsmith.web.sandbox.pool import call_apart
from examsmith.web.sandbox.worker import Call
from examsmith.web.site import Site
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.blobs import Blob, digest_of, keep_files
from examsmith.web.store.courses import lock_course
from examsmith.web.store.editions import unpack_edition
from examsmith.web.store.files import drop_files, list_files, put_files
from examsmith.web.store.jobs import StoredJob, change_job
from generator.files.confinement import Confinement

MOST_SECONDS = 3600

_Result = TypeVar("_Result")


class Outcome(BaseModel):
    summary: str
    notices: Sequence[str] = ()
    then: str = ""
    """The address to go on to."""
    then_label: str = "Go on"
    data: dict[str, JsonValue] = {}
    """For the page at `then`."""


class Stopped(Exception):
    """The job has been cancelled, or another try has taken it over."""


class Run:
    """One try at a job. The jobs of a course run one at a time."""

    def __init__(self, site: Site, job: StoredJob, folder: Path) -> None:
        self.site, self.job, self.folder = site, job, folder
        self.progress: Sequence[Any] = ()
        self.is_stopped = False
        with site.database.reading() as connection:
            self.files = list_files(connection, job.course)
        self._checked_out: set[str] = set()

    @property
    def course(self) -> int:
        return self.job.course

    def check_out(self, *folders: str) -> None:
        """Each may also be one file."""
        self._write(p for p in self.files if any(is_below(p, folder) for folder in folders))

    def check_out_sources(self) -> None:
        self._write(source_paths(self.files))

    def check_out_edition(self, exam: int) -> str:
        """A built exam as it is served, with no PDFs and no decisions. Returns its folder."""
        with self.site.database.reading() as connection:
            assessment = read_assessment(connection, exam)
            folder = assessment.folder or folder_of(BUILT, assessment)
            unpack_edition(connection, exam, self.folder / folder)
        return folder

    def put_upload(self, path: str, digest: str) -> None:
        """Puts an upload, or any other blob, into the copy."""
        write_blob(self.site.database, digest, self.folder / path)

    def apart(self, function: Callable[..., _Result], /, *args: Any, **kwargs: Any) -> _Result:
        """Like `Site.run_apart`, with more time. Give `report_progress` as any `progress`."""
        call = Call(
            function, args, kwargs, Confinement(self.folder, self.site.solvers), is_job=True
        )
        result: _Result = call_apart(call, MOST_SECONDS, self._note_progress, self._require_wanted)
        return result

    def finish(self, outcome: Outcome) -> None:
        with self.finishing() as connection:
            self.report(connection, outcome)

    @contextmanager
    def finishing(self, *, keep: Sequence[str] = ()) -> Iterator[Connection]:
        """The last transaction, which must `report`. What changed in the folders `keep` is kept."""
        changed, gone = self._changes(keep)
        with self.site.database.writing() as connection:
            if not change_job(connection, self.job.id, self.job.tries, progress=()):
                raise Stopped
            lock_course(connection, self.course)
            drop_files(connection, self.course, gone)
            put_files(connection, self.course, changed, self.job.made_by, self.site.clock())
            yield connection

    def publish(self, connection: Connection, publication: Publication) -> int:
        return publication.publish(connection, self.course, self.job.made_by, self.site.clock())

    def report(self, connection: Connection, outcome: Outcome) -> None:
        done = outcome.model_dump(mode="json")
        change_job(connection, self.job.id, self.job.tries, state="done", outcome=done)

    def _write(self, paths: Iterable[str]) -> None:
        files = {path: self.files[path] for path in paths}
        write_files(self.site.database, files.values(), self.folder)
        self._checked_out.update(files)

    def _changes(self, keep: Sequence[str]) -> tuple[dict[str, Blob], list[str]]:
        def is_kept(path: str) -> bool:
            return any(is_below(path, folder) for folder in keep)

        found = (
            p.relative_to(self.folder).as_posix() for p in self.folder.rglob("*") if p.is_file()
        )
        present, changed = sorted(filter(is_kept, found)), {}
        new = list(filter(self._differs, present))
        blobs = keep_files(self.site.database, (self.folder / path for path in new))
        for path, blob in zip(new, blobs, strict=True):
            self._require_wanted()
            changed[path] = blob
            self._note_progress("Storing the files", len(changed), len(new))
        return changed, list(filter(is_kept, self._checked_out - set(present)))

    def _differs(self, path: str) -> bool:
        """Hashing it first is cheaper than storing it again, and most files have not changed."""
        if path not in self.files:
            return True
        with (self.folder / path).open("rb") as file:
            return digest_of(file) != self.files[path].digest

    def _note_progress(self, task: str, done: int, total: int) -> None:
        self.progress = (task, done, total)

    def _require_wanted(self) -> None:
        if self.is_stopped:
            raise Stopped


class Job(BaseModel, ABC):
    """Its fields are stored until it has run, so a later version must still read them."""

    model_config = ConfigDict(frozen=True)

    kind: ClassVar[str]
    """Its name in the database."""
    back: str = ""
    """The address of the page on which a fault can be mended."""

    @property
    @abstractmethod
    def title(self) -> str:
        """Such as "Building the quiz"."""

    @abstractmethod
    def run(self, run: Run) -> None:
        """It ends by finishing the run. An `InputError` is shown as the reason why it failed."""
