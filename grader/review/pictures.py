"""Copies of scanned pictures for the review pages, so that a results folder can be handed on."""

import hashlib
import shutil
from pathlib import Path
from typing import NamedTuple

from grader.answers.script_pages import ScriptPage, opened_picture, picture_file, without_names

_QUALITY = 60


class Folders(NamedTuple):
    new: Path
    earlier: Path
    """What the last grading wrote. Hiding names takes far longer than copying."""


def copy_picture(folders: Folders, source: ScriptPage | str) -> str:
    """Of a page, with its names hidden, or of a box. Returns its name, or none if it is lost."""
    page = source if isinstance(source, ScriptPage) else ScriptPage(source, "", None)
    if (content := picture_file(page)) is None:
        return ""
    digest = hashlib.sha256(content + ascii(page.names).encode()).hexdigest()[:20]
    name = f"{digest}.jpg" if page is source else f"{digest}.png"
    if (folders.earlier / name).is_file():
        shutil.copyfile(folders.earlier / name, folders.new / name)
    elif (picture := opened_picture(content)) is None:
        return ""
    elif page is not source and picture.format == "PNG":
        (folders.new / name).write_bytes(content)
    else:
        without_names(picture, page).save(folders.new / name, quality=_QUALITY)
    return name
