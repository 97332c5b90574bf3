"""A PDF's tags as pypdf reads them, held to the rules of PDF/UA-1 that a program can check."""

from dataclasses import dataclass, field
from itertools import pairwise

from pypdf import PdfReader
from pypdf.generic import ContentStream, DictionaryObject, NumberObject

PAINTING = {b"Tj", b"TJ", b"Do", b"S", b"s", b"f", b"f*", b"B", b"B*", b"b", b"b*", b"sh"}
CHILDREN = {"L": {"LI"}, "LI": {"Lbl", "LBody"}, "Table": {"TR"}, "TR": {"TH", "TD"}}
OTHER_TYPES = {"Document", "P", "Span", "Formula", "Figure", "H1", "H2", "H3", "H4"}


@dataclass
class Tag:
    type: str
    alt: str | None = None
    children: list = field(default_factory=list)
    """Tags, and pieces of text."""

    def all(self, *types):
        found = [self] if not types or self.type in types else []
        return found + [t for c in self.children if isinstance(c, Tag) for t in c.all(*types)]

    @property
    def spoken(self):
        """What a screen reader would say."""
        if self.alt is not None:
            return self.alt
        pieces = (c if isinstance(c, str) else f" {c.spoken} " for c in self.children)
        return " ".join("".join(pieces).split())


def read_tags(path):
    """Fails unless the file is tagged whole, in the order in which it is drawn."""
    reader = PdfReader(path, strict=True)
    root = reader.root_object
    assert root["/MarkInfo"]["/Marked"] and root["/ViewerPreferences"]["/DisplayDocTitle"]
    assert root["/Lang"] and reader.outline
    assert reader.xmp_metadata.dc_title["x-default"] == reader.metadata.title
    numbers = root["/StructTreeRoot"]["/ParentTree"]["/Nums"]
    parents = dict(zip(numbers[::2], numbers[1::2], strict=True))
    pieces = iter(
        (page.indirect_reference, mcid, text, parents[page["/StructParents"]][mcid])
        for page in reader.pages
        for mcid, text in _marked_content(page, reader)
    )
    document = _tag(root["/StructTreeRoot"].raw_get("/K"), root.raw_get("/StructTreeRoot"), pieces)
    assert next(pieces, None) is None, "Some content is in no tag."
    levels = [int(tag.type[1]) for tag in document.all("H1", "H2", "H3", "H4")]
    assert all(level <= before + 1 for before, level in pairwise([0, *levels]))
    return document


def claims_conformance(path):
    return b"<pdfuaid:part>1<" in PdfReader(path).root_object["/Metadata"].get_data()


def _marked_content(page, reader):
    """Each piece's id and text. Our fonts' codes are Unicode numbers, but in shaped text."""
    around, text = [], ""
    for operands, operator in ContentStream(page["/Contents"], reader, "bytes").operations:
        if operator in (b"BMC", b"BDC"):
            entries = operands[1] if operator == b"BDC" else {}
            kind = "artifact" if operands[0] == "/Artifact" else entries.get("/MCID")
            outer = [k for k in around if k is not None]
            assert kind is None or all(k == kind == "artifact" for k in outer), "Tags are nested."
            around.append(kind)
            text = "" if isinstance(kind, int) else text
        elif operator == b"EMC":
            if isinstance(kind := around.pop(), int):
                yield kind, text
        elif operator in PAINTING:
            assert any(k is not None for k in around), "Something is drawn outside any tag."
            if operator == b"Tj":
                text += bytes(operands[0]).decode("utf-16-be", "replace")
    assert not around


def _tag(reference, parent, pieces):
    entries = reference.get_object()
    tag = Tag(entries["/S"][1:], entries.get("/Alt"))
    assert entries.raw_get("/P") == parent
    kids = entries["/K"]
    for kid in kids if isinstance(kids, list) else [kids]:
        if isinstance(kid, NumberObject | DictionaryObject):
            holder, mcid = (entries, kid) if isinstance(kid, int) else (kid, kid["/MCID"])
            page, drawn, text, owner = next(pieces)
            assert (holder.raw_get("/Pg"), mcid, reference) == (page, drawn, owner)
            tag.children.append(text)
        else:
            tag.children.append(_tag(kid, reference, pieces))
    types = {child.type if isinstance(child, Tag) else "text" for child in tag.children}
    allowed = CHILDREN.get(tag.type, {"text", "L", "Table", *OTHER_TYPES})
    assert types <= allowed and not (tag.type == "Document" and "text" in types), (tag.type, types)
    assert tag.type not in ("Figure", "Formula") or tag.alt
    assert tag.type != "TH" or entries["/A"]["/Scope"]
    assert tag.type != "Table" or len({len(row.children) for row in tag.children}) == 1
    return tag
