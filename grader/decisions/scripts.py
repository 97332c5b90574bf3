"""How the log bears on a script: what a marker sees of it, and what has been ruled."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from generator.built.record import BuiltExam
from generator.counting import counted
from grader.answers.scripts import NO_ANSWER, PartKey, Script
from grader.decisions.decision import WHICH_PAPER, Decision, Seen
from grader.decisions.log import by_answer
from grader.decisions.rulings import Ruling, ruling_on, with_overtaken


def seen_in(script: Script, place: PartKey) -> Seen:
    if place == WHICH_PAPER:
        return Seen("")
    answer = script.answers.get(place, NO_ANSWER)
    return Seen(answer.text, script.paper or "", answer.picture_id or _id_of_file(answer.picture))


def sitting_of(built: BuiltExam, script: Script, place: PartKey) -> str | None:
    if place == WHICH_PAPER:
        return own_sitting(built, script.person.id)
    return built.sitting_of(script.paper)


def own_sitting(built: BuiltExam, student: str) -> str | None:
    """Which paper someone sat is asked afresh once a make-up paper has been made for them."""
    return built.sitting_of(built.own_papers.get(student))


def rulings_on(
    built: BuiltExam, script: Script, history: Iterable[Decision]
) -> dict[PartKey, Ruling]:
    """`history` is this student's."""
    rulings = {
        key[1:]: ruling_on(own, seen_in(script, key[1:]), sitting_of(built, script, key[1:]))
        for key, own in by_answer(history).items()
    }
    return with_overtaken(rulings, built.journal)


def other_sheets_notice(student: str, label: str) -> str:
    return (
        f"{label} of '{student}' was marked with other extra sheets than it has now. Check that "
        "the mark still stands."
    )


def reopened_notice(count: int) -> str:
    """For whoever has brought in the scans or answers that made so many decisions lapse."""
    return (
        f"This reopens {counted(count, 'decision')}: the answer or its picture is no longer what "
        "the marker saw."
    )


def settled_papers(built: BuiltExam, history: Iterable[Decision]) -> dict[str, str]:
    """By student, the paper that markers have decided was sat."""
    about_papers = by_answer(d for d in history if (d.question, d.part) == WHICH_PAPER)
    return {
        student: str(decision.read_as)
        for (student, _, _), own in about_papers.items()
        if (decision := ruling_on(own, Seen(""), own_sitting(built, student)).decision)
        and decision.read_as in built.identities
    }


def picture_id(sha256: str) -> str:
    """From the hexadecimal digest of its file."""
    return sha256 and f"p{sha256[:12]}"  # The letter keeps a spreadsheet from seeing a number.


def _id_of_file(path: str) -> str:
    """A picture that has gone missing shows nothing new."""
    try:
        if not path or not Path(path).is_file():
            return ""
        with Path(path).open("rb") as file:
            return picture_id(hashlib.file_digest(file, "sha256").hexdigest())
    except (OSError, ValueError):
        return ""
