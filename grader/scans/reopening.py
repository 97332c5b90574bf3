"""Telling whoever scans again, after marking, that markers will have to look again."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.people import Person
from grader.answers.picture_names import page_id_in
from grader.answers.scripts import Answer, PartKey, Script
from grader.decisions.log import FileLog
from grader.decisions.scripts import rulings_on
from grader.scans.collation import AnswerRow


def count_reopened(
    built: BuiltExam, rows: Sequence[AnswerRow], pages: Collection[str], folder: Path
) -> int:
    """The decisions that these `pages` make lapse. The rows' pictures are relative to `folder`."""
    history = defaultdict(list)
    try:
        for decision in FileLog(built.folder).read():
            history[decision.student].append(decision)
    except InputError:  # Grading will say what is wrong with the log.
        return 0
    answers: dict[tuple[str, str], dict[PartKey, Answer]] = defaultdict(dict)
    for row in rows:
        place = built.labels.get(row.paper, {}).get(row.label)
        if place and row.student in history and page_id_in(row.picture) in pages:
            answer = Answer(row.answer, "", picture=str(folder / row.picture))
            answers[row.student, row.paper][place] = answer
    count = 0
    for (student, paper), own in answers.items():
        rulings = rulings_on(built, Script(Person(student, ""), paper, own), history[student])
        count += sum(ruling.has_lapsed for place, ruling in rulings.items() if place in own)
    return count
