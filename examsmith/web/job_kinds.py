"""Every kind of job."""

from examsmith.web.grading.amending import Amend, TryCorrection
from examsmith.web.grading.making import MakeExport
from examsmith.web.grading.making_from_marks import MakeFeedback, MakeGradebook, MakeSpreadsheet
from examsmith.web.grading.scanning import NamePages, TakeScans
from examsmith.web.grading.typed import TakeAnswerFiles
from examsmith.web.jobs.building import AddExtraSheets, AddPapers, BuildExam
from examsmith.web.jobs.job import Job
from examsmith.web.jobs.uploading import TakeFolder

_ALL: tuple[type[Job], ...] = (
    *(TakeFolder, BuildExam, AddPapers, AddExtraSheets),
    *(TakeScans, NamePages, TakeAnswerFiles, TryCorrection, Amend),
    *(MakeGradebook, MakeSpreadsheet, MakeFeedback, MakeExport),
)

KINDS = {job.kind: job for job in _ALL}
