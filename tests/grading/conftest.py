import pytest

from tests.support.files import read_rows, write, write_exam, write_roster, write_rows
from tests.support.questions import WINDOW, WINDOW_KEY


class Course:
    """The hand-worked question, built for three made-up students in the folder `o`."""

    def __init__(self, examsmith, folder):
        self.run, self.folder = examsmith, folder
        write(folder / "w.yaml", WINDOW)
        write_exam(folder / "e.yaml", ["w.yaml"])
        examsmith(
            "build",
            "e.yaml",
            "--roster",
            write_roster(folder / "r.csv", 3),
            "--out",
            "o",
            "--no-pdf",
        )

    def answer(self, **students):
        """Each student's answers are the key's, but for those given."""
        rows = [
            (s, "w", part, text)
            for s, own in students.items()
            for part, text in (WINDOW_KEY | own).items()
        ]
        write_rows(self.folder / "a.csv", "student,question,part,answer", rows)

    def grade(self, *options, out="res"):
        return self.run("grade", "o", "a.csv", "--out", out, *options)

    def table(self, name, out="res"):
        return read_rows(self.folder / out / name)

    def mark(self, student, part, out="res"):
        row = next(
            r for r in self.table("marks.csv", out) if (r["student"], r["part"]) == (student, part)
        )
        return row["verdict"], float(row["points"])

    def decide(self, student, part, file="decisions.csv", **cells):
        """Fill in a row of a decisions file, as a marker does in a spreadsheet."""
        rows = self.table(file)
        next(r for r in rows if (r["student"], r["part"]) == (student, part)).update(cells)
        write_rows(self.folder / "res" / file, ",".join(rows[0]), [row.values() for row in rows])


@pytest.fixture
def course(examsmith, tmp_path):
    return Course(examsmith, tmp_path)
