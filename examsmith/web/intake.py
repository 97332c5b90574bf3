"""Bringing answers files into the site, with their pictures. Doing it again loses nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.web.enrolling import join_course
from examsmith.web.file_decisions import adopt_decisions
from examsmith.web.seating import give_paper, mark_absent, new_attempt
from examsmith.web.served import ServedExam
from examsmith.web.site import Site
from examsmith.web.store.actions import ActionLog, former_ids
from examsmith.web.store.answers import Saved, keep_picture
from examsmith.web.store.assessments import read_assessment
from examsmith.web.store.attempts import Attempt, find_attempt, list_attempts
from examsmith.web.store.decisions import DatabaseLog
from examsmith.web.store.work import Work, read_work
from examsmith.web.visits import as_text
from generator.built.record import BuiltExam
from grader.answers.collect import collect_scripts
from grader.answers.scripts import Answer, PartKey, Script
from grader.decisions.rulings import latest
from grader.decisions.scripts import picture_id
from grader.grading.marking import exam_index
from grader.marking.retyped import with_retyping_doubts

MAX_PICTURE_BYTES = 5_000_000
_BY = "Whoever runs the server"
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass
class ImportReport:
    students: int = 0
    changed: int = 0
    """How many answers are new or different."""
    notices: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)


def take_in(site: Site, exam: ServedExam, paths: Sequence[Path]) -> ImportReport:
    built = exam.built
    with site.database.reading() as connection:
        index = exam_index(built, DatabaseLog(connection, exam.id).read())
    collection = with_retyping_doubts(collect_scripts(paths, index), built)
    report = ImportReport(notices=list(collection.notices), unused=list(collection.unused))
    folders = [path.parent.resolve() for path in paths]
    with site.database.writing() as connection:
        read_assessment(connection, exam.id, lock="to change")
        log = ActionLog(connection, exam.id, _BY, site.clock())
        attempts = {attempt.id: attempt for attempt in list_attempts(connection, exam.id)}
        known = {attempt.student: attempt.id for attempt in attempts.values()}
        # A file still has a mistyped id after staff have corrected it.
        former = former_ids(connection, exam.id).items()
        corrected = {(old, attempts[own].paper): own for old, own in former if own in attempts}
        for script in collection.scripts:
            student = script.person.id
            own = known.get(student) or corrected.get((student, script.paper or ""))
            attempt = find_attempt(connection, own, lock=True) if own else None
            if obstacle := _obstacle(built, script, attempt):
                report.unused.append(f"'{student}' is left out. {obstacle}")
                continue
            assert script.paper is not None
            attempt = attempt or log.add(new_attempt(exam.id, built, script.person, script.paper))
            attempt = give_paper(log, built, attempt, script.paper)
            _Merger(log, built, read_work(connection, attempt), folders, report).add(script)
        log.record(f"Brought in {', '.join(path.name for path in paths)}.")
        join_course(connection, exam.id, built)
        # Those who have just been added may have decisions waiting.
        adopt_decisions(log, built)
    return report


def _obstacle(built: BuiltExam, script: Script, attempt: Attempt | None) -> str:
    if script.paper is None:
        return script.doubt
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
    folders: Sequence[Path]
    report: ImportReport

    def add(self, script: Script) -> None:
        before, changes = self.work.attempt, self._changes(script)
        answers = {**self.work.answers, **changes}
        self.log.write_answers(before.id, self.work.answers, answers)
        is_absent = before.is_absent and all(answer.is_blank for answer in changes.values())
        self.log.write(before, after := replace(before, on_paper=True, is_absent=is_absent))
        is_blank = all(answer.is_blank for answer in answers.values())
        if is_blank and not before.on_paper and self._is_whole(script):
            mark_absent(self.log, self.built, after)
            self.report.notices.append(
                f"'{before.student}' has no answers, and is taken to be absent. If they handed in "
                "a blank paper, mark them as present on their page."
            )
        self.report.students += 1
        self.report.changed += len(changes)

    def _is_whole(self, script: Script) -> bool:
        """A file of just some parts says nothing of absence. A sheet has no box for a rubric."""
        paper = self.work.attempt.paper
        parts = zip(self.built.labels[paper].values(), self.built.parts_of(paper), strict=True)
        return all(place in script.answers for place, part in parts if not part.rubric)

    def _changes(self, script: Script) -> dict[str, Saved]:
        changes = {}
        for label, place in self.built.labels[self.work.attempt.paper].items():
            if place not in script.answers:
                continue
            answer, old = script.answers[place], self.work.saved(label)
            new = Saved(as_text(answer.text), 0, as_text(answer.doubt), "", self._picture(answer))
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

    def _picture(self, answer: Answer) -> str | None:
        """An answers file may be a stranger's, so it can name only images that lie with it."""
        if not answer.picture:
            return None
        path = Path(as_text(answer.picture)).resolve()
        is_near = any(path.is_relative_to(folder) for folder in self.folders)
        if is_near and path.is_file() and path.stat().st_size <= MAX_PICTURE_BYTES:
            content = path.read_bytes()
            for signature, media_type in _SIGNATURES.items():
                if content.startswith(signature):
                    return keep_picture(self.log.connection, media_type, content)
        self.report.notices.append(
            f"{answer.source}: The picture is left out. It must be a PNG or JPEG file of up to "
            f"{MAX_PICTURE_BYTES // 10**6} MB, in the answers file's folder or below it."
        )
        return None


def _merged(old: Saved, new: Saved) -> Saved:
    """The surer reading stands. Two sure ones that differ go to a marker."""
    if old.keyed_by or _sureness(new) < _sureness(old):
        return replace(old, picture=old.picture or new.picture)
    picture = new.picture or old.picture
    if old.text and not old.doubt:
        return replace(old, picture=picture, rival=old.rival if new.text == old.text else new.text)
    return replace(new, picture=picture)


def _sureness(answer: Saved) -> int:
    if answer.text and not answer.doubt:
        return 3
    if answer.text or answer.picture:
        return 2
    return 1 if answer.doubt else 0
