"""Every kind of job."""

from examsmith.web.jobs.job import Job
from examsmith.web.jobs.uploading import TakeFolder

_ALL: tuple[type[Job], ...] = (TakeFolder,)

KINDS = {job.kind: job for job in _ALL}
