"""Notes that hold maths: plain Unicode in a table, and typeset on a page."""

import re
from collections.abc import Iterable
from typing import Self

from generator.language.locale import Locale
from generator.language.notes import Note, NoteValue
from generator.text import maths
from generator.text.document import Math, Paragraph, Words, shared
from generator.text.plain import plain_math


class MathsValue(str):
    """A note's value that reads as text, and remembers how it is typeset."""

    node: maths.Node

    def __new__(cls, node: maths.Node) -> Self:
        value = super().__new__(cls, plain_math(node).strip())
        value.node = node
        return value

    def __reduce__(self) -> tuple[object, ...]:
        return MathsValue, (self.node,)


def typeset_notes(notes: Iterable[Note], locale: Locale) -> Paragraph:
    nodes: list[maths.Node] = []

    def marked(value: NoteValue) -> NoteValue:
        """With a null character in the place of each piece of maths, which no other text has."""
        match value:
            case MathsValue():
                nodes.append(value.node)
                return f"\0{len(nodes) - 1}\0"
            case str():
                return value.replace("\0", "")
            case Note():
                return marked_note(value)
            case tuple():
                return tuple(map(marked, value))
        return value

    def marked_note(note: Note) -> Note:
        return Note(note.code, **{name: marked(value) for name, value in note.values.items()})

    pieces = enumerate(re.split("\0", locale.sentences(map(marked_note, notes))))
    inlines = (Math(nodes[int(t)]) if i % 2 else shared(Words, t) for i, t in pieces if t)
    return shared(Paragraph, tuple(inlines))
