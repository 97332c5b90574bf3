"""The scanned pages of a script, for markers to look at and students to get back.

`scan` lists them in `scripts.json`, beside the pictures. Reading that needs no `scan` extra.
"""

import io
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from generator.errors import InputError, Place
from generator.files.records import Damage, checked, with_format

FORMAT = 1
FILE = "scripts.json"

_FILE_NAME = re.compile(r"\w[-\w.]{0,100}", re.ASCII)
_MOST_PIXELS = 40_000_000
_DAMAGED = "This list of scanned pages is damaged. Run 'examsmith scan' again to renew it."


class Area(NamedTuple):
    """In shares of a page's width and height, from its top left."""

    left: float
    top: float
    right: float
    bottom: float

    def in_pixels(self, size: tuple[int, int]) -> tuple[int, int, int, int]:
        left, top, right, bottom = (round(a * b) for a, b in zip(self, size * 2, strict=True))
        return left, top, right, bottom


WHOLE_PAGE = Area(0, 0, 1, 1)


@dataclass(frozen=True)
class ScriptPage:
    picture: str
    """A JPEG or PNG of the whole page, straightened: its file's name, or on the site its digest."""
    paper: str
    number: int | None
    """As printed on it. An extra sheet has none."""
    questions: tuple[int, ...] = ()
    """The numbers of those whose working may stand on it."""
    boxes: Mapping[str, Area] = field(default_factory=dict)
    """By label, where each answer is written."""
    working: Mapping[str, Area] = field(default_factory=dict)
    """By label, a part's question with its room to work."""
    names: tuple[Area, ...] = ()
    """Wherever a name or an id is printed or asked for, and the page's code."""
    is_stray: bool = False
    """Whether it has working though no part has its room here, as on a cover."""

    @property
    def is_added(self) -> bool:
        """Whether it is an extra sheet or a loose page, and so may be in the wrong script."""
        return self.number is None and not self.is_stray


ScriptPages = Mapping[str, Sequence[ScriptPage]]
"""By student, in reading order."""


def with_working_for(label: str, pages: Sequence[ScriptPage]) -> list[int]:
    """The positions of a part's page, or failing that its question's, and of further working."""
    question, has_room = int(label[:-1]), any(label in page.working for page in pages)

    def bears_on_it(page: ScriptPage) -> bool:
        if page.number is None or page.is_stray:  # One that names no question may be for any.
            return question in page.questions or not page.questions
        return label in page.working if has_room else question in page.questions

    return [position for position, page in enumerate(pages) if bears_on_it(page)]


def sheets_for(label: str, pages: Sequence[ScriptPage]) -> frozenset[str]:
    """The pictures of the extra sheets that a marker is shown with a part."""
    shown = (pages[position] for position in with_working_for(label, pages))
    return frozenset(page.picture for page in shown if page.is_added)


def picture_file(page: ScriptPage) -> bytes | None:
    """For a page whose `picture` is a whole path. None if there is no such file."""
    try:
        return Path(page.picture).read_bytes() if Path(page.picture).is_file() else None
    except OSError:
        return None


def opened_picture(content: bytes) -> Image.Image | None:
    """None if it is damaged, or far larger than any page that `scan` writes."""
    try:
        picture = Image.open(io.BytesIO(content), formats=("JPEG", "PNG"))
        if picture.width * picture.height > _MOST_PIXELS:
            return None
        picture.load()
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return None
    return picture


def without_names(picture: Image.Image, page: ScriptPage) -> Image.Image:
    hidden = picture.convert("L")
    for area in page.names:
        hidden.paste(224, area.in_pixels(picture.size))
    return hidden


def write_script_pages(folder: Path, scripts: ScriptPages) -> None:
    listed = {student: list(map(asdict, pages)) for student, pages in scripts.items()}
    text = json.dumps({"format": FORMAT, "scripts": listed}, separators=(",", ":"))
    (folder / FILE).write_text(text, encoding="utf-8")


def read_script_pages(folder: Path) -> ScriptPages:
    """There are none in a folder that an earlier version wrote."""
    path = folder / FILE
    if not path.is_file():
        return {}
    scripts = parse_script_pages(path.read_bytes(), place := Place(str(path)))
    # A picture goes to a student, so it must be no file from elsewhere.
    if any((folder / page.picture).is_symlink() for own in scripts.values() for page in own):
        raise InputError(_DAMAGED, place)
    return scripts


def parse_script_pages(content: bytes, place: Place) -> ScriptPages:
    try:
        version, fields = with_format(content)
        if version != FORMAT:
            raise InputError("A later Examsmith wrote this. Upgrade.", place)
        scripts = checked(fields.get("scripts"), dict[str, tuple[ScriptPage, ...]])
        if not all(_is_sound(page) for pages in scripts.values() for page in pages):
            raise Damage
        return scripts
    except Damage:
        raise InputError(_DAMAGED, place) from None


def _is_sound(page: ScriptPage) -> bool:
    areas = (*page.boxes.values(), *page.working.values(), *page.names)
    return bool(_FILE_NAME.fullmatch(page.picture)) and all(
        -1 <= a.left <= a.right <= 2 and -1 <= a.top <= a.bottom <= 2 for a in areas
    )
