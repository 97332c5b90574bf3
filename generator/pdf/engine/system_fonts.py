"""The fonts that are installed on this machine, in an order that depends on nothing but them."""

import os
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from generator.pdf.engine.shaped_faces import ShapedFace, shaped_face

_SUFFIXES = (".ttf", ".ttc", ".otf", ".otc")
# Text faces, by how their PostScript names begin. Any other font comes after these.
_PREFERRED = (
    "NotoSansCJKsc", "NotoNaskh", "NotoSans", "NotoSerif", "WenQuanYi", "DroidSans",
    "Nirmala", "Leelawadee", "MicrosoftYaHei", "Malgun", "SegoeUI", "Kohinoor", "Geeza", "Arial",
)  # fmt: skip
# These claim every character, and draw a sign or nothing for it.
_PLACEHOLDERS = ("LastResort", "AdobeBlank", "AdobeNotDef")


@cache
def system_faces() -> tuple[ShapedFace, ...]:
    """Best first: upright, of ordinary weight, and of a family that is made for text."""
    usable = (
        face
        for path in _font_files()
        for face in _faces_in(str(path))
        if face.can_be_embedded and not face.name.startswith(_PLACEHOLDERS)
    )
    return tuple(sorted(usable, key=_rank))


def _folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home fails for a user with none)
    if sys.platform == "win32":
        windows = Path(os.environ.get("WINDIR", "C:/Windows"))
        folders = [windows / "Fonts", home / "AppData/Local/Microsoft/Windows/Fonts"]
    elif sys.platform == "darwin":
        folders = [root / "Library/Fonts" for root in (Path("/System"), Path("/"), home)]
    else:
        shared = os.environ.get("XDG_DATA_DIRS") or "/usr/local/share:/usr/share"
        own = os.environ.get("XDG_DATA_HOME") or home / ".local/share"
        folders = [*(Path(root, "fonts") for root in (*shared.split(":"), own)), home / ".fonts"]
    return [folder for folder in folders if folder.is_absolute()]


def _font_files() -> Iterator[Path]:
    for folder in _folders():
        for parent, _, names in os.walk(folder):
            yield from (Path(parent, name) for name in names if name.lower().endswith(_SUFFIXES))


def _faces_in(path: str) -> Iterator[ShapedFace]:
    count = shaped_face(path, 0, False).font.face.count
    return (shaped_face(path, index, False) for index in range(count))


def _rank(face: ShapedFace) -> tuple[bool, float, int, str, str, int]:
    from uharfbuzz import StyleTag

    style = face.font.get_style_value
    family = next((i for i, name in enumerate(_PREFERRED) if face.name.startswith(name)), 99)
    oddness = abs(style(StyleTag.WEIGHT) - 400) + abs(style(StyleTag.WIDTH) - 100)
    return bool(style(StyleTag.ITALIC)), oddness // 10, family, face.name, face.path, face.index
