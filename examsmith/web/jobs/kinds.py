"""Every kind of job."""

from examsmith.web.jobs.building import AddPapers, BuildExam
from examsmith.web.jobs.job import Job
from examsmith.web.jobs.uploading import TakeFolder

_ALL: tuple[type[Job], ...] = (TakeFolder, BuildExam, AddPapers)

KINDS = {job.kind: job for job in _ALL}
