"""Bringing figures and the like into a question's folder. None ever replaces another."""

import hashlib
from itertools import count
from pathlib import PurePosixPath

from examsmith.web.editor.stored import Shelf, plain_name
from examsmith.web.uploads import Upload
from generator.errors import InputError
from generator.questions.files import MAX_FIGURE_BYTES

_MARKS = {".svg": b"<svg", ".png": b"\x89PNG", ".jpg": b"\xff\xd8\xff", ".jpeg": b"\xff\xd8\xff"}


def read_figure(upload: Upload) -> tuple[str, bytes]:
    """Its path within a bank, and its content. The preview finds any subtler fault."""
    name = PurePosixPath(upload.name)
    if upload.size > MAX_FIGURE_BYTES:
        raise InputError(f"'{name}' is over {MAX_FIGURE_BYTES // 10**6} MB. Use a smaller picture.")
    content, suffix = upload.file.read(), name.suffix.lower()
    mark = _MARKS.get(suffix)
    if mark is None or not (mark in content if suffix == ".svg" else content.startswith(mark)):
        raise InputError(f"'{name}' is no SVG, PNG or JPEG picture. Save it as one of those.")
    return f"figures/{plain_name(name.stem) or 'figure'}{suffix}", content


def keep_beside(shelf: Shelf, folder: str, path: str, content: bytes) -> str:
    """The path by which a question in `folder` finds it: `path`, unless another file has that."""
    present, wanted = shelf.sources(), PurePosixPath(path)
    digest, taken = hashlib.sha256(content).hexdigest(), {each.casefold() for each in present}
    for number in count(1):
        own = wanted if number == 1 else wanted.with_stem(f"{wanted.stem}-{number}")
        whole = str(PurePosixPath(folder, own))
        if whole.casefold() not in taken:
            shelf.write(whole, content)
            break
        if whole in present and present[whole].digest == digest:
            break
    return str(own)
