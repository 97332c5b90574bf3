"""A reading in `scanned.csv`, through a person's edits and later runs of `scan`."""

import examsmith
from generator.pdf.answer_sheet.layout import Rect
from tests.support.files import read_rows, write_rows
from tests.support.handwriting import write_in
from tests.support.scanning.quiz import CLASS, answers_in, build_quiz
from tests.support.scanning.scripts import Script


def test_a_rescan_restores_a_retyped_reading_but_not_one_that_a_person_changed(tmp_path, reader):
    built = build_quiz(tmp_path, "answer_sheet: inline", CLASS[2:])
    script, path = Script(built, "5093"), tmp_path / "scanned.csv"
    # The cart stops from 69 m/s in 5 s.
    for label, text in {"1a": "-13.80", "1b": "172.5"}.items():
        box = script.boxes[label]
        write_in(script.pen(box.page), Rect(*box[1:]), text)
    examsmith.scan(built.folder, script.scan(tmp_path, "page", [box.page]), out=path)

    def machine_read():
        examsmith.grade(built.folder, path, out=tmp_path / "results", feedback=False)
        marks = read_rows(tmp_path / "results" / "marks.csv")
        return [row["answer"] for row in marks if row["machine_read"]]

    assert machine_read() == ["-13.80", "172.5"]
    rows = read_rows(path)
    rows[0] |= {"reading": "-13.8", "check_number": "12.345"}
    rows[1] |= {"reading": "172.3"}  # It is within tolerance too.
    write_rows(path, ",".join(rows[0]), [row.values() for row in rows])
    for _ in range(2):
        examsmith.scan(built.folder, [], out=path)
        assert machine_read() == ["-13.80"]
        assert answers_in(path)["5093", "1b"]["reading"] == "172.3"
