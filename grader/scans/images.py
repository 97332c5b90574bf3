"""Opening scans and photographs, one page at a time, as grey pixels."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from PIL import Image

from generator.errors import InputError

MAX_PIXELS = 60_000_000
MAX_PAGES = 20_000
SUFFIXES = (".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png")

Grey = NDArray[Any]
"""Rows of bytes, from 0 for black to 255 for white."""

_FORMATS = ("TIFF", "JPEG", "PNG")
_RENDERED_LENGTH = 2340
"""A4 at 200 dpi. A PDF's own page size means little, since phones choose any."""
_LONGEST_NEEDED = 2600
_TOO_LARGE = (
    f"The image has over {MAX_PIXELS // 1_000_000} million pixels, which is the limit. "
    "Scan it again at 200 or 300 dpi."
)


class Source(NamedTuple):
    file: str
    page: int
    """From 1; or 0 for the file as a whole."""

    def __str__(self) -> str:
        return f"{self.file}, page {self.page}" if self.page else self.file


def count_pages(path: Path) -> int:
    with _explained():
        if _is_pdf(path):
            with pypdfium2.PdfDocument(path) as document:
                count = len(document)
        else:
            with Image.open(path, formats=_FORMATS) as image:
                # The further frames of a phone's JPEG are previews and depth maps.
                count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    if count > MAX_PAGES:
        raise InputError(f"This has over {MAX_PAGES:,} pages, which is the limit. Split it.")
    return count


def load_page(source: Source) -> Grey:
    """The file is opened anew for each page, so that no decoder's cache can grow."""
    path = Path(source.file)
    with _explained():
        return (_pdf_page if _is_pdf(path) else _image_page)(path, source.page - 1)


def _is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return b"%PDF-" in file.read(1024)


def _pdf_page(path: Path, index: int) -> Grey:
    with pypdfium2.PdfDocument(path) as document:
        page = document[index]
        for image in page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            _require_size(*image.get_px_size())
        bitmap = page.render(scale=_RENDERED_LENGTH / max(page.get_size()), grayscale=True)
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)


def _image_page(path: Path, index: int) -> Grey:
    with Image.open(path, formats=_FORMATS) as image:
        image.seek(index)
        _require_size(*image.size)
        image.draft("L", image.size)  # A JPEG then skips its colours.
        grey = _as_grey(image)
        across, down = image.info.get("dpi") or (0, 0)
    if across > 0 and down > 0 and 1.2 < across / down < 2.2:  # A fax's pixels are not square.
        grey = grey.resize((grey.width, round(grey.height * across / down)))
    return np.asarray(grey.reduce(max(1, max(grey.size) // _LONGEST_NEEDED)))


def _as_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Pillow would clip 16 bits to 8, and not scale them.
        return Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        return Image.alpha_composite(paper, image.convert("RGBA")).convert("L")
    return image.convert("L")


def _require_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(_TOO_LARGE)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # Pillow's, on sizes and odd metadata.
            yield
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_LARGE) from None
    except (FileNotFoundError, PermissionError) as error:
        raise InputError(f"Cannot open it: {error.strerror}. Check its name and access.") from None
    except Exception:  # A damaged file fails in many ways.
        raise InputError(
            "This is damaged, has a password, or is not PDF, TIFF, JPEG or PNG. Scan it again, or "
            "save it in one of those formats."
        ) from None
