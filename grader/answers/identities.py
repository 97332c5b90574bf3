"""Finding the person and the paper that a row names, through what spreadsheets do to ids."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from generator.errors import nearest
from generator.exams.identifiers import is_rounded_id, tidy_text
from generator.files.tables import heading_key
from grader.answers.scripts import ExamIndex

_SPARE = re.compile(r"(?:.+-)?spare-[0-9]+")
# Each suggestion scans the roster, and the wrong file would ask for thousands.
_MOST_SUGGESTIONS = 20
_AS_NUMBER = re.compile(r"([0-9]+|[0-9]{1,3}(?:[,.' ][0-9]{3})+)(?:[.,]0{1,2})?")
_LOGIN_HEADINGS = ("username", "sisloginid")


class Identity(NamedTuple):
    id: str
    """Empty if the row cannot be given to anyone."""
    note: str = ""
    """How the person was found, if not by their exact id; or else why nobody was."""
    doubt: str = ""


class _LooseIndex:
    """Finds ids by texts that differ in case, leading zeros or the likes of `417.0`."""

    def __init__(self, aliases: Iterable[tuple[str, str]]) -> None:
        self._ids: dict[str, set[str]] = defaultdict(set)
        for alias, identifier in aliases:
            if alias:
                self._ids[_loose(alias)].add(identifier)

    def find(self, text: str) -> list[str]:
        return sorted(self._ids.get(_loose(text), ()))


class IdFinder:
    def __init__(self, index: ExamIndex) -> None:
        self._index = index
        people = index.people.values()
        self._by_id = _LooseIndex((person.id, person.id) for person in people)
        self._by_email = _LooseIndex(
            (alias, person.id) for person in people for alias in (person.email, person.id)
        )
        self._by_login = _LooseIndex(
            (cell, person.id)
            for person in people
            for heading, cell in person.platform.items()
            if heading_key(heading) in _LOGIN_HEADINGS
        )
        self._papers = _LooseIndex((_paper_alias(paper), paper) for paper in index.labels)
        self._owners = {paper: person for person, paper in index.own_papers.items()}
        self._strangers: dict[str, str] = {}
        self._suggestions_made = 0

    def identify(
        self, typed_id: str, email: str, *, names_paper: bool, may_lack_zeros: bool = False
    ) -> Identity:
        """Who a row is from. An id that is not on the roster comes back as typed.

        With `may_lack_zeros`, 99 names nobody if the roster has both 99 and 0099.
        """
        typed_id, email = tidy_text(typed_id), tidy_text(email)
        owners = self._by_email.find(email) if "@" in email else []
        owner = owners[0] if len(owners) == 1 else None
        fits = self._people_with_id(typed_id, names_paper)
        if may_lack_zeros and self.may_have_lost_zeros(typed_id):
            fits = self._by_id.find(typed_id)
        if owner and len(fits) == 1 and fits != [owner]:
            # The address comes from signing in, so nobody can overwrite another's answers.
            doubt = f"It was sent from the address of '{owner}', but gives the id '{typed_id}'."
            return Identity(owner, f"A row is given to '{owner}', for review. {doubt}", doubt)
        if len(fits) == 1:
            note = f"'{typed_id}' is taken to be '{fits[0]}', the only student who fits."
            return Identity(fits[0], "" if typed_id in (fits[0], f"#{fits[0]}") else note)
        if owner:
            note = (
                f"The id '{typed_id}' does not name one student, so '{owner}' is known by e-mail."
            )
            return Identity(owner, note if typed_id else f"'{owner}' is known by e-mail.")
        if fits:
            choices = " or ".join(f"'{fit}'" for fit in fits)
            cure = f"Write it in full after a #, as in #{fits[0]}, which spreadsheets leave alone."
            return Identity("", f"The id '{typed_id}' could be {choices}. {cure}")
        return self._stranger(typed_id or (email if "@" in email else ""))

    def alike(self, typed_id: str) -> list[str]:
        """Everyone whose id a spreadsheet could have turned into this."""
        return self._by_id.find(tidy_text(typed_id))

    def has_twin(self, person_id: str) -> bool:
        return len(self.alike(person_id)) > 1

    def may_have_lost_zeros(self, typed_id: str) -> bool:
        return typed_id.isdigit() and typed_id == _loose(typed_id) and self.has_twin(typed_id)

    def find_paper(self, text: str) -> str | None:
        text = tidy_text(text)
        if text in self._index.labels:
            return text
        papers = self._papers.find(_paper_alias(text))
        return papers[0] if len(papers) == 1 else None

    def suggest_person(self, typed_id: str) -> str:
        """A sentence with a space before it, or nothing."""
        self._suggestions_made += 1
        if self._suggestions_made > _MOST_SUGGESTIONS:
            return ""
        if not (match := nearest(typed_id[:100], self._index.people)):
            return ""
        name = self._index.people[match].name
        return f" Did you mean '{match}'{f' ({name})' if name else ''}?"

    def _people_with_id(self, typed_id: str, names_paper: bool) -> list[str]:
        if typed_id in self._index.people:
            return [typed_id]
        if typed_id.startswith(("#", "'")) and typed_id[1:] in self._index.people:
            return [typed_id[1:]]
        if typed_id in self._owners:  # A make-up paper's id, as the blank answers file has it.
            return [self._owners[typed_id]]
        # The blank answers file calls the sitter of paper 3 "3", even if 003 is on the roster.
        if not typed_id or (typed_id in self._index.labels and not names_paper):
            return []
        return (
            self._by_id.find(typed_id)
            or self._by_email.find(typed_id)
            or self._by_login.find(typed_id)
        )

    def _stranger(self, typed_id: str) -> Identity:
        if not typed_id:
            return Identity("", "There is no student id. Fill it in on every row.")
        if is_rounded_id(typed_id):
            return Identity(
                "",
                f"A spreadsheet has rounded the id to {typed_id}. Format the column as text, "
                "and type the id again.",
            )
        # Ids name files, so those that differ only in case must be one person.
        first = self._strangers.setdefault(typed_id.casefold(), typed_id)
        return Identity(
            first, "" if first == typed_id else f"'{typed_id}' is taken to be '{first}'."
        )


def _loose(text: str) -> str:
    text = text.casefold().lstrip("#'")
    number = _AS_NUMBER.fullmatch(text)
    return re.sub(r"\D", "", number[1]).lstrip("0") or "0" if number else text


def is_spare(paper: str) -> bool:
    """Such as `spare-1`, or a make-up's `june-spare-1`."""
    return _SPARE.fullmatch(paper) is not None


def _paper_alias(text: str) -> str:
    """`Version 2` is `2`, and `Spare 1` is `spare-1`."""
    text = re.sub(r"^(?:paper|version|v)[ .#]*(?=[0-9]+$|spare)", "", text.casefold())
    return re.sub(r"^spare[-–_ #]*0*", "spare-", text)
