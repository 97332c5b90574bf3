"""Bringing answers files into the site, with their pictures. Doing it again loses nothing."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.web.intake.answer_files import FoundAnswers, ReadAnswer, ReadScript, read_answers
from examsmith.web.intake.pages import add_pages, extra_pages_changed, remove_pages
from examsmith.web.intake.reopening import count_reopened, other_working, read_decided
from examsmith.web.served.exams import ServedExam
from examsmith.web.served.file_decisions import adopt_decisions
from examsmith.web.site import Site
from examsmith.web.store.actions import ActionLog, former_ids
from examsmith.web.store.answers import Saved, answers_of, keep_picture, stored_reading
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import Attempt, find_attempt, list_attempts, was_vacated
from examsmith.web.store.blobs import keep_files
from examsmith.web.store.database import Database
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.script_pages import pictures_held
from examsmith.web.store.work import Work, read_work
from examsmith.web.students.enrolling import join_course
from examsmith.web.students.seating import give_paper, mark_absent, new_attempt
from generator.built.record import BuiltExam
from generator.counting import counted
from generator.exams.people import Person
from grader.answers.scripts import PartKey
from grader.decisions.rulings import latest
from grader.decisions.scripts import picture_id

_BY = "Whoever runs the server"
_PICTURES_AT_ONCE = 50
_WHAT_IT_SAYS = ("text", "doubt", "rival", "reading")


@dataclass
class ImportReport:
    students: int = 0
    """How many scripts could be used, whether or not they brought anything new."""
    changed: int = 0
    """How many answers are new or different. A blank is no answer."""
    rivals: int = 0
    """How many of them differ from a sure answer that was there."""
    unread: int = 0
    """How many of them go to a marker with nothing read, as a smudge or a missing page does."""
    handwritten: int = 0
    """How many of the rest a machine has read."""
    answering: int = 0
    """From how many students those that were read came."""
    reopened: int = 0
    """How many markers' decisions have lapsed."""
    extra_pages: dict[str, int] = field(default_factory=dict)
    """By student, how many have joined a script that was there already."""
    notices: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    @property
    def read(self) -> int:
        return self.changed - self.unread


def take_in(site: Site, exam: ServedExam, paths: Sequence[Path]) -> ImportReport:
    """All three steps, for the operator's own files."""
    with site.database.reading() as connection:
        history = DatabaseLog(connection, exam.id).read()
    found = read_answers(exam.built, paths, history)
    keep_pictures(site.database, found)
    with site.database.writing() as connection:
        log = ActionLog(connection, exam.id, _BY, site.clock())
        words = f"Brought in {', '.join(path.name for path in paths)}."
        return merge_answers(log, exam.built, found, words)


def keep_pictures(database: Database, found: FoundAnswers) -> None:
    """Beforehand and a few at a time, so that nobody waits. None shows until an answer has it."""
    answers = (answer for script in found.scripts for answer in script.answers.values())
    pictures = list({a.picture.digest: a.picture for a in answers if a.picture}.values())
    for start in range(0, len(pictures), _PICTURES_AT_ONCE):
        with database.writing() as connection:
            for picture in pictures[start : start + _PICTURES_AT_ONCE]:
                keep_picture(connection, picture.media_type, picture.path.read_bytes())
    pages = {each.page.picture: each.path for script in found.scripts for each in script.pages}
    for _ in keep_files(database, pages.values()):
        pass


