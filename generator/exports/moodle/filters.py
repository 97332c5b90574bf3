"""HTML that Moodle's filters leave as it is. One of them turns `(h)` into a heart."""

import re
from functools import lru_cache

from generator.exports.writing.tex import block_html
from generator.text.document import Blocks
from generator.text.html import FigureLink

_BETWEEN_TAGS = re.compile(r"(?<=>)[^<]+")
# A face is sought by its nose, since TeX is full of signs that could be eyes.
_EMOTICON = re.compile(r"\((?:[hyn ]|heart|martin)\)|-(?<=[:;8BVP^|}x]-)[()DPpIXo/.|\[\]]|:o?[()]")


def moodle_html(blocks: Blocks, link: FigureLink) -> str:
    return "".join([_guarded(block_html(block, link)) for block in blocks])


@lru_cache(maxsize=1024)  # Most paragraphs are the same in every variant.
def _guarded(html: str) -> str:
    return _BETWEEN_TAGS.sub(_unfiltered, html) if _EMOTICON.search(html) else html


def _unfiltered(text: re.Match[str]) -> str:
    """The whole run, since a tag within a formula would stop MathJax."""
    return f'<span class="nolink">{text[0]}</span>' if _EMOTICON.search(text[0]) else text[0]
