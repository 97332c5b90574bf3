"""The PDFs that an exam appends to each paper, for whoever is writing it."""

from pathlib import PurePath

from fastapi import APIRouter, Response

from examsmith.web.attempts.access import StudentVisit, require_writer
from examsmith.web.safety import Refusal
from examsmith.web.timing import Status
from examsmith.web.visits import RowId, Visiting
from generator.language.notes import Note

router = APIRouter()


@router.get("/exam/attachments/{number}")
def download(visit: Visiting, number: RowId, owner: str = "") -> Response:
    student = require_writer(visit, owner)
    if student.standing.status != Status.WRITING:
        raise Refusal(404, Note("site.no-page"))
    return send_attachment(student, number)


def send_attachment(student: StudentVisit, number: int) -> Response:
    files = student.exam.built.exam.files.attachments
    if number > len(files):
        raise Refusal(404, Note("site.no-page"))
    return Response(
        files[number - 1], 200, {"Content-Disposition": "attachment"}, "application/pdf"
    )


def attachment_links(student: StudentVisit) -> list[tuple[str, str]]:
    """Each one's name and address."""
    return [
        (name, f"/exam/attachments/{number}?owner={student.standing.attempt.id}")
        for number, name in enumerate(attachment_names(student), 1)
    ]


def attachment_names(student: StudentVisit) -> list[str]:
    return [PurePath(name).stem for name in student.exam.built.exam.spec.attachments]
