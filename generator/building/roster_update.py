"""Taking an updated roster into a built exam. Nobody is dropped, and no paper's print changes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from generator.errors import FaultList
from generator.exams.papers import PaperId
from generator.exams.people import Person, Roster, name_words
from generator.files.tables import heading_key
from generator.frozen import frozen

_ARRANGEMENTS = ("extra_minutes", "extra_percent", "font_size")
"""These cannot change once a paper is made, since the student would sit the wrong one."""
PRINTED_DETAILS = ("name", "section", "room", *_ARRANGEMENTS)

_LABELS = {"extra_minutes": "extra time in minutes", "extra_percent": "extra time in percent"}
_LIKE_A_RESPELLING = 0.85


@frozen
class RosterUpdate:
    roster: Roster
    """Everyone, old and new."""
    listed: tuple[Person, ...]
    """Those in the update, as it describes them, but under the ids that the exam knows."""
    made: tuple[PaperId, ...]
    """The papers already made. Each holds what it prints that the roster no longer says."""
    notices: tuple[str, ...] = ()


def update_roster(
    earlier: Roster, update: Roster | None, made: Sequence[PaperId], sitting: str
) -> RosterUpdate:
    """The roster of a make-up `sitting` adds people, and changes nobody's details."""
    if update is None:
        return RosterUpdate(earlier, (), tuple(made))
    known = {person.id: person for person in earlier.people}
    listed, notices = _under_known_ids(known, update.people)
    has_everyone = known.keys() <= listed.keys()
    # A list of late students from elsewhere must not cost the others their platform's ids.
    is_new_export = update.platform and (has_everyone or earlier.platform in ("", update.platform))
    people = {}
    for person in listed.values():
        before = known.get(person.id)
        cells = person.platform if is_new_export else before.platform if before else {}
        kept = {field: getattr(before, field) for field in update.untold} if before else {}
        told = before if before and sitting else person
        people[person.id] = replace(told, platform=cells, **kept)
    changes = _printed_changes(known, listed if sitting else people, made, sitting)
    roster = replace(
        update if is_new_export else earlier,
        people=tuple((people if has_everyone else known | people).values()),
        notices=(),
    )
    papers = tuple(_as_printed(paper, known, people) for paper in made)
    return RosterUpdate(roster, tuple(listed.values()), papers, (*notices, *changes))


def _under_known_ids(
    known: Mapping[str, Person], people: Sequence[Person]
) -> tuple[dict[str, Person], list[str]]:
    """Another export, or a spreadsheet that drops zeros, must not give anyone a second paper."""
    ids = {person.id for person in people}
    unlisted = [person for person in known.values() if person.id not in ids]
    by_sign: dict[tuple[str, ...], list[Person]] = {}
    for person in unlisted:
        for sign in _signs(person):
            by_sign.setdefault(sign, []).append(person)
    listed: dict[str, Person] = {}
    notices = []
    for person in people:
        fits = {fit.id: fit for sign in _signs(person) for fit in by_sign.get(sign, ())}
        if person.id not in known and len(fits) == 1 and fits.keys().isdisjoint(listed):
            (before,) = fits.values()
            notices.append(
                f"'{person.id}' ({person.name}) is taken to be student {before.id}, who is in "
                "this exam already and keeps that id."
            )
            is_damaged = _bare_id(person) == _bare_id(before)
            cells = before.platform if is_damaged else person.platform
            person = replace(person, id=before.id, platform=cells)
        listed[person.id] = person
    return listed, notices


def _signs(person: Person) -> list[tuple[str, ...]]:
    """Two entries that share one of these are one person. A name alone is not enough."""
    name = sorted(name_words(person.name))
    handles = (_bare_id(person), person.email.casefold())
    return [(handle, *name) for handle in handles if handle and name]


def _bare_id(person: Person) -> str:
    return person.id.casefold().lstrip("0")


def _printed_changes(
    known: Mapping[str, Person], now: Mapping[str, Person], made: Iterable[PaperId], sitting: str
) -> list[str]:
    """Notices of the changes that a paper can do without. Raises for the others."""
    names = {person.name for person in known.values()}
    faults, notices = FaultList(), []
    for paper in made:
        if paper.owner is None or paper.owner not in now or paper.sitting != sitting:
            continue
        before = paper.sitter(known) if sitting else known[paper.owner]
        assert before is not None
        after = now[before.id]
        for field in PRINTED_DETAILS:
            old, new = getattr(before, field), getattr(after, field)
            # What a make-up's roster leaves blank carries over from the first sitting.
            if old == new or (sitting and not new):
                continue
            label = _LABELS.get(field, field.replace("_", " "))
            change = f"from '{_shown(old)}' to '{_shown(new)}'"
            if field in _ARRANGEMENTS or (field == "name" and not _is_respelt(old, new, names)):
                faults.add(
                    f"The paper of student {before.id} is already made, and its {label} would "
                    f"change {change}. Put the roster back as it was, or build into a new folder. "
                    "To add late students, a roster of them alone will do."
                )
            else:
                stays = "paper and the sitting's list are" if sitting else "paper is"
                notices.append(
                    f"The {label} of student {before.id} has changed {change}. Their {stays} "
                    "already made, and not changed."
                )
    faults.raise_any()
    return notices


def _shown(value: str | float | None) -> str:
    return value if isinstance(value, str) else f"{value:g}" if value else ""


def _is_respelt(old: str, new: str, names_in_class: set[str]) -> bool:
    """Otherwise the id has passed to someone else, who would get a paper with the wrong name."""
    before, after = name_words(old), name_words(new)
    likeness = SequenceMatcher(None, heading_key(old)[:200], heading_key(new)[:200]).ratio()
    is_alike = before <= after or after <= before or likeness >= _LIKE_A_RESPELLING
    return is_alike and new not in names_in_class


def _as_printed(paper: PaperId, known: Mapping[str, Person], now: Mapping[str, Person]) -> PaperId:
    if paper.owner is None or paper.owner not in now:
        return paper
    before, after = known[paper.owner], now[paper.owner]
    outdated = {
        field: getattr(before, field)
        for field in PRINTED_DETAILS
        if getattr(before, field) != getattr(after, field)
    }
    details = outdated | dict(paper.details)
    return replace(paper, details=tuple(details.items())) if outdated else paper
