"""Opening scans and photographs, one page at a time, as grey pixels."""

import errno
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pillow_heif
import pypdfium2
from numpy.typing import NDArray
from PIL import ExifTags, Image, UnidentifiedImageError
from PIL.TiffImagePlugin import IFDRational, TiffImageFile

from generator.errors import InputError

MAX_PIXELS = 60_000_000
MAX_PAGES = 20_000
HEAD_BYTES = 1024
"""How much of a file `format_of` needs."""
FORMAT_NAMES = "PDF, TIFF, JPEG, PNG, HEIC, WebP or BMP"
SUFFIXES = (".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif", ".webp", ".bmp")

Grey = NDArray[Any]
"""Rows of bytes, from 0 for black to 255 for white."""

_SIGNATURES = {
    "TIFF": rb"II[*+]\0|MM\0[*+]",
    "JPEG": rb"\xff\xd8\xff",
    "PNG": rb"\x89PNG",
    "HEIF": rb"....ftyp(he[iv][cxms]|mif1|msf1)",
    "WEBP": rb"RIFF....WEBP",
    "BMP": rb"BM....\0\0\0\0",
    "PDF": rb"(?!PK\x03\x04).*%PDF-",  # Anything may come first, but a zip file only holds a PDF.
}
_WITH_PAGES = ("TIFF", "HEIF")
"""The further frames of other formats are previews, depth maps and animation."""
_MIRRORED = (2, 4, 5, 7)
_SIDEWAYS = (5, 6, 7, 8)
"""Among EXIF's orientations."""
_RENDERED_LENGTH = 2340
"""A4 at 200 dpi. A PDF's own page size means little, since phones choose any."""
_LONGEST_NEEDED = 2600
_TOO_LARGE = (
    f"The image has over {MAX_PIXELS // 1_000_000} million pixels, which is the limit. "
    "Scan it again at 200 or 300 dpi."
)

pillow_heif.register_heif_opener()


class Source(NamedTuple):
    file: str
    """As the user knows it. One in a zip file is named as in `scans.zip/monday/1.jpg`."""
    page: int
    """From 1; or 0 for the file as a whole."""

    def __str__(self) -> str:
        return f"{self.file}, page {self.page}" if self.page else self.file


def format_of(head: bytes) -> str | None:
    """From a file's first bytes, since its name may say anything."""
    return next((name for name, start in _SIGNATURES.items() if re.match(start, head, re.S)), None)


def read_head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(HEAD_BYTES)
    except OSError as error:
        raise cannot_open(error) from None


def cannot_open(error: OSError) -> InputError:
    return InputError(f"Cannot open it: {error.strerror}. Check its name and access.")


def count_pages(path: Path) -> int:
    if (kind := _format(path)) == "PDF":
        with _opened_pdf(path) as document:
            count = len(document)
    else:
        with _opened_image(path, kind) as image, _decoding():
            count = getattr(image, "n_frames", 1) if kind in _WITH_PAGES else 1
    if count > MAX_PAGES:
        raise InputError(f"This has over {MAX_PAGES:,} pages, which is the limit. Split it.")
    return count


def load_page(path: Path, page: int) -> Grey:
    """The file is opened anew for each page, so that no decoder's cache can grow."""
    kind = _format(path)
    return _pdf_page(path, page - 1) if kind == "PDF" else _image_page(path, kind, page - 1)


def _format(path: Path) -> str:
    if kind := format_of(read_head(path)):
        return kind
    raise InputError(
        f"This is damaged, or is not {FORMAT_NAMES}. Scan it again, or save it in one of those "
        "formats."
    )


def _opened_pdf(path: Path) -> Any:
    with _decoding():
        return pypdfium2.PdfDocument(path)


@contextmanager
def _opened_image(path: Path, kind: str) -> Iterator[Image.Image]:
    # Given a name, Pillow maps an uncompressed TIFF into memory, and scrambles it if it is turned.
    with path.open("rb") as file:
        with _decoding():
            image = Image.open(file, formats=[kind])
        yield image


