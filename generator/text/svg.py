"""Looking up an SVG element's name and properties."""

import re

from lxml import etree

SVG = "http://www.w3.org/2000/svg"

Element = etree._Element


def tag_of(element: Element) -> str:
    return etree.QName(element).localname


def own(element: Element, name: str) -> str | None:
    """A property set on the element itself, in its style or as an attribute."""
    styled = re.search(rf"(?:^|;)\s*{name}\s*:\s*([^;]+)", element.get("style", ""))
    return styled[1].strip() if styled else element.get(name)


def inherited(element: Element, name: str) -> str | None:
    values = (own(holder, name) for holder in (element, *element.iterancestors()))
    return next((value for value in values if value is not None), None)
