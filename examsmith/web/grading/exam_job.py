"""What the jobs on one exam have in common."""

from abc import abstractmethod
from pathlib import Path
from typing import TypeVar

from examsmith.web.course_folder.checkout import write_fonts
from examsmith.web.grading.wording import faults_for_the_site
from examsmith.web.jobs.job import Job, Run
from examsmith.web.safety import Refusal
from examsmith.web.served.exams import ServedExam
from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.jobs import queue_job
from examsmith.web.store.jobs import StoredJob, find_job, list_exam_jobs
from generator.errors import InputError


class ExamJob(Job):
    exam: int

    def run(self, run: Run) -> None:
        exam = run.site.exams.get(self.exam)
        if exam is None or exam.assessment.course != run.course:
            raise InputError("This exam has left the course, or is no longer served.")
        if exam.problem:
            raise InputError(exam.problem)
        write_fonts(run.site.database, exam, run.folder)
        with faults_for_the_site():
            self.work(run, exam, run.folder / run.check_out_edition(exam.id))

    @abstractmethod
    def work(self, run: Run, exam: ServedExam, built: Path) -> None:
        """`built` is a copy of the exam, so what `grade` writes there is thrown away."""


_Job = TypeVar("_Job", bound=ExamJob)


def start(staff: StaffVisit, job: ExamJob, back: str) -> int:
    """`back` is the page that asked for it, below the exam's own."""
    job = job.model_copy(update={"back": staff.base + back})
    return queue_job(staff.visit, staff.member, staff.exam.assessment.course, job)


def jobs_of(staff: StaffVisit, *kinds: type[ExamJob]) -> list[StoredJob]:
    """The newest first."""
    course, names = staff.exam.assessment.course, [kind.kind for kind in kinds]
    with staff.visit.database.reading() as connection:
        return list_exam_jobs(connection, course, staff.exam.id, names)


def own_job(staff: StaffVisit, job: int, *kinds: type[_Job]) -> tuple[StoredJob, _Job]:
    with staff.visit.database.reading() as connection:
        found = find_job(connection, job)
    for kind in kinds:
        if found and (found.kind, found.request.get("exam")) == (kind.kind, staff.exam.id):
            return found, kind.model_validate(found.request)
    raise Refusal(404, "This exam has no such page.")
