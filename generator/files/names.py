"""File names for ids, which may be any text."""

import hashlib
import re
import unicodedata

_PLAIN = re.compile(r"[A-Za-z0-9][A-Za-z0-9@._+-]{0,79}")
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(identifier: str) -> str:
    """The id itself where every system allows it; else a likeness of it, and its hash."""
    if _PLAIN.fullmatch(identifier) and not _RESERVED_ON_WINDOWS.fullmatch(identifier):
        return identifier
    letters = unicodedata.normalize("NFKD", identifier).encode("ascii", "ignore").decode()
    likeness = re.sub(r"[^A-Za-z0-9-]+", "_", letters).strip("_-")[:40] or "id"
    return f"{likeness}~{hashlib.sha256(identifier.encode()).hexdigest()[:12]}"
