"""Building an exam of a course, and adding papers to one that is built."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import urlencode

from pydantic import BaseModel
from sqlalchemy import Connection

from examsmith.api.building import Build, build
from examsmith.web.course_folder.paths import free_built_folder, is_below
from examsmith.web.course_folder.publishing import Publication
from examsmith.web.jobs.job import Job, Outcome, Run
from examsmith.web.sandbox.worker import report_progress
from examsmith.web.store.assessments import PracticeRule, change_assessment
from examsmith.web.store.jobs import StoredJob, list_jobs
from generator.building.extra_sheets import count_extra_sheets
from generator.built.record import open_built
from generator.checks.before_build import SEE_CHECK
from generator.counting import counted
from generator.files.names import file_stem
from generator.pdf.joining import join_pdfs

ADDED = "added"
"""The folder of a built exam that has, for each addition, a print file of just its new papers."""

_SENT = "upload"
_LATE, _SPARES = "late students", "spares"


class SentList(BaseModel):
    name: str
    digest: str


@dataclass(frozen=True)
class _Made:
    papers: int
    notices: Sequence[str]

    @staticmethod
    def of(made: Build, roster: str) -> "_Made":
        name = PurePosixPath(roster).name
        notices = (notice.removesuffix(SEE_CHECK).replace(roster, name) for notice in made.notices)
        return _Made(len(made.added), list(notices))


class BuildExam(Job):
    kind = "build-exam"
    exam: str
    digest: str
    """Of the exam file that was shown. An edit made while the job waits is not built."""
    name: str
    roster: str
    versions: int
    spares: int
    practice: PracticeRule | None = None
    is_homework: bool = False

    @property
    def title(self) -> str:
        return f"Building {self.name}"

    def run(self, run: Run) -> None:
        run.check_out_sources()
        run.put_upload(self.exam, self.digest)
        folder = free_built_folder(PurePosixPath(self.exam).stem, run.files)
        made = run.apart(_build, self, folder)
        publication = Publication.of(run.folder, folder)
        with run.finishing(keep=[folder]) as connection:
            exam = run.publish(connection, publication)
            change_assessment(connection, exam, practice=self.practice)
            outcome = Outcome(
                summary=f"Built {counted(made.papers, 'paper')}.",
                notices=made.notices,
                then=f"/staff/exams/{exam}/papers",
                then_label="Get the files to print",
            )
            if self.is_homework:
                outcome = _for_homework(exam, "The homework is built, and still hidden.", made)
            run.report(connection, outcome)


class AddPapers(Job):
    kind = "add-papers"
    exam: int
    folder: str
    roster: SentList | None
    sitting: str
    versions: int
    spares: int
    """Beyond those that it has."""

    @property
    def title(self) -> str:
        if self.sitting:
            return f"Making the papers for {self.sitting}"
        return "Adding late students" if self.roster else "Adding spare papers"

    def run(self, run: Run) -> None:
        run.check_out_sources()  # For the exam's fonts.
        run.check_out(self.folder)
        roster = f"{_SENT}/{self.roster.name}" if self.roster else ""
        if self.roster:
            run.put_upload(roster, self.roster.digest)
        number = 1 + sum(is_below(path, f"{self.folder}/{ADDED}") for path in run.files)
        new_papers = _added_file(number, self.sitting or (_LATE if roster else _SPARES))
        made = run.apart(_add, self, roster, new_papers)
        publication, tab = (
            Publication.of(run.folder, self.folder),
            f"/staff/exams/{self.exam}/papers",
        )
        outcome = Outcome(
            summary=f"Made {counted(made.papers, 'new paper')}. The earlier ones have not changed."
            if made.papers
            else "No new paper was needed. The sign-in lists and the print files are up to date.",
            notices=made.notices,
            then=f"{tab}?{urlencode({'new': new_papers})}" if made.papers else tab,
            then_label="Get the new papers" if made.papers else "Get the files to print",
        )
        if publication.built.exam.spec.is_homework:
            outcome = _for_homework(self.exam, "The class list is up to date.", made)
        with run.finishing(keep=[self.folder]) as connection:
            run.publish(connection, publication)
            run.report(connection, outcome)


class AddExtraSheets(Job):
    kind = "add-extra-sheets"
    exam: int
    folder: str
    sheets: int
    """Beyond those that it has."""

    @property
    def title(self) -> str:
        return "Making extra sheets"

    def run(self, run: Run) -> None:
        run.check_out_sources()  # For the exam's fonts.
        run.check_out(self.folder)
        run.apart(_add_extra_sheets, self.folder, self.sheets)
        outcome = Outcome(
            summary=f"Made {counted(self.sheets, 'extra sheet')}. Print them once, on both sides.",
            then=f"/staff/exams/{self.exam}/papers#extra-sheets",
            then_label="Get the extra sheets",
        )
        with run.finishing(keep=[self.folder]) as connection:
            run.report(connection, outcome)


def latest_builds(connection: Connection, course: int) -> dict[str, StoredJob]:
    """Those that are done or under way, by their exam file."""
    jobs = reversed(list_jobs(connection, course, 1000, kind=BuildExam.kind))
    return {job.request["exam"]: job for job in jobs if job.state not in ("failed", "cancelled")}


def addition_title(file: str, sittings: Iterable[str]) -> str:
    """What a file in `ADDED` holds."""
    number = PurePosixPath(file).name.partition("-")[0]
    titles = {_LATE: _LATE.capitalize(), _SPARES: _SPARES.capitalize()} | {s: s for s in sittings}
    return next((t for what, t in titles.items() if _added_file(number, what) == file), "Papers")


def _added_file(number: int | str, what: str) -> str:
    return f"{ADDED}/{file_stem(f'{number}-{what}'.replace(' ', '-'))}.pdf"


def _for_homework(exam: int, summary: str, made: _Made) -> Outcome:
    then = f"/staff/exams/{exam}"
    return Outcome(
        summary=summary, notices=made.notices, then=then, then_label="Go to the homework"
    )


def _build(job: BuildExam, out: str) -> _Made:
    made = build(
        job.exam,
        out=out,
        roster=job.roster or None,
        versions=job.versions,
        spares=job.spares,
        pdf=not job.is_homework,
        progress=report_progress,
    )
    return _Made.of(made, job.roster)


def _add_extra_sheets(folder: str, sheets: int) -> None:
    build(folder, out=folder, extra_sheets=count_extra_sheets(Path(folder)) + sheets)


def _add(job: AddPapers, roster: str, new_papers: str) -> _Made:
    folder = Path(job.folder)
    built = open_built(folder)
    has_pdfs = not built.exam.spec.is_homework or (folder / "print.pdf").exists()
    before = [p.kind for p in built.identities.values() if p.sitting == job.sitting]
    made = build(
        folder,
        out=folder,
        roster=roster or None,
        sitting=job.sitting,
        versions=job.versions and job.versions + before.count("version"),
        spares=job.spares and job.spares + before.count("spare"),
        pdf=has_pdfs,
        progress=report_progress,
    )
    if made.added and has_pdfs:
        papers = [folder / "papers" / f"{file_stem(paper)}.pdf" for paper in made.added]
        join_pdfs(papers, folder / new_papers, report_progress)
    return _Made.of(made, roster)