def merge_answers(
    log: ActionLog, built: BuiltExam, found: FoundAnswers, words: str
) -> ImportReport:
    """As one action, which History shows in these `words`."""
    connection = log.connection
    report = ImportReport(notices=list(found.notices))
    read_assessment(connection, log.exam, lock="to change")
    attempts = {attempt.id: attempt for attempt in list_attempts(connection, log.exam)}
    known = {attempt.student: attempt.id for attempt in attempts.values()}
    # A file still has a mistyped id after staff have corrected it.
    former = former_ids(connection, log.exam).items()
    corrected = {(old, attempts[own].paper): own for old, own in former if own in attempts}

    def attempt_of(script: ReadScript) -> Attempt | None:
        own = known.get(script.student) or corrected.get((script.student, script.paper))
        return find_attempt(connection, own, lock=True) if own else None

    marked = {decision.student for decision in DatabaseLog(connection, log.exam).read()}
    theirs = filter(None, map(attempt_of, (*found.outdated, *found.scripts)))
    moved = _moved_sheets(log, ((attempt_of(script), script) for script in found.scripts))
    at_stake = {attempt.id for attempt in theirs if attempt.student in marked} | moved.keys()
    decided = read_decided(connection, built, at_stake)
    present = {script.student: script for script in found.scripts}
    for script in found.outdated:
        if (attempt := attempt_of(script)) and attempt.started_at is None:
            _take_back(log, attempt, script, present.get(script.student), report)
    for own, pictures in moved.items():
        if attempt := find_attempt(connection, own, lock=True):
            remove_pages(log, attempt, pictures)
    for script in found.scripts:
        attempt = attempt_of(script)
        if obstacle := _obstacle(built, script, attempt):
            report.unused.append(f"'{script.student}' is left out. {obstacle}")
            continue
        if attempt is None and was_vacated(connection, log.exam, script.student):
            # Left out, their pages would stay in the scanner's files, with nobody there to delete.
            report.notices.append(
                f"'{script.student}' had been deleted from the course, and this upload has brought "
                "them back. If you did not mean that, delete them again."
            )
        person = Person(script.student, script.name)
        attempt = attempt or log.add(new_attempt(log.exam, built, person, script.paper))
        attempt = give_paper(log, built, attempt, script.paper)
        attempt = add_pages(log, attempt, script.pages)
        _Merger(log, built, read_work(connection, attempt), report).add(script)
    report.unused += found.unused
    _report_extra_pages(log, attempts, report)
    afterwards = read_decided(connection, built, at_stake)
    report.reopened = count_reopened(decided, afterwards)
    report.notices += other_working(decided, afterwards)
    log.record(words)
    join_course(connection, log.exam, built)
    # Those who have just been added may have decisions waiting.
    adopt_decisions(log, built)
    return report


def _report_extra_pages(log: ActionLog, were: Mapping[int, Attempt], report: ImportReport) -> None:
    for attempt in list_attempts(log.connection, log.exam):
        if (before := were.get(attempt.id)) and before.pages:
            joined, left = extra_pages_changed(log.connection, before, attempt)
            if joined:
                report.extra_pages[attempt.student] = joined
            if left:
                pages = counted(left, "extra page")
                report.notices.append(f"Took {pages} out of the script of '{attempt.student}'.")


def _moved_sheets(
    log: ActionLog, scripts: Iterable[tuple[Attempt | None, ReadScript]]
) -> dict[int, set[str]]:
    """By attempt, the pictures of its extra sheets that these scripts give to someone else."""
    owners = {
        each.page.picture: attempt and attempt.id
        for attempt, script in scripts
        for each in script.pages
        if each.page.is_added
    }
    held = pictures_held(log.connection, log.exam) if owners else {}
    moved = {own: {p for p in held[own] if owners.get(p, own) != own} for own in held}
    return {own: pictures for own, pictures in moved.items() if pictures}


def _take_back(
    log: ActionLog, attempt: Attempt, old: ReadScript, new: ReadScript | None, report: ImportReport
) -> None:
    """Only what is still just as the scanner left it."""
    if old.paper != attempt.paper:
        return
    standing, pages = (new.answers, new.pages) if new and new.paper == old.paper else ({}, ())
    lost = {each.page.picture for each in old.pages} - {each.page.picture for each in pages}
    attempt = remove_pages(log, attempt, lost)
    gone = {label: _saved(a) for label, a in old.answers.items() if standing.get(label) != a}
    before = answers_of(log.connection, attempt.id)
    after = {
        label: answer
        for label, answer in before.items()
        if gone.get(label) != replace(answer, revision=0, queried_by="")
        or (answer.queried_by and label in standing)  # A rescan must not lose the query.
    }
    if after == before:
        return
    log.write_answers(attempt.id, before, after)
    if not after and not standing:
        log.write(attempt, replace(attempt, on_paper=False))
    if new is None:
        report.notices.append(
            f"'{old.student}' no longer has a page that is surely theirs, so the answers that "
            "were read for them are taken back."
        )


def _saved(answer: ReadAnswer) -> Saved:
    picture = answer.picture.digest if answer.picture else None
    return Saved(answer.text, 0, answer.doubt, "", picture, reading=stored_reading(answer.reading))


