"""The fonts that come with Examsmith, each family with its licence.

STIX General and DejaVu set the PDFs, and are Matplotlib's TrueType builds. STIX Two Math 2.11
sets the maths of the site and of papers' web pages. Another build of a font would change every
PDF's bytes, and may move its line breaks.
"""

from pathlib import Path


def font_file(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.ttf")
