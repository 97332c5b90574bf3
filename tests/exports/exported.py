"""Building an exam, exporting it and reading it back."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from shutil import copytree

import examsmith
from generator.text.plain import plain_text
from generator.variants.statement import state
from tests.exports.readers import canvas, moodle, qti21
from tests.support.files import DATA, write_exam

READERS = {"moodle": moodle.read, "canvas": canvas.read, "qti21": qti21.read}
_BUILT = {}
"""Building checks every question, which is slow, so tests that ask alike get copies."""


@dataclass
class Exported:
    path: Path
    draws: list
    notices: str

    @property
    def questions(self):
        return [question for draw in self.draws for question in draw.questions()]

    def named(self, question_id):
        return [q for q in self.questions if q.name.rpartition(" ")[0] == question_id]

    def showing(self, variant):
        """The one question whose text has all the numbers that this variant's paper prints."""
        statement = state(variant)
        blocks = (*statement.text, *(block for part in statement.parts for block in part.ask))
        printed = _numbers(re.sub(r"Give .*|\[Figure: .*", "", plain_text(blocks)))
        (found,) = [q for q in self.named(variant.question.id) if printed <= _numbers(q.text)]
        return found


def _numbers(text):
    return Counter(re.findall(r"[0-9]+(?:\.[0-9]+)?", text.replace("{,}", ".")))


def build(folder, questions, settings="", versions=1):
    """From the built-in bank, and from the awkward questions in tests/data/exports."""
    built, order = folder / "built", (str(questions), settings, versions)
    if order not in _BUILT:
        banks = f"banks: ['{DATA / 'exports'}']\n"
        exam = write_exam(folder / "exam.yaml", questions, banks + settings)
        examsmith.build(exam, out=folder / "pristine", versions=versions, pdf=False)
        _BUILT[order] = folder / "pristine"
    return copytree(_BUILT[order], built)


def export(built, target):
    path = built.parent / f"{target}.{'xml' if target == 'moodle' else 'zip'}"
    made = examsmith.export(built, to=target, out=path)
    return Exported(path, READERS[target](path), "\n".join(made.notices))
