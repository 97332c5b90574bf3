"""Catalogues for tests. They are read and written with Babel, which the product does not use."""

import re

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from generator.language.catalogue import CATALOGUES

PSEUDO = "qaa"
_CYRILLIC = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "абцдефгхийклмнопщрстувшжызАБЦДЕФГХИЙКЛМНОПЩРСТУВШЖЫЗ",
)


def shipped(language):
    """By code: its phrase, or its plural forms."""
    forms = {}
    for path in sorted((CATALOGUES / language).glob("*.po")):
        with path.open("rb") as file:
            for message in filter(lambda message: message.id, read_po(file, abort_invalid=True)):
                code = message.id[0] if message.pluralizable else message.id
                forms[code] = message.string if message.pluralizable else (message.string,)
    return forms


def pseudo(english):
    """In Cyrillic letters, but for placeholders and tags."""
    pieces = re.split(r"(\{\w+\}|<[^>]*>)", english)
    return "".join(piece if i % 2 else piece.translate(_CYRILLIC) for i, piece in enumerate(pieces))


def write_pseudo_catalogue(path):
    catalogue = Catalog()
    for code, forms in shipped("en").items():
        words = tuple(map(pseudo, forms))
        catalogue.add(*(((code, code), words) if forms[1:] else (code, words[0])))
    with path.open("wb") as file:
        write_po(file, catalogue, omit_header=True)
    return path