def _pdf_page(path: Path, index: int) -> Grey:
    with _opened_pdf(path) as document:
        with _decoding():
            page = document[index]
            images = page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
            sizes = [image.get_px_size() for image in images]
        for size in sizes:
            _require_size(*size)
        scale = _RENDERED_LENGTH / max(1, *page.get_size())
        with _decoding():
            bitmap = page.render(scale=scale, grayscale=True)
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)


def _image_page(path: Path, kind: str, index: int) -> Grey:
    """It may lie any way up. Its QR code tells which, better than EXIF does."""
    with _opened_image(path, kind) as image:
        with _decoding():
            image.seek(index)
        if image.mode not in ("P", "PA"):
            image.palette = None  # Before Pillow 13, it would keep an earlier page's.
        _require_size(*image.size)
        tallness = _pixel_tallness(image)
        with _decoding():
            if kind == "JPEG":
                image.draft("L", image.size)  # It then skips its colours.
            image.load()
            orientation = image.getexif().get(ExifTags.Base.Orientation)
        grey = _as_grey(image)
    if orientation in _MIRRORED:
        grey = grey.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
    if tallness > 1:
        grey = grey.resize((grey.width, round(grey.height * tallness)))
    elif tallness < 1:
        grey = grey.resize((round(grey.width / tallness), grey.height))
    return np.asarray(grey.reduce(max(1, max(grey.size) // _LONGEST_NEEDED)))


def _pixel_tallness(image: Image.Image) -> float:
    """A pixel's height over its width, which is 2 in a fax. Ask before the image is loaded."""
    resolution = image.info.get("dpi") or image.info.get("jfif_density") or (None, None)
    if isinstance(image, TiffImageFile):
        # The tags are this page's own, and hold even where they have no unit.
        tags = image.tag_v2
        resolution = tags.get(ExifTags.Base.XResolution), tags.get(ExifTags.Base.YResolution)
        if tags.get(ExifTags.Base.Orientation) in _SIDEWAYS:  # Loading turns a TIFF upright.
            resolution = resolution[::-1]
    # Compared first: a TIFF may say 0/0, of which older Pillows cannot make a float.
    numbers = (n if isinstance(n, int | float | IFDRational) else 0 for n in resolution)
    across, down = (float(n) if n > 0 else 0.0 for n in numbers)
    tallness = across / down if across and down else 1.0
    return tallness if 0.23 < tallness < 4.3 else 1.0  # No scanner means more than that.


def _as_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        return Image.fromarray(_as_bytes(image))
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        return Image.alpha_composite(paper, image.convert("RGBA")).convert("L")
    return image.convert("L")


def _as_bytes(image: Image.Image) -> Grey:
    """Pillow would clip deeper greys to 8 bits, and not scale them."""
    deep = np.asarray(image)
    if image.mode == "F":
        deep = (65535 * np.nan_to_num(deep).clip(0, 1)).astype(np.uint16)
    # Scanners keep 10, 12 or 14 bits in 16, so the brightest pixel tells the depth.
    greys: Grey = (deep.clip(0) >> max(0, int(deep.max()).bit_length() - 8)).astype(np.uint8)
    tags = image.tag_v2 if isinstance(image, TiffImageFile) else {}
    if tags.get(ExifTags.Base.PhotometricInterpretation) == 0:  # Zero is white.
        np.invert(greys, out=greys)
    return greys


def _require_size(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise InputError(_TOO_LARGE)


@contextmanager
def _decoding() -> Iterator[None]:
    """For calls into a decoder and nothing else, lest a fault of ours be blamed on the file."""
    try:
        with warnings.catch_warnings(action="ignore"):  # Pillow's, on sizes and odd metadata.
            yield
    except Image.DecompressionBombError:
        raise InputError(_TOO_LARGE) from None
    except MemoryError:
        raise InputError("Memory ran out while reading this. Try again with --jobs 1.") from None
    except Exception as error:  # Decoders have no error class in common.
        # A damaged file can make a decoder seek before its start, which the system calls invalid.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise cannot_open(error) from None
        said = "" if isinstance(error, UnidentifiedImageError) else f" ({str(error).strip()})"
        raise InputError(
            f"This is damaged, has a password, or is in a form that cannot be read{said}. Scan it "
            "again, or open it and save it as a PDF with no password."
        ) from error
