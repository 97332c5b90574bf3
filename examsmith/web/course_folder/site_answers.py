"""The site's answers and decisions, which go with a built exam when its course is downloaded."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from examsmith.web.marks.machine_readings import SWITCHED_OFF, as_scanned
from examsmith.web.store.actions import ActionLog
from examsmith.web.store.answers import Saved, stored_reading
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import list_attempts
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.script_pages import KeptPage, keep_listing
from examsmith.web.students.enrolling import join_course
from examsmith.web.students.seating import give_paper, new_attempt
from examsmith.web.visits import as_text
from generator.built.amendments import open_amended
from generator.built.record import BuiltExam
from generator.errors import InputError
from generator.exams.people import Person
from grader.answers.collect import collect_scripts
from grader.answers.script_pages import ScriptPage, read_script_pages
from grader.answers.scripts import Answer
from grader.decision_files.reading import logged_decisions
from grader.decision_files.rows import read_rows
from grader.decisions.decision import Decision
from grader.grading.marking import exam_index

FOLDER = "from-site"
"""Within a built exam. It is made for each download, and is none of the course's files."""
ANSWERS, DECISIONS = f"{FOLDER}/answers.csv", f"{FOLDER}/decisions.csv"
PAGES = f"{FOLDER}/pages"
"""It has the list of scanned pages, by their digests, and those that are not in `scans`."""


@dataclass(frozen=True)
class _Script:
    person: Person
    paper: str
    answers: dict[str, Saved]
    """By label. Each `picture` is the short id by which the files know it."""
    sat_on_site: bool


@dataclass(frozen=True)
class SiteAnswers:
    scripts: list[_Script]
    decisions: list[Decision]
    pages: dict[str, list[ScriptPage]]
    """By student."""
    trusts_readings: bool

    def pictures(self) -> Iterator[str]:
        return (a.picture for script in self.scripts for a in script.answers.values() if a.picture)

    def restore(
        self,
        log: ActionLog,
        built: BuiltExam,
        digests: Mapping[str, str],
        pages: Mapping[str, Sequence[KeptPage]],
    ) -> None:
        """Into a new assessment. `digests` has those of the stored pictures, by their short ids."""
        connection = log.connection
        assessment = read_assessment(connection, log.exam)
        log.write(assessment, replace(assessment, trusts_readings=self.trusts_readings))
        known = {attempt.student: attempt for attempt in list_attempts(connection, log.exam)}
        for script in self.scripts:
            attempt = known.get(script.person.id)
            attempt = attempt or log.add(new_attempt(log.exam, built, script.person, script.paper))
            attempt = give_paper(log, built, attempt, script.paper)
            answers = {
                label: replace(answer, picture=digests.get(answer.picture or ""))
                for label, answer in script.answers.items()
            }
            log.write_answers(attempt.id, {}, answers)
            handed_in = replace(attempt, started_at=log.now, submitted_at=log.now)
            listing = keep_listing(connection, pages.get(script.person.id, ()))
            on_paper = replace(attempt, on_paper=True, pages=listing)
            log.write(attempt, handed_in if script.sat_on_site else on_paper)
        log.record("Brought in the answers that came with the course's folder.")
        DatabaseLog(connection, log.exam).add(self.decisions)
        join_course(connection, log.exam, built)


def read_site_answers(folder: str) -> SiteAnswers:
    """In a separate process, and just as `grade` reads them."""
    built, decisions = open_amended(Path(folder)), Path(folder, DECISIONS)
    rows, _ = read_rows([decisions] if decisions.is_file() else [], built, decisions.parent)
    history = logged_decisions(rows)
    collected = collect_scripts([Path(folder, ANSWERS)], exam_index(built, history))
    scripts = []
    for script in collected.scripts:
        if script.paper is None:
            raise InputError(f"{folder}/{ANSWERS}: {script.doubt}")
        places = built.labels[script.paper].items()
        given = {label: script.answers[p] for label, p in places if p in script.answers}
        answers = {label: _saved(answer) for label, answer in given.items()}
        scripts.append(_Script(script.person, script.paper, answers, script.is_paper_certain))
    if collected.unused:
        raise InputError(collected.unused[0])
    pages = {who: list(own) for who, own in read_script_pages(Path(folder, PAGES)).items()}
    readings = (a.reading for script in collected.scripts for a in script.answers.values())
    is_off = any(reading and reading.doubt == SWITCHED_OFF for reading in readings)
    return SiteAnswers(scripts, history, pages, not is_off)


def _saved(answer: Answer) -> Saved:
    reading, by = as_scanned(answer.reading) if answer.reading else (None, "")
    text, doubt, picture = as_text(answer.text), as_text(answer.doubt), answer.picture_id or None
    return Saved(
        text, 1, doubt, "", picture, reading=stored_reading(reading), queried_by=as_text(by)
    )
