"""Taking an uploaded folder into a course."""

from pathlib import Path

from examsmith.web.course_folder.paths import built_folders, is_below, require_room, source_paths
from examsmith.web.course_folder.publishing import Publication, assessment_at
from examsmith.web.jobs.job import Job, Outcome, Run
from examsmith.web.store.assessments import known_assessments, read_assessment
from examsmith.web.store.blobs import Blob
from examsmith.web.store.files import list_files, put_files
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.counting import counted
from generator.errors import InputError, Place
from generator.exams.loading import require_own_paths
from generator.templates.bank import is_exam_file


class TakeFolder(Job):
    """It adds and replaces files, and removes none."""

    kind = "take-folder"
    files: dict[str, Blob]

    @property
    def title(self) -> str:
        return f"Taking in {counted(len(self.files), 'file')}"

    def run(self, run: Run) -> None:
        new = {
            p: b
            for p, b in self.files.items()
            if p not in run.files or run.files[p].digest != b.digest
        }
        everything = {*run.files, *new}
        built = [f for f in built_folders(sorted(everything)) if any(is_below(p, f) for p in new)]
        sources = set(source_paths(everything))
        run.check_out(*built)
        for path, blob in new.items():
            if path.endswith((".yaml", ".yml")) or any(is_below(path, folder) for folder in built):
                run.place(path, blob.digest)
        run.apart(
            _examine, built, [p for p in new if p in sources and p.endswith((".yaml", ".yml"))]
        )
        publications, notices = [], []
        for publication in (Publication.of(run.folder, folder) for folder in built):
            if _is_served_from_a_folder(run, publication):
                notices.append(
                    f"{publication.folder} is served from a folder already, and stays so."
                )
            else:
                publications.append(publication)
        with run.finishing() as connection:
            present = list_files(connection, run.course)
            require_room(new, present)
            for has_versions in (True, False):
                own = {path: b for path, b in new.items() if (path in sources) == has_versions}
                by, now = run.job.made_by, run.site.clock()
                put_files(connection, run.course, own, by, now, keeps_versions=has_versions)
            for publication in publications:
                run.publish(connection, publication)
            replaced = [path for path in new if path in present and path in sources]
            notices += [f"{path} is replaced. Its earlier version is kept." for path in replaced]
            summary = f"{counted(len(new), 'file')} new or changed, of {len(self.files)}."
            then = f"/staff/courses/{run.course}"
            run.report(connection, Outcome(summary=summary, notices=notices, then=then))


def _examine(built: list[str], yaml_files: list[str]) -> None:
    for path in map(Path, yaml_files):
        if is_exam_file(path):
            require_own_paths(path)
    for folder in built:
        for _ in open_amended(Path(folder)).papers():
            pass


def _is_served_from_a_folder(run: Run, publication: Publication) -> bool:
    """It also refuses an old copy of one of the course's own."""
    with run.site.database.reading() as connection:
        earlier = assessment_at(connection, run.course, publication.folder)
        same = known_assessments(connection, publication.built.id)
        twins = [read_assessment(connection, exam) for exam in same]
    if earlier and earlier.id in same:
        _require_no_loss(run.site.exams[earlier.id].built, publication)
    return not earlier and any(t.course == run.course and t.folder is None for t in twins)


def _require_no_loss(served: BuiltExam, publication: Publication) -> None:
    built = publication.built
    has_amendments = built.journal[: len(served.journal)] == served.journal
    if not (has_amendments and built.identities.keys() >= served.identities.keys()):
        raise InputError(
            "This copy lacks papers or amendments that the site has. Leave it out, or download the "
            "course and change that copy.",
            Place(publication.folder),
        )
