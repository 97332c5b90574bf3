"""Reading one scanned page."""

from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from generator.errors import InputError
from grader.answers.picture_names import new_page_id
from grader.scans.answer_sheets import read_answer_sheet
from grader.scans.images import Grey, Source, load_page
from grader.scans.locating import find_code, is_blank
from grader.scans.page_in_hand import PageInHand
from grader.scans.pictures import loose_picture, save_page
from grader.scans.question_pages import read_question_page
from grader.scans.scanned import Failure, LoosePage, Outcome, ScannedPage
from grader.scans.sheets import Sheets

_LEAST_LEGIBLE = 300
"""In pixels across. Not even a person could read a smaller picture of a page."""


class PageToRead(NamedTuple):
    source: Source
    path: Path
    """Where its file is now."""


class ReadingJob(NamedTuple):
    sheets: Sheets
    folder: Path
    """It gets the pictures."""
    model: Path | None
    """The one that reads handwriting, if any is to."""


def read_page(job: ReadingJob, page: PageToRead) -> Outcome | None:
    """None for a blank page."""
    cv2.setNumThreads(0)  # Pages are shared among processes, and threads do not survive a fork.
    source = page.source
    try:
        image = load_page(page.path, source.page)
    except InputError as error:
        return Failure(source, "unreadable", str(error))
    page_id = new_page_id(np.ascontiguousarray(image).data)
    try:
        return None if is_blank(image) else _read(image, source, page_id, job)
    except InputError as error:
        reason = str(error)
    except cv2.error as error:  # One page must not cost a whole run.
        reason = (
            f"Examsmith failed on this page, through no fault of the file ({error.func}: "
            f"{error.err}). Please report it, and type the page's answers in."
        )
    if min(image.shape) < _LEAST_LEGIBLE:
        return Failure(source, "unreadable", reason)
    return LoosePage(source, page_id, save_page(loose_picture(image), page_id, job.folder), reason)


def _read(image: Grey, source: Source, page_id: str, job: ReadingJob) -> ScannedPage | Failure:
    found = find_code(image)
    if (paper := job.sheets.paper(found.code)) is None:
        reason = (
            "This sheet is from another exam, or another build. Scan it with that one's folder."
        )
        return Failure(source, "other exam", reason)
    model = None
    if job.model:
        from grader.scans.handwriting.model import load_model

        model = load_model(job.model)
    page = PageInHand(source, page_id, image, found, paper, job.sheets, model, job.folder)
    return read_answer_sheet(page) if found.code.is_answer_sheet else read_question_page(page)
