"""The department's logo, made small enough to stand on every paper."""

import io
from dataclasses import replace
from functools import lru_cache

from generator.errors import InputError
from generator.files.picture_types import picture_type
from generator.files.yaml_source import decode_text
from generator.text.document import Figure

MAX_LOGO_BYTES = 10_000_000

_MOST_PIXELS = (720, 200)
"""300 dpi at the largest size at which it is printed."""
_MOST_EXACT_BYTES = 20_000
"""A picture that takes more than this as a PNG is much smaller as a JPEG."""


@lru_cache(maxsize=8)
def load_logo(content: bytes, alt: str, file: str) -> Figure:
    """It is known by its content, whatever its name."""
    from generator.text.figure_limits import MAX_PIXELS
    from generator.text.figures import load_picture, load_svg

    if not picture_type(content) and b"<svg" in content.replace(b"\0", b""):
        return load_svg(decode_text(content), alt, file)
    try:
        return _reduced(load_picture(content, alt, file))
    except InputError:
        raise InputError(
            f"Cannot read the logo '{file}'. Save it as SVG, PNG or JPEG, with at most "
            f"{MAX_PIXELS:,} pixels."
        ) from None


def _reduced(figure: Figure) -> Figure:
    from PIL import Image

    image: Image.Image = Image.open(io.BytesIO(figure.content))
    if image.mode.startswith("I"):  # Of 16 bits, which a plain conversion would turn white.
        image = image.point(lambda level: level / 256)
    image = image.convert("RGBA")
    image.thumbnail(_MOST_PIXELS, Image.Resampling.LANCZOS)
    on_white = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    on_white.save(exact := io.BytesIO(), "PNG")
    if exact.tell() <= _MOST_EXACT_BYTES:
        return replace(figure, media_type="image/png", content=exact.getvalue())
    on_white.save(smaller := io.BytesIO(), "JPEG", quality=85, optimize=True)
    return replace(figure, media_type="image/jpeg", content=smaller.getvalue())
