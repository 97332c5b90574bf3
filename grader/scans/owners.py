"""Deciding whose each page is. A page in any doubt is nobody's until a person names them."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import TypeVar

from generator.built.record import BuiltExam
from generator.errors import nearest
from generator.pdf.answer_sheet.page_map import FILLER
from grader.scans.piles import suspicions
from grader.scans.scanned import LoosePage, ScannedPage, digits_of

IGNORE = "ignore"
"""What a person writes, in place of a student, to leave a page out."""
SET_ASIDE = "?"
"""And to take it from a script, without knowing whose it is."""

_COPIED = "Several copies may have this page's code, so it must be named by itself."
_WITHOUT_ID = "Its id is on another page, which is left out. Name this one, or leave it out too."

_Page = TypeVar("_Page", bound=ScannedPage | LoosePage)
_Claims = dict[str, list[ScannedPage]]


@dataclass(frozen=True)
class Owners:
    pages: _Claims = field(default_factory=lambda: defaultdict(list))
    """By student, those of their papers."""
    extra: dict[str, list[ScannedPage | LoosePage]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """And their extra sheets and loose pages."""
    unknown: list[tuple[ScannedPage | LoosePage, str]] = field(default_factory=list)
    """Each with the reason."""
    unchecked: set[str] = field(default_factory=set)
    """The ids of the extra sheets on which a slip to a classmate's id would not have shown."""


def find_owners(
    built: BuiltExam,
    pages: Sequence[ScannedPage],
    loose: Sequence[LoosePage],
    named: Mapping[str, str],
) -> Owners:
    finder = _Finder(built, named)
    finder.place_papers([page for page in pages if not page.code.is_extra_sheet])
    finder.place_extra_sheets(pages)
    owners = finder.owners
    unnamed = {page.id for page in finder.give_named(loose, owners.extra, owners.pages)}
    owners.unknown.extend((page, page.reason) for page in loose if page.id in unnamed)
    return owners


