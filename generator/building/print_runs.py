"""How papers are divided among print files, for rooms, sections and make-up sittings."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

from generator.exams.papers import PaperId
from generator.exams.people import Person
from generator.files.names import file_stem
from generator.frozen import frozen
from generator.language.locale import Locale

_PARTICLES = frozenset({"van", "von", "de", "der", "den", "da", "di", "du", "del", "la", "le"})
_SUFFIXES = frozenset({"jr", "jr.", "sr", "sr.", "ii", "iii", "iv"})
_STROKED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe"})


@frozen
class PrintRun:
    stem: str
    title: str
    seats: tuple[tuple[Person, PaperId], ...]
    """In surname order. Versions are dealt in turn."""
    unassigned: tuple[PaperId, ...]
    """Spares, and the versions of a sitting for which no people are named."""
    field: str
    """What its papers have in common: a sitting, a room or a section."""
    name: str
    """Of that, as it was given. It is empty for the people who have none."""

    def heading(self, locale: Locale) -> str:
        """Its title, for students to read."""
        say, is_room = locale.say, self.field == "room"
        if self.field == "sitting":
            return say("paper.sitting", name=self.name)
        if not self.name:
            return say("signing.no-room") if is_room else say("signing.no-section")
        word = say("paper.room") if is_room else say("paper.section")
        is_named = self.name.lower().startswith((self.field, word.lower()))
        return self.name[0].upper() + self.name[1:] if is_named else f"{word} {self.name}"

    @property
    def paper_files(self) -> dict[str, list[PaperId]]:
        """By file name. Large print runs to many more sheets, and would pad out the others."""
        large = [paper for person, paper in self.seats if person.font_size and paper.owner]
        usual = [*(paper for person, paper in self.seats if not person.font_size), *self.unassigned]
        files = {f"{self.stem}.pdf": usual, f"{self.stem}-large-print.pdf": large}
        return {name: papers for name, papers in files.items() if papers}

    @property
    def sign_in_file(self) -> str:
        """Apart from the papers, so that a copier can staple every so many sheets."""
        return f"{self.stem}-sign-in.pdf"


def large_print_file(person: Person) -> str:
    """Their own copy of a version, within the built exam."""
    return f"print/large-print-{file_stem(person.id)}.pdf"


def print_files(people: Mapping[str, Person], papers: Sequence[PaperId]) -> set[str]:
    runs = print_runs(people, papers)
    return {name for run in runs for name in (*run.paper_files, run.sign_in_file)}


def print_runs(people: Mapping[str, Person], papers: Sequence[PaperId]) -> Iterator[PrintRun]:
    for sitting in dict.fromkeys(paper.sitting for paper in papers):
        own = [paper for paper in papers if paper.sitting == sitting]
        spares = [paper for paper in own if paper.kind == "spare"]
        versions = [paper for paper in own if paper.kind == "version"]
        owned = {paper.owner: paper for paper in own if paper.owner}
        if sitting:
            sitters = {
                owner: paper.sitter(people) or people[owner] for owner, paper in owned.items()
            }
            seats = [(person, owned[person.id]) for person in _in_order(sitters, list(owned))]
            stem = file_stem(f"sitting-{sitting}".replace(" ", "-"))
            yield PrintRun(
                stem, f"Sitting {sitting}", tuple(seats), (*versions, *spares), "sitting", sitting
            )
            continue
        seated = [p for p in people.values() if versions or p.id in owned]
        field = next((f for f in ("room", "section") if any(getattr(p, f) for p in seated)), "")
        groups = _groups(seated, field)
        for index, (title, ids) in enumerate(groups.items()):
            dealt = cycle(versions)
            seats = [(p, owned.get(p.id) or next(dealt)) for p in _in_order(people, ids)]
            stem = file_stem(title.lower().replace(" ", "-"))
            share, name = tuple(spares[index :: len(groups)]), getattr(people[ids[0]], field)
            yield PrintRun(stem, title, tuple(seats), share, field, name)


def _groups(people: Sequence[Person], field: str) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for person in people if field else ():
        place = getattr(person, field)
        title = (
            place
            if place.lower().startswith(field)
            else f"{field} {place}"
            if place
            else f"no {field}"
        )
        title = spellings.setdefault(title.lower().replace(" ", "-"), title[0].upper() + title[1:])
        groups.setdefault(title, []).append(person.id)
    return dict(sorted(groups.items()))


def _in_order(people: Mapping[str, Person], ids: Sequence[str]) -> list[Person]:
    return sorted(
        (people[i] for i in ids), key=lambda p: (_folded(_surname(p)), _folded(p.name), p.id)
    )


def _surname(person: Person) -> str:
    if person.surname:
        return person.surname
    words = [word for word in person.name.split() if word.lower() not in _SUFFIXES]
    start = next((i for i, word in enumerate(words) if i and word.lower() in _PARTICLES), -1)
    return " ".join(words[start:])


def _folded(name: str) -> str:
    """Accents and case do not affect the order."""
    letters = unicodedata.normalize("NFKD", name.casefold().translate(_STROKED))
    return "".join(letter for letter in letters if letter.isalnum() or letter == " ")
