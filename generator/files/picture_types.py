"""Telling a PNG from a JPEG by its first bytes, whatever its name."""

PNG, JPEG = "image/png", "image/jpeg"
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": PNG, b"\xff\xd8\xff": JPEG}


def picture_type(content: bytes) -> str | None:
    """Its media type. None if it is neither."""
    return next((kind for start, kind in _SIGNATURES.items() if content.startswith(start)), None)