class _Finder:
    def __init__(self, built: BuiltExam, named: Mapping[str, str]) -> None:
        self.owners = Owners()
        self._built, self._named = built, named
        self._by_digits = defaultdict(list)
        for person in built.people:
            self._by_digits[digits_of(person)].append(person)

    def place_papers(self, pages: Sequence[ScannedPage]) -> None:
        owned, by_paper, unnamed = self.owners.pages, defaultdict(list), []
        for page in pages:
            identity = self._built.identities[page.paper]
            if identity.owner:
                owned[identity.owner].append(page)
                continue
            if identity.kind == "spare":
                by_paper[page.paper].append(page)
            anyone = self._named.values() if identity.kind == "spare" else ()
            unnamed += self.give_named([page], owned, anyone)
        used = {paper for paper, own in by_paper.items() if not all(p.is_blank for p in own)}
        # The first page of a spare may have only a name, and is then the one to show.
        in_use = {p.id for p in unnamed if p.paper in used and not p.code.is_answer_sheet}
        self._settle(self._claims(unnamed, in_use))
        for page in unnamed:
            if not page.asks_id and page.paper not in by_paper and not page.is_blank:
                self.owners.unknown.append((page, "This page of a version has no place for an id."))
        self._follow(by_paper.values(), owned)

    def place_extra_sheets(self, pile: Sequence[ScannedPage]) -> None:
        """`pile` has the pages of papers too, which have been placed."""
        pages = [page for page in pile if page.code.is_extra_sheet]
        given: _Claims = defaultdict(list)
        leaves = defaultdict(list)
        for page in pages:
            leaves[page.code.mark].append(page)
        used = {page.code.mark for page in pages if not page.is_blank}
        unnamed = self.give_named(pages, given, self.owners.pages)
        in_use = {page.id for page in unnamed if page.code.mark in used}
        claims = self._claims(unnamed, in_use)
        marked = {page.id: fits[0] for page in pages if len(fits := self._fitting(page)) == 1}
        sitters, claimed_ids = _students_of(self.owners.pages), _students_of(claims).keys()
        doubts, unchecked = suspicions(pile, sitters, marked, claimed_ids)
        for student, claimed in claims.items():
            for page in claimed:
                if all(own.is_blank for own in self.owners.pages.get(student, ())):
                    reason = f"It is marked as '{student}', who has no other pages with writing."
                elif self._is_disowned(page, student, leaves[page.code.mark]):
                    reason = (
                        f"It is marked as '{student}', but a person has said otherwise of its "
                        "back, or of another scan of it."
                    )
                elif not (reason := doubts.get(page.id, "")):
                    given[student].append(page)
                    self.owners.unchecked.update({page.id} & unchecked)
                    continue
                self.owners.unknown.append((page, reason))
        students = _students_of(given)
        # If any number was printed twice, a front and a back may be of different leaves.
        are_copied = any(
            len({students.get(p.id) for p in leaf} - {None}) > 1 for leaf in leaves.values()
        )
        self._follow(leaves.values(), given, _COPIED * are_copied)
        for student, own in given.items():
            self.owners.extra[student] += own

    def _is_disowned(self, front: ScannedPage, student: str, leaf: Sequence[ScannedPage]) -> bool:
        """`leaf` has all pages with its number. Fronts that are marked otherwise are of copies."""
        same = [page for page in leaf if page.asks_id and page.marked_id == front.marked_id]
        has_copies = sum(page.asks_id for page in leaf) > len(same)
        names = {self._named.get(page.id, "") for page in (same if has_copies else leaf)}
        return any(name not in ("", student) and name.casefold() != IGNORE for name in names)

    def give_named(
        self, pages: Iterable[_Page], to: Mapping[str, list[_Page]], strangers: Container[str]
    ) -> list[_Page]:
        """Returns those for which no person has named anyone.

        `strangers` are those who may be named though they are not on the roster.
        """
        people, unnamed = self._built.people, []
        for page in pages:
            name = self._named.get(page.id, "")
            if not name:
                unnamed.append(page)
            elif name not in people and name.casefold() == IGNORE:
                continue
            elif name == SET_ASIDE:
                self.owners.unknown.append((page, "A person says that it was in the wrong script."))
            elif name in people or not people or name in strangers:
                to[name].append(page)
            else:
                hint = f" Did you mean '{match}'?" if (match := nearest(name, people)) else ""
                self.owners.unknown.append((page, f"'{name}' is not on the roster.{hint}"))
        return unnamed

    def _claims(self, pages: Iterable[ScannedPage], in_use: set[str]) -> _Claims:
        """By the ids marked on them. A page with nothing on it is unused, unless it is `in_use`."""
        claims = defaultdict(list)
        for page in pages:
            is_unused = page.is_blank and page.marked_id.is_blank and page.id not in in_use
            if page.asks_id and not is_unused:
                if len(fits := self._fitting(page)) == 1:
                    claims[fits[0]].append(page)
                else:
                    self.owners.unknown.append((page, _why_nobody(page, fits)))
        return claims

    def _fitting(self, page: ScannedPage) -> list[str]:
        """The students whose id has the digits that are marked on it."""
        if not (digits := page.marked_id.text):
            return []
        return self._by_digits.get(digits, []) if self._built.people else [digits]

    def _settle(self, claims: _Claims) -> None:
        """One wrong bubble can make a classmate's id, so a claim must fit with all other pages."""
        owners, sitters = self.owners, defaultdict(set)
        for student, pages in (*claims.items(), *owners.pages.items()):
            for page in pages:
                sitters[page.paper].add(student)
        for student, claimed in claims.items():
            certain = [page for page in owners.pages.get(student, ()) if not page.is_blank]
            for page in claimed:
                others = [other for other in (*certain, *claimed) if other.id != page.id]
                is_spare = self._built.identities[page.paper].kind == "spare"
                if not all(_share_a_paper(other, page) for other in others):
                    reason = f"It is marked as '{student}', who has pages of another paper too."
                elif any(_are_rivals(other, page) for other in others):
                    reason = f"It is marked as '{student}', and so is another copy of this page."
                elif is_spare and len(sitters[page.paper]) > 1:
                    reason = f"It is marked as '{student}', but this spare has other ids on it too."
                else:
                    owners.pages[student].append(page)
                    continue
                owners.unknown.append((page, reason))

    def _follow(self, groups: Iterable[list[ScannedPage]], owned: _Claims, doubt: str = "") -> None:
        """Pages with no id go with the rest of their spare or leaf, unless that has copies."""
        students, unknown = _students_of(owned), self.owners.unknown
        waiting = {page.id for page, _ in unknown}
        for group in groups:
            kept = [page for page in group if self._named.get(page.id, "").casefold() != IGNORE]
            followers = [page for page in kept if self._is_follower(page)]
            found = {students[page.id] for page in kept if page.id in students}
            has_copies = not _has_front_for_each_back(kept, students) and any(
                _are_rivals(one, other) and not (one.id in students and other.id in students)
                for one, other in combinations(kept, 2)
            )
            if has_copies or len(found) > 1:
                reason = _COPIED
            elif not found and any(p.asks_id for p in group) and not any(p.asks_id for p in kept):
                reason = _WITHOUT_ID
            elif not found or any(p.id in waiting and p not in followers for p in kept):
                reason = "Its id is on another page, and is not known. Naming that settles this."
            else:
                reason = doubt
            if reason:
                unknown += [(p, reason) for p in followers if not p.asks_id and not p.is_blank]
            else:
                owned[min(found)] += followers
                unknown[:] = [(page, why) for page, why in unknown if page not in followers]

    def _is_follower(self, page: ScannedPage) -> bool:
        """An answer sheet never is, as it may be torn off."""
        has_id = bool(self._named.get(page.id)) or not page.marked_id.is_blank
        return not has_id and not page.code.is_answer_sheet


def _students_of(owned: _Claims) -> dict[str, str]:
    return {page.id: student for student, pages in owned.items() for page in pages}


def _has_front_for_each_back(sides: Sequence[ScannedPage], students: Container[str]) -> bool:
    """As after the rescan of an extra sheet. Each front must be among the placed `students`."""
    fronts = {page.id for page in sides if page.code.is_extra_sheet and page.asks_id}
    backs = {page.id for page in sides} - fronts
    return len(backs) <= len(fronts) and all(front in students for front in fronts)


def _why_nobody(page: ScannedPage, fits: Sequence[str]) -> str:
    digits, doubt = page.marked_id
    if not digits:
        return f"The id is not clear. {doubt}" if doubt else "No id is marked."
    if fits:
        return f"The digits {digits} fit several students: {', '.join(fits[:5])}."
    return f"No id on the roster has the digits {digits}."


def _share_a_paper(one: ScannedPage, other: ScannedPage) -> bool:
    """A version in large print is another."""
    a, b = one.code, other.code
    is_one_print = (a.font_size, a.mark) == (b.font_size, b.mark)
    return one.paper == other.paper and (is_one_print or a.is_answer_sheet != b.is_answer_sheet)


def _are_rivals(one: ScannedPage, other: ScannedPage) -> bool:
    """Whether they may be two copies of one page."""
    return one.code.place == other.code.place != (False, FILLER) and not one.is_like(other)
