"""Deciding whose each page is. A page in any doubt is nobody's until a person names them."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from generator.built.record import BuiltExam
from generator.errors import nearest
from grader.scans.pages import ScannedPage

IGNORE = "ignore"
"""What a person writes, in place of a student, to leave a page out."""


@dataclass(frozen=True)
class Owners:
    pages: dict[str, list[ScannedPage]] = field(default_factory=lambda: defaultdict(list))
    """By student."""
    unknown: list[tuple[ScannedPage, str]] = field(default_factory=list)
    """Each with the reason."""


def find_owners(built: BuiltExam, pages: Sequence[ScannedPage], named: Mapping[str, str]) -> Owners:
    owners, by_digits = Owners(), defaultdict(list)
    for person in built.people:
        by_digits[re.sub("[^0-9]", "", person)].append(person)
    claims: dict[str, list[ScannedPage]] = defaultdict(list)
    for page in pages:
        identity, name = built.identities[page.paper], named.get(page.id, "")
        if identity.owner:
            owners.pages[identity.owner].append(page)
        elif name in built.people or (name and name.casefold() != IGNORE):
            if name in built.people or not built.people or identity.kind == "spare":
                owners.pages[name].append(page)
            else:
                hint = f" Did you mean '{match}'?" if (match := nearest(name, built.people)) else ""
                owners.unknown.append((page, f"'{name}' is not on the roster.{hint}"))
        elif not name and not (page.is_blank and page.marked_id.is_blank):
            digits = page.marked_id.text
            fits = by_digits.get(digits, []) if built.people else [digits]
            if digits and len(fits) == 1:
                claims[fits[0]].append(page)
            else:
                owners.unknown.append((page, _why_nobody(page, fits)))
    _settle(claims, owners, built)
    return owners


def _why_nobody(page: ScannedPage, fits: Sequence[str]) -> str:
    digits, doubt = page.marked_id
    if not digits:
        return f"The id is not clear. {doubt}" if doubt else "No id is marked."
    if fits:
        return f"The digits {digits} fit several students: {', '.join(fits[:5])}."
    return f"No id on the roster has the digits {digits}."


def _settle(claims: Mapping[str, list[ScannedPage]], owners: Owners, built: BuiltExam) -> None:
    """One wrong bubble can make a classmate's id, so a claim must fit with all other pages."""
    sitters = defaultdict(set)
    for student, pages in (*claims.items(), *owners.pages.items()):
        for page in pages:
            sitters[page.paper].add(student)
    for student, claimed in claims.items():
        certain = [page for page in owners.pages.get(student, ()) if not page.is_blank]
        for page in claimed:
            others = [other for other in (*certain, *claimed) if other.id != page.id]
            if any(
                (o.paper, o.code.font_size) != (page.paper, page.code.font_size) for o in others
            ):
                reason = f"It is marked as '{student}', who has pages of another paper too."
            elif any(o.code.page == page.code.page and not _alike(o, page) for o in others):
                reason = f"It is marked as '{student}', and so is another copy of this page."
            elif built.identities[page.paper].kind == "spare" and len(sitters[page.paper]) > 1:
                reason = f"It is marked as '{student}', but this spare has other ids on it too."
            else:
                owners.pages[student].append(page)
                continue
            owners.unknown.append((page, reason))


def _alike(one: ScannedPage, other: ScannedPage) -> bool:
    """Whether two scans show, by their answers, that they are of one piece of paper."""
    pairs = [(reading, other.answers[label]) for label, reading in one.answers.items()]
    sure = [(a.text, b.text) for a, b in pairs if not a.doubt and not b.doubt]
    return any(a for a, _ in sure) and all(a == b for a, b in sure)
