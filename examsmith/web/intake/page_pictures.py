"""The pictures of scanned pages: which the site takes, and how markers get to see them."""

import io
from collections.abc import Iterable
from contextlib import suppress
from typing import IO

from PIL import Image

from grader.answers.script_pages import Area, ScriptPage, opened_picture, without_names

MOST_MEGAPIXELS = 20
_FORMATS = ("JPEG", "PNG")
_QUALITY = 80
_UNREADABLE = (OSError, SyntaxError, ValueError, Image.DecompressionBombError)


def page_size(page: ScriptPage, picture: IO[bytes]) -> tuple[int, int] | None:
    """None if it cannot be shown. Both may be a stranger's, and the server will open them."""
    with suppress(*_UNREADABLE), Image.open(picture, formats=_FORMATS) as opened:
        areas = (*page.boxes.values(), *page.working.values(), *page.names)
        if opened.width * opened.height <= MOST_MEGAPIXELS * 10**6 and _are_sound(areas):
            return opened.size
    return None


def for_markers(content: bytes, page: ScriptPage, area: Area) -> bytes | None:
    """A JPEG of that area, in which no name is left to find. None if the picture is damaged."""
    if (picture := opened_picture(content)) is None:
        return None
    hidden = without_names(picture, page)
    hidden.crop(cut(area, hidden.size)).save(jpeg := io.BytesIO(), "JPEG", quality=_QUALITY)
    return jpeg.getvalue()


def cut(area: Area, size: tuple[int, int]) -> tuple[int, int, int, int]:
    """In pixels, and never empty."""
    left, top, right, bottom = area.in_pixels(size)
    return left, top, max(right, left + 1), max(bottom, top + 1)


def _are_sound(areas: Iterable[Area]) -> bool:
    """One may reach a little over the edge of its page."""
    return all(-0.1 < a.left <= a.right < 1.1 and -0.1 < a.top <= a.bottom < 1.1 for a in areas)
