"""Which papers a build makes, and what it refuses to do to those already made."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

from generator.building.roster_update import PRINTED_DETAILS, update_roster
from generator.built.identity import differences
from generator.built.record import BuiltExam
from generator.errors import InputError, Place
from generator.exams.exam import Exam
from generator.exams.papers import PaperId
from generator.exams.people import MakeUp, Person, Roster
from generator.frozen import frozen

MAX_PAPERS = 100_000


@frozen
class BuildRequest:
    """What the instructor asks for."""

    roster: Roster | None = None
    versions: int = 0
    spares: int = 0
    sitting: str = ""


@frozen
class BuildPlan:
    roster: Roster
    papers: list[PaperId]
    """In the order printed, earlier ones included."""
    notices: tuple[str, ...]


def for_homework(request: BuildRequest, earlier: BuiltExam | None) -> BuildRequest:
    """It needs no class list, as the site draws for whoever comes. A spare is then its sample."""
    if request.versions or request.sitting:
        raise InputError(
            "In a homework every student has their own numbers, so it takes no --versions and no "
            "--sitting. Give --roster FILE, or nothing. For more time, extend it on the site."
        )
    is_empty = not (earlier or request.spares or (request.roster and request.roster.people))
    return replace(request, spares=1) if is_empty else request


def plan_papers(request: BuildRequest, earlier: BuiltExam | None) -> BuildPlan:
    made = list(earlier.identities.values()) if earlier else []
    people = request.roster.people if request.roster else ()
    _check_request(request, made, len(people))
    before = earlier.roster if earlier else Roster(())
    update = update_roster(before, request.roster, made, request.sitting)
    made = list(update.made)
    same_sitting = [paper for paper in made if paper.sitting == request.sitting]
    by_version = bool(request.versions) or any(paper.kind == "version" for paper in same_sitting)
    prefix = f"{request.sitting}-" if request.sitting else ""
    owners = {paper.owner for paper in same_sitting}
    waiting = [person for person in update.listed if not by_version and person.id not in owners]
    asked = [
        *(_own_paper(person, request.sitting) for person in waiting),
        *(
            PaperId(f"{prefix}{n + 1}", "version", None, request.sitting)
            for n in range(request.versions)
        ),
        *(
            PaperId(f"{prefix}spare-{n + 1}", "spare", None, request.sitting)
            for n in range(request.spares)
        ),
    ]
    resitting, make_ups = set(before.resitting), dict(before.make_ups)
    if request.sitting:
        ids = {person.id for person in update.listed}
        resitting = resitting | ids if by_version else resitting - ids
        make_ups |= {p.id: MakeUp(request.sitting, _make_up_details(p)) for p in update.listed}
    make_ups = {person: make_up for person, make_up in make_ups.items() if person in resitting}
    roster = replace(update.roster, resitting=tuple(sorted(resitting)), make_ups=make_ups)
    sittings = list(dict.fromkeys(paper.sitting for paper in (*made, *asked)))
    position = {person.id: index for index, person in enumerate(roster.people)}
    papers = sorted(
        dict.fromkeys((*made, *asked)),
        key=lambda p: (
            sittings.index(p.sitting),
            p.kind == "spare",
            position.get(p.owner or "", 0),
        ),
    )
    for name, count in Counter(paper.id.casefold() for paper in papers).items():
        if count > 1:
            raise InputError(
                f"Two different papers would have the id '{name}'. Change that student's id; if "
                "their paper is already made, write the id as it was."
            )
    return BuildPlan(roster, papers, update.notices)


def _own_paper(person: Person, sitting: str) -> PaperId:
    if not sitting:
        return PaperId(person.id, "student", person.id)
    return PaperId(
        f"{sitting}-{person.id}", "student", person.id, sitting, _make_up_details(person)
    )


def _make_up_details(person: Person) -> tuple[tuple[str, Any], ...]:
    """The first room is no guide to a make-up's, but extra time and large print carry over."""
    given = {f: getattr(person, f) for f in PRINTED_DETAILS if getattr(person, f) or f == "room"}
    if person.extra_minutes or person.extra_percent:
        given |= {"extra_minutes": person.extra_minutes, "extra_percent": person.extra_percent}
    return tuple(given.items())


def require_same_exam(exam: Exam, earlier: BuiltExam) -> None:
    if changed := differences(exam, earlier.exam):
        raise InputError(
            f"This folder holds an exam whose papers would change: {', '.join(changed[:5])} "
            f"changed since it was built. To add papers to it as it was, run 'examsmith build "
            f"{earlier.folder} --out {earlier.folder}' with the roster. To correct its key, use "
            "'examsmith amend'. To start afresh, build into a new folder.",
            Place(str(earlier.folder)),
        )


def _check_request(request: BuildRequest, made: list[PaperId], people: int) -> None:
    if not (people or request.versions or request.spares or (made and not request.sitting)):
        raise InputError("Say which papers to make: give --roster FILE, or --versions N.")
    if (
        people + request.versions + request.spares > MAX_PAPERS
        or min(request.versions, request.spares) < 0
    ):
        raise InputError(f"One build makes from 1 to {MAX_PAPERS:,} papers. Check the numbers.")
    if request.sitting and not re.fullmatch(r"\w[\w -]{0,29}", request.sitting):
        raise InputError("Name the sitting with up to 30 letters, digits, spaces and dashes.")
    if request.versions and any(p.kind == "student" and p.sitting == request.sitting for p in made):
        raise InputError(
            "This folder has a paper for each student, so it cannot take versions. Add --spares, "
            "or build into a new folder."
        )
