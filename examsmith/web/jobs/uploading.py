"""Taking an uploaded folder into a course."""

from collections.abc import Callable, Collection, Mapping, Sequence
from io import BytesIO
from pathlib import Path
from typing import TypeVar

from examsmith.web.course_folder.paths import built_folders, is_below, require_room, source_paths
from examsmith.web.course_folder.publishing import Publication, assessment_at
from examsmith.web.course_folder.site_answers import ANSWERS, FOLDER, SiteAnswers, read_site_answers
from examsmith.web.course_folder.site_homework import HOMEWORK, read_site_homework
from examsmith.web.intake.answer_files import MAX_PICTURE_BYTES
from examsmith.web.intake.page_pictures import page_size
from examsmith.web.jobs.job import Job, Outcome, Run
from examsmith.web.jobs.uploaded_scans import UploadedScans
from examsmith.web.served.exams import ServedExam
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.answers import keep_picture
from examsmith.web.store.assessments import known_assessments, read_assessment
from examsmith.web.store.blobs import Blob, read_blob
from examsmith.web.store.files import list_files, put_files
from examsmith.web.store.script_pages import KeptPage
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.counting import counted
from generator.errors import InputError, Place
from generator.exams.loading import require_own_paths
from generator.files.picture_types import picture_type
from generator.templates.bank import YAML_SUFFIXES, is_exam_file
from grader.answers.script_pages import ScriptPage
from grader.decisions.scripts import picture_id

_Held = TypeVar("_Held")


class TakeFolder(Job):
    """It adds and replaces files, and removes none."""

    kind = "take-folder"
    files: dict[str, Blob]

    @property
    def title(self) -> str:
        return f"Taking in {counted(len(self.files), 'file')}"

    def run(self, run: Run) -> None:
        scans = UploadedScans(run, self.files)
        new = self._changed_files(run, scans.folders)
        everything = {*run.files, *new}
        built = [f for f in built_folders(sorted(everything)) if any(is_below(p, f) for p in new)]
        sources = set(source_paths(everything))
        texts = [path for path in new if path in sources and path.endswith(YAML_SUFFIXES)]
        run.check_out(*built)
        for path in (*texts, *(p for p in self.files if any(is_below(p, f) for f in built))):
            run.put_upload(path, self.files[path].digest)
        run.apart(_examine, built, texts)
        publications, notices = [], []
        for publication in (Publication.of(run.folder, folder) for folder in built):
            if _is_served_from_a_folder(run, publication):
                notices.append(f"{publication.folder} is served from a folder, and stays so.")
            else:
                publications.append(publication)
        answers = self._of_new_exams(run, publications, ANSWERS, read_site_answers)
        homeworks = self._of_new_exams(run, publications, HOMEWORK, read_site_homework)
        digests = self._keep_pictures(run, {p for a in answers.values() for p in a.pictures()})
        pages = {folder: self._find_pages(run, found) for folder, found in answers.items()}
        with run.finishing() as connection:
            present, by, now = list_files(connection, run.course), run.job.made_by, run.site.clock()
            require_room(new, present)
            for has_versions in (True, False):
                own = {path: b for path, b in new.items() if (path in sources) == has_versions}
                put_files(connection, run.course, own, by, now, keeps_versions=has_versions)
            for publication in publications:
                exam = run.publish(connection, publication)
                if found := answers.get(publication.folder):
                    log, own_pages = ActionLog(connection, exam, by, now), pages[publication.folder]
                    found.restore(log, publication.built, digests, own_pages)
                    notices.append(_restored(publication.built, len(found.scripts)))
                    notices += _lost_pages(found, own_pages)
                scans.restore(connection, publication.folder, exam)
                if homework := homeworks.get(publication.folder):
                    homework.restore(ActionLog(connection, exam, by, now), publication.built)
                    submitters = sum(bool(student.submissions) for student in homework.students)
                    notices.append(_restored(publication.built, submitters))
            notices += scans.notices(connection)
            replaced = [path for path in new if path in present and path in sources]
            notices += [f"{path} is replaced. Its earlier version is kept." for path in replaced]
            count = len(new) + sum(scans.restored.values())
            summary = f"{counted(count, 'file')} new or changed, of {len(self.files)}."
            then = f"/staff/courses/{run.course}"
            run.report(connection, Outcome(summary=summary, notices=notices, then=then))

    def _changed_files(self, run: Run, scans: Collection[str]) -> dict[str, Blob]:
        transient = [*scans, *(f"{folder}/{FOLDER}" for folder in built_folders(self.files))]
        return {
            path: blob
            for path, blob in self.files.items()
            if path not in run.files or run.files[path].digest != blob.digest
            if not any(is_below(path, folder) for folder in transient)
        }

    def _of_new_exams(
        self, run: Run, publications: Sequence[Publication], file: str, read: Callable[[str], _Held]
    ) -> dict[str, _Held]:
        """By folder. An exam that the course has already keeps its own, which may be later."""
        folders = [p.folder for p in publications if f"{p.folder}/{file}" in self.files]
        with run.site.database.reading() as connection:
            new = [f for f in folders if not assessment_at(connection, run.course, f)]
        return {folder: run.apart(read, folder) for folder in new}

    def _keep_pictures(self, run: Run, wanted: Collection[str]) -> dict[str, str]:
        """They may be anywhere in the upload. Returns their digests, by their short ids."""
        digests = {}
        for blob in self.files.values():
            if picture_id(blob.digest) in wanted and blob.size <= MAX_PICTURE_BYTES:
                with run.site.database.writing() as connection:
                    content = read_blob(connection, blob.digest)
                    if kind := picture_type(content):
                        digests[picture_id(blob.digest)] = keep_picture(connection, kind, content)
        return digests

    def _find_pages(self, run: Run, answers: SiteAnswers) -> dict[str, list[KeptPage]]:
        """By student. Their pictures too may be anywhere in the upload."""
        sent = {blob.digest for blob in self.files.values() if blob.size <= MAX_PICTURE_BYTES}

        def kept(page: ScriptPage) -> KeptPage | None:
            if page.picture not in sent:
                return None
            with run.site.database.reading() as connection:
                size = page_size(page, BytesIO(read_blob(connection, page.picture)))
            return KeptPage(page, size) if size else None

        return {who: list(filter(None, map(kept, own))) for who, own in answers.pages.items()}


def _lost_pages(answers: SiteAnswers, found: Mapping[str, Sequence[KeptPage]]) -> list[str]:
    lost = sum(map(len, answers.pages.values())) - sum(map(len, found.values()))
    notice = (
        f"The scripts lack {counted(lost, 'scanned page')}, missing from this upload or damaged."
    )
    return [notice] if lost else []


def _restored(built: BuiltExam, students: int) -> str:
    state = "It is hidden" if built.exam.spec.is_homework else "Its results are not released"
    return (
        f"{built.exam.spec.title} has the answers and marks of {counted(students, 'student')}. "
        f"{state}. Codes, times, history, rubric ticks and appeals are not in a course's folder."
    )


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
        _require_no_loss(run.site.exams[earlier.id], publication)
    return not earlier and any(t.course == run.course and t.folder is None for t in twins)


def _require_no_loss(exam: ServedExam, publication: Publication) -> None:
    built, served = publication.built, exam.built
    has_amendments = built.journal[: len(served.journal)] == served.journal
    if not (
        has_amendments and built.identities.keys() >= served.identities.keys() - exam.edition.drawn
    ):
        raise InputError(
            "This copy lacks papers or amendments that the site has. Leave it out, or download the "
            "course and change that copy.",
            Place(publication.folder),
        )
