"""Sharing out a part's open answers, a few at a time, among those who are marking it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from examsmith.web.staff.access import StaffVisit
from examsmith.web.staff.items import MarkingItem
from examsmith.web.store.leases import Lease, PartLeases
from grader.answers.scripts import PartKey

HAND = 6
"""How many answers a marker is kept supplied with."""


class OnPage(NamedTuple):
    """The undecided answers on a marker's page, as attempts."""

    shown: Sequence[int] = ()
    begun: Collection[int] = ()
    passed: Collection[int] = ()
    """Those that they have moved past. They stay theirs, and more are dealt."""


class Share(NamedTuple):
    own: Sequence[MarkingItem]
    with_others: Sequence[MarkingItem]


def share_out(
    staff: StaffVisit, place: PartKey, waiting: Sequence[MarkingItem], page: OnPage
) -> Share:
    """Renew the marker's leases, and deal them more from `waiting`, in its order."""
    marker, items = staff.member.id, {item.attempt: item for item in waiting}
    with staff.visit.database.writing() as connection:
        leases = PartLeases(connection, staff.exam.id, place, staff.visit.now)
        # A lease on a decided answer is left to lapse: a colleague may still take it for open.
        live = [lease for lease in leases.read() if lease.attempt in items]
        others = {lease.attempt: lease for lease in live if lease.marker != marker}
        hand = _deal(list(items), others, page)
        begun = {*page.begun} or {*hand[:1]}
        leases.replace(
            [lease.attempt for lease in live if lease.marker == marker],
            [Lease(attempt, marker, attempt in begun) for attempt in hand],
        )
    return Share([items[a] for a in hand], [items[a] for a in others if a not in hand])


def give_back(staff: StaffVisit, place: PartKey) -> None:
    with staff.visit.database.writing() as connection:
        leases = PartLeases(connection, staff.exam.id, place, staff.visit.now)
        leases.replace([a.attempt for a in leases.read() if a.marker == staff.member.id], [])


def _deal(waiting: Sequence[int], others: dict[int, Lease], page: OnPage) -> list[int]:
    def may_keep(attempt: int) -> bool:
        return attempt not in others or (attempt in page.begun and not others[attempt].is_begun)

    hand = [a for a in dict.fromkeys(page.shown) if a in waiting and may_keep(a)]
    ahead = sum(attempt not in page.passed for attempt in hand)
    free = [attempt for attempt in waiting if attempt not in others and attempt not in hand]
    if free or ahead:
        return hand + free[: max(HAND - ahead, 0)]
    return hand + _spared([lease for a, lease in others.items() if a not in hand], len(hand))


def _spared(others: Sequence[Lease], held: int) -> list[int]:
    """Up to half of a colleague's answers, from the end that they would reach last."""
    hands = defaultdict(list)
    for lease in others:
        hands[lease.marker].append(lease)
    offers = (
        [a.attempt for a in reversed(hand) if not a.is_begun][: max(len(hand) - held, 0) // 2]
        for hand in hands.values()
    )
    return max(offers, key=len, default=[])[:HAND]