def _obstacle(built: BuiltExam, script: ReadScript, attempt: Attempt | None) -> str:
    if attempt is None:
        return ""
    is_other_sitting = built.identities[script.paper].sitting != attempt.sitting
    if is_other_sitting and not any(a.text or a.doubt for a in script.answers.values()):
        return f"Their paper '{script.paper}' is blank, and they are to sit '{attempt.paper}'."
    if is_other_sitting and attempt.is_absent:
        return ""
    if attempt.started_at is not None:
        return "They sat the exam on the site."
    if attempt.on_paper and attempt.paper != script.paper:
        return (
            f"The file names the paper '{script.paper}', and the site '{attempt.paper}'. Settle "
            "it on their page, and bring the file in again."
        )
    return ""


@dataclass(frozen=True)
class _Merger:
    log: ActionLog
    built: BuiltExam
    work: Work
    report: ImportReport

    def add(self, script: ReadScript) -> None:
        before, changes = self.work.attempt, self._changes(script)
        answers = {**self.work.answers, **changes}
        self.log.write_answers(before.id, self.work.answers, answers)
        is_absent = before.is_absent and all(answer.is_blank for answer in changes.values())
        self.log.write(before, after := replace(before, on_paper=True, is_absent=is_absent))
        is_blank = all(answer.is_blank for answer in answers.values())
        if is_blank and not before.on_paper and self._is_all_there_is(script):
            mark_absent(self.log, self.built, after)
            if not before.is_absent:
                self.report.notices.append(
                    f"'{before.student}' has no answers, and is taken to be absent. If they handed "
                    "in a blank paper, mark them as present on their page."
                )
        self._count(script, changes)

    def _count(self, script: ReadScript, changes: dict[str, Saved]) -> None:
        """A whole sheet has a picture of every box. Only one that comes by itself is an answer."""
        report, earlier = self.report, self.report.read
        for label, new in changes.items():
            old = self.work.saved(label)
            if all(getattr(new, name) == getattr(old, name) for name in _WHAT_IT_SAYS):
                report.changed += new.is_blank and not self._is_all_there_is(script)
            elif not new.is_blank:
                report.changed += 1
                report.rivals += new.rival not in ("", old.rival)
                is_read = bool((reading := new.machine_reading) and reading.text)
                report.handwritten += is_read
                report.unread += not (new.text or is_read)
        report.students += 1
        report.answering += report.read > earlier

    def _is_all_there_is(self, script: ReadScript) -> bool:
        """Pictures of just some parts say nothing of absence. A sheet has no box for a rubric."""
        if not any(answer.picture for answer in script.answers.values()):
            return True
        paper = self.work.attempt.paper
        parts = zip(self.built.labels[paper], self.built.parts_of(paper), strict=True)
        return all(label in script.answers for label, part in parts if not part.rubric)

    def _changes(self, script: ReadScript) -> dict[str, Saved]:
        changes = {}
        for label, place in self.built.labels[self.work.attempt.paper].items():
            if label not in script.answers or label in script.stale:
                continue
            answer, old = script.answers[label], self.work.saved(label)
            new = _saved(answer)
            if old.keyed_by and new.text and new.text != old.text:
                self.report.notices.append(
                    f"{answer.source}: '{new.text}' is not used, as {old.keyed_by} keyed in "
                    f"'{old.text}'."
                )
            if (merged := replace(_merged(old, new), revision=old.revision)) != old:
                changes[label] = replace(merged, revision=old.revision + 1)
                if merged.picture and merged.picture != old.picture:
                    self._record_picture_seen(place, old)
        return changes

    def _record_picture_seen(self, place: PartKey, old: Saved) -> None:
        """Decisions of revision 0001 name no picture. It was this one, which is about to go."""
        seen, attempt = picture_id(old.picture or ""), self.work.attempt
        DatabaseLog(self.log.connection, attempt.assessment, attempt.id).add(
            replace(decision, picture=seen, supersedes=(decision.id,), id="")
            for decision in latest(self.work.decisions_on(place))
            if decision.picture is None and not decision.is_withdrawal
        )


def _merged(old: Saved, new: Saved) -> Saved:
    """The surer reading stands. Two sure ones that differ go to a marker."""
    if old.keyed_by or _sureness(new) < _sureness(old):
        return replace(old, picture=old.picture or new.picture)
    picture = new.picture or old.picture
    if old.text and not old.doubt:
        return replace(old, picture=picture, rival=old.rival if new.text == old.text else new.text)
    # Scanning it again does not answer the doubt of whoever queried its reading.
    return replace(new, picture=picture, queried_by=old.queried_by if new.reading else "")


def _sureness(answer: Saved) -> int:
    if answer.text and not answer.doubt:
        return 3
    if answer.text or answer.picture:
        return 2
    return 1 if answer.doubt else 0
