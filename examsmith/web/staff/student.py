"""One student: keying in their answers from paper, and which paper they sat."""

from dataclasses import replace

from fastapi import APIRouter, Response
from sqlalchemy import Connection

from examsmith.web.marks import Work, mark_one, read_work
from examsmith.web.reading import LONGEST_ANSWER, echo
from examsmith.web.safety import Refusal
from examsmith.web.served import may_sit
from examsmith.web.sitting.saving import parts_by_label
from examsmith.web.sitting.timing import Status
from examsmith.web.staff.access import AnyDesk, Desk
from examsmith.web.store.answers import Saved, save_answers
from examsmith.web.store.candidates import enrol, list_candidates, write_candidate
from examsmith.web.store.decisions import add_decision
from examsmith.web.visits import RowId
from generator.exams.identifiers import tidy_text
from generator.exams.people import Person
from generator.files.journal import now
from grader.answers.identities import Directory
from grader.decisions.decision import WHICH_PAPER, Decision
from grader.marking.marks import Rules
from grader.results.marking import exam_index

router = APIRouter(prefix="/staff/exams/{exam}/students")


@router.post("")
def add_student(desk: AnyDesk) -> Response:
    """Someone who is not on the roster, and sits a spare."""
    visit, directory = desk.visit, Directory(exam_index(desk.exam.built, {}))
    who = directory.identify(visit.text("student", 100), "", names_paper=True)
    if not who.id:
        raise Refusal(422, who.note)
    with visit.database.writing() as connection:
        known = [sitting.candidate for sitting in desk.sittings(connection, lock=True)]
        if any(candidate.student.casefold() == who.id.casefold() for candidate in known):
            raise Refusal(409, f"'{who.id}' is in the list already.")
        paper = _named_paper(desk, who.id)
        if desk.exam.built.identities[paper].kind == "spare":
            _require_unused(paper, [c.student for c in known if c.paper == paper])
        enrol(connection, desk.exam.id, [(Person(who.id, tidy_text(visit.text("name"))), paper)])
        added = next(c for c in list_candidates(connection, desk.exam.id) if c.student == who.id)
    return desk.redirect(f"/students/{added.id}")


@router.get("/{candidate}")
def show_student(desk: AnyDesk, candidate: RowId) -> Response:
    return _page(desk, candidate, {})


@router.post("/{candidate}/answers")
def key_in(desk: AnyDesk, candidate: RowId) -> Response:
    visit = desk.visit
    with visit.database.writing() as connection:
        work = read_work(connection, desk.candidate(connection, candidate, lock=True))
        if work.candidate.started_at is not None:
            raise Refusal(409, "This student sat the exam here, so their answers stay as typed.")
        _require_same_paper(desk, work)
        edits, clashes = _edits(desk, work)
        save_answers(connection, candidate, edits)
        if edits:  # Clearing what was keyed in under the wrong name makes them absent again.
            answers = {**work.answers, **edits}.values()
            on_paper = any(a.text or a.doubt or a.picture for a in answers)
            write_candidate(connection, replace(work.candidate, on_paper=on_paper))
        later = [c.id for c in list_candidates(connection, desk.exam.id) if c.id > candidate]
    if clashes:
        return _page(desk, candidate, clashes)
    return desk.redirect(f"/students/{later[0] if later and 'next' in visit.form else candidate}")


@router.post("/{candidate}/paper")
def settle_paper(desk: AnyDesk, candidate: RowId) -> Response:
    with desk.visit.database.writing() as connection:
        sitting = desk.sitting(connection, candidate, lock=True)
        if sitting.status == Status.WRITING:
            raise Refusal(409, "This student is writing, with this paper in front of them.")
        work = read_work(connection, sitting.candidate)
        _require_same_paper(desk, work)
        paper = _named_paper(desk, work.candidate.student)
        write_candidate(connection, replace(work.candidate, paper=paper))
        if work.candidate.has_sat:
            _record_paper(desk, connection, work, paper)
    return desk.redirect(f"/students/{candidate}")


def _record_paper(desk: Desk, connection: Connection, work: Work, paper: str) -> None:
    student, by = work.candidate.student, desk.member.name
    decision = Decision(student, *WHICH_PAPER, "", read_as=paper, by=by, when=now())
    add_decision(connection, work.candidate.id, decision, seen=len(work.decisions_on(WHICH_PAPER)))


def _edits(desk: Desk, work: Work) -> tuple[dict[str, Saved], dict[str, str]]:
    """The fields that were changed; and, apart, those that someone else has changed meanwhile."""
    visit, edits, clashes = desk.visit, {}, {}
    for label, part in parts_by_label(desk.exam.built, work.candidate.paper).items():
        most, saved = LONGEST_ANSWER[part.kind], work.saved(label)
        typed, shown = visit.form.get(f"answer-{label}", ""), visit.form.get(f"shown-{label}", "")
        if _flat(typed) in (_flat(shown), _flat(saved.text)):
            continue
        if _flat(shown) != _flat(saved.text):
            clashes[label] = typed
        else:
            text = visit.text(f"answer-{label}", most)
            edits[label] = Saved(text, saved.revision + 1, "", "", saved.picture, desk.member.name)
    return edits, clashes


def _flat(text: str) -> str:
    """As a one-line field holds it."""
    return text.replace("\n", "").strip()


def _require_same_paper(desk: Desk, work: Work) -> None:
    if desk.visit.text("shown-paper") != work.candidate.paper:
        raise Refusal(409, "Someone has just changed this student's paper. Go back and reload.")


def _require_unused(paper: str, sitters: list[str]) -> None:
    if sitters:
        raise Refusal(409, f"The paper '{paper}' is taken by '{sitters[0]}'. Choose another spare.")


def _named_paper(desk: Desk, student: str) -> str:
    built, typed = desk.exam.built, desk.visit.text("paper")
    if (paper := Directory(exam_index(built, {})).find_paper(typed)) is None:
        raise Refusal(422, f"The exam has no paper '{typed}'. Use the id printed on its cover.")
    if not may_sit(built, student, paper):
        raise Refusal(422, f"'{student}' is not on the roster, and so needs a spare paper.")
    return paper


def _page(desk: Desk, candidate: int, clashes: dict[str, str]) -> Response:
    built = desk.exam.built
    with desk.visit.database.reading() as connection:
        sitting = desk.sitting(connection, candidate)
        work = read_work(connection, sitting.candidate)
    parts, rules = parts_by_label(built, work.candidate.paper), Rules.of(built.exam.spec)
    return desk.page(
        "student.html",
        status=409 if clashes else 200,
        sitting=sitting,
        work=work,
        graded=mark_one(desk.exam, work),
        parts=parts,
        echoes={label: echo(work.saved(label).text, part, rules) for label, part in parts.items()},
        clashes=clashes,
    )
