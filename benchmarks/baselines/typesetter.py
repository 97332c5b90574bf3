"""What the baselines share: text as calls to the macros that each one's style file defines."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from generator.pdf.engine.blocks import BODY_SIZE
from generator.pdf.engine.figures import figure_box
from generator.pdf.engine.file import Page, write_pdf
from generator.pdf.engine.fonts import Style
from generator.text import document, maths
from generator.text.document import Blocks, Figure, Inlines
from generator.text.html import figure_file

_TEXT_WIDTH = 480.0


class Typesetter(ABC):
    name: ClassVar[str]
    cure: ClassVar[str]
    """What to do if it is missing."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir()
        self.folder = folder
        self._figures: dict[bytes, str] = {}

    @staticmethod
    @abstractmethod
    def version() -> str | None:
        """None if it is not installed."""

    @abstractmethod
    def typeset(self, body: str, name: str) -> float:
        """Make `name`.pdf in the folder. Returns the CPU seconds of the typesetting alone."""

    @abstractmethod
    def call(self, macro: str, *arguments: str | float) -> str:
        """A string argument is already markup."""

    @abstractmethod
    def margins(self, header: str, footer: str) -> str:
        """What opens a document. Both arguments are plain text."""

    @abstractmethod
    def words(self, text: str) -> str: ...

    @abstractmethod
    def math(self, node: maths.Node, *, display: bool = False) -> str: ...

    @abstractmethod
    def table(self, rows: Sequence[Sequence[str]]) -> str:
        """The first row is the heading."""

    @abstractmethod
    def image(self, file_name: str) -> str: ...

    def blocks(self, blocks: Blocks) -> str:
        return "\n\n".join(map(self._block, blocks))

    def inlines(self, inlines: Inlines) -> str:
        return "".join(map(self._inline, inlines))

    def _block(self, block: document.Block) -> str:
        match block:
            case document.Paragraph(inlines):
                return self.inlines(inlines)
            case document.Display(node):
                return self.call("Working", self.math(node, display=True))
            case document.Equation(left, sides):
                rest = (node for side in sides for node in (maths.EQUALS, side))
                return self._block(document.Display(maths.row(left, *rest)))
            case document.ItemList(items, first):
                return "\n".join(
                    self.call("Entry", self.words(sign), self.blocks(item))
                    for position, item in enumerate(items)
                    for sign in ["•" if first is None else f"{first + position}."]
                )
            case document.Table(head, rows):
                return self.table([list(map(self.inlines, row)) for row in (head, *rows)])
            case document.Figure():
                return self.image(self._figure_pdf(block))

    def _inline(self, inline: document.Inline) -> str:
        if isinstance(inline, document.Math):
            return self.math(inline.node)
        if isinstance(inline, document.LineBreak):
            return self.call("Break")
        text = self.words(inline.text)
        text = self.call("Italic", text) if inline.italic else text
        return self.call("Bold", text) if inline.bold else text

    def _figure_pdf(self, figure: Figure) -> str:
        """Each figure is drawn once, labels and all, so a baseline has only to place it."""
        drawing = figure_file(figure)
        if drawing not in self._figures:
            self._figures[drawing] = f"figure-{len(self._figures)}.pdf"
            page = Page.of(figure_box(figure, Style(BODY_SIZE), _TEXT_WIDTH, 1.0))
            write_pdf(self.folder / self._figures[drawing], figure.alt, [page])
        return self._figures[drawing]
