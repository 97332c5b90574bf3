"""A document's structure tree, bookmarks and metadata, as PDF/UA-1 asks for them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from operator import itemgetter
from typing import NamedTuple

from generator.pdf.engine.tags import CLOSE, CONTENT, FENCE, OPEN, WHOLE, pdf_text

_kind = itemgetter(0)


class MarkedPage(NamedTuple):
    number: int
    """Of its object."""
    height: float
    marks: str


class Structure(NamedTuple):
    objects: list[str]
    catalogue_entries: str


class _Tree(NamedTuple):
    """All of a structure but its tags. Most of a class's documents have the same."""

    elements: list[tuple[int, str]]
    """For each, the place of its mark in the document, and the entries after its tag."""
    children: str
    """The document's."""
    owners: str
    """Of each page's content."""
    bookmarks: list[tuple[int, int]]
    """The place of each mark, and the position of its page."""


def structure_of(pages: Sequence[MarkedPage], first: int) -> Structure:
    """`first` is the number that the first of its objects will have."""
    marks: list[str] = []
    shapes = []
    for page in pages:
        own = page.marks.split(FENCE) if page.marks else []
        shapes.append((page.number, "".join(map(_kind, own))))
        marks += own
    tree = _tree(tuple(shapes), first + 1)
    owners = first + 2 + len(tree.elements)
    objects = [
        f"<</Type/StructTreeRoot/K {first + 1} 0 R/ParentTree {owners} 0 R>>",
        f"<</S/Document/P {first} 0 R/K[{tree.children}]>>",
        *[f"<</S/{marks[place][1:]}{entries}" for place, entries in tree.elements],
        f"<</Nums[{tree.owners}]>>",
        *_outlines([(marks[place][1:], pages[n]) for place, n in tree.bookmarks], owners + 1),
    ]
    entries = f"/MarkInfo<</Marked true>>/StructTreeRoot {first} 0 R/Outlines {owners + 1} 0 R"
    return Structure(objects, entries)


@lru_cache(maxsize=32)
def _tree(shapes: tuple[tuple[int, str], ...], document: int) -> _Tree:
    """From each page's number and the kinds of its marks. Elements follow the `document` object."""
    elements: list[tuple[int, str]] = []
    bookmarks = []
    owners_by_page: list[str] = []
    around: list[tuple[int, str, int, list[str]]] = []
    # The open element: its position, the reference to it, its first page and its children.
    position, own, home, children = -1, f"{document} 0 R", 0, list[str]()
    start = 0
    for page, kinds in shapes:
        owners: list[str] = []
        on_page = f"/Pg {page} 0 R"
        for place, kind in enumerate(kinds, start):
            if kind == CONTENT:
                index = len(owners)
                is_at_home = home == page
                children.append(
                    str(index) if is_at_home else f"<</Type/MCR{on_page}/MCID {index}>>"
                )
                owners.append(own)
            elif kind == WHOLE:
                elements.append((place, f"{on_page}/K {len(owners)}/P {own}>>"))
                child = f"{document + len(elements)} 0 R"
                children.append(child)
                owners.append(child)
            elif kind == OPEN:
                around.append((position, own, home, children))
                position, home = len(elements), page
                elements.append((place, ""))
                own = f"{document + len(elements)} 0 R"
                children.append(own)
                children = []
            elif kind == CLOSE:
                closed, entries = position, f"/Pg {home} 0 R/K[{' '.join(children)}]"
                position, own, home, children = around.pop()
                elements[closed] = elements[closed][0], f"{entries}/P {own}>>"
            else:
                bookmarks.append((place, len(owners_by_page)))
        start += len(kinds)
        owners_by_page.append(f"{len(owners_by_page)}[{' '.join(owners)}]")
    assert not around, "an element was left open"
    return _Tree(elements, " ".join(children), " ".join(owners_by_page), bookmarks)


def _outlines(bookmarks: Sequence[tuple[str, MarkedPage]], root: int) -> list[str]:
    last = root + len(bookmarks)
    objects = [f"<</Type/Outlines/First {root + 1} 0 R/Last {last} 0 R/Count {len(bookmarks)}>>"]
    for number, (title, page) in enumerate(bookmarks, start=root + 1):
        before = f"/Prev {number - 1} 0 R" if number > root + 1 else ""
        after = f"/Next {number + 1} 0 R" if number < last else ""
        place = f"[{page.number} 0 R/XYZ null {page.height:.2f} null]"
        objects.append(f"<</Title{title}/Parent {root} 0 R{before}{after}/Dest{place}>>")
    return objects


def viewing_entries(language: str) -> str:
    return f"/Lang{pdf_text(language)}/ViewerPreferences<</DisplayDocTitle true>>"


def metadata_object(title: str, *, conforms: bool) -> bytes:
    name = escape(re.sub("[\x00-\x1f\ufffe\uffff]", " ", title))
    xmp = (_XMP % (name, "<pdfuaid:part>1</pdfuaid:part>" * conforms)).encode(errors="replace")
    return b"<</Type/Metadata/Subtype/XML/Length %d>>\nstream\n%s\nendstream" % (len(xmp), xmp)


_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">%s</rdf:li></rdf:Alt></dc:title>%s
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""
