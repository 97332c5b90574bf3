"""A scanned page as a drawing. Its white is clear, so nothing drawn before it hides any writing."""

import hashlib
import io

from PIL import Image

from generator.pdf.engine.boxes import Box
from generator.pdf.engine.forms import Form

_MOST_DOTS_PER_POINT = 160 / 72
_MOST_BYTES = 250_000
"""A JPEG that is no larger goes in as it is."""
_QUALITY = 55


def scanned_box(picture: Image.Image, content: bytes, width: float, height: float) -> Box:
    """`picture` is what the file `content` holds."""
    if picture.format != "JPEG" or picture.mode != "L" or len(content) > _MOST_BYTES:
        picture = picture.convert("L")
        picture.thumbnail((width * _MOST_DOTS_PER_POINT, height * _MOST_DOTS_PER_POINT))
        picture.save(packed := io.BytesIO(), "JPEG", quality=_QUALITY, optimize=True)
        content = packed.getvalue()
    drawing = b"/Over gs /Scan Do"
    form = (
        b"<</Type/XObject/Subtype/Form/BBox[0 0 1 1]/Resources"
        b"<</ExtGState<</Over<</BM/Multiply>>>>/XObject<</Scan ",
        1,
        b">>>>/Length %d>>\nstream\n%s\nendstream" % (len(drawing), drawing),
    )
    image = (
        b"<</Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 8"
        b"/Filter/DCTDecode/Length %d>>\nstream\n%s\nendstream"
        % (*picture.size, len(content), content),
    )
    name = "X" + hashlib.sha256(content).hexdigest()[:16]
    ops = f"q {width:.2f} 0 0 {height:.2f} 0 0 cm /{name} Do Q\n"
    return Box(width, height, 0, ops, frozenset({Form(name, (form, image))}))
