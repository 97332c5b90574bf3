"""The scanner's folders in an uploaded course. Each goes with its exam, if that is new."""

from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from sqlalchemy import Connection

from examsmith.web.course_folder.paths import SCANS, built_folders, folder_of, require_room
from examsmith.web.course_folder.publishing import assessment_at
from examsmith.web.course_folder.scan_files import UNKNOWN, count_waiting
from examsmith.web.course_folder.site_scanning import SCANNING, read_site_scanning
from examsmith.web.jobs.job import Run
from examsmith.web.store.assessments import assessments_in, read_assessment
from examsmith.web.store.blobs import Blob
from examsmith.web.store.files import list_files, put_files
from generator.counting import counted


class UploadedScans:
    def __init__(self, run: Run, files: Mapping[str, Blob]) -> None:
        self._run, self._files = run, files
        recorded = [folder for folder in built_folders(files) if f"{folder}/{SCANNING}" in files]
        lists = [path for path in files if PurePosixPath(path).match(f"{SCANS}/*/{UNKNOWN}")]
        for path in (*(f"{folder}/{SCANNING}" for folder in recorded), *lists):
            run.put_upload(path, files[path].digest)
        records = {folder: run.apart(read_site_scanning, folder) for folder in recorded}
        self._waiting = {p.rpartition("/")[0]: run.apart(count_waiting, Path(p)) for p in lists}
        with run.site.database.reading() as connection:
            in_use = {path.rpartition("/")[0] for path in run.files}
            own = _scans_in(connection, run.course) & in_use
            self._of_new = {
                folder: record
                for folder, record in records.items()
                if not assessment_at(connection, run.course, folder)
            }
        self.folders = {*own, *(record.scans for record in records.values())}
        """No file is stored there as it comes: an old list would lose the pages scanned since."""
        self.restored: dict[str, int] = {}
        """By folder, how many files have gone with their exam."""

    def restore(self, connection: Connection, built: str, exam: int) -> None:
        """After its answers. `built` is the exam's folder."""
        if (record := self._of_new.get(built)) is None:
            return
        run, home = self._run, folder_of(SCANS, read_assessment(connection, exam))
        moved = {home + p.removeprefix(record.scans): b for p, b in self._below(record.scans)}
        require_room(moved, list_files(connection, run.course))
        put_files(connection, run.course, moved, run.job.made_by, run.site.clock())
        record.restore_checks(connection, exam)
        self.restored[record.scans] = len(moved)

    def notices(self, connection: Connection) -> Iterator[str]:
        """Once every exam is in."""
        stored = {path: file.digest for path, file in self._run.files.items()}
        for folder in sorted(self.folders - self.restored.keys()):
            if any(stored.get(path) != blob.digest for path, blob in self._below(folder)):
                yield f"{folder} is left out. An exam that the course has keeps its own scans."
        listed = self.folders | _scans_in(connection, self._run.course)
        for folder, count in self._waiting.items():
            if count and folder in self.restored:
                yield f"An exam has {counted(count, 'unknown page')} to settle, under Answers."
            elif count and folder not in listed:
                yield (
                    f"{folder} has {counted(count, 'unknown page')}, and no exam here lists any of "
                    f"them. Scan again those that {UNKNOWN} gives a reason for."
                )

    def _below(self, folder: str) -> Iterator[tuple[str, Blob]]:
        return (file for file in self._files.items() if file[0].startswith(f"{folder}/"))


def _scans_in(connection: Connection, course: int) -> set[str]:
    exams = assessments_in(connection, [course])
    return {folder_of(SCANS, read_assessment(connection, exam)) for exam in exams}
