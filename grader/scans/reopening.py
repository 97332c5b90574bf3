"""Telling whoever scans again, after marking, that markers will have to look again."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.people import Person
from grader.answers.picture_names import page_id_in
from grader.answers.script_pages import ScriptPages, read_script_pages, sheets_for
from grader.answers.scripts import Answer, PartKey, Script
from grader.decisions.log import FileLog
from grader.decisions.scripts import other_sheets_notice, reopened_notice, rulings_on
from grader.scans.collation import AnswerRow


def marking_notices(
    built: BuiltExam,
    rows: Sequence[AnswerRow],
    pages: Collection[str],
    scripts: tuple[ScriptPages, ScriptPages],
    folder: Path,
) -> list[str]:
    """Of decisions that these `pages` make lapse, and of those that hold with other working.

    `scripts` are as before the run and after it. The rows' pictures are relative to `folder`.
    """
    history = defaultdict(list)
    try:
        for decision in FileLog(built.folder).read():
            history[decision.student].append(decision)
    except InputError:  # Grading will say what is wrong with the log.
        return []
    answers: dict[tuple[str, str], dict[PartKey, Answer]] = defaultdict(dict)
    at_stake = {}
    for row in rows:
        place = built.labels.get(row.paper, {}).get(row.label)
        if not place or row.student not in history:
            continue
        old, new = (sheets_for(row.label, each.get(row.student, ())) for each in scripts)
        is_new = page_id_in(row.picture) in pages
        has_other_sheets = row.student in scripts[0] and old != new
        if is_new or has_other_sheets:
            picture = str(folder / row.picture) if row.picture else ""
            answers[row.student, row.paper][place] = Answer(row.answer, "", picture=picture)
            at_stake[row.student, row.paper, place] = row.label, is_new, has_other_sheets
    reopened, notices = 0, []
    for (student, paper), own in answers.items():
        rulings = rulings_on(built, Script(Person(student, ""), paper, own), history[student])
        for place in filter(rulings.__contains__, own):
            label, is_new, has_other_sheets = at_stake[student, paper, place]
            reopened += is_new and rulings[place].has_lapsed
            if has_other_sheets and rulings[place].decision:
                notices.append(other_sheets_notice(student, label))
    return [reopened_notice(reopened), *notices] if reopened else notices


def earlier_scripts(folder: Path) -> ScriptPages:
    try:
        return read_script_pages(folder)
    except InputError:  # This run writes the list anew.
        return {}
