"""Bringing figures and the like into a question's folder. None ever replaces another."""

import hashlib
from pathlib import PurePosixPath

from examsmith.web.editor.stored import Shelf, plain_name
from examsmith.web.uploads import Upload
from generator.errors import InputError
from generator.files.picture_types import JPEG, PNG, picture_type
from generator.numbering import numbered_paths
from generator.questions.files import MAX_FIGURE_BYTES

_PICTURE_TYPES = {".png": PNG, ".jpg": JPEG, ".jpeg": JPEG}


def read_figure(upload: Upload) -> tuple[str, bytes]:
    """Its path within a bank, and its content. The preview finds any subtler fault."""
    name = PurePosixPath(upload.name)
    if upload.size > MAX_FIGURE_BYTES:
        raise InputError(f"'{name}' is over {MAX_FIGURE_BYTES // 10**6} MB. Use a smaller picture.")
    content, suffix = upload.file.read(), name.suffix.lower()
    is_svg = suffix == ".svg" and b"<svg" in content
    is_picture = suffix in _PICTURE_TYPES and picture_type(content) == _PICTURE_TYPES[suffix]
    if not (is_svg or is_picture):
        raise InputError(f"'{name}' is no SVG, PNG or JPEG picture. Save it as one of those.")
    return f"figures/{plain_name(name.stem) or 'figure'}{suffix}", content


def bring_file(shelf: Shelf, folder: str, path: str, content: bytes) -> str:
    """The path by which a question in `folder` finds it: `path`, unless another file has that."""
    present, wanted = shelf.sources(), PurePosixPath(path)
    digest, taken = hashlib.sha256(content).hexdigest(), {each.casefold() for each in present}
    for own in numbered_paths(wanted):
        whole = str(PurePosixPath(folder, own))
        if whole.casefold() not in taken:
            shelf.write(whole, content)
            break
        if whole in present and present[whole].digest == digest:
            break
    return str(own)
