"""Filling in real, rendered answer sheets, well and badly."""

import numpy as np
import pypdfium2

from generator.files.names import file_stem
from generator.pdf.answer_sheet.figures import grid_figures
from generator.pdf.answer_sheet.layout import lay_out_sheet
from tests.support.scanning.marking import Hand, Pen

DPI = 240

PENCIL_ONLY = ("faint", "one faint", "erased", "half erased", "withdrawn")
WRITERS_ONLY = ("blot",)
"""Where nothing is written, a blot that lengthens the number is the same as a digit."""
MANNERS = {
    "clean": "every bubble filled",
    "blank": "nothing at all",
    "ticked": "ticks for fills",
    "partial": "one bubble partly filled",
    "faint": "all of it at 40 to 60 % of the usual pressure",
    "one faint": "one bubble at that pressure",
    "erased": "a wrong bubble erased well, and the right one filled",
    "half erased": "a wrong bubble erased badly, and the right one filled",
    "withdrawn": "the whole answer erased, well or badly",
    "crossed out": "a wrong bubble crossed out, in a used column or an empty one",
    "double": "two bubbles filled in one column",
    "stray": "a slip of the pen somewhere in the grid",
    "blot": "a blot on a bubble in an empty column, or on an unanswered choice",
    "written only": "written above an empty grid",
}


class Sheet:
    """One paper's answer sheet, as pixels, in one student's hands."""

    def __init__(self, built, paper_id, hand=None, seed=0, font_size=11, file=None):
        paper = built.paper(paper_id)
        figures = grid_figures(built.exam) if built.exam.spec.answer_sheet == "bubbles" else 0
        self.layout = lay_out_sheet(built.exam, paper, font_size, figures)
        file = built.folder / (file or f"papers/{file_stem(paper_id)}.pdf")
        self.rng, self.hand = np.random.default_rng(seed), hand or Hand()
        with pypdfium2.PdfDocument(file) as pdf:
            self.pages = [
                np.array(pdf[index].render(scale=DPI / 72, grayscale=True).to_pil())
                for index in range(len(pdf) - len(self.layout.pages), len(pdf))
            ]

    def answer(self, label, text, manner="clean"):
        """`text` is a letter, or a number such as -4.72e-5."""
        for index, fields in enumerate(self.layout.pages):
            for field in fields:
                if field.label == label:
                    self._fill(index, field, text, manner)
        return self

    def blot(self, label, column, symbol):
        """`column` counts from 0, or back from -1."""
        for index, fields in enumerate(self.layout.pages):
            for field in (field for field in fields if field.label == label):
                bubbles = field.shape.columns[column].bubbles
                [(_, x, y)] = [bubble for bubble in bubbles if bubble.symbol == symbol]
                zoom = self.layout.zoom
                self.pen(index).blot(np.array([field.x + zoom * x, field.y + zoom * y]))
        return self

    def identify(self, digits, manner="clean"):
        for index, fields in enumerate(self.layout.pages):
            if fields:
                self.identify_page(index, digits, manner)
        return self

    def identify_page(self, index, digits, manner="clean"):
        x, y, _, _ = self.layout.header
        self.pen(index).write("ADA BECC", np.array([x + 45, y + 56]))
        self._fill(index, self.layout.pages[index][0], digits, manner)

    def pen(self, index):
        return Pen(self.pages[index], DPI, self.hand, self.rng, self.layout.zoom)

    def _fill(self, index, field, text, manner):
        pen, rng, columns = self.pen(index), self.rng, field.shape.columns

        def at(x, y):
            return np.array([field.x, field.y]) + self.layout.zoom * np.array([x, y])

        if manner == "blank":
            return
        if not columns[0].bubbles:
            pen.write(text, at(20, columns[0].cell.y + 18))
            return
        if manner == "blot":
            symbols = _by_column(text, field.shape)
            empty = [column for column, s in zip(columns, symbols, strict=True) if s == " "]
            bubbles = [bubble for column in empty or columns for bubble in column.bubbles]
            pen.blot(at(*bubbles[rng.integers(len(bubbles))][1:]))
            if not empty:
                return
        marked = [
            (column, next(bubble for bubble in column.bubbles if bubble.symbol == symbol))
            for column, symbol in zip(columns, _by_column(text, field.shape), strict=True)
            if symbol != " "
        ]
        faint, left = rng.uniform(0.4, 0.6), rng.uniform(0.05, 0.45)
        odd_one = rng.integers(len(marked))
        for position, (column, bubble) in enumerate(marked):
            strength = {"faint": faint, "withdrawn": left}.get(manner, 1.0)
            if self.hand.writes or manner == "written only":
                x, y, width, height = column.cell
                pen.write(bubble.symbol, at(x + width / 2, y + height / 2), strength)
            centre = at(bubble.x, bubble.y)
            if manner == "ticked":
                pen.tick(centre)
            elif manner == "withdrawn":
                pen.rub_out(centre, left)
            elif manner == "partial" and position == odd_one:
                pen.fill_partly(centre)
            elif manner != "written only":
                pen.fill(
                    centre, faint if (manner, position) == ("one faint", odd_one) else strength
                )

        used = [bubble for _, bubble in marked]
        among = columns if manner == "crossed out" else [column for column, _ in marked]
        choices = [[b for b in column.bubbles if b not in used] for column in among]
        choices = [bubbles for bubbles in choices if bubbles]
        if field.shape.kind == "select":  # Each of its columns has one bubble.
            choices = [[b for column in columns for b in column.bubbles if b not in used]]
        others = choices[rng.integers(len(choices))]
        other = at(*others[rng.integers(len(others))][1:])
        if manner in ("double", "crossed out"):
            pen.fill(other)
        if manner == "crossed out":
            pen.cross_out(other)
        elif manner in ("erased", "half erased"):
            pen.rub_out(other, rng.uniform(*((0.02, 0.1) if manner == "erased" else (0.3, 0.6))))
        elif manner == "stray":
            pen.stray(at(rng.uniform(0, field.shape.width), rng.uniform(15, field.shape.height)))


def _by_column(text, shape):
    if shape.kind == "select":
        symbols = (column.bubbles[0].symbol for column in shape.columns)
        return "".join(symbol if symbol in text else " " for symbol in symbols)
    if shape.kind == "measurement":
        halves = text.partition(" ± ")[::2]
        return "".join(_in_grid(half, len(shape.columns) // 2) for half in halves)
    if shape.kind != "number":
        return text.ljust(len(shape.columns))
    return _in_grid(text, len(shape.columns))


def _in_grid(text, columns):
    digits, _, power = text.partition("e")
    return "".join(
        ("-" if number.startswith("-") else " ") + number.lstrip("-").ljust(width)
        for number, width in ((digits, columns - 4), (power, 2))
    )
