"""A document's structure tree, bookmarks and metadata, as PDF/UA-1 asks for them."""

import re
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from generator.pdf.engine.tags import CLOSE, CONTENT, FENCE, OPEN, WHOLE, pdf_text


class MarkedPage(NamedTuple):
    number: int
    """Of its object."""
    height: float
    marks: str


class Structure(NamedTuple):
    objects: list[str]
    catalogue_entries: str


def structure_of(pages: Sequence[MarkedPage], first: int) -> Structure:
    """`first` is the number that the first of its objects will have."""
    objects = ["", ""]  # The root, and the document.
    bookmarks: list[tuple[str, MarkedPage]] = []
    owners_by_page: list[str] = []
    around: list[tuple[int, str, int, list[str]]] = []
    # The open element: its number, tag, first page and children.
    number, tag, home, children = first + 1, "Document", 0, list[str]()
    own = f"{number} 0 R"
    for page in pages:
        owners: list[str] = []
        on_page = f"/Pg {page.number} 0 R"
        for mark in page.marks.split(FENCE) if page.marks else ():
            if mark == CONTENT:
                index = len(owners)
                is_at_home = home == page.number
                children.append(
                    str(index) if is_at_home else f"<</Type/MCR{on_page}/MCID {index}>>"
                )
                owners.append(own)
            elif mark == CLOSE:
                body = f"<</S/{tag}/Pg {home} 0 R/K[{' '.join(children)}]/P "
                place = number - first
                number, tag, home, children = around.pop()
                own = f"{number} 0 R"
                objects[place] = f"{body}{own}>>"
            elif (kind := mark[0]) == WHOLE:
                child = f"{first + len(objects)} 0 R"
                objects.append(f"<</S/{mark[1:]}{on_page}/K {len(owners)}/P {own}>>")
                children.append(child)
                owners.append(child)
            elif kind == OPEN:
                around.append((number, tag, home, children))
                number, tag, home = first + len(objects), mark[1:], page.number
                own = f"{number} 0 R"
                objects.append("")
                children.append(own)
                children = []
            else:
                bookmarks.append((mark[1:], page))
        owners_by_page.append(f"{len(owners_by_page)}[{' '.join(owners)}]")
    assert not around, "an element was left open"
    objects[0] = f"<</Type/StructTreeRoot/K {own}/ParentTree {first + len(objects)} 0 R>>"
    objects[1] = f"<</S/Document/P {first} 0 R/K[{' '.join(children)}]>>"
    objects.append(f"<</Nums[{' '.join(owners_by_page)}]>>")
    outlines = first + len(objects)
    objects += _outlines(bookmarks, outlines)
    entries = f"/MarkInfo<</Marked true>>/StructTreeRoot {first} 0 R/Outlines {outlines} 0 R"
    return Structure(objects, entries)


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
