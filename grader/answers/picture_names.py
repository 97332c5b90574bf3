"""A scanned page's id, and the names of the pictures that `scan` keeps of it."""

import hashlib
import re
from pathlib import PurePath

_NAME = re.compile(r"(p[0-9a-f]{12})-(\w+)\.(?:png|jpe?g)")


def new_page_id(pixels: memoryview) -> str:
    """It says nothing of the student. The letter keeps a spreadsheet from seeing a number."""
    return f"p{hashlib.sha256(pixels).hexdigest()[:12]}"


def box_picture_name(page_id: str, label: str) -> str:
    return f"{page_id}-{label}.png"


def page_picture_name(page_id: str) -> str:
    return f"{page_id}-page.jpeg"


def parse_picture_name(name: str) -> tuple[str, str] | None:
    """The page's id, and what of that page it shows. None unless `scan` gives such names."""
    found = _NAME.fullmatch(name)
    return (found[1], found[2]) if found else None


def page_id_in(path: str) -> str:
    """Of a picture. One that `scan` did not name is a page by itself."""
    name = PurePath(path).name
    return found[0] if (found := parse_picture_name(name)) else name
